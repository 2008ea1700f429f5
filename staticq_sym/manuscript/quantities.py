"""The guarantees that a claim may quote, and the decimal to print for a value."""

import math
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from staticq_sym.certified.bounds import Bounds, bounds
from staticq_sym.core.decimals import to_decimal
from staticq_sym.core.value import Value
from staticq_sym.numeric import chain
from staticq_sym.verdicts.claim import Claim, Constant, Finding, Verdict
from staticq_sym.verdicts.judge import DISAGREE, Judgement, Record, agree, judge
from staticq_sym.verdicts.printed import Printed, Rounding

#: Each quantity, with how it is rounded and what it is.
QUANTITIES = {
    "profit": (Rounding.AT_LEAST, "a static policy keeps at least this share of the objective"),
    "revenue": (Rounding.AT_LEAST, "a static policy keeps at least this share of the revenue"),
    "congestion": (Rounding.AT_MOST, "congestion is at most this many times the optimal policy's"),
    "increase": (Rounding.AT_MOST, "congestion rises by at most this much"),
    "sojourn": (Rounding.AT_MOST, "the sojourn is at most this many times the optimal policy's"),
    "worst-rate": (Rounding.NEAREST, "the congestion ratio is highest at this rate"),
    "least-share": (Rounding.AT_LEAST, "the best static policy keeps at least this share"),
    "optimum": (Rounding.NEAREST, "the optimal dynamic policy earns this"),
}
#: NumPy's matrices are dense, so it gives its second opinion only up to this cutoff.
_CROSS_CHECKED = 200


def guaranteed(quantity: str, servers: int, cutoff: int | None, digits: int) -> Constant:
    """One of the first six quantities. Theorem 3's profit has its own cutoff, C − 1.

    >>> print(guaranteed("increase", 1, 3, digits=5).value)
    1
    """
    is_own = cutoff is None or quantity == "profit"
    found = _bounds(servers, servers - 1 if is_own else cutoff, digits)
    field = {"profit": "revenue", "increase": "congestion", "worst-rate": "worst_rate"}
    value: Value = getattr(found, field.get(quantity, quantity))
    return Constant(value - 1 if quantity == "increase" else value, (), QUANTITIES[quantity][0])


@lru_cache(maxsize=1024)
def _bounds(servers: int, cutoff: int, digits: int) -> Bounds:
    found = bounds(servers, cutoff, digits)
    if cutoff <= _CROSS_CHECKED:
        other = chain.static([servers, float(found.worst_rate)], servers, cutoff)
        admitted = 1 - other.blocking[0]
        opinions = admitted, other.stay[0] / admitted, other.stay[1]
        values = found.revenue, found.sojourn, found.congestion
        if not all(map(agree, map(float, values), map(float, opinions))):
            raise ArithmeticError(DISAGREE)
    return found


def rounded(constant: Constant, digits: int, as_percent: bool) -> Printed:
    """The constant to this many significant digits, on its safe side.

    >>> [rounded(guaranteed("revenue", 1, 1, 9), 2, each).text for each in (True, False)]
    ['66%', '0.66']
    """
    size = Decimal(to_decimal(constant.value.upper, digits, "ROUND_DOWN")).adjusted()
    return _at_place(constant, size + 1 - digits, as_percent)


def judge_number(claim: Claim, finding: Finding, records: Mapping[str, Record]) -> Judgement:
    """The judgement of the claim's print. A wrong constant gets the number to print instead."""
    judgement, printed = judge(claim, finding, records), records[claim.id].printed
    is_wrong = judgement.verdict is Verdict.FAILED and judgement.detail != DISAGREE
    if is_wrong and printed and isinstance(finding, Constant):
        return replace(judgement, correction=_mended(finding, printed).text)
    return judgement


def _mended(constant: Constant, printed: Printed) -> Printed:
    """What to print in place of `printed`: as many decimals, and no fewer significant digits."""
    as_percent = printed.text.endswith("%")
    digits = len(str(abs(printed.number) // printed.unit)) if printed.unit else 4
    alike = rounded(constant, digits, as_percent)
    if not printed.unit or alike.unit <= printed.unit:
        return alike
    return _at_place(constant, Decimal(to_decimal(printed.unit, 1)).adjusted(), as_percent)


def _at_place(constant: Constant, power: int, as_percent: bool) -> Printed:
    value, unit = constant.value, Fraction(10) ** power
    count = {
        Rounding.AT_LEAST: math.floor(value.lower / unit),
        Rounding.AT_MOST: math.ceil(value.upper / unit),
        Rounding.NEAREST: round(value.lower / unit),
    }[constant.rounding]
    text = format(Decimal(f"{count}e{power + 2 * as_percent}"), "f") + "%" * as_percent
    return Printed(text, count * unit, unit)
