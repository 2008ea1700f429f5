"""The worst rate and g(γ, C) as roots of their minimal polynomials, without loading SymPy."""

from dataclasses import dataclass

from staticq_sym.certified import algebraic
from staticq_sym.certified.algebraic import Coefficients
from staticq_sym.certified.bounds import bounds
from staticq_sym.core.errors import ConvergenceError
from staticq_sym.core.value import Value

#: The digits at which the peak is told from the other roots of the slope.
_WORKING_DIGITS = 30


@dataclass(frozen=True)
class Root:
    """The real root of an irreducible polynomial that has `index` others below it."""

    polynomial: Coefficients
    index: int

    def __str__(self) -> str:
        """As SymPy writes and reads it.

        >>> print(Root((1, 0, -3, 1), 2))
        CRootOf(x**3 - 3*x + 1, 2)
        """
        terms = []
        for power, each in reversed(list(enumerate(self.polynomial[::-1]))):
            factors = [str(abs(each))] if abs(each) != 1 or not power else []
            factors += ["x" if power == 1 else f"x**{power}"] if power else []
            terms += ["-" if each < 0 else "+", "*".join(factors)] if each else []
        return f"CRootOf({' '.join(terms[1:])}, {self.index})"


def peak_roots(servers: int, cutoff: int) -> tuple[Root, Root]:
    """g and the worst rate, where the congestion ratio peaks strictly between 0 and C.

    >>> print(*peak_roots(servers=2, cutoff=2), sep="\\n")
    CRootOf(11*x**3 + 11*x**2 - 5*x - 18, 0)
    CRootOf(3*x**3 + 8*x**2 + 8*x - 8, 0)
    """
    # The weight of each state at the rate 1, from the last down, which makes them whole.
    weights = [1]
    for state in range(cutoff + 1, 0, -1):
        weights.append(weights[-1] * min(state, servers))
    top = tuple((cutoff + 1 - below) * each for below, each in enumerate(weights[:-1]))
    bottom = tuple(weights)

    rate = bounds(servers, cutoff, _WORKING_DIGITS).worst_rate
    factors = algebraic.factors(algebraic.slope(top, bottom)[1])
    holding = [each for each, _ in factors if algebraic.changes_sign(each, rate)]
    if len(holding) != 1:
        raise ConvergenceError("the peak is not a root of exactly one factor of the slope")

    def root(polynomial: Coefficients, name: str) -> Root:
        def enclosed(digits: int) -> Value:
            value: Value = getattr(bounds(servers, cutoff, digits), name)
            return value

        return Root(polynomial, algebraic.root_index(polynomial, enclosed))

    minimal = algebraic.critical_value(top, bottom, holding[0])
    return root(minimal, "congestion"), root(holding[0], "worst_rate")
