r"""Join a LaTeX file and those that it includes, and remember where each line came from.

Only files in the main file's folder, or below it, are opened. As in TeX, every name is relative to
that folder.
"""

import os
import re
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


def joined(main: Path, text: str) -> tuple[str, tuple[Origin, ...]]:
    """The `text` of the main file, with the text of each included file in its place."""
    parts: list[str] = []
    origins: list[Origin] = []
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
            if command["how"]:
                line = copy(text[done : command.start()])
                if other := _included(main, command, f"{path}:{line}", within):
                    content = decode(read_file("file", other, MAX_MEGABYTES))
                    add(other, plain_lines(content), (*within, os.path.realpath(other)))
                line, done = line + command[0].count("\n"), command.end()
        copy(text[done:])

    add(main, text, (os.path.realpath(main),))
    return "\n".join(parts), tuple(origins)


def _included(
    main: Path, command: re.Match[str], where: str, within: tuple[str, ...]
) -> Path | None:
    """The file that a command names. `within` holds those that are being read."""
    name = (command["braced"] or command["bare"]).strip().strip('"')

    def refusal(cause: str) -> InputError:
        return InputError("file", name, f"cannot be read past {where}, which includes {cause}")

    if command["how"].startswith(("sub", "import")) or re.search(r"[\\#]", name):
        raise refusal(r"a file by other than \input or \include and a plain name: give the PDF")
    folder = os.path.realpath(main.parent)
    for path in (main.parent / f"{name}.tex", main.parent / name):
        real = os.path.realpath(path)  # A link may lead out of the folder too.
        if not Path(real).is_relative_to(folder):
            raise refusal("a file outside the main file's folder")
        if real in within:
            raise refusal("a file that is already being read, in a loop")
        if len(within) > MAX_DEPTH:
            raise refusal(f"a file more than {MAX_DEPTH} deep")
        if os.path.isfile(real):
            return path
    if command["how"] == "InputIfFileExists" or name.partition(".")[0] in _SYSTEM:
        return None
    raise refusal("a file that is missing")
