"""`staticq solve`."""

import click

from staticq_sym.cli import options


@click.command(short_help="Find the best static price, and what it gives up.")
@click.option(
    "--demand",
    required=True,
    type=click.Choice(["linear", "exponential", "logistic"], case_sensitive=False),
    help="How the arrival rate falls with the price p.",
)
@click.option("--a", required=True, metavar="A", help="Sensitivity to the price.")
@click.option("--b", required=True, metavar="B", help="Arrival rate at the price 0.")
@click.option("--p0", metavar="P", help="Price at which logistic demand falls fastest.")
@options.servers
@options.service_rate
@click.option("--cost", default="1", metavar="c", help="Weight of the penalty.  [default: 1]")
@click.option(
    "--penalty",
    default="occupancy",
    type=click.Choice(["occupancy", "sojourn"], case_sensitive=False),
    help="Penalise the mean number in the system, or the mean time in it.  [default: occupancy]",
)
@options.digits
@click.option("--plot", metavar="FILE", help="Draw price against state, as .png, .svg or .pdf.")
@options.as_json
def command(
    demand: str,
    a: str,
    b: str,
    p0: str | None,
    servers: str,
    service_rate: str,
    cost: str,
    penalty: str,
    digits: str,
    plot: str | None,
    as_json: bool,
) -> None:
    """Compare the optimal dynamic prices with the best static price.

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
    solution = solve(named_demand(demand, a, b, p0), servers, service_rate, cost, penalty, digits)
    if path:
        price_plot.write_plot(solution, path)
    (print_solution_json if as_json else print_solution)(solution)
