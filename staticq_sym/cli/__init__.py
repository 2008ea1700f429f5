"""The `staticq` command. Each subcommand is `command` in the module of its name, with _ for -.

Those modules import the library inside the command, so that `--help` is quick.
"""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from difflib import get_close_matches
from importlib import import_module

import click

from staticq_sym import __version__
from staticq_sym.core.errors import InputError

_BY_PURPOSE = {
    "Check the paper, or your manuscript": ("verify", "show", "coverage", "tables"),
    "Get formulas and numbers": ("derive", "queue", "regenerate"),
    "Price a service": ("solve", "guarantee", "worst-case"),
}
COMMANDS = tuple(name for names in _BY_PURPOSE.values() for name in names)
FAILED, BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 1, 2, 130, 141


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in COMMANDS:
            near = get_close_matches(cmd_name.lower(), COMMANDS, 1)
            hint = f"Did you mean {near[0]}?" if near else f"Choose from {', '.join(COMMANDS)}."
            raise click.UsageError(f"No such command {cmd_name!r}. {hint}")
        module = import_module(f"{__name__}.{cmd_name.replace('-', '_')}")
        command: click.Command = module.command
        return command

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """The commands alone, since the usage line has both options."""
        width = max(map(len, COMMANDS))
        for purpose, names in _BY_PURPOSE.items():
            helps = (self.get_command(ctx, name).short_help or "" for name in names)
            with formatter.section(purpose):
                formatter.write_dl([(x.ljust(width), y) for x, y in zip(names, helps, strict=True)])

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _watching_the_pipe(ctx):  # This prints the help and the version.
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> None:
        try:
            with _watching_the_pipe(ctx):
                super().invoke(ctx)
        except InputError as error:
            command = self.get_command(ctx, ctx.invoked_subcommand or "")
            raise click.UsageError(error.naming(_flag(command, error.argument))) from None


@contextmanager
def _watching_the_pipe(ctx: click.Context) -> Iterator[None]:
    """Click would turn a closed pipe into exit 1, which here means a failed check."""
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        ctx.exit(PIPE_CLOSED)


def _flag(command: click.Command, argument: str) -> str:
    """What the command line calls a library argument."""
    for parameter in command.params:
        if parameter.name == argument:
            is_option = isinstance(parameter, click.Option)
            return parameter.opts[0] if is_option else parameter.human_readable_name.strip("[].")
    return argument


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Exit 0: all as expected. Exit 1: a check failed. Exit 2: bad input.",
    options_metavar="[--version] [--help]",
)
@click.version_option(__version__, prog_name="staticq")
def staticq() -> None:
    """Check and use "Static Pricing Guarantees for Queueing Systems"."""


def run(arguments: Sequence[str] | None = None) -> int:
    """Run a command line and return its exit code."""
    try:
        return int(staticq.main(arguments, "staticq", standalone_mode=False) or 0)
    except click.exceptions.NoArgsIsHelpError:
        return run(["--help"])
    except click.ClickException as error:
        return _fail(" ".join(error.format_message().split()), BAD_INPUT)
    except ArithmeticError as error:  # A computation or a proof did not go through.
        return _fail(str(error), FAILED)
    except OSError as error:
        place = f": {error.filename}" if error.filename else ""
        return _fail(f"{error.strerror or error}{place}", BAD_INPUT)
    except (click.Abort, KeyboardInterrupt):
        return _fail("interrupted", INTERRUPTED)


def _fail(message: str, code: int) -> int:
    with suppress(OSError):  # The exit code still tells.
        print(f"staticq: {message}", file=sys.stderr)
    return code
