"""`staticq show`."""

import click

from staticq_sym.cli import FAILED


@click.command(short_help="Explain one result, or the errors in the paper.")
@click.argument("name", metavar="NAME")
@click.option("--full", is_flag=True, help="Give every claim, the Coq statements and the steps.")
@click.option("--latex", is_flag=True, help="Print all of that as a LaTeX document.")
@click.pass_context
def command(ctx: click.Context, name: str, full: bool, latex: bool) -> None:
    """Explain one result: its statement, the verdict, any error, and the idea of its proof.

    NAME is a part of the paper, a proof page, the id of a claim or a step, a chain of steps such
    as erlang, or errata for all the errors.

    \b
    Examples:
      staticq show errata
      staticq show lemma-3
      staticq show theorem-5.sojourn --full
    """
    from staticq_sym.api.explanation import show
    from staticq_sym.api.selection import as_id
    from staticq_sym.core.prose import latex_prose
    from staticq_sym.render.document import latex_document
    from staticq_sym.render.explanation import print_explanation

    explanation = show(name)
    if latex:
        click.echo(latex_document(latex_prose(explanation.title), explanation.blocks), nl=False)
    else:
        print_explanation(as_id("name", name), explanation, full)
    if not all(claim.as_expected for claim in explanation.claims):
        ctx.exit(FAILED)
