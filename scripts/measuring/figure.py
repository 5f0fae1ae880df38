"""One measured figure, and its target."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    work: str
    measured: str
    target: str = ""
    met: bool | None = None
    # For the chart: a short label, and our time as a share of the peer's.
    bar: tuple[str, float] | None = None

    def row(self) -> str:
        met = {None: "", True: "yes", False: "**no**"}[self.met]
        return f"| {self.work} | {self.measured} | {self.target} | {met} |"
