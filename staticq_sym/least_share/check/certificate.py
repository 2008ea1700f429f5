"""Check a whole certificate, and enclose the least share between its bound and its witness.

A certificate is a JSON object, described in `stored/README.md`.
"""

import json
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from importlib import resources
from typing import Any

from staticq_sym.certified.balls import ball, precision
from staticq_sym.certified.optimum import certified_optimum
from staticq_sym.certified.optimum_demand import Family, Market
from staticq_sym.certified.static_optimum import certified_static
from staticq_sym.core.value import Value
from staticq_sym.least_share.check.families import check_family
from staticq_sym.least_share.check.mhr import check_mhr
from staticq_sym.least_share.check.reading import decimal, require, whole

FORMAT = 1
#: Each class of demand, and the significant digits to which its two bounds come together.
DIGITS = {"linear": 4, "exponential": 4, "mhr": 3}
STORED_SERVERS = (1, 2, 3, 5, 10)
MAX_SERVERS = 50
BITS = 64
_WITNESS_DIGITS = 9

Certificate = Mapping[str, Any]


def lower_bound(certificate: Certificate, demand: str, servers: int) -> Fraction:
    """The share that the certificate shows for every demand in the class, or else `Rejected`."""
    require(isinstance(certificate, Mapping), "it is not a JSON object")
    require(certificate.get("format") == FORMAT, f"its format is not {FORMAT}")
    require(demand in DIGITS and certificate.get("demand") == demand, "it is for other demands")
    stated = whole(certificate.get("servers"), 1, MAX_SERVERS)
    require(stated == servers, "it is for another number of servers")
    share = decimal(certificate.get("share"))
    with precision(BITS):
        (check_mhr if demand == "mhr" else check_family)(certificate, servers, ball(share))
    return share


def witness(certificate: Certificate) -> Market:
    """The certificate's bad demand. For MHR it is exponential, which has a constant hazard rate."""
    found = certificate.get("witness")
    require(isinstance(found, Mapping), "it has no witness")
    family: Family = "linear" if certificate["demand"] == "linear" else "exponential"
    a, b = (decimal(certificate["witness"].get(name)) for name in "ab")
    market = Market(family, a, b, servers=certificate["servers"])
    require(not market.never_pays, "its witness sells nothing")
    return market


@lru_cache(maxsize=32)
def share_at(market: Market) -> Value:
    """S/Z* for one demand, over every static policy and on the infinite chain."""
    optimum = certified_optimum(market, digits=_WITNESS_DIGITS)
    best = certified_static(market, digits=_WITNESS_DIGITS)
    return Value(best.lower / optimum.upper, best.upper / optimum.lower, _WITNESS_DIGITS)


def enclosure(certificate: Certificate, demand: str, servers: int) -> Value:
    """The least S/Z* over the class."""
    lower = lower_bound(certificate, demand, servers)
    return Value(lower, share_at(witness(certificate)).upper, DIGITS[demand])


def stored(name: str) -> dict[str, Any]:
    """A certificate that comes with the package, such as "mhr-1", not yet checked."""
    text = (resources.files("staticq_sym.least_share") / "stored" / f"{name}.json").read_text(
        "utf-8"
    )
    document: dict[str, Any] = json.loads(text)
    return document
