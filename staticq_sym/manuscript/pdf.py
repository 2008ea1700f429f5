"""The text of a PDF, by PDFium. It runs no script and follows no link."""

import re
from contextlib import closing

import pypdfium2
from pypdfium2 import raw

from staticq_sym.core.errors import InputError

MAX_PAGES = 500
#: PDFium's mark for a hyphen that ends a line, and the breaks that would add a line or a page.
_PLAIN = {0xFFFE: "-\n", 0x02: "-\n", ord("\f"): " ", ord("\r"): "", 0: ""}
_DAMAGED = "must be a whole PDF, and this one is damaged or cut short: download it again"
_ENCRYPTED = "must open without a password, and this PDF is encrypted: save an unlocked copy"


class PointsAsColons(Exception):
    """A bitmap font does not name its signs, and TeX's decimal point has the code of a colon."""


def pdf_pages(content: bytes, name: str) -> list[str]:
    """The text of each page, in the order in which it was typeset."""
    try:
        with closing(pypdfium2.PdfDocument(content)) as document:
            if len(document) > MAX_PAGES:
                raise InputError("file", name, f"must have at most {MAX_PAGES} pages")
            return [_text(page) for page in document]
    except pypdfium2.PdfiumError as error:
        locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise InputError("file", name, _ENCRYPTED if locked else _DAMAGED) from None


def _text(page: pypdfium2.PdfPage) -> str:
    with closing(page), closing(page.get_textpage()) as text:
        content = str(text.get_text_range())
        for colon in re.finditer(r"(?<=\d):(?=\d)", content):
            at = raw.FPDFText_GetCharIndexFromTextIndex(text, colon.start())
            left, bottom, right, top = text.get_charbox(at) if at >= 0 else (0, 0, 0, 0)
            if 0 < top - bottom < 1.5 * (right - left):  # A colon is taller than that.
                raise PointsAsColons
        return content.translate(_PLAIN)
