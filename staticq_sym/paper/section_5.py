"""Section 5: the experiment's tables, and each sentence of the paper that draws on them.

A sentence that quotes the tables is judged twice. It must match the cells that it quotes, or it is
a misquotation. And it must fit our own run: its range is made from the ranges of those cells, so
it has no tolerance of its own.

The statements without a number are judged on our run, in the reading that each claim gives.
"""

from collections.abc import Iterable, Mapping
from functools import partial
from itertools import pairwise

import numpy as np

from staticq_sym.core.decimals import float_percent
from staticq_sym.core.value import Value
from staticq_sym.paper.table_cells import AVERAGE, REPLICATIONS, WORST, Cell, default_run
from staticq_sym.pricing.demand import Linear
from staticq_sym.pricing.dynamic import optimal_dynamic
from staticq_sym.pricing.experiment import BOX, FAMILIES, ROWS, SERVERS, THEOREM_CUTOFFS
from staticq_sym.verdicts.claim import Claim, Method, Sampled, Statement
from staticq_sym.verdicts.printed import Comparison, Printed, Rounding
from staticq_sym.verdicts.sampling import Range

Prints = Mapping[str, Printed]

#: Our reading of "barely distinguishable": an average loss below this.
_BARELY = 0.01


def _objective(table: int, family: str, servers: int, policy: str = "best") -> Cell:
    return Cell(table, family, servers, "objective", policy)


def _worst_case(digits: int) -> Sampled:
    """The least of Table 1's first column."""
    run, cells = default_run(), [_objective(WORST, *row) for row in ROWS]
    ranges = [run.ranges[cell] for cell in cells]

    def quotes(printed: Printed, prints: Prints) -> Comparison | None:
        if not (column := [prints[cell.id] for cell in cells if cell.id in prints]):
            return None
        source = min(column, key=lambda each: each.number)
        agrees = printed.compare(Value.of(source.number), Rounding.NEAREST).agrees
        return Comparison(agrees, f"the worst case in Table 1 is {source.text}")

    least = Range(min(each.low for each in ranges), min(each.high for each in ranges))
    return Sampled(float_percent(min(run.estimates[cell] for cell in cells)), least.admits, quotes)


def _average_loss(digits: int) -> Sampled:
    """One less the least of Table 2's first column."""
    run, cells = default_run(), [_objective(AVERAGE, *row) for row in ROWS]
    ranges = [run.ranges[cell] for cell in cells]

    def quotes(printed: Printed, prints: Prints) -> Comparison | None:
        if not (column := [prints[cell.id].number for cell in cells if cell.id in prints]):
            return None
        loss = 1 - min(column)
        agrees = printed.compare(Value.of(loss), Rounding.AT_MOST).agrees
        return Comparison(agrees, f"the largest average loss in Table 2 is {printed.like(loss)}")

    largest = Range(1 - min(each.high for each in ranges), 1 - min(each.low for each in ranges))
    estimate = 1 - min(run.estimates[cell] for cell in cells)
    return Sampled(float_percent(estimate), partial(largest.admits, at_most=True), quotes)


def _pair(family: str, servers: int) -> tuple[Cell, Cell]:
    return _objective(WORST, family, servers), _objective(WORST, family, servers, "matched")


def _gap(family: str, servers: int) -> float:
    """How far the best static policy's worst objective ratio is above the matched policy's."""
    best, matched = (default_run().estimates[cell] for cell in _pair(family, servers))
    return best - matched


def _exponential_gap(digits: int) -> Sampled:
    pairs = {servers: _pair("exponential", servers) for servers in SERVERS}

    def quotes(printed: Printed, prints: Prints) -> Comparison | None:
        gaps = {
            servers: prints[best.id].number - prints[matched.id].number
            for servers, (best, matched) in pairs.items()
            if best.id in prints and matched.id in prints
        }
        if 1 not in gaps:
            return None
        widest = max(gaps, key=gaps.__getitem__)
        agrees = printed.compare(Value.of(gaps[widest]), Rounding.NEAREST).agrees
        margin = f"the widest gap in Table 1 is {printed.like(gaps[widest])}, at C = {widest}"
        return Comparison(agrees and widest == 1, margin)

    best, matched = (default_run().ranges[cell] for cell in pairs[1])
    gap = Range(max(best.low - matched.high, 0), best.high - matched.low)
    return Sampled(float_percent(_gap("exponential", 1)), gap.admits, quotes)


