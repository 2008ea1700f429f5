"""`worst_case`: the least share of the optimum that the best static policy keeps, class by class.

Certificates for 1, 2, 3, 5 and 10 servers are stored, and any other is searched for, in a few
seconds. Either way it is checked before it is used. Regular demand needs no certificate.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from staticq_sym.certified.bounds import bounds
from staticq_sym.core.decimals import to_decimal
from staticq_sym.core.display import counted, html_table
from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import DEFAULT_DIGITS, Number, read_positive, read_servers, read_whole
from staticq_sym.core.value import Value
from staticq_sym.least_share.check import certificate as certificates
from staticq_sym.pricing.demand import Exponential, Linear

if TYPE_CHECKING:
    from staticq_sym.demand.own import Demand

#: Each class, and how a sentence names one of its members.
CLASSES = {
    "regular": "regular demand",
    "mhr": "demand with a monotone hazard rate",
    "exponential": "exponential demand",
    "linear": "linear demand",
}
_SHOWN_DIGITS = 6


@dataclass(frozen=True, repr=False)
class HardDemands:
    """The regular demands p(λ) = 1 + ε + εK/(λ + ε³), for rates up to C/ε.

    As ε falls to 0, the best static policy's share falls to that of Theorem 3.

    Attributes
    ----------
    servers : int
        C.
    constant : Value
        K.
    """

    servers: int
    constant: Value

    def at(self, epsilon: Number) -> "Demand":
        """The demand with this positive `epsilon`, to pass to `solve`."""
        import sympy as sp

        from staticq_sym.demand.own import Demand

        small = read_positive("epsilon", epsilon)
        price = 1 + small + small * self.constant.lower / (sp.Symbol("lambda") + small**3)
        return Demand(price, max_rate=self.servers / small)

    def __repr__(self) -> str:
        return f"HardDemands(servers={self.servers}, constant={self.constant})"


@dataclass(frozen=True, repr=False)
class WorstCase:
    """The least share of the optimal objective, revenue less congestion, over a class of demands.

    Attributes
    ----------
    demand, servers
        As given to `worst_case`.
    share : Value
        A range, so quote its `lower` end: the best static policy keeps that for every demand in
        the class, at every service rate and cost.
    witness : Linear, Exponential or HardDemands
        With both of those at 1, it keeps at most `share.upper` for this demand, or in the limit if
        this is a sequence of demands.
    certificate : mapping or None
        What was checked, if anything.
    """

    demand: str
    servers: int
    share: Value
    witness: Linear | Exponential | HardDemands
    certificate: Mapping[str, Any] | None = field(default=None, compare=False)

    def to_json(self) -> dict[str, object]:
        """What ``staticq worst-case --json`` prints."""
        return {
            "demand": self.demand,
            "servers": self.servers,
            "share": self.share.to_json(),
            "witness": self._witness_json(),
        }

    def _witness_json(self) -> dict[str, object]:
        if isinstance(self.witness, HardDemands):
            return {
                "demand": "regular",
                "price": "1 + epsilon + epsilon*K/(rate + epsilon**3)",
                "max_rate": f"{self.servers}/epsilon",
                "K": self.witness.constant.to_json(),
            }
        a, b = self.parameters
        return {"demand": type(self.witness).__name__.lower(), "a": a, "b": b}

    @property
    def parameters(self) -> tuple[str, ...]:
        """The witness's a and b as exact decimals, if it has them."""
        exact = () if isinstance(self.witness, HardDemands) else vars(self.witness).values()
        return tuple(to_decimal(each, DEFAULT_DIGITS) for each in exact)

    def _ends(self) -> tuple[str, str]:
        return (self.share.decimal(_SHOWN_DIGITS, "down"), self.share.decimal(_SHOWN_DIGITS, "up"))

    def __repr__(self) -> str:
        lower, upper = self._ends()
        return f"WorstCase({self.demand!r}, servers={self.servers}, {lower}<=share<={upper})"

    def _repr_html_(self) -> str:
        rows = zip(("at least", "at most"), self._ends(), strict=True)
        caption = f"Every {CLASSES[self.demand]}, with {counted(self.servers, 'server')}."
        return html_table(("the best static policy's least share", "of the optimum"), rows, caption)


def worst_case(
    demand: str, servers: Number, *, progress: Callable[[int, int], None] | None = None
) -> WorstCase:
    """How little of the optimum the best static policy can keep, over a whole class of demands.

    Parameters
    ----------
    demand : {"linear", "exponential", "mhr", "regular"}
        The class. "mhr" is every demand with a monotone hazard rate.
    servers : int
        Up to 50, or 10,000 for regular demand.
    progress : callable, optional
        A search calls it with the work done and the work in sight.

    Returns
    -------
    WorstCase
        Its range is at most 1e-5 wide for the first two classes and 0.002 for MHR. Coq proves the
        lower end for 1, 2, 3, 5 and 10 servers; for others it is argued. For regular demand the
        share is Theorem 3's.

    Raises
    ------
    InputError
        For another class, or too many servers.

    Examples
    --------
    >>> worst_case("linear", servers=1)
    WorstCase('linear', servers=1, 0.928128<=share<=0.928137)
    >>> worst_case("mhr", servers=1).share.lower
    Fraction(7, 8)
    >>> worst_case("regular", servers=2).share.exact
    '3/5'
    """
    name = demand.strip().lower() if isinstance(demand, str) else None
    if name is None or name not in CLASSES:
        raise InputError("demand", demand, f"must name a class: {', '.join(CLASSES)}")
    if name == "regular":
        return _regular(read_servers(servers))
    servers = read_whole("servers", servers, 1, certificates.MAX_SERVERS)
    if servers in certificates.STORED_SERVERS:
        certificate = certificates.stored(f"{name}-{servers}")
    else:
        from staticq_sym.least_share.search.certificate import search

        certificate = search(name, servers, progress or (lambda done, total: None))
    share = certificates.enclosure(certificate, name, servers)
    market = certificates.witness(certificate)
    witness = (Linear if market.family == "linear" else Exponential)(market.a, market.b)
    return WorstCase(name, servers, share, witness, certificate)


def _regular(servers: int) -> WorstCase:
    share = bounds(servers, servers - 1, DEFAULT_DIGITS).revenue
    inverse: Fraction = 1 / (1 - share.lower)
    constant = Value.of(inverse * (inverse - 1) - servers)
    return WorstCase("regular", servers, share, HardDemands(servers, constant))
