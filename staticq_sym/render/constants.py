"""The paper's constants as LaTeX macros, from certified values."""

from staticq_sym.certified.bounds import bounds
from staticq_sym.paper import section_1, section_3_4, section_4, section_6
from staticq_sym.value import Value

DIGITS = 20
_NUMERALS = ("Zero", "One", "Two", "Three")


def constants() -> dict[str, tuple[str, Value]]:
    """What each constant is and its value, by the name of its macro."""
    found: dict[str, tuple[str, Value]] = {}
    for cutoff, numeral in enumerate(_NUMERALS):
        one = bounds(1, cutoff, DIGITS)
        found[f"Revenue{numeral}"] = (f"one server, cutoff {cutoff}: revenue bound", one.revenue)
        found[f"G{numeral}"] = (f"one server, cutoff {cutoff}: congestion bound", one.congestion)
        if 0 < one.worst_rate.lower < 1:
            found[f"Rate{numeral}"] = (f"one server, cutoff {cutoff}: worst rate", one.worst_rate)
    for numeral, example in (("Three", section_4), ("Ten", section_1)):
        servers, cutoff = example.SERVERS, example.CUTOFF
        many, where = bounds(servers, cutoff, DIGITS), f"{servers} servers, cutoff {cutoff}"
        profit = bounds(servers, servers - 1, DIGITS).revenue
        found |= {
            f"{numeral}ServersProfit": (f"{servers} servers: Theorem 3's bound", profit),
            f"{numeral}ServersRevenue": (f"{where}: revenue bound", many.revenue),
            f"{numeral}ServersG": (f"{where}: congestion bound", many.congestion),
            f"{numeral}ServersSojourn": (f"{where}: sojourn bound", many.sojourn),
        }
    for name, meaning, check in (
        ("ExampleOptimum", "Section 3.4: optimum", section_3_4.optimum),
        ("ExampleUnthresholded", "Section 3.4: best with no cutoff", section_3_4.unthresholded),
        ("ExampleRatio", "Section 3.4: their ratio", section_3_4.ratio),
        ("SojournOptimum", "Section 6: optimum", section_6.optimum),
        ("SojournMatched", "Section 6: matched rate, cutoff 0", section_6.matched),
    ):
        found[name] = (meaning, check(DIGITS).value)
    return {rf"\sq{name}": entry for name, entry in found.items()}


def constants_latex() -> str:
    r"""A file to `\input`, with a macro for each constant.

    >>> print(constants_latex().splitlines()[2])
    \newcommand{\sqRevenueZero}{0.5}% one server, cutoff 0: revenue bound
    """
    lines = [
        '% Constants of "Static Pricing Guarantees for Queueing Systems", by staticq regenerate.',
        f"% Each is certified, and rounded to nearest at {DIGITS} significant digits.",
    ]
    lines += (
        rf"\newcommand{{{macro}}}{{{value.decimal(DIGITS)}}}% {meaning}"
        for macro, (meaning, value) in constants().items()
    )
    return "\n".join(lines) + "\n"
