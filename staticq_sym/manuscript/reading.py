"""Open a copy of the paper, however it was saved. Its content tells its format.

In text, a byte-order mark decides the encoding. Without one, zero bytes in alternate places mean
UTF-16, and what is not UTF-8 is read as Windows-1252. That last guess cannot change a number, since
code pages agree on digits, the point and the percent sign. Lines end in LF, CRLF or CR.
"""

import codecs
import email
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from staticq_sym.core.errors import InputError

MAX_MEGABYTES = 20
#: A text with more decimals and percentages than this is not the paper, so the rest is not read.
MAX_NUMBERS = 50_000
_MAX_BYTES = MAX_MEGABYTES * 2**20
_SAMPLE = 4096
# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_FORMATS = "must be a PDF, HTML, LaTeX, Markdown or text"
_ARCHIVES = (b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%!PS")
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8", b"AT&TFORM")
_PDF = re.compile(rb"%PDF-\d")
_HTML = re.compile(r"\s*(?:<[?!][^>]*+>\s*)*<(?:html|head|body)\b|\s*<!doctype\s+html", re.I)
_FRAGMENT = re.compile(r"\s*<(?:!--|(?:p|div|h[1-6]|section|article|meta)[\s>])", re.I)
_WEB_ARCHIVE = re.compile(rb"(?im)^content-type:\s*multipart/related")
_NUMBER = re.compile(r"\.\d++%?|%|\\percent|per ?cent|[．％]|\{\.\}")
_LATEX = re.compile(r"\\documentclass|\\begin\{document\}|\\section\*?\{")
#: A scanned page may still carry a stamp or a number as text.
_LEAST_LETTERS = 25


@dataclass(frozen=True)
class Copy:
    """The text of a file, with LF line ends. The pages of a PDF end in a form feed."""

    text: str
    is_latex: bool = False
    is_pdf: bool = False
    blank_pages: tuple[int, ...] = ()
    is_cut: bool = False


def read_copy(path: Path) -> Copy:
    copy = _whole_copy(path)
    excess = next(islice(_NUMBER.finditer(copy.text), MAX_NUMBERS, None), None)
    return replace(copy, text=copy.text[: excess.end()], is_cut=True) if excess else copy


def _whole_copy(path: Path) -> Copy:
    content, name, suffix = _content(path), str(path), path.suffix.lower()
    if _PDF.search(content, 0, 1024):
        return _from_pdf(content, name)
    if content.startswith(_ARCHIVES) or content[257:262] == b"ustar":
        kinds = "not an archive, PostScript or a Word file"
        raise InputError("file", name, f"{_FORMATS}, {kinds}: unpack it, or save it as a PDF")
    if content.startswith(_PICTURES):
        raise InputError("file", name, f"{_FORMATS}, not a picture, which has no text to read")
    text = _decode(_saved_page(content))
    if _is_binary(text):
        cause = "and this PDF is damaged" if suffix == ".pdf" else "not binary data"
        raise InputError("file", name, f"{_FORMATS}, {cause}")
    text = text.replace("\N{ZERO WIDTH NO-BREAK SPACE}", "").replace("\0", "")
    if not text.strip():
        scanned = ", as it is if taken from a scanned PDF" if "\f" in text else ""
        raise InputError("file", name, f"must not be empty{scanned}")
    text = re.sub(r"\r\r?\n|\r", "\n", text)
    is_fragment = suffix not in (".md", ".markdown") and _FRAGMENT.match(text)
    if suffix in (".html", ".htm", ".xhtml") or _HTML.match(text) or is_fragment:
        from staticq_sym.manuscript.webpage import page_text

        return Copy(page_text(text, name))
    return Copy(text, is_latex=suffix in (".tex", ".ltx", ".latex") or bool(_LATEX.search(text)))


def _from_pdf(content: bytes, name: str) -> Copy:
    from staticq_sym.manuscript.pdf import pdf_pages

    pages = pdf_pages(content, name)
    letters = [len(re.findall("[A-Za-z]", page)) for page in pages]
    blank = tuple(number for number, count in enumerate(letters, 1) if count < _LEAST_LETTERS)
    if len(blank) == len(pages) and not re.search(r"\d\.\d|\d%", "".join(pages)):
        cause = "its fonts hide it" if max(map(len, pages), default=0) > 200 else "it is scanned"
        rule = f"must have text to read, and this PDF has none, as when {cause}"
        raise InputError("file", name, f"{rule}: get the PDF or the HTML from arXiv")
    return Copy("\n\f".join(pages), is_pdf=True, blank_pages=blank)


def _saved_page(content: bytes) -> bytes:
    """The HTML in a page that a browser saved as a single file, or else `content`."""
    if _WEB_ARCHIVE.search(content, 0, _SAMPLE):
        for part in email.message_from_bytes(content).walk():
            page = part.get_payload(decode=True)
            if part.get_content_type() == "text/html" and isinstance(page, bytes):
                return page
    return content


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
    with suppress(UnicodeDecodeError):
        return content.decode()
    # Byte by byte, so that one stray byte in a UTF-8 file leaves its minus signs alone.
    text = content.decode("utf-8", "surrogateescape")
    legacy = bytes(range(128, 256)).decode("cp1252", "replace")
    return text.translate(dict(enumerate(legacy, 0xDC80)))


def _is_binary(text: str) -> bool:
    # Text taken from a PDF has a few control characters, where the symbols of its fonts stood.
    sample = text[:_SAMPLE]
    return len(_CONTROL.findall(sample)) > len(sample) / 20
