"""Guarantees in the terminal, for someone who prices a service, rounded to their safe side."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from fractions import Fraction

from staticq_sym.api.guarantees import Guarantee
from staticq_sym.core.display import counted
from staticq_sym.core.inputs import read_number
from staticq_sym.core.value import Value, to_decimal
from staticq_sym.render.console import console, spell, wrapped

_BRIEF_DIGITS = 4
_MOST_BRIEF_DIGITS = 12
#: An exact value of more characters than this is no help beside its decimal.
_SHORT_LENGTH = 30
#: The limits of `derive`, which cannot be imported without SymPy.
_MOST_DERIVED_SERVERS, _LAST_DERIVED_CUTOFF = 150, 500
_WIDTH = 79
_CUSTOMERS, _TIME = "customers in the system", "time in the system"


def print_guarantee(result: Guarantee, target: str | None = None, all_digits: bool = False) -> None:
    """`target` is the revenue that was asked for, if the cutoff was found from one."""
    out = console()
    digits = result.revenue.digits if all_digits else _BRIEF_DIGITS

    def paragraph(text: str, style: str = "") -> None:
        out.print(wrapped(text, min(out.width, _WIDTH)), style=style, soft_wrap=True)

    def row(label: str, text: str) -> None:
        # Long numbers stay whole, to be copied.
        out.print(f"  {spell(label):<25}{text}", soft_wrap=True)

    share = Fraction(0) if target is None else read_number("revenue", target)
    heading = f"{counted(result.servers, 'server')}, cutoff {result.cutoff:,}"
    if target is not None:
        asked = to_decimal(100 * share, _MOST_BRIEF_DIGITS, ROUND_FLOOR)
        heading += f": the least that guarantees {asked}% of the revenue"
    paragraph(heading, "bold")
    out.print()
    paragraph(
        "Charge one fixed price, and stop selling while the system holds "
        f"{counted(result.cutoff + 1, 'customer')}. At the right price, against the best dynamic "
        "pricing and for any regular demand:"
    )
    out.print()
    revenue_digits = digits if all_digits else _digits_to_show(result.revenue.lower, share)
    row("revenue", f"at least {_percent(result.revenue.lower, revenue_digits)}%")
    row(_CUSTOMERS, _growth(result.congestion, digits, all_digits))
    row(_TIME, _growth(result.sojourn, digits, all_digits))
    if all_digits and result.worst_rate is not None:
        row("worst rate λ/μ", result.worst_rate.decimal(digits))
    exponential = result.service_time == "exponential"
    if exact := _exact_rows(result):
        out.print()
        named = ", where g(cutoff, servers) is the paper's name for the second"
        paragraph(f"The exact bounds{named if exponential else ''}:")
        out.print()
        for label, text in exact:
            row(label, text)
    law = _on_exponential_service(result) if exponential else _on_any_service(result)
    for remark in filter(None, (law, _on_the_cutoff(result), _on_the_price(result))):
        out.print()
        paragraph(remark)


def _exact_rows(result: Guarantee) -> list[tuple[str, str]]:
    """Each bound that is short when exact, and for g, where to find it otherwise."""

    def short(value: Value) -> str:
        return value.exact if value.exact and len(value.exact) <= _SHORT_LENGTH else ""

    congestion = (_CUSTOMERS, short(result.congestion))
    if result.service_time == "exponential":
        command = f"staticq derive --servers {result.servers} --cutoff {result.cutoff}"
        derivable = (
            result.servers <= _MOST_DERIVED_SERVERS and result.cutoff <= _LAST_DERIVED_CUTOFF
        )
        otherwise = f"run {command}" if derivable else "too long to show"
        congestion = (f"g({result.cutoff}, {result.servers})", congestion[1] or otherwise)
    rows = ("revenue", short(result.revenue)), congestion, (_TIME, short(result.sojourn))
    return [(label, text) for label, text in rows if text]


def _on_exponential_service(result: Guarantee) -> str:
    if result.cutoff < result.servers:
        return (
            "The paper assumes exponential service times. With nobody waiting, these bounds hold "
            "for any others too."
        )
    return (
        "These bounds assume exponential service times, and can fail for others. For bounds that "
        "hold however service times are distributed, add --service-time any."
    )


def _on_any_service(result: Guarantee) -> str:
    if result.cutoff < result.servers:
        return "These bounds hold however service times are distributed."
    return (
        "These bounds hold however service times are distributed, if customers are served in order "
        "of arrival. Letting them wait never loses revenue, but with very uneven service times it "
        f"gains next to none. So cutoff {result.servers - 1:,} guarantees as much, with nobody "
        "waiting."
    )


def _on_the_price(result: Guarantee) -> str:
    right = "The right price brings the dynamic policy's average arrival rate."
    if result.service_time == "exponential":
        return f"{right} To find it for your demand, run staticq solve."
    cutoff = min(result.cutoff, result.servers - 1)
    return (
        f"{right} If nobody waits, the most profitable price depends on the mean service time "
        f"alone. To find that one, run staticq solve --cutoff {cutoff}."
    )


def _on_the_cutoff(result: Guarantee) -> str:
    if result.cutoff == result.servers - 1:
        return "Nobody waits, so the first bound also holds for revenue less the congestion cost."
    if result.cutoff < result.servers:
        return (
            f"Some servers are never used. Cutoff {result.servers - 1:,} guarantees more revenue, "
            "and still nobody waits."
        )
    return ""


def _percent(share: Fraction, digits: int) -> str:
    return to_decimal(100 * share, digits, ROUND_FLOOR)


def _digits_to_show(revenue: Fraction, target: Fraction) -> int:
    """Enough to tell the share from 100%, and to show that it meets the target."""
    for digits in range(_BRIEF_DIGITS, _MOST_BRIEF_DIGITS):
        shown = Fraction(Decimal(_percent(revenue, digits))) / 100
        if shown >= target and 10 * (revenue - shown) <= 1 - revenue:
            return digits
    return _BRIEF_DIGITS if revenue == target else _MOST_BRIEF_DIGITS


def _growth(factor: Value, digits: int, all_digits: bool) -> str:
    if factor.upper == 1:
        return "no increase"
    text = f"at most {factor.decimal(digits, ROUND_CEILING)} times"
    if all_digits or factor.upper > 2:
        return text
    more = Fraction(Decimal(factor.decimal(digits, ROUND_CEILING))) - 1
    return f"{text} ({to_decimal(100 * more, digits, ROUND_CEILING)}% more)"
