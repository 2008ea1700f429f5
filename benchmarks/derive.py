"""The speed of `derive` and `birth_death`."""

import sympy as sp
from measure import Ratio, against_import, seconds
from sympy.core.cache import clear_cache

from staticq_sym import birth_death, derive
from staticq_sym.symbolic import factored

#: One server whose waiting customers abandon, in three symbols.
LONG_CHAIN = """
import sympy, staticq_sym
rate, mu, theta = sympy.symbols("lambda mu theta", positive=True)
chain = staticq_sym.birth_death([rate] * 199, [mu + n * theta for n in range(199)])
chain.probabilities, chain.throughput, chain.mean_in_system, chain.mean_sojourn
"""


def plain_sympy(servers: int, cutoff: int) -> sp.Poly:
    """The obvious way to g's polynomial: a `resultant` with the slope's largest factor."""
    clear_cache()
    rate, level = sp.symbols("x y")
    weights = [sp.S.One]
    for state in range(1, cutoff + 2):
        weights.append(weights[-1] / min(state, servers))
    weights = [each / weights[-1] for each in weights]
    total = sp.Poly(weights[::-1], rate)
    customers = sp.Poly([state * each for state, each in enumerate(weights)][:0:-1], rate)
    slope = customers.diff() * total - customers * total.diff()
    factor = max((each for each, _ in slope.factor_list()[1]), key=sp.degree)
    resultant = sp.resultant(factor.as_expr(), level * total.as_expr() - customers.as_expr(), rate)
    return sp.Poly(resultant, level)


def against_sympy() -> Ratio:
    peers = []
    peer = seconds(lambda: peers.append(plain_sympy(20, 27)), repeats=1)
    ours = seconds(lambda: derive(20, 27).minimal_polynomial)
    if peers[0].monic().all_coeffs() != derive(20, 27).minimal_polynomial.monic().all_coeffs():
        raise ArithmeticError("the two routes to the minimal polynomial of g(27, 20) disagree")
    figures = f"{peer:.2f} s / {1000 * ours:.1f} ms"
    return Ratio("plain SymPy / minimal polynomial of g(27, 20)", peer / ours, figures, at_least=30)


def against_linsolve(spare: int, at_least: int) -> Ratio:
    """The law of ten states of that chain, with nothing left in a cache.

    The balance equation of state `spare` gives way to the sum of the probabilities. Any one may,
    but `linsolve` is ten times quicker without the first than without the last.
    """
    rate, mu, theta = sp.symbols("lambda mu theta", positive=True)
    arrivals, services = [rate] * 9, [mu + n * theta for n in range(9)]

    def solved() -> sp.Tuple:
        clear_cache()
        generator = sp.zeros(10)
        for state, (up, down) in enumerate(zip(arrivals, services, strict=True)):
            generator[state, state + 1], generator[state + 1, state] = up, down
        generator -= sp.diag(*(generator * sp.ones(10, 1)))
        law = sp.symbols("p:10")
        equations = list(generator.T * sp.Matrix(law))
        equations[spare] = sum(law) - 1
        return next(iter(sp.linsolve(equations, law)))

    def derived() -> sp.Tuple:
        clear_cache()
        for cached in (factored.Factored.of, factored._split, factored._on_a_line):
            cached.cache_clear()
        return birth_death(arrivals, services).probabilities

    peer, ours = seconds(solved, repeats=3), seconds(derived)
    if any(sp.cancel(one - other) for one, other in zip(solved(), derived(), strict=True)):
        raise ArithmeticError("the two routes to the law of ten states disagree")
    figures = f"{peer:.2f} s / {1000 * ours:.1f} ms"
    name = f"linsolve without the balance of state {spare} / birth_death, 10 states"
    return Ratio(name, peer / ours, figures, at_least=at_least)


def ratios() -> list[Ratio]:
    large = ["derive", "--servers", "50", "--cutoff", "60", "--json"]
    return [
        against_sympy(),
        against_import(f"staticq {' '.join(large)}", ["-m", "staticq_sym", *large], at_most=15),
        against_linsolve(spare=9, at_least=30),
        against_linsolve(spare=0, at_least=5),
        against_import("birth_death, 200 states", ["-c", LONG_CHAIN], at_most=5),
    ]
