"""The paper's constants as LaTeX macros, from certified values.

A guarantee is rounded to its safe side, so that the decimal is a guarantee too.
"""

from dataclasses import dataclass

from staticq_sym.certified.bounds import bounds
from staticq_sym.core.value import Value
from staticq_sym.paper import section_1, section_3_4, section_4, section_6

DIGITS = 20
ROUNDING = (
    f"Each is certified, and has up to {DIGITS} significant digits. A guaranteed share is rounded "
    "down, a bound on growth up, and any other number to nearest."
)
_NUMERALS = ("Zero", "One", "Two", "Three")


@dataclass(frozen=True)
class Constant:
    meaning: str
    value: Value
    rounding: str = "nearest"

    def decimal(self) -> str:
        return self.value.decimal(DIGITS, self.rounding)


def constants() -> dict[str, Constant]:
    """Each constant, by the name of its macro."""
    found: dict[str, Constant] = {}
    for cutoff, numeral in enumerate(_NUMERALS):
        one, where = bounds(1, cutoff, DIGITS), f"one server, cutoff {cutoff}"
        found[f"Revenue{numeral}"] = Constant(f"{where}: revenue bound", one.revenue, "down")
        found[f"G{numeral}"] = Constant(f"{where}: congestion bound", one.congestion, "up")
        if 0 < one.worst_rate.lower < 1:
            found[f"Rate{numeral}"] = Constant(f"{where}: worst rate", one.worst_rate)
    for numeral, example in (("Three", section_4), ("Ten", section_1)):
        servers, cutoff = example.SERVERS, example.CUTOFF
        many, where = bounds(servers, cutoff, DIGITS), f"{servers} servers, cutoff {cutoff}"
        profit = bounds(servers, servers - 1, DIGITS).revenue
        guarantees = {
            "Profit": Constant(f"{servers} servers: Theorem 3's bound", profit, "down"),
            "Revenue": Constant(f"{where}: revenue bound", many.revenue, "down"),
            "G": Constant(f"{where}: congestion bound", many.congestion, "up"),
            "Sojourn": Constant(f"{where}: sojourn bound", many.sojourn, "up"),
        }
        found |= {f"{numeral}Servers{name}": each for name, each in guarantees.items()}
    for name, meaning, check in (
        ("ExampleOptimum", "Section 3.4: optimum", section_3_4.optimum),
        ("ExampleUnthresholded", "Section 3.4: best with no cutoff", section_3_4.unthresholded),
        ("ExampleRatio", "Section 3.4: their ratio", section_3_4.ratio),
        ("SojournOptimum", "Section 6: optimum", section_6.optimum),
        ("SojournMatched", "Section 6: matched rate, cutoff 0", section_6.matched),
    ):
        found[name] = Constant(meaning, check(DIGITS).value)
    return {rf"\sq{name}": entry for name, entry in found.items()}


def constants_latex() -> str:
    r"""A file to `\input`, with a macro for each constant.

    >>> print(constants_latex().splitlines()[4])
    \newcommand{\sqRevenueOne}{0.66666666666666666666}% one server, cutoff 1: revenue bound
    """
    lines = [
        '% Constants of "Static Pricing Guarantees for Queueing Systems", by staticq regenerate.',
        f"% {ROUNDING}",
    ]
    lines += (
        rf"\newcommand{{{macro}}}{{{constant.decimal()}}}% {constant.meaning}"
        for macro, constant in constants().items()
    )
    return "\n".join(lines) + "\n"
