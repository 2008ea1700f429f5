"""A market given by its valuations, from a fresh process to its solution."""

import random
import tempfile
from pathlib import Path

from measure import Ratio, against_import, python

PROGRAM = """
import {library}
from staticq_sym import Demand, solve
solve(Demand.from_valuations({valuations}, max_rate=20), servers=8, service_rate=1.5, cost=12)
"""
MARKETS = {
    "lognormal valuations": ("scipy.stats", "scipy.stats.lognorm(0.5, scale=20)"),
    "a sample of 10,000": ("numpy", "numpy.random.default_rng(0).lognormal(3, 0.5, 10_000)"),
}


def _survey(folder: str, answers: int) -> list[str]:
    """The command for a file with a title, three columns, decimal commas and a currency."""
    draw, path = random.Random(0).lognormvariate, Path(folder, f"{answers}.csv")
    rows = (f"person {row};31.01.2025;{draw(3, 0.5):.4f} €\n" for row in range(answers))
    path.write_text("Survey\n\nName;Date;Price\n" + "".join(rows).replace(".", ","), "utf-8")
    flags = "--max-rate 20 --servers 8 --service-rate 1.5 --cost 12"
    return ["-m", "staticq_sym", "solve", "--valuations", str(path), *flags.split()]


def _from_files() -> list[Ratio]:
    with tempfile.TemporaryDirectory() as folder:
        small, large = _survey(folder, 10_000), _survey(folder, 100_000)
        short, long = python(*small)[0], python(*large)[0]
        name, figures = "staticq solve --valuations", f"{long:.2f} s / {short:.2f} s"
        return [
            against_import(f"{name}, 10,000 answers", small, at_most=3),
            Ratio(f"{name}: 100,000 / 10,000 answers", long / short, figures, at_most=12),
        ]


def ratios() -> list[Ratio]:
    return _from_files() + [
        against_import(
            f"solve, {name}", ["-c", PROGRAM.format(library=library, valuations=given)], at_most=5
        )
        for name, (library, given) in MARKETS.items()
    ]
