"""The text of a PDF, by PDFium. It runs no script and follows no link."""

import re
from contextlib import closing

import pypdfium2
from pypdfium2 import raw

from staticq_sym.core.errors import InputError

MAX_PAGES = 500
#: A scanned page may still carry a stamp or a number as text.
_LEAST_LETTERS = 25
#: PDFium's mark for a hyphen that ends a line, and the breaks that would add a line or a page.
_PLAIN = {0xFFFE: "-\n", 0x02: "-\n", ord("\f"): " ", ord("\r"): "", 0: ""}
_DAMAGED = "must be a whole PDF, and this one is damaged or cut short: download it again"
_BITMAP = "must not have bitmap fonts, which hide decimal points: give the LaTeX, or use lmodern"
_ENCRYPTED = "must open without a password, and this PDF is encrypted: save an unlocked copy"


def pdf_text(content: bytes, name: str) -> tuple[str, tuple[int, ...]]:
    """The pages, each in the order in which it was typeset, and the numbers of the blank ones."""
    try:
        with closing(pypdfium2.PdfDocument(content)) as document:
            if len(document) > MAX_PAGES:
                raise InputError("file", name, f"must have at most {MAX_PAGES} pages")
            pages = [_text(page, name) for page in document]
    except pypdfium2.PdfiumError as error:
        locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise InputError("file", name, _ENCRYPTED if locked else _DAMAGED) from None
    letters = [len(re.findall("[A-Za-z]", page)) for page in pages]
    blank = tuple(number for number, count in enumerate(letters, 1) if count < _LEAST_LETTERS)
    if len(blank) == len(pages) and not re.search(r"\d\.\d|\d%", "".join(pages)):
        cause = "its fonts hide it" if max(map(len, pages), default=0) > 200 else "it is scanned"
        rule = f"must have text to read, and this PDF has none, as when {cause}"
        raise InputError("file", name, f"{rule}: get the PDF or the HTML from arXiv")
    return "\n\f".join(pages), blank


def _text(page: pypdfium2.PdfPage, name: str) -> str:
    with closing(page), closing(page.get_textpage()) as text:
        content = str(text.get_text_range())
        for colon in re.finditer(r"(?<=\d):(?=\d)", content):
            at = raw.FPDFText_GetCharIndexFromTextIndex(text, colon.start())
            left, bottom, right, top = text.get_charbox(at) if at >= 0 else (0, 0, 0, 0)
            # A bitmap font gives TeX's decimal point the code of a colon, which is taller.
            if 0 < top - bottom < 1.5 * (right - left):
                raise InputError("file", name, _BITMAP)
        return content.translate(_PLAIN)
