"""The worst cases that sampling missed.

Table 1 reports the worst of 1,000 draws. For each of its rows, `search` looks through the whole
sampling box for the lowest objective ratio of the best static policy. The claims here recompute
that ratio at the stored instance: the dynamic optimum of the infinite chain, and the best static
policy over every rate and cutoff, are each enclosed from both sides.

Each instance is a witness. It shows that the ratio gets this low in the box, and does not prove
that it gets no lower.
"""

from fractions import Fraction
from functools import partial
from typing import cast

import numpy as np

from staticq_sym.certified.optimum import certified_optimum
from staticq_sym.certified.optimum_demand import Family, Market
from staticq_sym.certified.static_optimum import certified_static
from staticq_sym.core.decimals import percent
from staticq_sym.core.value import Value
from staticq_sym.paper.table_cells import witness
from staticq_sym.pricing.dynamic import optimal_dynamic
from staticq_sym.pricing.experiment import ROWS, demand_at, in_box
from staticq_sym.pricing.static import best_static
from staticq_sym.verdicts.claim import Claim, Method, Statement
from staticq_sym.verdicts.judge import agree

_SHOWN_DIGITS = 4


def certify(family: str, servers: int, parameters: tuple[str, ...], digits: int) -> Statement:
    """That an instance lies in the box and that static pricing loses there, with its ratio."""
    exact = [*map(Fraction, parameters), Fraction(0)][:3]
    point = np.array([exact], dtype=float)
    demand = demand_at(family, point)
    dynamic, static = optimal_dynamic(demand, servers), best_static(demand, servers)

    market = Market(cast(Family, family), exact[0], exact[1], exact[2], servers)
    # Enough digits to show a small loss, and one to spare for the division.
    working = max(digits, 15) + 1
    optimum = certified_optimum(market, dynamic.opportunity_costs[0], working, limited=False)
    best = certified_static(market, int(static.cutoff[0]), working)
    ratio = Value(best.lower / optimum.upper, best.upper / optimum.lower, digits)

    instance = ", ".join(map(" = ".join, zip(("a", "b", "p0"), parameters, strict=False)))
    nines = -int(np.log10(max(float(1 - ratio.lower), 1e-12)))  # Show where they end.
    return Statement(
        holds=(ratio.upper < 1 or None) if in_box(family, point[0]) else False,
        method=Method.EXACT,
        layers_agree=agree(float(optimum), dynamic.objective[0])
        and agree(float(best), static.objective[0]),
        computed=f"{percent(ratio.lower, max(_SHOWN_DIGITS, nines + 2))} at {instance}",
        value=ratio,
    )


def _check(family: str, servers: int, digits: int) -> Statement:
    return certify(family, servers, witness(family, servers, "objective", "best"), digits)


CLAIMS = tuple(
    Claim(
        f"beyond.worst-case.{family}-{servers}",
        f"With {family} demand and C = {servers}, the best static policy earns only this share of"
        " the optimum at an instance in Section 5's box. It is a witness, not a proved minimum.",
        partial(_check, family, servers),
    )
    for family, servers in ROWS
)
