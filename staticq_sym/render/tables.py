"""Tables 1 and 2, ours beside the paper's: terminal, JSON, CSV, Markdown and LaTeX.

JSON has `replications`, `seed`, `theorems_hold` and `cells`. A cell, which is also a line of the
CSV, has `id`, `table`, `family`, `servers`, `measure`, `policy`, `estimate` (our ratio, where 1 is
100%), `printed` (as in the paper), `low` and `high` (where the paper's ratio should lie, before it
is rounded) and `verdict`. The last three are null, or empty, in a run smaller than the paper's.
"""

import csv
import re
import sys
from collections import Counter
from dataclasses import asdict, fields

from rich.text import Text

from staticq_sym.api.tables import Entry, Tables
from staticq_sym.core.decimals import float_percent
from staticq_sym.core.display import counted
from staticq_sym.paper.tables import READINGS
from staticq_sym.render.console import console, print_json, wrapped
from staticq_sym.verdicts.claim import Verdict
from staticq_sym.verdicts.sampling import FAMILY_WISE_ERROR

_TITLES = {1: "Table 1. Worst-case ratios", 2: "Table 2. Average ratios"}
_SUBJECT = "of static to optimal dynamic pricing, in percent"
_MEASURES = ("Objective", "Revenue", "Congestion")
_POLICIES = ("best", "matched")
#: Only a congestion ratio is printed with three digits before the point.
_PAPER_WIDTHS = (4, 4, 4, 4, 5, 5)
_DIFFERING = "Cells that differ, in percent"
_DIFFERING_COLUMNS = ("cell", "paper", "ours", "sampling explains")
_ABOUT_READINGS = (
    "These are readings, and not verdicts. They came after we saw the data, so no error rate"
    " applies to them, and none changes a verdict or a tolerance. No theorem rests on these cells."
)


def print_document(result: Tables) -> None:
    print_json(
        {
            "replications": result.replications,
            "seed": result.seed,
            "theorems_hold": not result.violations,
            "cells": [asdict(cell) for cell in result.cells],
        }
    )


def print_csv(result: Tables) -> None:
    writer = csv.DictWriter(sys.stdout, [each.name for each in fields(Entry)], lineterminator="\n")
    writer.writeheader()
    writer.writerows(map(asdict, result.cells))


def print_text(result: Tables) -> None:
    out = console()
    widths = [width + 8 for width in _PAPER_WIDTHS]
    measures = (name.center(2 * width) for name, width in zip(_MEASURES, widths[::2], strict=True))
    policies = (name.center(width) for name, width in zip(_POLICIES * 3, widths, strict=True))
    sources = ("ours paper".rjust(width - 1) + " " for width in widths)
    header = ["   " + "".join(measures), "   " + "".join(policies), "  C" + "".join(sources)]
    for table, title in _TITLES.items():
        out.print(f"{title} {_SUBJECT}", style="bold")
        for heading in header:
            out.print(heading.rstrip(), soft_wrap=True)
        for (family, servers), cells in result.rows(table).items():
            if servers == 1:
                out.print(family.title(), style="bold")
            line = Text(f"{servers:3}")
            for cell, width in zip(cells, _PAPER_WIDTHS, strict=True):
                ours, paper = _figures(cell)
                mark, style = ("*", "bold yellow") if _differs(cell) else (" ", "dim")
                line.append(f"{ours:>6} ").append(f"{paper:>{width}}{mark}", style)
            line.rstrip()
            out.print(line, soft_wrap=True)
        out.print()
    if differing := _differing(result):
        out.print(_DIFFERING, style="bold")
        for row in _DIFFERING_COLUMNS, *differing:
            out.print("{:40}{:>6}{:>10}  {}".format(*row), soft_wrap=True)
        out.print()
    for note in _notes(result):
        out.print(wrapped(note, min(out.width, 80)), soft_wrap=True)


def tables_markdown(result: Tables) -> str:
    """The page of both tables."""
    columns = [f"{measure}, {policy}" for measure in _MEASURES for policy in _POLICIES]
    lines = ["# Tables 1 and 2, rerun", "", "Each cell shows ours, then the paper's in brackets."]
    for table, title in _TITLES.items():
        lines += ["", f"## {title} {_SUBJECT}", ""]
        lines += [f"| Demand | C | {' | '.join(columns)} |", "| --- |" + " ---: |" * 7]
        for (family, servers), cells in result.rows(table).items():
            shown = (
                ("**{} ({})**\\*" if _differs(cell) else "{} ({})").format(*_figures(cell))
                for cell in cells
            )
            lines.append(f"| {family.title()} | {servers} | {' | '.join(shown)} |")
    lines += ["", f"## {_DIFFERING}", ""]
    for row in _DIFFERING_COLUMNS, ("---", "---:", "---:", "---"), *_differing(result):
        lines.append(f"| {' | '.join(row)} |")
    readings = Counter(READINGS.get(cell.id) for cell in filter(_differs, result.cells))
    lines += ["", "## Our readings of those cells", "", _ABOUT_READINGS, ""]
    lines += (f"- **{counted(n, 'cell')}.** {text}" for text, n in readings.most_common() if text)
    lines += ["", "## Notes", "", *("- " + note.replace("*", r"\*") for note in _notes(result))]
    return "\n".join(lines) + "\n"


