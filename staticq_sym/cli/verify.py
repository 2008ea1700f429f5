"""`staticq verify`."""

import click

from staticq_sym.cli import FAILED, options
from staticq_sym.core.errors import InputError


@click.command(short_help="Check the paper's constants, formulas and theorems.")
@click.argument("prefixes", nargs=-1, metavar="[PREFIX]...")
@options.digits
@click.option(
    "--printed",
    multiple=True,
    metavar="ID=VALUE",
    help="Judge this number in place of the paper's. May be repeated.",
)
@click.option("--paper", metavar="FILE", help="Judge the numbers that this manuscript prints.")
@click.option("--claims", metavar="FILE", help="Add the claims of this TOML file, as mine.NAME.")
@click.option("--macros", metavar="FILE", help="Write a LaTeX macro for each of those numbers.")
@click.option("--strict", is_flag=True, help="Exit 1 on a known error, or table cell that differs.")
@click.option("--brief", is_flag=True, help="Print only the answer: what stands, and the errors.")
@options.as_json
@click.pass_context
def command(
    ctx: click.Context,
    prefixes: tuple[str, ...],
    digits: str,
    printed: tuple[str, ...],
    paper: str | None,
    claims: str | None,
    macros: str | None,
    strict: bool,
    brief: bool,
    as_json: bool,
) -> None:
    """Check every claim of the paper, or those whose id starts with a PREFIX.

    A claim is one number, formula or statement, with an id such as theorem-2.g-2. The exit code
    is 0 if each claim gets the verdict that we expect, so the known errors do not fail a run.

    \b
    Examples:
      staticq verify --brief
      staticq verify theorem-2 lemma-3
      staticq verify theorem-2 --printed theorem-2.g-2=1.5318
      staticq verify --paper revision.pdf
      staticq verify mine --paper main.tex --claims claims.toml
    """
    numbers = _pairs(printed)
    from staticq_sym.api.verification import verify
    from staticq_sym.render.console import print_json, progress

    with progress("Checking claims") as advance:
        report = verify(
            prefixes,
            digits=digits,
            printed=numbers,
            strict=strict,
            progress=advance,
            parallel=True,
            paper=paper,
            claims=claims,
            macros=macros,
        )
    if as_json:
        print_json(report.to_json())
    elif paper or claims:
        from staticq_sym.render.manuscript import print_findings

        print_findings(report, brief)
    else:
        from staticq_sym.render.report import print_report

        print_report(report, all_digits=options.was_given(ctx, "digits"), brief=brief)
    if not report.ok:
        ctx.exit(FAILED)


def _pairs(printed: tuple[str, ...]) -> dict[str, str]:
    numbers: dict[str, str] = {}
    for pair in printed:
        name, equals, number = map(str.strip, pair.partition("="))
        if not equals:
            raise InputError("printed", pair, "must be ID=VALUE, such as theorem-2.g-2=1.532")
        if numbers.setdefault(name.lower(), number) != number:
            raise InputError("printed", pair, "must give one number for each id")
    return numbers
