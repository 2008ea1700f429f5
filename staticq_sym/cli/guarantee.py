import click

from staticq_sym.cli import options


@click.command(short_help="Revenue and delay bounds at your cutoff, for regular demand.")
@options.servers
@click.option(
    "--cutoff",
    metavar="G",
    help="Sell while at most G customers are in the system, waiting or in service.",
)
@click.option(
    "--revenue",
    metavar="SHARE",
    help="Find the least cutoff that keeps this share of the revenue, such as 90%.",
)
@click.option(
    "--service-time",
    default="exponential",
    type=click.Choice(["exponential", "any"], case_sensitive=False),
    help="How service times are distributed. The paper assumes exponential. Choose any for "
    "weaker bounds that hold whatever the distribution.  [default: exponential]",
)
@options.digits
@options.as_json
@click.pass_context
def command(
    ctx: click.Context,
    servers: str,
    cutoff: str | None,
    revenue: str | None,
    service_time: str,
    digits: str,
    as_json: bool,
) -> None:
    """How much you can lose by charging one fixed price, and not selling when the system is full.

    The comparison is with the best dynamic pricing, which may change the price at any moment. The
    bounds hold for every regular demand: one where each further sale adds no more revenue than the
    one before. Customers arrive at random, and are served in order of arrival.

    Give either --cutoff or --revenue.

    \b
    Examples:
      staticq guarantee --servers 10 --revenue 90%
      staticq guarantee --servers 10 --cutoff 12 --service-time any
    """
    from staticq_sym.api.guarantees import guarantee
    from staticq_sym.render.console import print_json
    from staticq_sym.render.guarantees import print_guarantee

    if (cutoff is None) == (revenue is None):
        raise click.UsageError("give exactly one of --cutoff and --revenue")
    result = guarantee(servers, cutoff, revenue, digits, service_time)
    if as_json:
        print_json(result.to_json())
    else:
        print_guarantee(result, target=revenue, all_digits=options.was_given(ctx, "digits"))
