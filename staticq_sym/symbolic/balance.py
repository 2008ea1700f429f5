"""The stationary law of any finite birth-death chain, from its balance equations.

In equilibrium the flow from state i to state i + 1 equals the flow back: λᵢPᵢ = μᵢ₊₁Pᵢ₊₁. So each
probability is P₀ times a *weight*, which is the product of the *steps* λᵢ/μᵢ₊₁ below it. Every
measure is then a quotient of two sums of weights, and no equation has to be solved.
"""

import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate
from typing import Any, TypeAlias

import sympy as sp
from flint import fmpq, fmpz

from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import Number, read_number
from staticq_sym.core.reals import OutOfRange, as_fraction
from staticq_sym.symbolic.factored import Factored, summed

Rate: TypeAlias = sp.Expr | Number
Price: TypeAlias = Callable[[sp.Expr], Rate] | Rate

#: The states times the digits of their probabilities' common denominator stay within this.
MAX_TOTAL_DIGITS = 50_000_000
MAX_POWER = 500
_DIGITS_PER_BIT = 0.30103


def balanced_from(first: Any, steps: Iterable[Any]) -> list[Any]:
    """Solve one balance equation after another, in any kind of number or formula.

    >>> balanced_from(4, [3, sp.Rational(3, 2), sp.Rational(1, 2)])
    [4, 12, 18, 9]
    """
    return list(accumulate(steps, operator.mul, initial=first))


@dataclass(frozen=True)
class Chain:
    """The formulas of `BirthDeath`, which describes them, for rates that are already read."""

    arrivals: tuple[sp.Expr, ...]
    services: tuple[sp.Expr, ...]

    @cached_property
    def probabilities(self) -> sp.Tuple:
        return sp.Tuple(*(each.tidy() for each in balanced_from(self._total**-1, self._steps)))

    @cached_property
    def throughput(self) -> sp.Expr:
        return (self._admitted / self._total).tidy()

    @cached_property
    def mean_in_system(self) -> sp.Expr:
        return (self._customers / self._total).tidy()

    @cached_property
    def mean_sojourn(self) -> sp.Expr:
        if not self._admitted.number:
            raise InputError("arrivals[0]", 0, "must be positive for anyone to have a sojourn")
        return (self._customers / self._admitted).tidy()

    def revenue(self, price: Price) -> sp.Expr:
        """The money taken per unit of time, if each admitted customer pays on arrival.

        Parameters
        ----------
        price : callable, number or expression
            As for `objective`.

        Returns
        -------
        sympy.Expr

        Raises
        ------
        InputError
            If a price is not a finite real number or expression.

        Examples
        --------
        >>> from staticq_sym import birth_death
        >>> birth_death([3, 3, 1], [1, 2, 2]).revenue(lambda rate: 10 - rate)
        498/43
        """
        return (self._takings(price) / self._total).tidy()

    def objective(self, price: Price, cost: Rate = 1) -> sp.Expr:
        """The revenue less the congestion cost, per unit of time.

        Parameters
        ----------
        price : callable, number or expression
            The price that brings an arrival rate. It is called with each rate that sells, as a
            SymPy expression, and `sympy.Function("p")` leaves it general. An expression in a
            symbol named "lambda" is that function, unless the chain's own rates hold the symbol.
            Any other expression, or a number, is one price for every state.
        cost : number or expression
            The paper's c: the cost of one customer in the system for one unit of time.

        Returns
        -------
        sympy.Expr

        Raises
        ------
        InputError
            If a price or the cost is not finite and real, or the cost is negative.

        Examples
        --------
        >>> from staticq_sym import birth_death, derive
        >>> birth_death([3, 3, 1], [1, 2, 2]).objective(lambda rate: 10 - rate, cost=1)
        423/43
        >>> a, b, c, mu = sp.symbols("a b c mu", positive=True)
        >>> derive(1, 0, service_rate=mu).objective(lambda rate: (b - rate) / a, cost=c)
        lambda*(-a*c + mu*(b - lambda))/(a*(lambda + mu))
        """
        congestion = Factored.of(-read_rate("cost", cost)) * self._customers
        return (summed([self._takings(price), congestion]) / self._total).tidy()

    @cached_property
    def _steps(self) -> list[Factored]:
        step = cache(lambda up, down: Factored.of(up) / Factored.of(down))
        return list(map(step, self.arrivals, self.services))

    @cached_property
    def _weights(self) -> list[Factored]:
        return balanced_from(Factored.of(1), self._steps)

    @cached_property
    def _total(self) -> Factored:
        return summed(self._weights)

    @cached_property
    def _admitted(self) -> Factored:
        return self._weighted(self.arrivals)

    @cached_property
    def _customers(self) -> Factored:
        return self._weighted(range(len(self._weights)))

    def _takings(self, price: Price) -> Factored:
        # Nothing is sold from the first closed state on, and there a price need not exist.
        pairs = zip(self.arrivals, self._weights[1:], strict=True)
        own = {each for rate in {*self.arrivals, *self.services} for each in lambdas(rate)}
        selling = (rate for rate, above in pairs if above.number)
        return self._weighted(rate * price_at(price, rate, *own) for rate in selling)

    def _weighted(self, amounts: Iterable[sp.Expr | int]) -> Factored:
        """The sum of an amount for each state times its weight, from state 0 up."""
        pairs = zip(amounts, self._weights, strict=False)
        return summed(Factored.of(amount) * weight for amount, weight in pairs)


