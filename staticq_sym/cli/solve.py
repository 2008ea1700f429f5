"""`staticq solve`."""

import click

from staticq_sym.cli import options
from staticq_sym.core.inputs import DEFAULT_DIGITS

#: Enough to check the floats by.
_CHECKED_DIGITS = 15


@click.command(short_help="Find the best static price, and what it gives up.")
@click.option(
    "--demand",
    required=True,
    type=click.Choice(["linear", "exponential", "logistic"], case_sensitive=False),
    help="How the arrival rate falls with the price p.",
)
@click.option(
    "--a",
    required=True,
    metavar="A",
    help="How fast the arrival rate falls with the price; see the formulas above.",
)
@click.option("--b", required=True, metavar="B", help="Arrival rate at the price 0.")
@click.option("--p0", metavar="P", help="Price at which logistic demand falls fastest.")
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
@options.as_json
def command(
    demand: str,
    a: str,
    b: str,
    p0: str | None,
    servers: str,
    service_rate: str,
    cost: str,
    cost_on: str,
    cutoff: str | None,
    penalty: str,
    digits: str | None,
    plot: str | None,
    as_json: bool,
) -> None:
    """Compare the optimal dynamic prices with the best static price.

    Dynamic prices change with the number of customers in the system. A static policy has one
    price, and sells while that number is at most its cutoff. Each maximises the objective: revenue
    less a penalty for congestion.

    Use any units of money and time, the same throughout. The arrival rate at the price p is:

    \b
      linear       b - a p
      exponential  b exp(-a p)
      logistic     b (1 + exp(-a p0)) / (1 + exp(a (p - p0)))
    """
    from staticq_sym.api.pricing import named_demand, solve
    from staticq_sym.render import price_plot
    from staticq_sym.render.solution import print_solution, print_solution_json

    path = None if plot is None else price_plot.read_path(plot)
    places = digits if digits is not None else DEFAULT_DIGITS if as_json else _CHECKED_DIGITS
    market = named_demand(demand, a, b, p0), servers, service_rate, cost
    solution = solve(*market, penalty, places, cutoff=cutoff, cost_on=cost_on)
    if path:
        price_plot.write_plot(solution, path)
    if as_json:
        print_solution_json(solution)
    else:
        print_solution(solution, certified=digits is not None)
