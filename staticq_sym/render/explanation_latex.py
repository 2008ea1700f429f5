"""`show --latex`: a document that pdflatex compiles."""

from collections.abc import Iterator

from staticq_sym.api.explanation import Explanation
from staticq_sym.api.report import Outcome
from staticq_sym.core.prose import latex_prose
from staticq_sym.steps.step import Step
from staticq_sym.steps.typeset import displayed, latex, listed

_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,amssymb}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\sloppy
\begin{document}"""


def explanation_latex(explanation: Explanation) -> str:
    blocks = [_PREAMBLE, rf"\section*{{{latex_prose(explanation.title)}}}"]
    blocks.append(latex_prose(explanation.statement))
    for claim in explanation.claims:
        blocks += _claim(claim)
    steps = [_step(link.step, link.premises) for link in explanation.links]
    names = [f"${latex(name)}$: {latex_prose(text)}." for name, text in explanation.names]
    for title, content in (
        ("In Coq", [_verbatim(theorem.source) for theorem in explanation.formal]),
        ("Steps", steps),
        ("From the model and other results", list(map(_step, explanation.borrowed))),
        ("Taken on trust", list(map(_step, explanation.trusted))),
        ("Names", names),
    ):
        blocks += [rf"\subsection*{{{title}}}", *content] if content else []
    return "\n\n".join([*filter(None, blocks), r"\end{document}"]) + "\n"


def _verbatim(source: str) -> str:
    return f"{{\\footnotesize\\begin{{verbatim}}\n{source}\n\\end{{verbatim}}\n}}"


def _claim(claim: Outcome) -> Iterator[str]:
    yield rf"\textbf{{{claim.id}}} ({claim.verdict}, {claim.status}). {latex_prose(claim.says)}"
    if claim.is_number:
        found = claim.value.decimal(claim.value.digits) if claim.value else claim.computed
        yield latex_prose(f"Printed: {claim.printed}. Computed: {found}.")
    else:
        for label, formula in (("Printed", claim.printed), ("Derived", claim.derived)):
            yield f"{label}:\n\\[ {formula} \\]" if formula else ""
        yield latex_prose(claim.detail if claim.derived else f"{claim.computed} {claim.detail}")
    if claim.correction:
        yield f"Correction: {latex_prose(claim.correction)}"
    if claim.correction_latex not in (None, claim.derived):
        yield rf"\[ {claim.correction_latex} \]"


def _step(step: Step, premises: tuple[Step, ...] = ()) -> str:
    uses = f" From {', '.join(premise.id for premise in premises)}." if premises else ""
    given = f" If ${listed(step.given)}$:" if step.given else ""
    words = latex_prose(f"({step.basis}). {step.why}{uses}")
    return f"\\textbf{{{step.id}}} {words}{given}\n\\[ {displayed(step)} \\]"
