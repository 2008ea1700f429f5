"""Guarantees for someone who prices a service, and tables of them, rounded to their safe side."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from staticq_sym.api.guarantees import Guarantee
from staticq_sym.core.decimals import percent
from staticq_sym.core.display import counted
from staticq_sym.core.document import Block, Table
from staticq_sym.core.inputs import read_number
from staticq_sym.core.value import Value
from staticq_sym.render.console import console, spell, wrapped

BRIEF_DIGITS = 4
TABLE_TITLE = "Guarantees of one fixed price"
_MOST_BRIEF_DIGITS = 12
_WIDTH = 79


def print_guarantee(result: Guarantee, target: str | None = None, all_digits: bool = False) -> None:
    """`target` is the revenue that was asked for, if the cutoff was found from one."""
    out = console()
    digits = result.revenue.digits if all_digits else BRIEF_DIGITS

    def paragraph(text: str, style: str = "") -> None:
        out.print(wrapped(text, min(out.width, _WIDTH)), style=style, soft_wrap=True)

    def row(label: str, text: str) -> None:
        # Long numbers stay whole, to be copied.
        out.print(f"  {spell(label):<25}{text}", soft_wrap=True)

    share = Fraction(0) if target is None else read_number("revenue", target)
    heading = f"{counted(result.servers, 'server')}, cutoff {result.cutoff:,}"
    if target is not None:
        asked = percent(share, _MOST_BRIEF_DIGITS, "down")
        heading += f": the least that guarantees {asked} of the revenue"
    paragraph(heading, "bold")
    out.print()
    paragraph(
        "Charge the one price that brings the best dynamic pricing's mean arrival rate, and stop "
        f"selling while the system holds {counted(result.cutoff + 1, 'customer')}. Against that "
        "pricing:"
    )
    out.print()
    revenue_digits = digits if all_digits else _digits_to_show(result.revenue.lower, share)
    row("revenue", f"at least {percent(result.revenue.lower, revenue_digits, 'down')}")
    row("customers in the system", _growth(result.congestion, digits, all_digits))
    row("time in the system", _growth(result.sojourn, digits, all_digits))
    if all_digits and result.worst_rate is not None:
        row("worst rate λ/μ", result.worst_rate.decimal(digits))
    out.print()
    paragraph(f"{_assumed(result.service_time, result.cutoff >= result.servers)} {_remark(result)}")
    # If nobody waits, the best price depends on the mean service time alone.
    cutoff = f" --cutoff {min(result.cutoff, result.servers - 1)}" * (result.service_time == "any")
    paragraph(f"To find a price for your demand, run staticq solve{cutoff}.")


def table_blocks(results: Sequence[Guarantee], digits: int) -> list[Block]:
    """The table, with what it assumes."""
    header = ("servers", "cutoff", "revenue $≥$", "congestion $≤$", "sojourn $≤$")
    waits = any(each.cutoff >= each.servers for each in results)
    return [
        "Each bound is on the ratio of the static policy to the best dynamic pricing, at the same "
        "mean arrival rate, and is rounded to its safe side. "
        + _assumed(results[0].service_time, waits),
        Table(header, [_cells(each, digits) for each in results]),
    ]


def table_csv(results: Sequence[Guarantee], digits: int) -> str:
    lines = (",".join(_cells(each, digits)) for each in results)
    return "\n".join(["servers,cutoff,revenue,congestion,sojourn", *lines])


def _cells(result: Guarantee, digits: int) -> tuple[str, ...]:
    return str(result.servers), str(result.cutoff), *result._safe_sides(digits).values()


def _assumed(service_time: str, waits: bool) -> str:
    common = "This assumes regular demand (each further sale adds no more revenue than the last)"
    any_law = "service times may have any distribution"
    if not waits:
        return f"{common} and Poisson arrivals. Nobody waits, so {any_law}."
    if service_time == "any":
        return f"{common}, Poisson arrivals and service in order of arrival. The {any_law}."
    return f"{common}, Poisson arrivals and exponential service times, and can fail for others."


def _remark(result: Guarantee) -> str:
    full = result.servers - 1
    if result.cutoff < full:
        return f"Cutoff {full:,} guarantees more revenue, and leaves no server unused."
    if result.cutoff == full:
        return "The first bound also holds for revenue less the congestion cost."
    if result.service_time == "any":
        return f"Cutoff {full:,} guarantees as much revenue, with nobody waiting."
    return "For bounds that hold for any, add --service-time any."


def _digits_to_show(revenue: Fraction, target: Fraction) -> int:
    """Enough to tell the share from 100%, and to show that it meets the target."""
    for digits in range(BRIEF_DIGITS, _MOST_BRIEF_DIGITS):
        shown = read_number("revenue", percent(revenue, digits, "down"))
        if shown >= target and 10 * (revenue - shown) <= 1 - revenue:
            return digits
    return BRIEF_DIGITS if revenue == target else _MOST_BRIEF_DIGITS


def _growth(factor: Value, digits: int, all_digits: bool) -> str:
    if factor.upper == 1:
        return "no increase"
    shown = factor.decimal(digits, "up")
    if all_digits or factor.upper > 2:
        return f"at most {shown} times"
    return f"at most {shown} times ({percent(Fraction(Decimal(shown)) - 1, digits, 'up')} more)"
