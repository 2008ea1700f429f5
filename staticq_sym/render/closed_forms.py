"""The closed forms, as a page for GitHub and as a document for pdflatex.

Both are set from one list of blocks. Every formula is generated from its derivation, or shown
identical to it here; if one is not, there is no document.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING

import sympy as sp

from staticq_sym.certified.bounds import bounds
from staticq_sym.errors import ConvergenceError
from staticq_sym.paper import equations, lemma_3, theorem_2, theorem_4, theorem_5
from staticq_sym.render.constants import DIGITS, constants, constants_latex
from staticq_sym.symbolic import laws, radicals, ratio
from staticq_sym.symbolic.algebra import identical
from staticq_sym.symbolic.bounds import profit_bound
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import C, i, lam

__all__ = ["closed_forms_latex", "closed_forms_markdown", "constants_latex"]

_TITLE = "Closed forms"
_POLYNOMIALS = range(1, 6)
_TABLE_SERVERS, _TABLE_CUTOFFS, _TABLE_DIGITS = (1, 2, 3, 5, 10), range(21), 7
_PREAMBLE = r"""% Written by staticq regenerate. Compile it beside constants.tex.
\documentclass[11pt]{article}
\usepackage[margin=1in]{geometry}
\usepackage{amsmath,amssymb}
\input{constants}
\date{}
\author{A companion to Bergquist and Elmachtoub,\\
\emph{Static Pricing Guarantees for Queueing Systems}}"""


@dataclass(frozen=True)
class _Heading:
    text: str


@dataclass(frozen=True)
class _Math:
    latex: str


@dataclass(frozen=True)
class _Table:
    """`columns` has l or r for each. Cells are text, with `code` and $mathematics$."""

    columns: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]


#: Plain text is a paragraph, with $mathematics$ and the constants' macros.
_Block = str | _Heading | _Math | _Table


def closed_forms_markdown() -> str:
    """The page, with mathematics as GitHub reads it.

    >>> closed_forms_markdown().splitlines()[0]
    '# Closed forms'
    """
    values = {macro: value.decimal(DIGITS) for macro, (_, value) in constants().items()}

    def text(words: str) -> str:
        return re.sub(r"\$(.+?)\$", r"$`\1`$", words)

    def typeset(block: _Block) -> str:
        match block:
            case _Heading(title):
                return f"## {title}"
            case _Math(latex):
                return f"```math\n{latex}\n```"
            case _Table(columns, header, rows):
                rule = ["---:" if column == "r" else "---" for column in columns]
                return "\n".join(
                    f"| {' | '.join(map(text, row))} |" for row in (header, rule, *rows)
                )
        return text(block)

    page = "\n\n".join([f"# {_TITLE}", *map(typeset, _blocks())]) + "\n"
    return re.sub(r"(?<!`)\\sq[A-Z][A-Za-z]*", lambda macro: values[macro[0]], page)


def closed_forms_latex() -> str:
    """The document. It inputs `constants.tex`, which `constants_latex` gives."""

    def line(cells: Sequence[str]) -> str:
        return re.sub(r"`(.+?)`", r"\\verb|\1|", " & ".join(cells)) + r" \\"

    def typeset(block: _Block) -> str:
        match block:
            case _Heading(title):
                return f"\n\\section{{{title}}}"
            case _Math(latex):
                return f"\\[\n{latex}\n\\]"
            case _Table(columns, header, rows):
                body = [r"\hline", line(header), r"\hline", *map(line, rows), r"\hline"]
                table = [rf"\begin{{tabular}}{{{columns}}}", *body, r"\end{tabular}"]
                return "\n".join([r"\begin{center}\small", *table, r"\end{center}"])
        return block

    start = [_PREAMBLE, rf"\title{{{_TITLE}}}", r"\begin{document}", r"\maketitle", r"\noindent"]
    return "\n".join([*start, *map(typeset, _blocks()), r"\end{document}"]) + "\n"


def _blocks() -> Iterator[_Block]:
    yield (
        r"There are $C$ servers, and the units make $\mu = c = 1$. The static policy "
        r"$\pi^{\lambda, \gamma}$ admits customers at rate $\lambda$ while at most $\gamma$ are in "
        r"the system. $L$ is the number in the system, and $W$ an admitted customer's sojourn."
    )
    yield from _laws()
    yield from _one_server()
    yield from _many_servers()
    yield _Heading("Constants")
    yield f"Each is certified, and rounded to nearest at {DIGITS} significant digits."
    rows = [
        (meaning, f"`{macro}`", f"${{{macro}}}$") for macro, (meaning, _) in constants().items()
    ]
    yield _Table("lll", ("constant", "macro", "value"), rows)


def _laws() -> Iterator[_Block]:
    yield _Heading("Stationary laws")
    yield r"A policy with rate $\lambda_k$ in state $k$, where $\mu_k = \min(k, C)$, has the law"
    yield _Math(rf"\mathbb{{P}}_i = {_tied(equations.EQUATION_10, laws.general_law(i))}.")
    serving = _tied("lam**i/fact(i)", laws.weight_serving(i))
    waiting = _tied("lam**C/fact(C) * (lam/C)**(i - C)", laws.weight_waiting(i - C))
    yield r"For a static policy with $\gamma \geq C - 1$ this is"
    yield _Math(
        rf"\mathbb{{P}}_i = {serving} \, \mathbb{{P}}_0 \quad (0 \leq i \leq C), \qquad "
        rf"\mathbb{{P}}_i = {waiting} \mathbb{{P}}_0 \quad (C \leq i \leq \gamma + 1),"
    )
    yield "where"
    yield _Math(rf"\frac{{1}}{{\mathbb{{P}}_0}} = {_verified(equations.static_total())}")
    yield r"A lower cutoff uses only $\gamma + 1$ servers. With one server and $\lambda \neq 1$,"
    law = laws.weight_waiting(i - 1, lam, 1) / laws.general_total(lam, 1)
    found = laws.general_measures(lam, 1)
    mean = "lam/(1 - lam) - (gamma + 2)*lam**(gamma + 2)/(1 - lam**(gamma + 2))"
    sojourn = "1/(1 - lam) - (gamma + 1)*lam**(gamma + 1)/(1 - lam**(gamma + 1))"
    yield _Math(
        _aligned(
            rf"\mathbb{{P}}_i &= {_tied(equations.EQUATION_3, law)},",
            f"E[L] &= {_tied(mean, found.mean_in_system)},",
            f"E[W] &= {_tied(sojourn, found.mean_sojourn)}.",
        )
    )
    yield r"At $\lambda = 1$ the $\gamma + 2$ states are equally likely."


def _one_server() -> Iterator[_Block]:
    yield _Heading("The congestion bound for one server")
    yield r"$g(\gamma)$ is the maximum over $0 \leq \lambda \leq 1$ of"
    quotient = _tied(lemma_3.RATIO, ratio.general_ratio())
    yield _Math(rf"f_\gamma(\lambda) = \frac{{E[L]}}{{\lambda}} = {quotient}.")
    yield r"Its slope has the sign of a polynomial $p_\gamma$ of degree $2\gamma$. The first are"
    polynomials = (
        f"p_{cutoff} &= {sp.latex(ratio.slope_polynomial(cutoff).as_expr(), order='rev-lex')},"
        for cutoff in _POLYNOMIALS
    )
    yield _Math(_aligned(*polynomials))
    yield r"and in general $p_\gamma(\lambda) = \sum_{k=2}^{2\gamma+2} c_k \lambda^{k-2}$, with"
    low, high = _tied(lemma_3.LOW, ratio.low_order()), _tied(lemma_3.HIGH, ratio.high_order())
    yield _Math(
        rf"c_k = \begin{{cases}} \displaystyle {low} & \text{{if }} k \leq \gamma + 1, \\[2ex] "
        rf"\displaystyle {high} & \text{{if }} k > \gamma + 1. \end{{cases}}"
    )
    total = _tied(lemma_3.TOTAL, ratio.coefficient_total())
    yield rf"The signs of the $c_k$ change once, and $p_\gamma(1) = {total}$. Hence"
    first, second = (
        _tied(text, ratio.worst_congestion(cutoff))
        for cutoff, text in enumerate((theorem_2.G_0, theorem_2.G_1))
    )
    rest = _tied(theorem_2.G_FROM_3, laws.general_measures(1, 1).mean_in_system)
    yield _Math(
        rf"g(0) = {first}, \qquad g(1) = {second}, \qquad "
        rf"g(\gamma) = {rest} \quad (\gamma \geq 3)."
    )
    quartic = ratio.peak_polynomial(2)
    minimal = sp.latex(quartic.as_expr())
    yield rf"The minimal polynomial of $g(2) \approx \sqGTwo$ is ${minimal}$, and"
    yield _Math(f"g(2) = {radicals.ferrari(quartic).latex()}.")
    yield r"It is attained at the positive root of $p_2$, which is $\lambda \approx \sqRateTwo$:"
    yield _Math(rf"\lambda = {radicals.ferrari(ratio.slope_polynomial(2)).latex()}.")


def _many_servers() -> Iterator[_Block]:
    yield _Heading("The bounds for any number of servers")
    yield r"With cutoff $C - 1$, the share of the objective that is guaranteed (Theorem 3) is"
    profit = _tied("1 - (C**C/fact(C)) / sum(C**n/fact(n), n, 0, C)", profit_bound())
    yield _Math(f"{profit}.")
    yield "The share of the revenue (Theorems 4 and 5, as corrected) is"
    yield _Math(_verified(theorem_4.corrected()))
    yield "The factor on the mean sojourn (Theorem 5, as corrected) is"
    yield _Math(_verified(theorem_5.corrected()))
    yield (
        r"The factor on congestion, $g(\gamma, C)$, is the maximum of $E[L]/\lambda$ over "
        r"$0 \leq \lambda \leq C$. It is $1$ for $\gamma < C$. In the table it is rounded up, and "
        r"a star marks a maximum strictly inside that range; the other values are rational."
    )
    header = [r"$\gamma$", *(f"$C = {servers}$" for servers in _TABLE_SERVERS)]
    rows = [
        [str(cutoff), *(_cell(servers, cutoff) for servers in _TABLE_SERVERS)]
        for cutoff in _TABLE_CUTOFFS
    ]
    yield _Table("r" + "l" * len(_TABLE_SERVERS), header, rows)


def _cell(servers: int, cutoff: int) -> str:
    found = bounds(servers, cutoff, _TABLE_DIGITS)
    star = r"^{\ast}" if 0 < found.worst_rate.lower < servers else ""
    return f"${found.congestion.decimal(_TABLE_DIGITS, ROUND_CEILING)}{star}$"


def _aligned(*lines: str) -> str:
    return "\\begin{aligned}\n" + " \\\\\n".join(lines) + "\n\\end{aligned}"


def _tied(text: str, derived: sp.Expr) -> str:
    written = formula(text)
    return _verified((written.latex, identical(written.expression, derived)))


def _verified(outcome: tuple[str, bool | None]) -> str:
    latex, is_derived = outcome
    if not is_derived:
        raise ConvergenceError(f"this closed form is not the derived one: {latex}")
    return latex
