"""The speed of `derive`."""

import sympy as sp
from measure import Ratio, against_import, seconds
from sympy.core.cache import clear_cache

from staticq_sym import derive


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


def ratios() -> list[Ratio]:
    large = ["derive", "--servers", "50", "--cutoff", "60", "--json"]
    return [
        against_sympy(),
        against_import(f"staticq {' '.join(large)}", ["-m", "staticq_sym", *large], at_most=15),
    ]
