"""One measured figure."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    work: str
    measured: str
    # For the chart: a short label, and our time as a share of the peer's.
    bar: tuple[str, float] | None = None

    def row(self) -> str:
        return f"| {self.work} | {self.measured} |"
