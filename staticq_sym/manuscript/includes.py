r"""Join a LaTeX file and those that it includes, and remember where each line came from.

Only files in the main file's folder, or below it, are opened. As in TeX, every name is relative to
that folder.
"""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from staticq_sym.core.errors import InputError
from staticq_sym.core.files import decode, read_file
from staticq_sym.manuscript.markup import uncommented

MAX_MEGABYTES = 20
MAX_INCLUSIONS = 1_000
MAX_DEPTH = 30
_COMMAND = re.compile(
    r"\\\\|\\verb\*?(\W).{0,200}?\1|\\begin\{(verbatim|lstlisting)\*?\}(?s:.*?)(?:\\end\{\2|\Z)"
    r"|\\(?P<end>endinput\b|end\{document\})"
    r"|\\(?P<how>input|include|InputIfFileExists|subfile|(?:sub)?import)(?![A-Za-z@])"
    r"(?:\*?\s*+\{(?P<braced>[^{}]{1,250}+)\}| ++(?P<bare>[\w./-]{1,250}+))"
)
#: Files of TeX's own that preambles often include. They print nothing.
_SYSTEM = frozenset({"glyphtounicode", "pdfcolor", "epsf", "amssym", "xy", "xypic"})

#: From this line of the joined text on, the lines are those of this file, from this one.
Origin = tuple[int, str, int]


def plain_lines(text: str) -> str:
    """`text` with LF line ends, and without the marks that editors and converters leave."""
    return re.sub(r"\r\r?\n|\r", "\n", text.replace("\ufeff", "").replace("\0", ""))


@dataclass(frozen=True)
class Skipped:
    """A file that is included at `where`, and was not read."""

    name: str
    where: str
    cause: str

    @property
    def is_harmless(self) -> bool:
        return self.name.partition(".")[0] in _SYSTEM


def joined(main: Path, text: str) -> tuple[str, tuple[Origin, ...], tuple[Skipped, ...]]:
    """The `text` of the main file, with the text of each included file in its place."""
    parts: list[str] = []
    origins: list[Origin] = []
    skipped: list[Skipped] = []
    lines = size = 0

    def add(path: Path, text: str, within: tuple[str, ...]) -> None:
        def copy(part: str) -> int:
            nonlocal lines
            origins.append((lines + 1, str(path), line))
            parts.append(part)
            lines += part.count("\n") + 1
            return line + part.count("\n")

        nonlocal size
        size += len(text)
        if size > MAX_MEGABYTES * 2**20 or len(origins) > 2 * MAX_INCLUSIONS:
            rule = f"must come to at most {MAX_MEGABYTES} MB, in {MAX_INCLUSIONS:,} included files"
            raise InputError("file", str(main), rule)
        text, line, done = uncommented(text), 1, 0
        for command in _COMMAND.finditer(text):
            if command["end"]:
                text = text[: command.end()]
                break
            if how := command["how"]:
                line = copy(text[done : command.start()])
                name = (command["braced"] or command["bare"]).strip().strip('"')
                other = _included(main.parent, how, name, within)
                if isinstance(other, Path):
                    content = decode(read_file("file", other, MAX_MEGABYTES))
                    add(other, plain_lines(content), (*within, os.path.realpath(other)))
                elif other:
                    skipped.append(Skipped(name, f"{path}:{line}", other))
                line, done = line + command[0].count("\n"), command.end()
        copy(text[done:])

    add(main, text, (os.path.realpath(main),))
    return "\n".join(parts), tuple(origins), tuple(skipped)


def _included(folder: Path, how: str, name: str, within: tuple[str, ...]) -> Path | str | None:
    """The file that a command names, or why it is not read. `within` holds those being read."""
    if how.startswith(("sub", "import")) or re.search(r"[\\#]", name):
        return r"a file by other than \input or \include and a plain name: give the PDF"
    for path in (folder / f"{name}.tex", folder / name):
        real = os.path.realpath(path)  # A link may lead out of the folder too.
        if not Path(real).is_relative_to(os.path.realpath(folder)):
            return "a file outside the main file's folder"
        if real in within:
            return "a file that is already being read, in a loop"
        if os.path.isfile(real):
            return path if len(within) <= MAX_DEPTH else f"a file more than {MAX_DEPTH} deep"
    return None if how == "InputIfFileExists" else "a file that is missing"
