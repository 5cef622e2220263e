"""Timing, and the rows of the benchmark's table."""

import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT.parent / "shared" / "data"


class Row(NamedTuple):
    what: str
    measured: str
    aim: str = ""
    met: bool | None = None


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The median wall time."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return median(times)


def within(what: str, taken: float, aim: float, note: str = "") -> Row:
    return Row(what, f"{taken:.2f} s{note}", f"under {aim:g} s", taken < aim)


def python(*arguments: object) -> str:
    return subprocess.check_output([sys.executable, *map(str, arguments)], cwd=ROOT, text=True)
