"""`staticq worst-case`."""

import click

from staticq_sym.cli import options


@click.command(
    "worst-case", short_help="Profit kept at the best price and cutoff, by class of demand."
)
@click.option(
    "--demand",
    required=True,
    type=click.Choice(["regular", "mhr", "exponential", "linear"], case_sensitive=False),
    help="The class of demands.",
)
@options.servers
@options.as_json
def command(demand: str, servers: str, as_json: bool) -> None:
    """The least share of the optimum that the best static price keeps, over a class of demands.

    The optimum is the most revenue, less the cost of congestion, that dynamic prices can earn.

    \b
      linear       customers arrive at the rate b - a p when the price is p
      exponential  they arrive at the rate b exp(-a p)
      mhr          their valuations have a monotone hazard rate, as uniform,
                   exponential, normal and logistic ones do
      regular      revenue is concave in the arrival rate: the paper's class

    The first three take up to 50 servers. For 1, 2, 3, 5 and 10 a stored certificate is checked,
    and for any other number one is first searched for, in a few seconds.

    \b
    Example:
      staticq worst-case --demand mhr --servers 1
    """
    from staticq_sym.api.worst_case import worst_case
    from staticq_sym.render.console import print_json, progress
    from staticq_sym.render.worst_case import print_worst_case

    with progress("Finding a certificate") as advance:
        result = worst_case(demand, servers, progress=advance)
    if as_json:
        print_json(result.to_json())
    else:
        print_worst_case(result)
