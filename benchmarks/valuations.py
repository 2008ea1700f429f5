"""A market given by its valuations, from a fresh process to its solution."""

from measure import Ratio, against_import

PROGRAM = """
import {library}
from staticq_sym import Demand, solve
solve(Demand.from_valuations({valuations}, max_rate=20), servers=8, service_rate=1.5, cost=12)
"""
MARKETS = {
    "lognormal valuations": ("scipy.stats", "scipy.stats.lognorm(0.5, scale=20)"),
    "a sample of 10,000": ("numpy", "numpy.random.default_rng(0).lognormal(3, 0.5, 10_000)"),
}


def ratios() -> list[Ratio]:
    return [
        against_import(
            f"solve, {name}", ["-c", PROGRAM.format(library=library, valuations=given)], at_most=5
        )
        for name, (library, given) in MARKETS.items()
    ]
