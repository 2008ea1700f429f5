"""`staticq derive`."""

import click

from staticq_sym.cli import options


@click.command(short_help="Closed forms for any number of servers and any cutoff.")
@click.option("--servers", metavar="C", help="Number of servers, up to 150.")
@click.option("--cutoff", metavar="G", help="Sell while at most G are in the system; up to 500.")
@click.option(
    "--units",
    is_flag=True,
    help="Keep the service rate and the cost as symbols, and add the objective.",
)
@options.digits
@click.option("--latex", is_flag=True, help="Print a LaTeX document.")
@options.as_json
@click.pass_context
def command(
    ctx: click.Context,
    servers: str | None,
    cutoff: str | None,
    units: bool,
    digits: str,
    latex: bool,
    as_json: bool,
) -> None:
    """Derive the stationary law, the congestion ratio and the guarantees of one fixed price.

    The congestion bound comes with its minimal polynomial, and in radicals if it has such a form.
    Leave out --servers, --cutoff or both for the general formulas. Decimals are shown to 20
    digits, unless --digits is given.

    \b
    Examples:
      staticq derive --servers 1 --cutoff 2
      staticq derive --servers 3 --units
      staticq derive --latex > forms.tex
    """
    if latex and as_json:
        raise click.UsageError("give at most one of --latex and --json")

    from staticq_sym.closed_forms import derive
    from staticq_sym.closed_forms.results import SHOWN_DIGITS
    from staticq_sym.render.console import print_json
    from staticq_sym.render.document import latex_document, print_document
    from staticq_sym.symbolic.symbols import mu

    forms = derive(servers, cutoff, digits, mu if units else 1)
    shown = forms.digits if options.was_given(ctx, "digits") else SHOWN_DIGITS
    if as_json:
        print_json(forms.to_json())
    elif latex:
        click.echo(latex_document(forms.title(), forms.blocks(shown, whole=True)), nl=False)
    else:
        print_document(forms.title(), forms.blocks(shown))
