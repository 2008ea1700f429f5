r"""Join a LaTeX file and those that it includes, and remember where each line came from.

Only files in the main file's folder, or below it, are opened. As in TeX, every name is relative to
that folder.
"""

import os
import re
from collections.abc import Iterator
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
SYSTEM_FILES = frozenset({"glyphtounicode", "pdfcolor", "epsf", "amssym", "xy", "xypic"})

#: From this line of the joined text on, the lines are those of this file, from this one.
Origin = tuple[int, str, int]


def plain_lines(text: str) -> str:
    """`text` with LF line ends, and without the marks that editors and converters leave."""
    return re.sub(r"\r\r?\n|\r", "\n", text.replace("\ufeff", "").replace("\0", ""))


def joined(main: Path, text: str) -> tuple[str, list[Origin], dict[str, str]]:
    """The `text` of the main file, with the text of each included file in its place.

    The last result has the name of each file that was not read, with where it stands and why.
    """
    parts, origins, skipped, lines, size = [], list[Origin](), dict[str, str](), 1, 0

    def pieces(path: Path, text: str, within: tuple[str, ...]) -> Iterator[tuple[Path, int, str]]:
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
                yield path, line, text[done : command.start()]
                line, done = line + text.count("\n", done, command.end()), command.end()
                name = (command["braced"] or command["bare"]).strip().strip('"')
                other = _included(main.parent, how, name, within)
                if isinstance(other, Path):
                    content = plain_lines(decode(read_file("file", other, MAX_MEGABYTES)))
                    yield from pieces(other, content, (*within, os.path.realpath(other)))
                elif other:
                    skipped.setdefault(name, f"{path}:{line}, which includes {other}")
        yield path, line, text[done:]

    for path, line, part in pieces(main, text, (os.path.realpath(main),)):
        origins.append((lines, str(path), line))
        parts.append(part)
        lines += part.count("\n") + 1
    return "\n".join(parts), origins, skipped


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
