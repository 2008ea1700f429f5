"""A document of blocks in the terminal, and as LaTeX that needs only amsmath and amssymb."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from staticq_sym.core.document import (
    LINE,
    Block,
    Coq,
    Equations,
    Formula,
    Heading,
    Long,
    Reference,
    Table,
    Words,
    aligned,
    broken,
    latex_mathematics,
    with_mathematics,
)
from staticq_sym.core.prose import latex_prose
from staticq_sym.core.unlatex import folded
from staticq_sym.render.console import console, spell, wrapped

_WIDTH = 79
_NARROWEST = 30
_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=1in]{geometry}
\usepackage{amsmath,amssymb}"""
#: A number longer than this may break after any tenth digit.
_UNBROKEN_DIGITS = 30
#: TeX holds a whole paragraph in memory, and a whole table on one page.
_PARAGRAPH_CHARACTERS, _TABLE_ROWS = 5000, 30


def print_document(title: str, blocks: Iterable[Block]) -> None:
    out = console()
    width = max(min(out.width, _WIDTH), _NARROWEST)
    out.print(wrapped(title, width), style="bold", soft_wrap=True)
    for before, block in pairwise([title, *blocks]):
        style = "bold" if isinstance(block, Heading) else ""
        if not _goes_on(before, block):
            out.print()
        out.print("\n".join(_lines(block, width)), style=style, soft_wrap=True)


def _goes_on(before: Block, block: Block) -> bool:
    """Whether a block follows the one before it with no empty line."""
    if isinstance(block, Words | Formula):
        is_minor = isinstance(before, Heading) and before.level > 1
        return is_minor or isinstance(before, Words | Formula)
    return all(isinstance(each, Equations | Long) for each in (before, block))


def _lines(block: Block, width: int) -> Iterator[str]:
    match block:
        case Heading(text):
            yield wrapped(text, width)
        case Words(parts, label):
            text = "".join(part if isinstance(part, str) else part.text for part in parts)
            yield wrapped(f"{label}: {text}", width, 4)[2:] if label else wrapped(text, width)
        case Formula(text):
            for line in spell(text).splitlines():
                yield from (f"      {part}" for part in folded(line, width - 6))
        case Coq(source):
            for line in source.splitlines():
                yield wrapped(line.strip(), width, 2 + len(line) - len(line.lstrip()))
        case Long(mathematics):
            yield from _display(_plain(mathematics), width)
        case Equations(rows):
            formulas = [spell(f"{_plain(row.name)} = {row.text}") for row in rows]
            conditions = [_plain(row.when) for row in rows]
            room = width - max(map(len, conditions)) - 6
            column = max((len(each) for each in formulas if len(each) <= room), default=0)
            for formula, when in zip(formulas, conditions, strict=True):
                if len(formula) <= room:
                    yield f"  {formula:<{column}}    {when}".rstrip()
                else:
                    yield from _display(formula, width)
                    yield from [wrapped(when, width, indent=6)] if when else []
        case Table(header, table):
            cells = [[_plain(cell) for cell in row] for row in (header, *table)]
            widths = [max(map(len, each)) for each in zip(*cells, strict=True)]
            for row in cells:
                yield "  " + "   ".join(map(str.ljust, row, widths)).rstrip()
        case _:
            # No line breaks inside a formula.
            bound = re.sub(r"\$.+?\$", lambda found: found[0].replace(" ", "\0"), block)
            yield wrapped(_plain(bound), width)


def _display(text: str, width: int) -> Iterator[str]:
    if len(text) <= width - 2:
        yield f"  {text}"
        return
    first, *rest = broken(text, width - 6)
    yield f"  {first}"
    yield from (f"      {line}" for line in rest)


def _plain(text: str) -> str:
    """
    >>> _plain("$λ^{10} − w_{γ+1}$")
    'λ^10 − w_(γ+1)'
    """
    bare = re.sub(r"\{(\w+)\}", r"\1", text.replace("$", ""))
    return spell(bare.replace("{", "(").replace("}", ")"))


def latex_document(title: str, blocks: Iterable[Block]) -> str:
    """A whole document. What stands between its `document` lines can be pasted into a paper."""
    start = [_PREAMBLE, r"\begin{document}", rf"\section*{{{title}}}"]
    body = []
    for before, block in pairwise([Heading(title), *blocks]):
        # A display goes on with the paragraph that introduces it.
        is_new_paragraph = isinstance(before, str) and isinstance(block, str)
        body += ["", _latex(block)] if is_new_paragraph else [_latex(block)]
    return "\n".join([*start, *body, r"\end{document}"]) + "\n"


def _latex(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"\n\\{'sub' * level}section*{{{text}}}"
        case Words(parts, label):
            return f"\n\\noindent\\textbf{{{label}{': ' * bool(label)}}}" + "".join(
                map(_word, parts)
            )
        case Formula(_, latex):
            return f"\\[\n{latex}\n\\]"
        case Coq(source):
            return f"{{\\footnotesize\\begin{{verbatim}}\n{source}\n\\end{{verbatim}}\n}}"
        case Equations():
            return f"\\begin{{align*}}\n{aligned(block)}\n\\end{{align*}}"
        case Long(mathematics) if len(re.sub(r"[ ^{}]", "", mathematics)) <= LINE:
            return f"\\[\n{latex_mathematics(mathematics)}\n\\]"
        case Long(mathematics):
            return _flowing(mathematics)
        case Table(header, rows):
            pieces = (rows[at : at + _TABLE_ROWS] for at in range(0, len(rows), _TABLE_ROWS))
            return "\n".join(_tabular(header, piece) for piece in pieces)
    return _latex_text(block)


def _word(part: str | Formula | Reference) -> str:
    if isinstance(part, Formula):
        return f"${part.latex}$"
    return latex_prose(part if isinstance(part, str) else part.text)


def _latex_text(text: str) -> str:
    return re.sub(r"`(.+?)`", r"\\verb|\1|", with_mathematics(text))


def _flowing(mathematics: str) -> str:
    """TeX chooses the breaks, so that the formula fits a column of any width."""

    def breakable(number: re.Match[str]) -> str:
        # Above TeX's 700 for a break at a sign, but low enough that its sums cannot overflow.
        return r"\penalty1200 ".join(re.findall(r"\d{1,10}", number[0]))

    paragraphs = [""]
    for term in re.split(r" (?=[+−] )", mathematics):
        if len(paragraphs[-1]) > _PARAGRAPH_CHARACTERS:
            paragraphs.append("{}")
        term = re.sub(rf"\d{{{_UNBROKEN_DIGITS},}}", breakable, latex_mathematics(term))
        paragraphs[-1] += "\n" + term.replace(" / ", r" /\allowbreak ")
    inner = "\n\n".join(f"${each.strip()}$" for each in paragraphs)
    return f"\\begin{{quote}}\\raggedright\n{inner}\n\\end{{quote}}"


def _tabular(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    def line(cells: Iterable[str]) -> str:
        return " & ".join(map(_latex_text, cells)) + r" \\"

    body = [r"\hline", line(header), r"\hline", *map(line, rows), r"\hline"]
    table = [rf"\begin{{tabular}}{{{'l' * len([*header])}}}", *body, r"\end{tabular}"]
    return "\n".join([r"\begin{center}\footnotesize", *table, r"\end{center}"])
