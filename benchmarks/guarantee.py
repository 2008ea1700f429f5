"""The speed of `guarantee`, `queue` and `--help`."""

import time
import timeit
from collections.abc import Callable

import sympy as sp
from measure import Ratio, against_import, seconds
from sympy.core.cache import clear_cache

from staticq_sym import guarantee, queue


def plain_sympy(servers: int, cutoff: int) -> sp.Float:
    """g(γ, C) the obvious way: `real_roots` of the derivative, then `evalf`."""
    clear_cache()
    sp.CRootOf.clear_cache()
    rate = sp.Symbol("x")
    weights = [sp.S.One]
    for state in range(1, cutoff + 2):
        weights.append(weights[-1] / min(state, servers))
    total = sp.Poly(weights[::-1], rate)
    customers = sp.Poly([state * each for state, each in enumerate(weights)][:0:-1], rate)
    slope = customers.diff() * total - customers * total.diff()
    peak = sp.real_roots(slope)[-1].evalf(50)
    return (customers.as_expr() / total.as_expr()).evalf(50, subs={rate: peak})


def against_sympy() -> Ratio:
    peers = []
    peer = seconds(lambda: peers.append(plain_sympy(100, 116)), repeats=2)
    ours = seconds(lambda: guarantee(100, 116))
    if abs(peers[0] - sp.Rational(guarantee(100, 116).congestion.lower)) > 1e-45:
        raise ArithmeticError("the two routes to g(116, 100) disagree")
    figures = f"{peer:.2f} s / {1000 * ours:.1f} ms"
    return Ratio("plain SymPy / certified g(116, 100)", peer / ours, figures, at_least=50)


def tenfold(name: str, small: Callable[[], object], large: Callable[[], object]) -> Ratio:
    """The least CPU time of each, in turns of equal length so that other work hits both alike."""

    def cpu(work: Callable[[], object], calls: int) -> float:
        return timeit.timeit(work, timer=time.process_time, number=calls) / calls

    turns = [(cpu(small, 10), cpu(large, 1)) for _ in range(5)]
    less, more = map(min, zip(*turns, strict=True))
    return Ratio(name, more / less, f"{1000 * more:.2f} ms / {1000 * less:.2f} ms", at_most=15)


def ratios() -> list[Ratio]:
    large = ["guarantee", "--servers", "2000", "--cutoff", "2050"]
    table = ["guarantee", "--servers", "1..50", "--cutoff", "0..99"]
    return [
        against_sympy(),
        tenfold(
            "guarantee, 100 servers: cutoff 100,000 / 10,000",
            lambda: guarantee(100, 10_000),
            lambda: guarantee(100, 100_000),
        ),
        # The peak is inside the range of rates only for a cutoff just above the servers.
        tenfold(
            "g(2050, 2000) / g(205, 200)",
            lambda: guarantee(200, 205),
            lambda: guarantee(2000, 2050),
        ),
        tenfold(
            "queue, 10 servers: cutoff 100,000 / 10,000",
            lambda: queue("9.99", 10, 10_000),
            lambda: queue("9.99", 10, 100_000),
        ),
        against_import(f"staticq {' '.join(large)}", ["-m", "staticq_sym", *large], at_most=10),
        against_import(f"staticq {' '.join(table)}", ["-m", "staticq_sym", *table], at_most=5),
        against_import("staticq --help", ["-m", "staticq_sym", "--help"], at_most=0.75),
    ]
