"""Show where a copy of the paper and the claims differ."""

from dataclasses import asdict

from staticq_sym.api.coverage import Coverage
from staticq_sym.manuscript.diagnosis import MANY
from staticq_sym.manuscript.landmarks import expected_numbers
from staticq_sym.paper.records import load_records
from staticq_sym.render.console import console, print_json, spell

_WIDEST = 24


def print_coverage_json(result: Coverage) -> None:
    print_json({"ok": result.ok, **asdict(result)})


def print_coverage(result: Coverage) -> None:
    """A list that has one cause is left out, so that the cause is what one reads."""
    absent = result.missing + result.missing_inputs
    rows = []
    if not result.problem or len(result.unmatched) <= MANY:
        rows += [(each.where, each.text, each.remark) for each in result.unmatched]
    if not result.problem:
        printed = {each.id: each.text for each in expected_numbers(load_records())}
        rows += [
            ("absent", printed.get(name, ""), f"{name} is not in this copy") for name in absent
        ]
    for where, text, remark in rows:
        shown = text if len(text) <= _WIDEST else text[: _WIDEST - 3] + "..."
        print(spell(f"{where:<10} {shown:<8} {remark}"))
    out = console()
    if rows:
        out.print()
    count = len(result.unmatched)
    decimals = sum(not set(each.text).isdisjoint(".%") for each in result.unmatched)
    out.print(
        f"Decimals and percentages: {decimals + result.claimed + result.inputs:,}. "
        f"Claims: {result.claimed}. Stated inputs: {result.inputs}. "
        f"Unmatched: {count:,}. Absent: {len(absent)}.",
        style="bold green" if result.ok else "bold red",
        soft_wrap=True,
    )
    if result.in_figures:
        out.print(f"Numbers drawn in figures, and so passed over: {result.in_figures:,}.")
    for each in result.passed_over[:MANY]:
        print(spell(f"Passed over {each}."))
    if result.problem:
        out.print(f"{result.problem} --json lists the differences.", markup=False)
    if result.ok:
        out.print("This copy has just the decimals and percentages that `staticq verify` judges.")
    else:
        out.print("To judge this copy's own numbers, run: staticq verify --paper FILE")
