"""The stationary law of the paper's static policy, and the measures that follow from it.

It is the chain of `balance.py` with λᵢ = λ up to the cutoff and μᵢ = min(i, C). `stationary` and
`measures` are for given numbers of servers and cutoffs. The functions whose names begin `general`
keep γ and C as symbols.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache

import sympy as sp

from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import Number, read_cutoff, read_servers
from staticq_sym.symbolic import balance
from staticq_sym.symbolic.algebra import closed_sum, identical
from staticq_sym.symbolic.symbols import C, births, deaths, gamma, j, k, lam, n

#: `stationary` takes up to this many states for a rate that is not a fraction.
MAX_SYMBOLIC_STATES = 2_000


@dataclass(frozen=True)
class Measures:
    """The sojourn is per admitted customer."""

    blocking: sp.Expr
    mean_in_system: sp.Expr
    mean_sojourn: sp.Expr


def stationary(rate: sp.Expr | Number, servers: Number, cutoff: Number) -> sp.Tuple:
    """The stationary law of a static policy, exactly.

    Parameters
    ----------
    rate : number or SymPy expression
        The arrival rate over one server's service rate. A number is read exactly. For rates that
        differ from state to state, use `birth_death`.
    servers : int
        The number of servers C.
    cutoff : int
        The paper's γ: customers are admitted while at most this many are in the system.

    Returns
    -------
    sympy.Tuple
        The probabilities of 0, 1, ..., cutoff + 1 customers, with no singularity where the rate
        equals C. Python will not print a fraction of over 4,300 digits, so take its `evalf()`.
        A formula with a power above 500 is left as weight over total, since tidying it is slow.

    Raises
    ------
    InputError
        If an argument is out of range, or the law would have over 50 million digits, or over
        2,000 states for a rate that is not a fraction.

    Examples
    --------
    >>> stationary("1/2", servers=1, cutoff=1)
    (4/7, 2/7, 1/7)
    >>> stationary(sp.Symbol("x"), servers=2, cutoff=1)[-1]
    x**2/(x**2 + 2*x + 2)
    """
    # NumPy's array of no dimensions is a number, and SymPy's matrix is not `Iterable`.
    if getattr(rate, "shape", isinstance(rate, Iterable) and not isinstance(rate, str)):
        rule = "must be one rate; for a rate in each state, use birth_death(arrivals, services)"
        raise InputError("rate", rate, rule)
    load = balance.read_rate("rate", rate, any_power=True)
    servers, cutoff = read_servers(servers), read_cutoff(cutoff)
    chain = balance.static_chain(load, servers, cutoff)
    most = balance.states_that_fit(chain) if load.is_Rational else MAX_SYMBOLIC_STATES
    if cutoff + 2 > most:
        rule = f"must be at most {most - 2:,} for exact expressions at this rate (queue takes more)"
        raise InputError("cutoff", cutoff, rule)
    if load.is_Rational or balance.highest_power(load) * (cutoff + 1) <= balance.MAX_POWER:
        return chain.probabilities
    terms = weights(load, servers, cutoff)
    scale = 1 / sp.Add(*terms)
    return sp.Tuple(*(term * scale for term in terms))


def weights(rate: sp.Expr, servers: int, cutoff: int) -> list[sp.Expr]:
    """Pᵢ/P₀ for each state of the static policy.

    >>> weights(lam, servers=2, cutoff=2)
    [1, lambda, lambda**2/2, lambda**3/4]
    """
    steps = (rate / min(state, servers) for state in range(1, cutoff + 2))
    return balance.balanced_from(sp.S.One, steps)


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
