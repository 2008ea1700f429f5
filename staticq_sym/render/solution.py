"""Answer someone who prices a service: what to charge, when to stop, and what that gives up."""

from dataclasses import asdict

from rich.table import Table

from staticq_sym.api.solution import Solution, amount
from staticq_sym.core.decimals import float_percent
from staticq_sym.core.display import counted
from staticq_sym.demand.survey.answers import Survey
from staticq_sym.render.console import console, print_json

_STATES_SHOWN = 6
#: A price that rests on fewer answers than this may rest on a slip or a joke.
_FEW_BUYERS = 10
_SHORT_LEGEND = "Matched static is the paper's policy. --full adds the schedule and guarantees."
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


def print_solution(
    solution: Solution, survey: Survey | None = None, *, full: bool = False, certified: bool = False
) -> None:
    """One screen, or with `full` all there is to say. `certified` adds the optimum's digits."""
    out, dynamic, notes = console(), solution.dynamic, list(solution.notes)
    if solution.pays:
        out.print(advice(solution), style="bold")
    else:
        out.print("Do not sell.", style="bold")
        out.print(notes.pop(0))
    if survey:
        buyers = survey.buyers(solution.best_static.price)
        who = f"{'Only' if buyers < _FEW_BUYERS else 'Of those,'} {buyers:,.7g}"
        out.print(survey.summary + f" {who} would pay that price." * solution.pays)
    if dynamic.mean_rate:
        if not survey:  # Its summary takes this line's place on the screen.
            out.print()
        out.print(_table(solution.table()))
        out.print()
    out.print(solution.objective_in_words())
    if full:
        if dynamic.mean_rate:
            out.print(_LEGEND, end="\n\n")
            out.print(_table(_schedule(solution)))
            out.print("Later states are too rare to matter.\n" * bool(dynamic.rates[-1]))
        for note in *(solution.guarantees_in_words() if solution.pays else ()), *notes:
            out.print(note.replace("run: ", "run:\n  "))  # So that a command is on one line.
    elif dynamic.mean_rate:
        out.print(_caveat(solution) + _SHORT_LEGEND)
    if dynamic.certified and certified:
        digits = dynamic.certified.digits
        out.print(f"\nDynamic optimum, certified to {counted(digits, 'digit')}:")
        out.print(dynamic.certified.decimal(digits), soft_wrap=True)


def advice(solution: Solution) -> str:
    """What to charge, and what that gives up. The site's "Try it" page shows this too."""
    best = solution.best_static
    limit = {0: "the system is empty", 1: "at most 1 is in the system"}.get(
        best.cutoff, f"at most {best.cutoff:,} are in the system"
    )
    kept = float_percent(solution.share(best) or 0, down=True)
    # The two shares add up to 100%, and a difference that is only rounding shows as no loss.
    lost = 100 - float(kept.removesuffix("%"))
    money = solution.dynamic.objective - best.objective if lost else 0
    return (
        f"Charge {solution.quote(best.price)}, with cutoff {best.cutoff:,}: sell while {limit}.\n"
        f"That keeps {kept} of the optimal dynamic policy's objective.\n"
        f"It gives up {lost:.2f}%, or {amount(money)} per unit of time."
    )


def _caveat(solution: Solution) -> str:
    """The notes in one line, if there is anything to beware of."""
    words = [] if solution.dynamic.certified else ["Not certified."]
    if solution.guarantee is None:
        cause = "with this cutoff" if solution.demand_class else "to a survey"
        cause = "to the sojourn penalty" if solution.penalty == "sojourn" else cause
        words.append(f"The paper's guarantee does not apply {cause}.")
    return " ".join(words) + "\n" * bool(words)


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
