"""`staticq show`."""

import click

from staticq_sym.cli import FAILED


@click.command(short_help="Explain one result, or the errors in the paper.")
@click.argument("name", metavar="NAME")
@click.option("--latex", is_flag=True, help="Print a LaTeX document.")
@click.pass_context
def command(ctx: click.Context, name: str, latex: bool) -> None:
    """Explain one result: its claims, its Coq statement, its steps and what they take on trust.

    NAME is a part of the paper, the id of a claim or a step, or errata for all the errors.

    \b
    Examples:
      staticq show errata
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
