"""`staticq queue`."""

import click

from staticq_sym.cli import options


@click.command(short_help="How full a queue gets, and how long customers stay.")
@click.option("--arrival", required=True, metavar="X", help="Arrivals per unit of time.")
@options.service_rate
@options.servers
@click.option(
    "--cutoff",
    required=True,
    metavar="G",
    help="Admit a customer who finds at most G in the system, so that it holds at most G + 1. "
    "inf admits everyone.",
)
@options.as_json
def command(arrival: str, service_rate: str, servers: str, cutoff: str, as_json: bool) -> None:
    """How a queue behaves in the long run: the share of customers turned away, the mean number in
    the system (waiting or in service), their mean sojourn (the time from arrival to departure),
    and the probability of each number in the system.

    Arrivals are Poisson and service times exponential: the M/M/C queue. Numbers are read exactly,
    as 0.5, 1/3 or 1e-3.

    \b
    Example:
      staticq queue --arrival 2.5 --servers 3 --cutoff 6
    """
    from staticq_sym.api.queueing import queue
    from staticq_sym.render.console import print_json
    from staticq_sym.render.queueing import print_queue

    result = queue(arrival, servers, cutoff, service_rate)
    if as_json:
        print_json(result.to_json())
    else:
        print_queue(result)
