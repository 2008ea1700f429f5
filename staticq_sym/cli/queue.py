import click

from staticq_sym.cli import options


@click.command(short_help="Blocking, congestion and sojourn of a queue.")
@click.option("--arrival", required=True, metavar="X", help="Arrivals per unit of time.")
@options.service_rate
@options.servers
@click.option(
    "--cutoff",
    required=True,
    metavar="G",
    help="Admit while at most G are in the system; inf admits everyone.",
)
@options.as_json
def command(arrival: str, service_rate: str, servers: str, cutoff: str, as_json: bool) -> None:
    """The stationary law of an M/M/C queue, with its blocking, congestion and sojourn.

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
