"""`staticq solve`."""

from dataclasses import replace
from pathlib import Path

import click

from staticq_sym.cli import options
from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import DEFAULT_DIGITS

#: Enough to check the floats by.
_CHECKED_DIGITS = 15


@click.command(short_help="Find the best static price, and what it gives up.")
@click.option(
    "--demand",
    type=click.Choice(["linear", "exponential", "logistic"], case_sensitive=False),
    help="How the arrival rate falls with the price p.",
)
@click.option(
    "--a",
    metavar="A",
    help="How fast the arrival rate falls with the price; see the formulas above.",
)
@click.option("--b", metavar="B", help="Arrival rate at the price 0.")
@click.option("--p0", metavar="P", help="Price at which logistic demand falls fastest.")
@click.option(
    "--valuations",
    metavar="FILE",
    help="In place of --demand: a CSV or text file of the most that each person would pay.",
)
@click.option(
    "--max-rate",
    metavar="L",
    help="With --valuations: how many potential customers come per unit of time.",
)
@click.option(
    "--column",
    metavar="NAME",
    help="The column of prices, if several hold numbers: its name, a part of that, or its number.",
)
@click.option("--counts", metavar="NAME", help="The column that says how many gave each price.")
@click.option(
    "--decimal",
    type=click.Choice(["point", "comma"], case_sensitive=False),
    help="The file's decimal mark, if its numbers leave that open.",
)
@options.servers
@options.service_rate
@click.option(
    "--cost",
    default="1",
    metavar="c",
    help="What one customer costs you per unit of time in the system, service included unless "
    "--cost-on says otherwise.  [default: 1]",
)
@click.option(
    "--cost-on",
    default="system",
    type=click.Choice(["system", "waiting"], case_sensitive=False),
    help="Charge the cost on all time in the system, as the paper does, or only on the wait "
    "before service starts.  [default: system]",
)
@click.option(
    "--cutoff",
    metavar="G",
    help="Make the static policies sell only while at most G customers are in the system. With C "
    "servers and W places to wait in, G is C + W - 1. The dynamic policy stays free.  "
    "[default: the best cutoff]",
)
@click.option(
    "--penalty",
    default="occupancy",
    type=click.Choice(["occupancy", "sojourn"], case_sensitive=False),
    help="Multiply the cost by the mean number of customers (occupancy), or by one customer's "
    "mean time (sojourn).  [default: occupancy]",
)
@click.option(
    "--digits",
    metavar="N",
    help="Also print the optimal dynamic objective, certified to N significant digits.  "
    f"[default: not printed; {DEFAULT_DIGITS} in JSON]",
)
@click.option(
    "--plot",
    metavar="FILE",
    help="Draw price against the number in the system, as .png, .svg or .pdf.",
)
@click.option("--full", is_flag=True, help="Also print the dynamic prices and the guarantees.")
@options.as_json
def command(
    demand: str | None,
    a: str | None,
    b: str | None,
    p0: str | None,
    valuations: str | None,
    max_rate: str | None,
    column: str | None,
    counts: str | None,
    decimal: str | None,
    servers: str,
    service_rate: str,
    cost: str,
    cost_on: str,
    cutoff: str | None,
    penalty: str,
    digits: str | None,
    plot: str | None,
    full: bool,
    as_json: bool,
) -> None:
    """Compare the optimal dynamic prices with the best static price.

    Dynamic prices change with the number of customers in the system. A static policy has one
    price, and sells while that number is at most its cutoff. Each maximises the objective: revenue
    less a penalty for congestion.

    Use any units of money and time, the same throughout. Give a survey's answers as --valuations,
    or a --demand whose arrival rate at the price p is:

    \b
      linear       b - a p
      exponential  b exp(-a p)
      logistic     b (1 + exp(-a p0)) / (1 + exp(a (p - p0)))

    \b
    Examples:
      staticq solve --valuations survey.csv --max-rate 10 --servers 2
      staticq solve --demand linear --a 1 --b 10 --servers 2
    """
    from staticq_sym.api.pricing import named_demand, solve
    from staticq_sym.demand.own import Demand
    from staticq_sym.demand.survey.answers import read_survey
    from staticq_sym.render import price_plot
    from staticq_sym.render.solution import print_solution, print_solution_json

    path = None if plot is None else price_plot.read_path(plot)
    places = digits if digits is not None else DEFAULT_DIGITS if as_json else _CHECKED_DIGITS
    terms, survey = (servers, service_rate, cost, penalty, places), None
    if valuations is not None:
        _refuse("cannot go with --valuations", demand=demand, a=a, b=b, p0=p0)
        if max_rate is None:
            rule = "must be given: how many potential customers come per unit of time"
            raise InputError("max_rate", None, rule)
        survey = read_survey(Path(valuations), column, counts, decimal)
        own = Demand.from_valuations(survey.prices, max_rate, survey.counts)
        solution = solve(own, *terms, cutoff=cutoff, cost_on=cost_on)
    elif demand is not None:
        rule = "goes with --valuations, not --demand"
        _refuse(rule, max_rate=max_rate, column=column, counts=counts, decimal=decimal)
        solution = solve(named_demand(demand, a, b, p0), *terms, cutoff=cutoff, cost_on=cost_on)
    else:
        raise click.UsageError("give a --demand, or a file of --valuations")
    if path:
        price_plot.write_plot(solution, path)
    if as_json:
        read = [survey.summary] if survey else []
        print_solution_json(replace(solution, notes=(*solution.notes, *read)))
    else:
        print_solution(solution, survey, full=full, certified=digits is not None)


def _refuse(rule: str, **given: str | None) -> None:
    for name, value in given.items():
        if value is not None:
            raise InputError(name, value, rule)