def tables_latex(result: Tables) -> str:
    """Both tables as a document for pdflatex."""
    lines = [
        r"\documentclass{article}",
        r"\usepackage[margin=2cm]{geometry}",
        r"\usepackage{booktabs}",
        r"\pagestyle{empty}",
        r"\setlength{\tabcolsep}{8pt}",
        r"\begin{document}",
        r"\small",
    ]
    for table, title in _TITLES.items():
        lines += [
            r"\begin{center}",
            rf"\textbf{{{title} {_SUBJECT}}}\\",
            r"Ours, then the paper's in brackets.\\[1ex]",
            r"\begin{tabular}{lr*{6}{r@{\ }l}}",
            r"\toprule",
            "& & " + _spanning(4, _MEASURES),
            r"\cmidrule(lr){3-6} \cmidrule(lr){7-10} \cmidrule(lr){11-14}",
            "Demand & $C$ & " + _spanning(2, _POLICIES * 3),
        ]
        for (family, servers), cells in result.rows(table).items():
            shown = (
                (r"{} & (\textbf{{{}}})\rlap{{*}}" if _differs(cell) else "{} & ({})").format(
                    *_figures(cell)
                )
                for cell in cells
            )
            start = rf"\midrule {family.title()}" if servers == 1 else ""
            lines.append(rf"{start} & {servers} & {' & '.join(shown)} \\")
        lines += [r"\bottomrule", r"\end{tabular}", r"\end{center}"]
    for note in _notes(result):
        typeset = re.sub(r"C = \d+", r"$\g<0>$", note).replace("%", r"\%")
        lines.append(rf"\par\smallskip\noindent {typeset}")
    return "\n".join([*lines, r"\end{document}"]) + "\n"


def _spanning(columns: int, names: tuple[str, ...]) -> str:
    return " & ".join(rf"\multicolumn{{{columns}}}{{c}}{{{name}}}" for name in names) + r" \\"


def _figures(cell: Entry) -> tuple[str, str]:
    return float_percent(cell.estimate, 1).removesuffix("%"), cell.printed.removesuffix("%")


def _differs(cell: Entry) -> bool:
    return cell.verdict is Verdict.DIFFERS


def _differing(result: Tables) -> list[tuple[str, ...]]:
    """A line for each cell that differs, with the decimals that it takes to see why."""
    lines: list[tuple[str, ...]] = []
    for cell in filter(_differs, result.cells):
        assert cell.low is not None and cell.high is not None
        hair = abs(cell.estimate - 1) < 1e-4
        ours, low, high = (
            float_percent(each, 4 if hair else 2).removesuffix("%")
            for each in (cell.estimate, cell.low, cell.high)
        )
        lines.append((cell.id, _figures(cell)[1], ours, f"{low} to {high}"))
    return lines


def _notes(result: Tables) -> list[str]:
    instances = counted(result.replications, "instance")
    notes = [
        f"Ours: {instances} in each row, seed {result.seed}. The best static policy has the best"
        " rate and cutoff; the matched one has the optimum's mean rate, and the best cutoff for it."
        " The worst congestion ratio is the highest."
    ]
    if any(cell.verdict for cell in result.cells):
        notes.append(
            f"* differs by more than sampling explains: {sum(map(_differs, result.cells))} of"
            f" {len(result.cells)} cells. The chance of any false mark in a table is at most"
            f" {FAMILY_WISE_ERROR:.0%}. The paper may have rounded or cut short, so 99.9 fits a"
            " ratio just under 100, and not one just over."
        )
    else:
        notes.append("No cell is judged, because this run is smaller than the paper's.")
    for (family, servers), worst in result.rows(1).items():
        average = result.rows(2)[family, servers]
        prints = [cell.printed for cell in worst]
        # Where static pricing is all but optimal, the two rows should indeed be alike.
        if prints == [cell.printed for cell in average] and any(map(_differs, average[:2])):
            notes.append(
                f"The paper prints the same row in both tables for {family} demand, C = {servers}."
            )
    if result.violations:
        return [*notes, *(f"A theorem fails: {place}." for place in result.violations)]
    return [*notes, "Theorems 1 to 4, as corrected, hold on every instance."]
