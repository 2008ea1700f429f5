"""Answer someone who prices a service: what to charge, when to stop, and what that gives up."""

from dataclasses import asdict

from rich.table import Table

from staticq_sym.api.solution import Solution, amount, percent
from staticq_sym.display import counted
from staticq_sym.render.console import console, print_json

_STATES_SHOWN = 6


def print_solution_json(solution: Solution) -> None:
    dynamic, guarantee = solution.dynamic, solution.guarantee
    certified = dynamic.certified.to_json() if dynamic.certified else None
    best, matched = (
        {**asdict(policy), "share": solution.share(policy)}
        for policy in (solution.best_static, solution.matched_static)
    )
    print_json(
        {
            "penalty": solution.penalty,
            "dynamic": {**vars(dynamic), "certified": certified},
            "best_static": best,
            "matched_static": matched,
            "guarantee": guarantee.to_json() if guarantee else None,
            "notes": solution.notes,
        }
    )


def print_solution(solution: Solution) -> None:
    out, dynamic, notes = console(), solution.dynamic, list(solution.notes)
    if solution.pays:
        out.print(_advice(solution), style="bold")
        out.print(_guarantee(solution))
    else:
        out.print("Do not sell.", style="bold")
        out.print(notes.pop(0))
    if dynamic.mean_rate:
        out.print()
        out.print(_table(solution.table()))
        out.print()
        out.print(
            "A price is per customer. Rates, revenue and the objective are per unit of time.\n"
            "Matched static is the paper's policy: the price at which customers arrive at "
            "the dynamic policy's mean rate."
        )
        out.print()
        out.print(_table(_schedule(solution)))
        if dynamic.rates[-1]:
            out.print("Later states are too rare to matter.")
    out.print()
    if dynamic.certified:
        digits = dynamic.certified.digits
        out.print(f"Dynamic optimum, certified to {counted(digits, 'digit')}:")
        out.print(dynamic.certified.decimal(digits), soft_wrap=True)
    for note in notes:
        out.print(note)


def _advice(solution: Solution) -> str:
    best = solution.best_static
    full = "1 customer is" if best.cutoff == 0 else f"{best.cutoff + 1:,} customers are"
    return (
        f"Charge {solution.quote(best.price)}, and stop selling while {full} in the system.\n"
        f"That is cutoff {best.cutoff:,}. It keeps {percent(solution.share(best) or 0)} "
        "of the optimal dynamic policy's objective."
    )


def _guarantee(solution: Solution) -> str:
    if solution.guarantee is None:
        return "Under the sojourn penalty the paper guarantees no share of it (Section 6)."
    servers, share = counted(solution.servers, "server"), percent(float(solution.guarantee))
    return f"With {servers}, Theorem 3 guarantees {share} in any regular market."


def _schedule(solution: Solution) -> list[tuple[str, ...]]:
    """The dynamic prices in a few evenly spaced states. JSON has them all."""
    dynamic = solution.dynamic
    last = len(dynamic.rates) - 1
    states = sorted({round(last * step / (_STATES_SHOWN - 1)) for step in range(_STATES_SHOWN)})
    rows: list[tuple[str, ...]] = [("in the system", "dynamic price", "rate")]
    for state in states:
        price, rate = dynamic.prices[state], dynamic.rates[state]
        rows.append((f"{state:,}", solution.quote(price) if rate else "closed", amount(rate)))
    return rows


def _table(rows: list[tuple[str, ...]]) -> Table:
    table = Table(box=None, pad_edge=False)
    label, *titles = rows[0]
    table.add_column(label, no_wrap=True)
    for title in titles:
        table.add_column(title, justify="right", overflow="fold")
    for row in rows[1:]:
        table.add_row(*row)
    return table
