"""The terminal: results to stdout, progress to stderr and only on a terminal."""

import json
import re
import sys
import textwrap
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TextIO, cast

from rich.console import Console

from staticq_sym.core.signs import in_encoding

JSON_FORMAT = 1
_REDRAW_SECONDS = 0.1
_SHORT_FORMULA = re.compile(r"(?<!\S)\w( [-−+<>=≤≥] \w){1,3}(?=[\s.,;]|$)")


def spell(text: str, stream: TextIO | None = None) -> str:
    """`text` in characters that the stream, by default stdout, can encode."""
    encoding = getattr(stream or sys.stdout, "encoding", None) or "utf-8"
    return in_encoding(text, encoding)


def wrapped(text: str, width: int, indent: int = 0) -> str:
    """`text` as stdout spells it, in indented lines. No id, number or short formula is broken."""
    margin = " " * indent
    bound = _SHORT_FORMULA.sub(lambda formula: formula[0].replace(" ", "\0"), text)
    lines = textwrap.fill(
        spell(bound),
        width,
        initial_indent=margin,
        subsequent_indent=margin,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return lines.replace("\0", " ")


class _Spelling:
    """Stdout, for any encoding."""

    def write(self, text: str) -> int:
        return sys.stdout.write(spell(text))

    def __getattr__(self, name: str) -> Any:
        return getattr(sys.stdout, name)


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # Rich would exit with 1, which here means a failed check.


def console() -> Console:
    """A console on stdout that reads no markup, so that users' text stays text."""
    return _Console(file=cast(TextIO, _Spelling()), markup=False, highlight=False, emoji=False)


def print_json(document: Mapping[str, object]) -> None:
    """Print a document with its format number, in ASCII and with no NaN."""
    print(json.dumps({"format": JSON_FORMAT, **document}, indent=2, allow_nan=False))


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int], None]]:
    """Yield a function of (done, total) that draws a bar on stderr, if that is a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.progress import Progress

    # Rich would redraw from a thread, and `verify` shares its work only where none runs.
    stderr = Console(stderr=True)
    with Progress(console=stderr, transient=True, redirect_stdout=False, auto_refresh=False) as bar:
        task, drawn = bar.add_task(label, total=None), -_REDRAW_SECONDS

        def advance(done: int, total: int) -> None:
            nonlocal drawn
            if time.monotonic() - drawn >= _REDRAW_SECONDS:
                bar.update(task, completed=done, total=total, refresh=True)
                drawn = time.monotonic()

        yield advance
