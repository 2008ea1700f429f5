"""`derive`: the closed forms of a static policy, for given numbers or in general.

`given.py` and `general.py` hold the two kinds of result, and the modules named `..._page` their
text. Within the limits the slowest part, the minimal polynomial for 150 servers, takes seconds.
"""

from typing import overload

from staticq_sym.closed_forms.general import GeneralForms
from staticq_sym.closed_forms.given import ClosedForms
from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import (
    DEFAULT_DIGITS,
    MAX_CUTOFF,
    MAX_SERVERS,
    Number,
    read_digits,
    read_whole,
)

MOST_SERVERS = 150
HIGHEST_CUTOFF = 500


@overload
def derive(servers: Number, cutoff: Number, digits: Number = ...) -> ClosedForms: ...
@overload
def derive(
    servers: Number | None = ..., cutoff: None = ..., digits: Number = ...
) -> GeneralForms: ...
@overload
def derive(servers: None = ..., cutoff: Number = ..., digits: Number = ...) -> GeneralForms: ...
def derive(
    servers: Number | None = None, cutoff: Number | None = None, digits: Number = DEFAULT_DIGITS
) -> ClosedForms | GeneralForms:
    """The stationary law, the congestion ratio and the guarantees, as SymPy expressions.

    Leave out `servers`, `cutoff` or both to keep them as the symbols C and γ. Each part is
    derived when it is first asked for. The limits are 150 servers and cutoff 500.

    >>> forms = derive(servers=2, cutoff=2)
    >>> forms.ratio
    (3*lambda**2 + 4*lambda + 4)/(lambda**3 + 2*lambda**2 + 4*lambda + 4)
    >>> forms.minimal_polynomial.as_expr()
    11*y**3 + 11*y**2 - 5*y - 18
    >>> derive(servers=2, cutoff=5).congestion, derive(servers=1).sojourn
    (21/13, gamma/2 + 1)
    """
    count = None if servers is None else _read("servers", servers, 1, MOST_SERVERS, MAX_SERVERS)
    last = None if cutoff is None else _read("cutoff", cutoff, 0, HIGHEST_CUTOFF, MAX_CUTOFF)
    if count is None or last is None:
        return GeneralForms.of(count, last, read_digits(digits))
    return ClosedForms(count, last, read_digits(digits))


def _read(name: str, value: Number, least: int, most: int, most_for_numbers: int) -> int:
    try:
        return read_whole(name, value, least, most)
    except InputError as refusal:
        try:
            read_whole(name, value, least, most_for_numbers)
        except InputError:
            raise refusal from None
    rule = f"must be at most {most} for closed forms (guarantee takes up to {most_for_numbers:,})"
    raise InputError(name, value, rule)
