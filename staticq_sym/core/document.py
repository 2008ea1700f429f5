"""A short mathematical document as a list of blocks, and its Markdown, for GitHub and Jupyter.

A paragraph is a string. Its mathematics stands between dollar signs, written with Unicode signs
and TeX's braces, as in `$λ^{10} ≤ w_{γ+1}$`, so that a terminal can show it nearly as it is.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from staticq_sym.core.prose import markdown_prose
from staticq_sym.core.signs import in_latex

#: The characters of a long formula that go on one line of a page.
LINE = 60


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1


@dataclass(frozen=True)
class Equation:
    """`name` equals a formula, given for a terminal and in LaTeX, where `when` holds.

    `name` is mathematics, and `when` is text as in a paragraph.
    """

    name: str
    text: str
    latex: str
    when: str = ""


@dataclass(frozen=True)
class Equations:
    rows: tuple[Equation, ...]


@dataclass(frozen=True)
class Long:
    """Displayed mathematics of any length, which may break between terms and inside numbers."""

    mathematics: str


@dataclass(frozen=True)
class Table:
    """Cells are text as in a paragraph."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Formula:
    """Given for a terminal and in LaTeX. It is displayed, unless it is a part of `Words`."""

    text: str
    latex: str


@dataclass(frozen=True)
class Reference:
    """A name, which in Markdown leads to `target` if there is one."""

    text: str
    target: str = ""


@dataclass(frozen=True)
class Words:
    """A paragraph whose text is taken as it stands, dollar signs too, after a bold `label`."""

    parts: tuple[str | Formula | Reference, ...]
    label: str = ""


@dataclass(frozen=True)
class Coq:
    source: str


Block = str | Heading | Equations | Long | Table | Formula | Words | Coq


def latex_mathematics(mathematics: str) -> str:
    r"""
    >>> latex_mathematics("2λ^{2} − λN ≥ P_i")
    '2\\lambda^{2} - \\lambda N \\ge \\mathbb{P}_i'
    """

    def spelled(found: re.Match[str]) -> str:
        sign = r"\mathbb{P}" if found[1] == "P" else in_latex(found[1])
        return f"{sign} " if found[2] and sign[-1].isalpha() else sign

    return re.sub(r"(P|[^\0-~])(?=([A-Za-z])?)", spelled, mathematics)


def with_mathematics(text: str, before: str = "$", after: str = "$") -> str:
    """A paragraph with its mathematics in LaTeX."""
    return re.sub(r"\$(.+?)\$", lambda found: before + latex_mathematics(found[1]) + after, text)


def aligned(equations: Equations) -> str:
    """The rows of an `align` environment."""
    lines = []
    for row in equations.rows:
        when = with_mathematics(row.when, "} ", r" \text{")
        condition = rf" && \text{{{when}}}".replace(r" \text{}", "") if when else ""
        lines.append(f"{latex_mathematics(row.name)} &= {row.latex}{condition}")
    return " \\\\\n".join(lines)


def broken(mathematics: str, width: int) -> list[str]:
    r"""Lines that break before a sign if they can. One that ends inside a number ends in `\`.

    >>> broken("D = 12y + 34 − 567890123456", 10)
    ['D = 12y', '+ 34', '− 5678901\\', '23456']
    """
    lines = [""]
    for term in re.split(r" (?=[-+−=≈≤≥/] )", mathematics):
        if lines[-1] and len(lines[-1]) + 1 + len(term) > width and len(lines[-1]) > width // 4:
            lines.append("")
        lines[-1] = f"{lines[-1]} {term}".lstrip()
        while len(lines[-1]) > width:
            # The last break between two digits that fits, and is not in an exponent.
            head = re.match(r"(?:.*[^\d^{])?\d+(?=\d)", lines[-1][:width])
            if head is None:
                break
            lines[-1:] = [f"{head[0]}\\", lines[-1][head.end() :]]
    return lines


def displayed(block: Equations | Long) -> str:
    """A display as LaTeX that MathJax reads too."""
    if isinstance(block, Equations):
        return f"\\begin{{aligned}}\n{aligned(block)}\n\\end{{aligned}}"
    lines = [
        latex_mathematics(line.rstrip("\\")) for line in broken(block.mathematics, 3 * LINE // 2)
    ]
    if len(lines) == 1:
        return lines[0]
    return "\\begin{aligned}\n& " + " \\\\\n& \\quad ".join(lines) + "\n\\end{aligned}"


def markdown(title: str, blocks: Iterable[Block], github: bool = False) -> str:
    """GitHub needs its mathematics fenced from Markdown, and Jupyter needs plain dollar signs."""
    inline, display = (("$`", "`$"), "```math\n{}\n```") if github else (("$", "$"), "$$\n{}\n$$")
    level = "#" if github else "###"

    def word(part: str | Formula | Reference) -> str:
        match part:
            case Formula(_, latex):
                return latex.join(inline)
            case Reference(text, target):
                return f"[{text}]({target})" if target else text
        return markdown_prose(part)

    def typeset(block: Block) -> str:
        match block:
            case Heading(text, depth):
                return f"{'#' * depth}{level} {text}"
            case Words(parts, label):
                return f"**{label}:** " * bool(label) + "".join(map(word, parts))
            case Formula(_, latex):
                return display.format(latex)
            case Coq(source):
                return f"```coq\n{source}\n```"
            case Equations() | Long():
                return display.format(displayed(block))
            case Table(header, rows):
                lines = (header, ["---"] * len(header), *rows)
                return "\n".join(f"| {' | '.join(map(typeset, cells))} |" for cells in lines)
        return with_mathematics(block, *inline)

    return "\n\n".join([*([f"{level} {title}"] if title else []), *map(typeset, blocks)]) + "\n"
