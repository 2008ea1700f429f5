"""Decode a manuscript, however it was saved.

A byte-order mark decides the encoding. Without one, zero bytes in alternate places mean UTF-16,
and what is not UTF-8 is read as Windows-1252. That last guess cannot change a number, since code
pages agree on digits, the point and the percent sign. Lines end in LF, CRLF or CR.
"""

import codecs
import re
from pathlib import Path

from staticq_sym.errors import InputError

MAX_MEGABYTES = 20
_MAX_BYTES = MAX_MEGABYTES * 2**20
_SAMPLE = 4096
# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_TEXT = "must be text, Markdown or LaTeX"


def read_manuscript(path: Path) -> str:
    """The text of the file, with LF line ends."""
    content = _content(path)
    if content.removeprefix(codecs.BOM_UTF8).lstrip().startswith(b"%PDF-"):
        advice = "convert it first with `pdftotext -layout paper.pdf paper.txt`"
        raise InputError("file", str(path), f"{_TEXT}, not a PDF: {advice}")
    if content.startswith((b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0", b"{\\rtf")):
        advice = "unpack it, or save it as plain text"
        raise InputError("file", str(path), f"{_TEXT}, not an archive or a Word file: {advice}")
    text = _decode(content)
    if _is_binary(text):
        raise InputError("file", str(path), f"{_TEXT}, not binary data")
    text = text.replace("\N{ZERO WIDTH NO-BREAK SPACE}", "").replace("\0", "")
    if not text.strip():
        raise InputError("file", str(path), "must not be empty")
    return re.sub(r"\r\r?\n|\r", "\n", text)


def _content(path: Path) -> bytes:
    if path.is_dir():
        raise InputError("file", str(path), "must be a file, not a folder")
    try:
        with path.open("rb") as stream:
            content = stream.read(_MAX_BYTES + 1)  # A pipe has no size to ask for.
    except FileNotFoundError:
        raise InputError("file", str(path), "must exist") from None
    except OSError as error:
        raise InputError("file", str(path), f"must be readable ({error.strerror})") from None
    if len(content) > _MAX_BYTES:
        raise InputError("file", str(path), f"must be at most {MAX_MEGABYTES} MB")
    return content


def _decode(content: bytes) -> str:
    for marks, encoding in _MARKS:
        if content.startswith(marks):
            return content.decode(encoding, "replace")
    sample = content[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if abs(even - odd) > len(sample) / 4:
        return content.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    # Byte by byte, so that one stray byte in a UTF-8 file leaves its minus signs alone.
    text = content.decode("utf-8", "surrogateescape")
    legacy = bytes(range(128, 256)).decode("cp1252", "replace")
    return text.translate(dict(enumerate(legacy, 0xDC80)))


def _is_binary(text: str) -> bool:
    # Text taken from a PDF has a few control characters, where the symbols of its fonts stood.
    sample = text[:_SAMPLE]
    return len(_CONTROL.findall(sample)) > len(sample) / 20
