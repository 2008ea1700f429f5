"""Show which numbers of a manuscript no claim accounts for."""

from staticq_sym.api.coverage import Coverage
from staticq_sym.render.console import console, print_json, spell

_NAMED = 5
_WIDEST = 24


def print_coverage_json(result: Coverage) -> None:
    unmatched = [
        {"line": each.line, "text": each.text, "claim": each.claim, "expected": each.expected}
        for each in result.unmatched
    ]
    print_json(
        {
            "unmatched": unmatched,
            "claimed": result.claimed,
            "inputs": result.inputs,
            "missing": result.missing,
        }
    )


def print_coverage(result: Coverage) -> None:
    for each in result.unmatched:
        text = each.text if len(each.text) <= _WIDEST else each.text[: _WIDEST - 3] + "..."
        # Not through Rich, which is too slow for a file full of numbers.
        print(spell(f"line {each.line:<5} {text:<8} {each.remark}"))
    out = console()
    if result.unmatched:
        out.print()
    count = len(result.unmatched)
    total = count + result.claimed + result.inputs
    out.print(
        f"Decimals and percentages: {total:,}. Claims: {result.claimed}. "
        f"Stated inputs: {result.inputs}. Unmatched: {count:,}.",
        style="bold red" if count else "bold green",
    )
    if len(result.missing) > _NAMED:
        out.print(
            f"The numbers of {len(result.missing)} claims are absent. Is this the whole paper?"
        )
    elif result.missing:
        out.print(f"Absent from this file: {', '.join(result.missing)}.")
