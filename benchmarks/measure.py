"""Timing helpers. Every benchmark is a ratio of two things measured in the same run."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Ratio:
    """A measured ratio, with the two figures behind it and the target that it must meet."""

    name: str
    measured: float
    figures: str
    at_most: float | None = None
    at_least: float | None = None

    @property
    def met(self) -> bool:
        return (self.at_most is None or self.measured <= self.at_most) and (
            self.at_least is None or self.measured >= self.at_least
        )


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The least wall time of several calls, which is the one least disturbed by other work."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def python(*arguments: str, repeats: int = 5) -> tuple[float, float]:
    """The least wall seconds and the greatest peak megabytes of a fresh Python process."""
    peaks = []

    def once() -> None:
        process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, arguments)
        peaks.append(usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))

    return seconds(once, repeats), max(peaks)


def against_import(name: str, arguments: list[str], at_most: float) -> Ratio:
    """A fresh process against `python -c "import sympy"`."""
    ours, peer = python(*arguments)[0], python("-c", "import sympy")[0]
    return Ratio(f"{name} / import sympy", ours / peer, f"{ours:.2f} s / {peer:.2f} s", at_most)
