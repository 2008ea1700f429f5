"""`derive`: the closed forms of a static policy, for given numbers or in general.

`given.py` and `general.py` hold the formulas, the modules named `..._page` read them, and
`results.py` joins the two. `birth_death.py` does the same for a chain of one's own. Within the
limits the slowest part, the minimal polynomial for 150 servers, takes seconds.
"""

from typing import overload

from staticq_sym.closed_forms.results import ClosedForms, GeneralForms
from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import (
    DEFAULT_DIGITS,
    MAX_CUTOFF,
    MAX_SERVERS,
    Number,
    read_digits,
    read_whole,
)
from staticq_sym.symbolic.balance import Rate, lambdas, read_service_rate
from staticq_sym.symbolic.symbols import i, j, n

MOST_SERVERS = 150
HIGHEST_CUTOFF = 500


@overload
def derive(
    servers: Number, cutoff: Number, digits: Number = ..., service_rate: Rate = ...
) -> ClosedForms: ...
@overload
def derive(
    servers: Number | None = ..., cutoff: None = ..., digits: Number = ..., service_rate: Rate = ...
) -> GeneralForms: ...
@overload
def derive(
    servers: None = ..., cutoff: Number = ..., digits: Number = ..., service_rate: Rate = ...
) -> GeneralForms: ...
def derive(
    servers: Number | None = None,
    cutoff: Number | None = None,
    digits: Number = DEFAULT_DIGITS,
    service_rate: Rate = 1,
) -> ClosedForms | GeneralForms:
    """The stationary law, the congestion ratio and the guarantees, as SymPy expressions.

    Parameters
    ----------
    servers : int, optional
        The number of servers C, up to 150. Left out, it stays a symbol.
    cutoff : int, optional
        The paper's γ, up to 500: customers are admitted while at most this many are in the system.
        Left out, it stays a symbol.
    digits : int
        The significant digits to which decimals are certified.
    service_rate : number or SymPy expression
        One server's rate μ. With the default of 1, the arrival rate is also the load λ/μ.

    Returns
    -------
    ClosedForms or GeneralForms
        The first if both numbers are given. Each part is derived when it is first asked for.

    Raises
    ------
    InputError
        If an argument is out of range.

    Examples
    --------
    >>> forms = derive(servers=2, cutoff=2)
    >>> forms.ratio
    (3*lambda**2 + 4*lambda + 4)/(lambda**3 + 2*lambda**2 + 4*lambda + 4)
    >>> forms.minimal_polynomial.as_expr()
    11*y**3 + 11*y**2 - 5*y - 18
    >>> derive(servers=2, cutoff=5).congestion, derive(servers=1).sojourn
    (21/13, gamma/2 + 1)
    >>> from sympy import Symbol
    >>> derive(servers=1, cutoff=1, service_rate=Symbol("mu")).mean_sojourn
    (2*lambda + mu)/(mu*(lambda + mu))
    """
    count = None if servers is None else _read("servers", servers, 1, MOST_SERVERS, MAX_SERVERS)
    last = None if cutoff is None else _read("cutoff", cutoff, 0, HIGHEST_CUTOFF, MAX_CUTOFF)
    speed = read_service_rate("service_rate", service_rate)
    if lambdas(speed):
        rule = "must not hold the arrival rate (birth_death takes any rates)"
        raise InputError("service_rate", service_rate, rule)
    if count is None or last is None:
        if speed.free_symbols & {i, j, n}:
            raise InputError("service_rate", speed, "must not hold i, j or n, which index the sums")
        return GeneralForms.of(count, last, read_digits(digits), speed)
    return ClosedForms(count, last, read_digits(digits), speed)


def _read(name: str, value: Number, least: int, most: int, most_for_numbers: int) -> int:
    try:
        return read_whole(name, value, least, most)
    except InputError as error:
        rule = f"{error.rule} (guarantee takes up to {most_for_numbers:,})"
        raise InputError(name, value, rule) from None
