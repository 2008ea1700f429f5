import click

from staticq_sym.cli import options


@click.command(short_help="What one fixed price is sure to keep of the dynamic optimum.")
@options.servers
@click.option("--cutoff", metavar="G", help="Sell while at most G are in the system.")
@click.option(
    "--revenue", metavar="SHARE", help="Find the least cutoff that keeps this share, such as 90%."
)
@options.digits
@options.as_json
@click.pass_context
def command(
    ctx: click.Context,
    servers: str,
    cutoff: str | None,
    revenue: str | None,
    digits: str,
    as_json: bool,
) -> None:
    """What one fixed price with a cutoff is sure to keep of the dynamic optimum.

    Give either --cutoff or --revenue.

    \b
    Example:
      staticq guarantee --servers 10 --revenue 90%
    """
    from staticq_sym.api.guarantees import guarantee
    from staticq_sym.render.console import print_json
    from staticq_sym.render.guarantees import print_guarantee

    if (cutoff is None) == (revenue is None):
        raise click.UsageError("give exactly one of --cutoff and --revenue")
    result = guarantee(servers, cutoff, revenue, digits)
    if as_json:
        print_json(result.to_json())
    else:
        print_guarantee(result, target=revenue, all_digits=options.was_given(ctx, "digits"))
