import re

import click

from staticq_sym.cli import options


@click.command(short_help="Revenue and delay bounds at your cutoff, for regular demand.")
@click.option("--servers", required=True, metavar="C", help="Number of servers, or a list of them.")
@click.option(
    "--cutoff",
    metavar="G",
    help="Sell while at most G customers are in the system, waiting or in service. Or a list.",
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
@click.option("--csv", is_flag=True, help="Print a table as CSV.")
@click.option("--latex", is_flag=True, help="Print a table in a LaTeX document.")
@options.as_json
@click.pass_context
def command(
    ctx: click.Context,
    servers: str,
    cutoff: str | None,
    revenue: str | None,
    service_time: str,
    digits: str,
    csv: bool,
    latex: bool,
    as_json: bool,
) -> None:
    """How much you can lose by charging one fixed price, and not selling when the system is full.

    The comparison is with the best dynamic pricing, which may change the price at any moment. The
    bounds hold for every regular demand: one where each further sale adds no more revenue than the
    one before. Customers arrive at random, and are served in order of arrival.

    Give either --cutoff or --revenue. A list, such as 1,2,5 or 1..10, gives a table. Bounds are
    rounded to their safe side, and shown to 4 digits unless --digits is given.

    \b
    Examples:
      staticq guarantee --servers 10 --revenue 90%
      staticq guarantee --servers 10 --cutoff 12 --service-time any
      staticq guarantee --servers 1..10 --cutoff 0,1,2,5 --csv
    """
    from staticq_sym.api.guarantees import guarantee, guarantee_table
    from staticq_sym.render import guarantees as render
    from staticq_sym.render.console import print_json, progress
    from staticq_sym.render.document import latex_document, print_document

    if (cutoff is None) == (revenue is None):
        raise click.UsageError("give exactly one of --cutoff and --revenue")
    if csv + latex + as_json > 1:
        raise click.UsageError("give at most one of --csv, --latex and --json")
    all_digits = options.was_given(ctx, "digits")
    # A range in another spelling, such as 1-10, goes to the reader of lists for its advice.
    has_list = re.search(r",|\.\.|\d[-–: ]\d", f"{servers};{cutoff}")
    if not (has_list or csv or latex):
        result = guarantee(servers, cutoff, revenue, digits, service_time)
        if as_json:
            print_json(result.to_json())
        else:
            render.print_guarantee(result, revenue, all_digits)
        return
    with progress("Certifying") as advance:
        rows = guarantee_table(servers, cutoff, revenue, digits, service_time, as_json, advance)
    shown = rows[0].revenue.digits if all_digits else render.BRIEF_DIGITS
    if as_json:
        print_json({"rows": [row.to_json() for row in rows]})
    elif csv:
        click.echo(render.table_csv(rows, shown))
    elif latex:
        click.echo(latex_document(render.TABLE_TITLE, render.table_blocks(rows, shown)), nl=False)
    else:
        print_document(render.TABLE_TITLE, render.table_blocks(rows, shown))
