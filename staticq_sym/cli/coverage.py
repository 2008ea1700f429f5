"""`staticq coverage`."""

import click

from staticq_sym.cli import FAILED, options


@click.command(short_help="Check that your copy of the paper has the numbers that we judge.")
@click.argument("file", metavar="PAPER_FILE")
@options.as_json
@click.pass_context
def command(ctx: click.Context, file: str, as_json: bool) -> None:
    """Compare the decimals and percentages in your copy of the paper with those that `verify`
    judges, to show that it skips none and misquotes none.

    PAPER_FILE is a PDF, a saved web page, LaTeX, Markdown or text. Each number must be that of a
    claim, or a stated input: a parameter that the paper chooses, such as "ten servers". Other whole
    numbers, section numbers, links and figures are passed over. To judge a revision, use
    `verify --paper`.

    Exit 1 if a number was added or changed, or is absent. Exit 2 if the file cannot be read.

    \b
    Example:
      staticq coverage paper.pdf
    """
    from staticq_sym.api.coverage import coverage
    from staticq_sym.render.coverage import print_coverage, print_coverage_json

    result = coverage(file)
    (print_coverage_json if as_json else print_coverage)(result)
    if not result.ok:
        ctx.exit(FAILED)
