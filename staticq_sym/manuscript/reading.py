"""Open a copy of the paper, however it was saved. Its content tells its format."""

import email
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path

from staticq_sym.core.errors import InputError
from staticq_sym.core.files import decode, is_binary, read_file
from staticq_sym.manuscript.includes import MAX_MEGABYTES, Origin, joined, plain_lines

#: A text with more decimals and percentages than this is not the paper, so the rest is not read.
MAX_NUMBERS = 50_000
_SAMPLE = 4096
_FORMATS = "must be a PDF, HTML, LaTeX, Markdown or text"
_ARCHIVES = (b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%!PS")
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8", b"AT&TFORM")
_PDF = re.compile(rb"%PDF-\d")
_HTML = re.compile(r"\s*(?:<[?!][^>]*+>\s*)*<(?:html|head|body)\b|\s*<!doctype\s+html", re.I)
_FRAGMENT = re.compile(r"\s*<(?:!--|(?:p|div|h[1-6]|section|article|meta)[\s>])", re.I)
_WEB_ARCHIVE = re.compile(rb"(?im)^content-type:\s*multipart/related")
_NUMBER = re.compile(r"\.\d++%?|%|\\percent|per ?cent|[．％]|\{\.\}")
_LATEX = re.compile(r"\\documentclass|\\begin\{document\}|\\section\*?\{")


@dataclass(frozen=True)
class Copy:
    """The text of a file, with LF line ends. The pages of a PDF end in a form feed."""

    text: str
    is_latex: bool = False
    is_pdf: bool = False
    blank_pages: tuple[int, ...] = ()
    is_cut: bool = False
    origins: Sequence[Origin] = ()
    skipped: dict[str, str] = field(default_factory=dict)


def read_copy(path: Path) -> Copy:
    copy = _whole_copy(path)
    excess = next(islice(_NUMBER.finditer(copy.text), MAX_NUMBERS, None), None)
    return replace(copy, text=copy.text[: excess.end()], is_cut=True) if excess else copy


def _whole_copy(path: Path) -> Copy:
    content, name, suffix = read_file("file", path, MAX_MEGABYTES), str(path), path.suffix.lower()
    if _PDF.search(content, 0, 1024):
        from staticq_sym.manuscript.pdf import pdf_text

        text, blank = pdf_text(content, name)
        return Copy(text, is_pdf=True, blank_pages=blank)
    if content.startswith(_ARCHIVES) or content[257:262] == b"ustar":
        kinds = "not an archive, PostScript or a Word file"
        raise InputError("file", name, f"{_FORMATS}, {kinds}: unpack it, or save it as a PDF")
    if content.startswith(_PICTURES):
        raise InputError("file", name, f"{_FORMATS}, not a picture, which has no text to read")
    text = decode(_saved_page(content))
    if is_binary(text):
        cause = "and this PDF is damaged" if suffix == ".pdf" else "not binary data"
        raise InputError("file", name, f"{_FORMATS}, {cause}")
    text = plain_lines(text)
    if not text.strip():
        scanned = ", as it is if taken from a scanned PDF" if "\f" in text else ""
        raise InputError("file", name, f"must not be empty{scanned}")
    is_fragment = suffix not in (".md", ".markdown") and _FRAGMENT.match(text)
    if suffix in (".html", ".htm", ".xhtml") or _HTML.match(text) or is_fragment:
        from staticq_sym.manuscript.webpage import page_text

        return Copy(page_text(text, name))
    if suffix in (".tex", ".ltx", ".latex") or _LATEX.search(text):
        text, origins, skipped = joined(path, text)
        return Copy(text, is_latex=True, origins=origins, skipped=skipped)
    return Copy(text)


def _saved_page(content: bytes) -> bytes:
    """The HTML in a page that a browser saved as a single file, or else `content`."""
    if _WEB_ARCHIVE.search(content, 0, _SAMPLE):
        for part in email.message_from_bytes(content).walk():
            page = part.get_payload(decode=True)
            if part.get_content_type() == "text/html" and isinstance(page, bytes):
                return page
    return content
