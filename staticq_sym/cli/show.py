"""`staticq show`."""

import click

from staticq_sym.cli import FAILED


@click.command(short_help="Print a result with the steps of its proof.")
@click.argument("name", metavar="ID_OR_PLACE")
@click.option("--latex", is_flag=True, help="Print a LaTeX document.")
@click.pass_context
def command(ctx: click.Context, name: str, latex: bool) -> None:
    """Print a place in the paper, a claim or a step, with its proof and the facts that it cites.

    \b
    Examples:
      staticq show theorem-1
      staticq show theorem-5.sojourn --latex
    """
    from staticq_sym.api.explanation import show

    explanation = show(name)
    if latex:
        from staticq_sym.render.explanation_latex import explanation_latex

        click.echo(explanation_latex(explanation), nl=False)
    else:
        from staticq_sym.render.explanation import print_explanation

        print_explanation(explanation)
    if not all(claim.as_expected for claim in explanation.claims):
        ctx.exit(FAILED)
