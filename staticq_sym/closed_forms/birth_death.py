"""`birth_death`: the closed forms of any finite chain, from its balance equations."""

from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import sympy as sp

from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import Number, read_number
from staticq_sym.symbolic.factored import Factored, summed
from staticq_sym.symbolic.stationary_laws import balance_weights

Rate = sp.Expr | Number
Price = Callable[[sp.Expr], Rate] | Rate


@dataclass(frozen=True)
class BirthDeath:
    """The stationary behaviour of a finite birth-death chain."""

    arrivals: tuple[sp.Expr, ...]
    services: tuple[sp.Expr, ...]

    @cached_property
    def probabilities(self) -> sp.Tuple:
        return sp.Tuple(*((weight / self._total).tidy() for weight in self._weights))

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
        return (self._takings(price) / self._total).tidy()

    def objective(self, price: Price, cost: Rate = 1) -> sp.Expr:
        congestion = Factored.of(-read_rate("cost", cost)) * self._customers
        return (summed([self._takings(price), congestion]) / self._total).tidy()

    @cached_property
    def _weights(self) -> list[Factored]:
        pairs = zip(self.arrivals, self.services, strict=True)
        return balance_weights(Factored.of(up) / Factored.of(down) for up, down in pairs)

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
        def taken(rate: sp.Expr) -> sp.Expr:
            return rate * read_expression("price", price(rate) if callable(price) else price)

        # Nothing is sold from the first closed state on, where a price need not exist.
        selling = zip(self.arrivals, self._weights[1:], strict=True)
        return self._weighted(taken(rate) for rate, above in selling if above.number)

    def _weighted(self, amounts: Iterable[sp.Expr | int]) -> Factored:
        """The sum of an amount for each state times its weight, from state 0 up."""
        pairs = zip(amounts, self._weights, strict=False)
        return summed(Factored.of(amount) * weight for amount, weight in pairs)


def birth_death(arrivals: Iterable[Rate], services: Iterable[Rate]) -> BirthDeath:
    """The closed forms of any finite chain.

    >>> birth_death([3, 3, 1], [1, 2, 2]).objective(lambda rate: 10 - rate)
    423/43
    """
    ups, downs = _read_rates("arrivals", arrivals), _read_rates("services", services)
    if len(ups) != len(downs):
        rule = f"must have as many rates as arrivals, which has {len(ups):,}"
        raise InputError("services", len(downs), rule)
    for state, rate in enumerate(downs):
        if not Factored.of(rate).number:
            raise InputError(f"services[{state}]", rate, "must be positive")
    return BirthDeath(ups, downs)


def _read_rates(name: str, rates: Iterable[Rate]) -> tuple[sp.Expr, ...]:
    if isinstance(rates, str | bytes | Mapping | Set) or not isinstance(rates, Iterable):
        raise InputError(name, rates, "must be a list of rates, one for each state")
    found = list(islice(rates, 2000))
    return tuple(read_rate(f"{name}[{state}]", rate) for state, rate in enumerate(found))


def read_expression(name: str, value: object) -> sp.Expr:
    if not isinstance(value, sp.Expr) or value.is_Number:
        return sp.Rational(*read_number(name, value).as_integer_ratio())
    return value.xreplace({each: sp.Rational(str(each)) for each in value.atoms(sp.Float)})


def read_rate(name: str, value: object) -> sp.Expr:
    rate = read_expression(name, value)
    if rate.is_negative:
        raise InputError(name, value, "must not be negative")
    return rate