def static_chain(
    rate: sp.Expr, servers: int, cutoff: int, service_rate: sp.Expr = sp.S.One
) -> Chain:
    """The paper's static policy: one rate while at most `cutoff` are in the system."""
    serving = tuple(busy * service_rate for busy in range(1, min(servers, cutoff + 1) + 1))
    return Chain((rate,) * (cutoff + 1), serving + serving[-1:] * (cutoff + 1 - servers))


def states_that_fit(chain: Chain) -> int:
    """How many of its states, from 0 up, have a law of at most `MAX_TOTAL_DIGITS`."""
    # The weights so far sum to total/scale, so `total` is the law's least common denominator.
    weight, scale, total = fmpq(1), fmpz(1), fmpz(1)
    for state, step in enumerate(chain._steps, 1):
        weight *= abs(step.number)
        growth = weight.q // weight.q.gcd(scale)
        scale *= growth
        total = total * growth + weight.p * (scale // weight.q)
        if (state + 1) * total.bit_length() * _DIGITS_PER_BIT > MAX_TOTAL_DIGITS:
            return state
    return len(chain.arrivals) + 1


def price_at(price: Price, rate: sp.Expr, *own: sp.Symbol) -> sp.Expr:
    if isinstance(price, list | tuple | dict):
        rule = "must be a function of the rate, such as lambda rate: 10 - rate, or one price"
        raise InputError("price", price, rule)
    found = _read("price", price(rate) if callable(price) else price)
    if not own:
        return found if callable(price) else found.xreplace(dict.fromkeys(lambdas(found), rate))
    # To SymPy, the caller's λ is not the chain's `own` unless it has the same assumptions.
    return found.xreplace(dict.fromkeys(lambdas(found) - {*own}, own[0]))


def lambdas(expression: sp.Expr) -> set[sp.Symbol]:
    return {each for each in expression.free_symbols if str(each) in ("lambda", "lamda", "λ")}


def read_rate(name: str, value: object, any_power: bool = False) -> sp.Expr:
    """A number, read exactly, or an expression that is not known to be negative."""
    rate = _read(name, value, any_power)
    if rate.is_negative:
        raise InputError(name, value, "must not be negative")
    return rate


def read_service_rate(name: str, value: object) -> sp.Expr:
    rate = _read(name, value)
    if rate.is_nonpositive or not Factored.of(rate).number:
        raise InputError(name, value, "must be positive")
    return rate


def _read(name: str, value: object, any_power: bool = False) -> sp.Expr:
    if callable(value):
        raise InputError(name, value, "must be a number or a SymPy expression, not a function")
    if not isinstance(value, sp.Expr) or value.is_Number:
        try:
            return sp.Rational(*read_number(name, value).as_integer_ratio())
        except InputError as error:
            if isinstance(value, str) and error.rule.startswith("must be a finite number"):
                raise InputError(name, value, f"{error.rule}, or a SymPy expression") from None
            raise
    has_infinite_term = any(term.as_coeff_Mul()[0].is_infinite for term in sp.Add.make_args(value))
    is_infinite = has_infinite_term or value.is_finite is False or value.has(sp.nan, sp.zoo)
    if is_infinite or value.is_real is False or not value.is_commutative or value.is_Matrix:
        raise InputError(name, value, "must be finite and real")
    try:
        exact = value.xreplace({each: sp.S(as_fraction(each)) for each in value.atoms(sp.Float)})
    except OutOfRange as error:
        raise InputError(name, value, f"has a number that {error}") from None
    if not any_power and highest_power(exact) > MAX_POWER:
        raise InputError(name, value, f"must have no power above {MAX_POWER}")
    return exact


def highest_power(expression: sp.Basic) -> int:
    is_power = expression.is_Pow and expression.exp.is_Integer
    inner = max(map(highest_power, expression.args), default=1)
    return inner * abs(int(expression.exp)) if is_power else inner
