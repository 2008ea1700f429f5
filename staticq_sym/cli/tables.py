"""`staticq tables`."""

import click

from staticq_sym.cli import FAILED, options
from staticq_sym.core.inputs import MAX_REPLICATIONS


@click.command("tables", short_help="Rerun Tables 1 and 2, beside the paper's.")
@click.option(
    "--replications",
    default="1000",
    metavar="N",
    help=f"Random markets in each of the 12 rows, at most {MAX_REPLICATIONS:,}.  [default: 1000]",
)
@click.option(
    "--seed",
    default="0",
    metavar="S",
    help="A whole number that fixes the random markets.  [default: 0]",
)
@options.as_json
@click.option("--csv", "as_csv", is_flag=True, help="Print CSV, one line for each cell.")
@click.pass_context
def command(ctx: click.Context, replications: str, seed: str, as_json: bool, as_csv: bool) -> None:
    """Rerun the experiment of Section 5, and show Tables 1 and 2 beside the paper's.

    It draws random markets, and compares static pricing with optimal dynamic pricing in each.
    Table 1 has the worst ratios and Table 2 the averages. With at least the paper's 1,000 markets
    in each row, a cell is marked if chance cannot explain how far the paper's is from ours.

    Exit 1 only if a market breaks one of Theorems 1 to 4.
    """
    if as_json and as_csv:
        raise click.UsageError("--json and --csv cannot be used together; choose one")
    from staticq_sym.api.tables import tables
    from staticq_sym.render import tables as render
    from staticq_sym.render.console import progress

    with progress("Solving instances") as advance:
        result = tables(replications, seed, advance)
    if as_json:
        render.print_document(result)
    elif as_csv:
        render.print_csv(result)
    else:
        render.print_text(result)
    if result.violations:
        click.echo(f"staticq: a theorem fails: {result.violations[0]}", err=True)
        ctx.exit(FAILED)
