"""Answer someone who prices a service: what to charge, when to stop, and what that gives up."""

from dataclasses import asdict

from rich.table import Table

from staticq_sym.api.solution import Solution, amount, percent
from staticq_sym.core.display import counted
from staticq_sym.render.console import console, print_json

_STATES_SHOWN = 6
_LEGEND = (
    "The dynamic policy changes its price with the number of customers in the system. Matched "
    "static is the paper's policy: the price that brings the dynamic policy's mean rate.\n"
    "The rate counts those who accept the price, and the throughput those who are then admitted. "
    "These, the revenue, the penalty and the objective are per unit of time. The wait ends when "
    "service starts."
)


def print_solution_json(solution: Solution) -> None:
    dynamic, guarantee, better = solution.dynamic, solution.guarantee, solution.best_guarantee
    certified = dynamic.certified.to_json() if dynamic.certified else None
    best, matched = (
        {**asdict(policy), "share": solution.share(policy)}
        for policy in (solution.best_static, solution.matched_static)
    )
    print_json(
        {
            "penalty": solution.penalty,
            "cost_on": solution.cost_on,
            "cutoff": solution.cutoff,
            "dynamic": {**vars(dynamic), "certified": certified},
            "best_static": best,
            "matched_static": matched,
            "guarantee": guarantee.to_json() if guarantee else None,
            "demand_class": solution.demand_class,
            "best_guarantee": better.to_json() if better else None,
            "notes": solution.notes,
        }
    )


def print_solution(solution: Solution, certified: bool = False) -> None:
    """With `certified`, the optimum is written out to all the digits that were certified."""
    out, dynamic, notes = console(), solution.dynamic, list(solution.notes)
    if solution.pays:
        out.print(_advice(solution), style="bold")
        for line in solution.guarantees_in_words():
            out.print(line)
    else:
        out.print("Do not sell.", style="bold")
        out.print(notes.pop(0))
    out.print(solution.objective_in_words())
    if dynamic.mean_rate:
        out.print()
        out.print(_table(solution.table()))
        out.print()
        out.print(_LEGEND)
        out.print()
        out.print(_table(_schedule(solution)))
        if dynamic.rates[-1]:
            out.print("Later states are too rare to matter.")
    if notes or certified:
        out.print()
    if dynamic.certified and certified:
        digits = dynamic.certified.digits
        out.print(f"Dynamic optimum, certified to {counted(digits, 'digit')}:")
        out.print(dynamic.certified.decimal(digits), soft_wrap=True)
    for note in notes:
        out.print(note.replace("run: ", "run:\n  "))  # So that a command is on one line.


def _advice(solution: Solution) -> str:
    best = solution.best_static
    limit = {0: "the system is empty", 1: "at most 1 is in the system"}.get(
        best.cutoff, f"at most {best.cutoff:,} are in the system"
    )
    return (
        f"Charge {solution.quote(best.price)}, with cutoff {best.cutoff:,}: sell while {limit}.\n"
        f"That keeps {percent(solution.share(best) or 0)} "
        "of the optimal dynamic policy's objective."
    )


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