def _observed(holds: bool, computed: str) -> Statement:
    """What the run shows. There is one route to it; the solvers are cross-checked elsewhere."""
    return Statement(holds, Method.SAMPLE, layers_agree=True, computed=computed)


def _falls(values: Iterable[float]) -> bool:
    return all(before > after for before, after in pairwise(values))


def _loss(table: int, family: str, servers: int) -> float:
    return 1 - default_run().estimates[_objective(table, family, servers)]


def _no_sale(digits: int) -> Statement:
    (least_a, least_b, _), (most_a, most_b, _) = BOX
    a, b = np.linspace(least_a, most_a, 23)[:, None], np.linspace(least_b, most_b, 17)
    policies = [optimal_dynamic(Linear(a, b), servers) for servers in SERVERS]
    holds = all(
        np.array_equal(each.mean_rate == 0, a > b) and np.array_equal(each.objective == 0, a > b)
        for each in policies
    )
    return _observed(holds, "on a grid of the box")


def _more_servers(digits: int) -> Statement:
    # Three servers are left out of the averages: with linear demand the paper's own is no better
    # there than with one, so its sentence cannot mean every step.
    holds = all(
        _falls(_loss(WORST, family, servers) for servers in SERVERS)
        and _falls(_loss(AVERAGE, family, servers) for servers in (1, 5, 10))
        for family in FAMILIES
    )
    one, ten = (max(_loss(WORST, family, servers) for family in FAMILIES) for servers in (1, 10))
    return _observed(holds, f"worst loss {float_percent(one)} to {float_percent(ten)}")


def _ten_servers(digits: int) -> Statement:
    loss = max(_loss(AVERAGE, family, 10) for family in FAMILIES)
    return _observed(loss < _BARELY, f"average loss at most {float_percent(loss)}")


def _gap_by_family(digits: int) -> Statement:
    widest = {family: max(_gap(family, servers) for servers in SERVERS) for family in FAMILIES}
    exponential = widest.pop("exponential")
    others = min(widest.values())
    return _observed(
        10 * exponential < others, f"{float_percent(exponential)} against {float_percent(others)}"
    )


def _gap_shrinks(digits: int) -> Statement:
    holds = all(_falls(_gap(family, servers) for servers in SERVERS) for family in FAMILIES)
    one, ten = (max(_gap(family, servers) for family in FAMILIES) for servers in (1, 10))
    return _observed(holds, f"widest gap {float_percent(one)} to {float_percent(ten)}")


def _theorems_hold(digits: int) -> Statement:
    violations = default_run().violations()
    if violations:
        return _observed(False, f"broken for {violations[0]}")
    return _observed(True, f"on all {len(ROWS) * REPLICATIONS:,} instances")


def worst_case_claim(place: str) -> Claim:
    says = "In the worst instance found, the best static policy earns this share of the optimum."
    return Claim(f"{place}.worst-case", says, _worst_case)


def average_loss_claim(place: str) -> Claim:
    says = "In every row of the experiment, the best static policy loses at most this on average."
    return Claim(f"{place}.average-loss", says, _average_loss)


CLAIMS = (
    Claim(
        "section-5.no-sale",
        "With linear demand and a > b, the optimal policy does not sell, and earns 0.",
        _no_sale,
    ),
    worst_case_claim("section-5"),
    average_loss_claim("section-5"),
    Claim(
        "section-5.more-servers",
        "Dynamic pricing's advantage shrinks with more servers: in each family the worst loss falls"
        " at every step, and the average loss from 1 to 5 to 10 servers.",
        _more_servers,
    ),
    Claim(
        "section-5.ten-servers",
        "With 10 servers the best static policy is barely distinguishable from the optimum, which"
        " we read as an average loss below 1% in each family.",
        _ten_servers,
    ),
    Claim(
        "section-5.exponential-gap",
        "With exponential demand, the worst objective ratios of the two static policies are"
        " furthest apart at C = 1, by this much.",
        _exponential_gap,
    ),
    Claim(
        "section-5.gap-by-family",
        "That gap is much wider with linear and with logistic demand, which we read as tenfold.",
        _gap_by_family,
    ),
    Claim(
        "section-5.gap-shrinks",
        "In each family, that gap narrows at every step from 1 to 10 servers.",
        _gap_shrinks,
    ),
    Claim(
        "section-5.theorems-hold",
        "Theorems 1 to 4, as corrected, hold on every instance that we sampled, with each cutoff"
        f" from 0 to {THEOREM_CUTOFFS - 1}.",
        _theorems_hold,
    ),
)
