"""Stationary laws, from the balance equations, and the measures that follow from them.

In equilibrium the flow from state i to state i + 1 equals the flow back: λᵢPᵢ = μᵢ₊₁Pᵢ₊₁, where
μᵢ = min(i, C). So each probability is P₀ times a *weight*, a product of ratios of rates.

`stationary` and `measures` are for given numbers of servers and cutoffs. The functions whose
names begin `general` keep γ and C as symbols.
"""

import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from itertools import accumulate
from typing import Any

import sympy as sp
from flint import fmpq, fmpz

from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import Number, read_cutoff, read_number, read_servers
from staticq_sym.symbolic.algebra import closed_sum, identical
from staticq_sym.symbolic.symbols import C, births, deaths, gamma, j, k, lam, n

#: `stationary` takes up to this many states for a symbolic rate,
MAX_SYMBOLIC_STATES = 2_000
#: and for a rational one, as many as keep states × digits of their common denominator within this.
MAX_TOTAL_DIGITS = 50_000_000
_DIGITS_PER_BIT = 0.30103


@dataclass(frozen=True)
class Measures:
    """The sojourn is per admitted customer."""

    blocking: sp.Expr
    mean_in_system: sp.Expr
    mean_sojourn: sp.Expr


def stationary(rate: sp.Expr | Number, servers: Number, cutoff: Number) -> sp.Tuple:
    """The probabilities of 0, 1, ..., cutoff + 1 customers, as a SymPy tuple of expressions.

    `rate` is the arrival rate over the service rate: a SymPy expression, or a number, which is
    read exactly. The forms have no singularity where the rate equals the number of servers.
    Python will not print a fraction of over 4,300 digits, so take `evalf()` of a long one.

    >>> stationary("1/2", servers=1, cutoff=1)
    (4/7, 2/7, 1/7)
    >>> stationary(sp.Symbol("x"), servers=2, cutoff=1)[-1]
    x**2/(2*(x**2/2 + x + 1))
    """
    load, servers, cutoff = _read_rate(rate), read_servers(servers), read_cutoff(cutoff)
    if load.is_Rational:
        return sp.Tuple(*_rational_law(fmpq(int(load.p), int(load.q)), servers, cutoff))
    if cutoff + 2 > MAX_SYMBOLIC_STATES:
        raise _too_long(cutoff, MAX_SYMBOLIC_STATES - 2)
    terms = weights(load, servers, cutoff)
    scale = 1 / sp.Add(*terms)
    return sp.Tuple(*(term * scale for term in terms))


def balance_weights(steps: Iterable[Any]) -> list[Any]:
    """Pᵢ/P₀ in any birth-death chain, given each λᵢ/μᵢ₊₁ as any kind of number or formula.

    The balance equation λᵢPᵢ = μᵢ₊₁Pᵢ₊₁ makes each weight that step times the one before.

    >>> balance_weights([3, lam, lam / 2])
    [1, 3, 3*lambda, 3*lambda**2/2]
    """
    found = list(accumulate(steps, operator.mul))
    return [found[0] ** 0, *found]


def weights(rate: sp.Expr, servers: int, cutoff: int) -> list[sp.Expr]:
    """Pᵢ/P₀ for each state of the static policy.

    >>> weights(lam, servers=2, cutoff=2)
    [1, lambda, lambda**2/2, lambda**3/4]
    """
    return balance_weights(rate / min(state, servers) for state in range(1, cutoff + 2))


def measures(rate: sp.Expr, servers: int, cutoff: int) -> Measures:
    """Blocking, the mean number in system and, by Little's law, the mean sojourn.

    >>> measures(lam, servers=1, cutoff=0)
    Measures(blocking=lambda/(lambda + 1), mean_in_system=lambda/(lambda + 1), mean_sojourn=1)
    """
    terms = weights(sp.S(rate), servers, cutoff)
    customers = sp.Add(*(state * term for state, term in enumerate(terms)))
    return _measures(rate, sp.Add(*terms), terms[-1], customers)


def general_weight(state: sp.Expr, service: Callable[[sp.Expr], sp.Expr]) -> sp.Expr:
    """Pᵢ/P₀ under any dynamic policy, where `service(i)` is the service rate in state i."""
    return sp.Product(births[k] / service(k + 1), (k, 0, state - 1))


def general_law(state: sp.Expr, one_server: bool = False) -> sp.Expr:
    """Pᵢ under any stable dynamic policy: Equation (10), or (2) for one server."""
    service = general_service(one_server)
    return general_weight(state, service) / sp.Sum(general_weight(n, service), (n, 0, sp.oo))


def general_service(one_server: bool) -> Callable[[sp.Expr], sp.Expr]:
    """The service rate in a state with a customer in it."""
    return lambda state: sp.S.One if one_server else deaths[state]


