"""`staticq coverage`."""

import click

from staticq_sym.cli import options


@click.command(short_help="Find numbers in the paper that no claim accounts for.")
@click.argument("file", metavar="PAPER_FILE")
@options.as_json
@click.pass_context
def command(ctx: click.Context, file: str, as_json: bool) -> None:
    """List each decimal and percentage in PAPER_FILE that no claim accounts for.

    PAPER_FILE is your own copy of the paper, as text, Markdown or LaTeX. Numbers are matched by
    place and order, so an added or changed one is found. Exit 1 if there is one.
    """
    from staticq_sym.api.coverage import coverage
    from staticq_sym.render.coverage import print_coverage, print_coverage_json

    result = coverage(file)
    (print_coverage_json if as_json else print_coverage)(result)
    if result.unmatched:
        ctx.exit(1)
