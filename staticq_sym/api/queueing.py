"""`queue`: how a queue behaves at a fixed arrival rate, with or without a cutoff."""

from dataclasses import dataclass
from fractions import Fraction
from numbers import Rational

from staticq_sym.certified.law import Probabilities, law, spread
from staticq_sym.core.display import html_table
from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import (
    MAX_CUTOFF,
    Number,
    plain,
    read_cutoff,
    read_positive,
    read_servers,
)
from staticq_sym.core.value import Value, to_decimal

#: No state may be more than this many powers of ten less likely than another.
MAX_SPREAD = 1_000_000
_NO_CUTOFF = ("inf", "infinity", "∞", "oo")


@dataclass(frozen=True, repr=False)
class Queue:
    """A queue in the long run, as `queue` returns it.

    Attributes
    ----------
    arrival, service_rate : Fraction
        λ and μ, as they were read.
    servers : int
    cutoff : int or None
        None if everyone is admitted.
    probabilities : sequence of Value
        Those of 0, 1, 2, ... customers in the system.
    tail : Value
        The probability of the states not listed, since with no cutoff they never end.
    blocking, mean_in_system, mean_sojourn : Value
        The share turned away, E[L], and E[W] for an admitted customer.
    """

    arrival: Fraction
    service_rate: Fraction
    servers: int
    cutoff: int | None
    probabilities: Probabilities
    tail: Value
    blocking: Value
    mean_in_system: Value
    mean_sojourn: Value

    def to_json(self) -> dict[str, object]:
        """What `staticq queue --json` prints."""
        return {
            "servers": self.servers,
            "cutoff": self.cutoff,
            "probabilities": self.probabilities.to_json(),
            "tail": self.tail.to_json(),
            "blocking": self.blocking.to_json(),
            "mean_in_system": self.mean_in_system.to_json(),
            "mean_sojourn": self.mean_sojourn.to_json(),
        }

    def __repr__(self) -> str:
        return (
            f"Queue(servers={self.servers}, cutoff={self.cutoff}, blocking={self.blocking}, "
            f"mean_in_system={self.mean_in_system}, mean_sojourn={self.mean_sojourn})"
        )

    def _repr_html_(self) -> str:
        rows = [
            ("blocking probability", self.blocking),
            ("mean number in system", self.mean_in_system),
            ("mean sojourn", self.mean_sojourn),
        ]
        caption = (
            f"Servers: {self.servers}. Cutoff: {'none' if self.cutoff is None else self.cutoff}."
        )
        return html_table(("measure", "value"), rows, caption)


def queue(
    arrival: Number, servers: Number, cutoff: Number | None, service_rate: Number = 1
) -> Queue:
    """The stationary law and measures of an M/M/C queue, certified to 50 digits.

    Parameters
    ----------
    arrival : number
        The arrival rate λ.
    servers : int
        The number of servers C, up to 10,000.
    cutoff : int, "inf" or None
        Customers are admitted while at most this many are in the system, up to 100,000.
        `math.inf`, "inf" or None admits everyone.
    service_rate : number
        One server's rate μ.

    Returns
    -------
    Queue

    Raises
    ------
    InputError
        If an argument is out of range, or there is no cutoff and the servers cannot keep up.

    Examples
    --------
    >>> queue(arrival=1, servers=2, cutoff="inf").mean_in_system.exact
    '4/3'
    """
    demand, speed = read_positive("arrival", arrival), read_positive("service_rate", service_rate)
    servers, limit = read_servers(servers), _read_cutoff(cutoff)
    if limit is None and demand >= servers * speed:
        capacity = to_decimal(servers * speed, 12)
        rule = f"must be below the total service rate, {capacity}, or a queue with no cutoff"
        raise InputError("arrival", arrival, f"{rule} is unstable")
    if spread(demand / speed, servers, limit) > MAX_SPREAD:
        rule = (
            f"must give every state a probability of at least 1e-{MAX_SPREAD}: bring it nearer "
            "the total service rate, or lower the cutoff"
        )
        raise InputError("arrival", arrival, rule)
    found = law(demand, speed, servers, limit)
    return Queue(demand, speed, servers, limit, **vars(found))


def _read_cutoff(cutoff: object) -> int | None:
    # Every library's infinity prints as one of these names. A fraction can be too long to print.
    name = "" if isinstance(cutoff, Rational) else plain(str(cutoff)).removeprefix("+")
    if cutoff is None or name in _NO_CUTOFF:
        return None
    try:
        return read_cutoff(cutoff)
    except InputError as error:
        if "whole number" not in error.rule:
            raise
        rule = f"must be a whole number from 0 to {MAX_CUTOFF:,}, or inf"
        raise InputError("cutoff", cutoff, rule) from None