def balanced(weight: Callable[[sp.Expr], sp.Expr], up: sp.Expr, down: sp.Expr) -> bool:
    """Whether the flow from state n, at the rate `up`, equals that back from n + 1, at `down`.

    >>> balanced(weight_serving, lam, n + 1), balanced(weight_serving, lam, C)
    (True, False)
    """
    return identical(up * weight(n), down * weight(n + 1))


def weight_serving(state: sp.Expr, rate: sp.Expr = lam) -> sp.Expr:
    """Pᵢ/P₀ under a static policy, for i ≤ C, where μᵢ = i.

    >>> weight_serving(n)
    lambda**n/factorial(n)
    """
    return _solved_serving().xreplace({lam: sp.S(rate), n: sp.S(state)})


def weight_waiting(waiting: sp.Expr, rate: sp.Expr = lam, servers: sp.Expr = C) -> sp.Expr:
    """Pᵢ/P₀ for i = C + waiting, where μᵢ = C."""
    return weight_serving(servers, rate) * (rate / servers) ** waiting


def general_total(rate: sp.Expr = lam, servers: sp.Expr = C, cutoff: sp.Expr = gamma) -> sp.Expr:
    """1/P₀ for γ ≥ C − 1. A rate that equals the number of servers must be passed as such."""
    rate, servers = sp.S(rate), sp.S(servers)
    line = closed_sum(1, (j, 1, cutoff + 1 - servers), rate / servers)
    return _head(rate, servers) + weight_serving(servers, rate) * line


def general_measures(
    rate: sp.Expr = lam, servers: sp.Expr = C, cutoff: sp.Expr = gamma
) -> Measures:
    """The measures for γ ≥ C − 1. A rate that equals the number of servers must be passed as such.

    >>> sp.factor(general_measures(rate=1, servers=1).mean_sojourn)
    (gamma + 2)/2
    """
    rate, servers = sp.S(rate), sp.S(servers)
    places = cutoff + 1 - servers
    line = closed_sum(servers + j, (j, 1, places), rate / servers)
    customers = _head_customers(rate, servers) + weight_serving(servers, rate) * line
    total = general_total(rate, servers, cutoff)
    return _measures(rate, total, weight_waiting(places, rate, servers), customers)


def general_loss_measures(rate: sp.Expr = lam, cutoff: sp.Expr = gamma) -> Measures:
    """The measures for γ ≤ C − 1, where nobody waits and only γ + 1 servers are ever used."""
    full = sp.S(cutoff) + 1
    last = weight_serving(full, rate)
    return _measures(rate, _head(rate, full), last, _head_customers(rate, full))


@cache
def _solved_serving() -> sp.Expr:
    return sp.product(lam / (k + 1), (k, 0, n - 1))


def _head(rate: sp.Expr, last: sp.Expr) -> sp.Expr:
    if last.is_Integer:
        return sp.Add(*(weight_serving(sp.S(state), rate) for state in range(last + 1)))
    return sp.Sum(weight_serving(n, rate), (n, 0, last))


def _head_customers(rate: sp.Expr, last: sp.Expr) -> sp.Expr:
    # While nobody waits the balance equation reads i·Pᵢ = λ·Pᵢ₋₁.
    return rate * _head(rate, last - 1)


def _measures(rate: sp.Expr, total: sp.Expr, last: sp.Expr, customers: sp.Expr) -> Measures:
    return Measures(last / total, customers / total, customers / (rate * (total - last)))


def _read_rate(rate: object) -> sp.Expr:
    if isinstance(rate, sp.Expr) and not rate.is_Number:
        impossible = rate.is_negative or rate.is_real is False or rate.is_finite is False
        if impossible or rate.has(sp.nan, sp.zoo) or not rate.is_commutative:
            raise InputError("rate", rate, "must be finite, real and not negative")
        return rate
    number = read_number("rate", rate)
    if number < 0:
        raise InputError("rate", rate, "must not be negative")
    return sp.Rational(number.numerator, number.denominator)


def _rational_law(rate: fmpq, servers: int, cutoff: int) -> list[sp.Rational]:
    """In FLINT's fractions, which are many times quicker than SymPy's."""
    # The weights so far sum to total/scale, so `total` is the law's least common denominator.
    weight, scale, total = fmpq(1), fmpz(1), fmpz(1)
    for state in range(1, cutoff + 2):
        weight = weight * rate / min(state, servers)
        growth = weight.q // weight.q.gcd(scale)
        scale *= growth
        total = total * growth + weight.p * (scale // weight.q)
        if (state + 1) * total.bit_length() * _DIGITS_PER_BIT > MAX_TOTAL_DIGITS:
            raise _too_long(cutoff, state - 2)
    shares = [fmpq(scale, total)]
    for state in range(1, cutoff + 2):
        shares.append(shares[-1] * (rate / min(state, servers)))
    return [sp.Rational.from_coprime_ints(int(each.p), int(each.q)) for each in shares]


def _too_long(cutoff: int, most: int) -> InputError:
    rule = f"must be at most {most:,} for exact expressions at this rate (queue takes more)"
    return InputError("cutoff", cutoff, rule)
