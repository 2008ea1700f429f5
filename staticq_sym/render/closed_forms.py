"""`proofs/closed-forms.md` and `.tex`: what `derive` gives in general, and for small cases."""

from collections.abc import Iterator

from staticq_sym.closed_forms import derive, general_page, given_page
from staticq_sym.closed_forms.typeset import equation, equations, fraction, polynomial
from staticq_sym.core.document import Block, Heading, Long, Table, markdown
from staticq_sym.render.constants import DIGITS, ROUNDING, constants
from staticq_sym.render.document import latex_document
from staticq_sym.symbolic.general import DYNAMIC_LAW

_TITLE = "Closed forms"
_SLOPE_CUTOFFS, _RADICAL_CUTOFFS = range(1, 6), (1, 2)
_MINIMAL_CASES = ((2, 2), (2, 3), (2, 4), (3, 3))
_TABLE_SERVERS, _TABLE_CUTOFFS, _TABLE_DIGITS = (1, 2, 3, 5, 10), range(21), 7


def closed_forms_markdown() -> str:
    """The page, with mathematics as GitHub reads it.

    >>> closed_forms_markdown().splitlines()[0]
    '# Closed forms'
    """
    return markdown(_TITLE, _blocks(), github=True)


def closed_forms_latex() -> str:
    """The same as a document for pdflatex."""
    return latex_document(_TITLE, _blocks())


def _blocks() -> Iterator[Block]:
    yield (
        "These are the formulas behind Bergquist and Elmachtoub's Static Pricing Guarantees for "
        "Queueing Systems. The command `staticq derive` gives them for any number of servers and "
        "any cutoff."
    )
    yield from derive().blocks(DIGITS)
    yield Heading("Dynamic policies")
    yield "A policy with arrival rate $λ_k$ and service rate $μ_k$ in state $k$ has the law"
    yield equations(equation("P_i", DYNAMIC_LAW.shown()))
    yield from _one_server()
    yield from _many_servers()
    yield Heading("Constants")
    yield f"The file `constants.tex` has a LaTeX macro for each of these. {ROUNDING}"
    yield Table(("constant", "macro", "decimal", "fraction"), list(_constants()))


def _one_server() -> Iterator[Block]:
    yield Heading("One server")
    yield "With $C = 1$ the guarantees are"
    page = general_page.Page(derive(servers=1))
    yield page.one_server_bounds()
    yield from page.one_server_law()
    yield from general_page.one_server_slope()
    yield f"For the cutoffs {_SLOPE_CUTOFFS[0]} to {_SLOPE_CUTOFFS[-1]}, $Q$ is in turn"
    for cutoff in _SLOPE_CUTOFFS:
        yield Long(polynomial(derive(1, cutoff)._peak.slope[1], "λ"))
    for cutoff in _RADICAL_CUTOFFS:
        yield Heading(f"One server and cutoff {cutoff}")
        forms = derive(1, cutoff)
        yield Long(f"g({cutoff}, 1) ≤ {forms.certified.congestion.decimal(DIGITS, 'up')}")
        yield from given_page.peak(forms, DIGITS)


def _many_servers() -> Iterator[Block]:
    yield Heading("The congestion bound for more servers")
    yield (
        "The table gives $g(γ, C)$. A decimal is rounded up, and stands where the worst rate is "
        "strictly between 0 and $C$."
    )
    header = ["$γ$", *(f"$C = {servers}$" for servers in _TABLE_SERVERS)]
    rows = [
        [str(cutoff), *(_cell(servers, cutoff) for servers in _TABLE_SERVERS)]
        for cutoff in _TABLE_CUTOFFS
    ]
    yield Table(header, rows)
    for servers, cutoff in _MINIMAL_CASES:
        forms = derive(servers, cutoff)
        yield f"The minimal polynomial of $g({cutoff}, {servers})$ is"
        yield Long(polynomial(forms._peak.minimal, "y"))
        yield given_page.radicals_reason(forms)


def _cell(servers: int, cutoff: int) -> str:
    forms = derive(servers, cutoff, _TABLE_DIGITS)
    value = forms.certified.congestion
    if value.lower == value.upper:
        return f"${fraction(forms.congestion)}$"
    return f"${value.decimal(_TABLE_DIGITS, 'up')}$"


def _constants() -> Iterator[tuple[str, ...]]:
    for macro, constant in constants().items():
        value = constant.value
        exact = f"${value.lower}$" if value.lower == value.upper else ""
        yield constant.meaning, f"`{macro}`", f"${constant.decimal()}$", exact
