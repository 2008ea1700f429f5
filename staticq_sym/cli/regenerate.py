"""`staticq regenerate`."""

from pathlib import Path

import click

from staticq_sym.cli import FAILED
from staticq_sym.core.errors import InputError


@click.command(short_help="Write the proof pages, errata, closed forms and certificates.")
@click.option("--out", default="proofs", metavar="DIR", help="The folder.  [default: proofs]")
@click.option("--check", is_flag=True, help="Write nothing; exit 1 if the folder is stale.")
@click.pass_context
def command(ctx: click.Context, out: str, check: bool) -> None:
    """Write the proof pages, errata, closed forms, tables, figures and certificates.

    Each file is replaced whole, and none is deleted.
    """
    path = Path(out)
    if not out or any(each.exists() and not each.is_dir() for each in (path, *path.parents)):
        raise InputError("out", out, "must be a folder")
    from staticq_sym.api.verification import verify
    from staticq_sym.render import folder
    from staticq_sym.render.console import progress, spell

    with progress("Checking claims"):
        report = verify()
        made = folder.files(report) if report.ok else {}
    if not made:
        click.echo("staticq: nothing was written, because staticq verify fails", err=True)
        ctx.exit(FAILED)
    stale, extra = folder.stale(path, made), folder.left_over(path, made)
    lines = [f"no longer generated, please delete: {path / name}" for name in extra]
    if not check:
        folder.write(path, made)
        lines.append(f"Wrote {len(made)} files to {path}; {len(stale)} changed.")
    elif stale:
        lines += (f"stale: {path / name}" for name in stale)
        lines.append(f"{len(stale)} of {len(made)} files are stale. Run staticq regenerate.")
    else:
        lines.append(f"All {len(made)} files in {path} are up to date.")
    click.echo(spell("\n".join(lines)))
    if check and (stale or extra):
        ctx.exit(FAILED)
