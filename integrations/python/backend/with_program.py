"""maturin's build backend, with the program added to the wheel.

maturin builds a module or a program, but not both. It does pack a folder of data, so the program
is built first and put there. Installed, it is a native file that starts without Python.
"""

import json
import shutil
import subprocess
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import Any

import maturin
from maturin import (
    build_sdist,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
    prepare_metadata_for_build_editable,
    prepare_metadata_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_editable",
    "prepare_metadata_for_build_wheel",
]

# maturin looks for this name.
DATA = Path("pulldown_rst._native.data")


def build_wheel(
    wheel_directory: str,
    config_settings: Mapping[str, Any] | None = None,
    metadata_directory: str | None = None,
) -> str:
    with _program(config_settings):
        return maturin.build_wheel(wheel_directory, config_settings, metadata_directory)


def build_editable(
    wheel_directory: str,
    config_settings: Mapping[str, Any] | None = None,
    metadata_directory: str | None = None,
) -> str:
    with _program(config_settings):
        return maturin.build_editable(wheel_directory, config_settings, metadata_directory)


@contextmanager
def _program(config_settings: Mapping[str, Any] | None) -> Iterator[None]:
    cargo = shutil.which("cargo")
    if cargo is None:
        raise SystemExit("Building pulldown-rst needs Rust's cargo: see https://rustup.rs")
    words = [
        part for it in maturin.get_maturin_pep517_args(config_settings) for part in it.split("=")
    ]
    shared = {"--profile": "release"}
    shared |= {flag: value for flag, value in pairwise(words) if flag in ("--profile", "--target")}
    # In a source distribution the manifest in this folder is the library's, with other features.
    manifest = maturin.get_config().get("manifest-path", "Cargo.toml")
    command = [cargo, "build", f"--manifest-path={manifest}"]
    command += ["--package=pulldown-rst", "--bin=pulldown-rst"]
    command += ["--message-format=json-render-diagnostics", *map("=".join, shared.items())]
    messages = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines()
    (program,) = filter(None, (json.loads(message).get("executable") for message in messages))
    try:
        (DATA / "scripts").mkdir(parents=True, exist_ok=True)
        shutil.copy(program, DATA / "scripts")
        yield
    finally:
        shutil.rmtree(DATA)
