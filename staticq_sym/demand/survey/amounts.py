"""Amounts of money as people write them: 12.50, €12,50, 1 200 kr, $1,200.

One cell may have two readings, as 1.200 has. So each is read with both decimal marks, and the mark
of a column is the one that fits all its cells.
"""

import re
import unicodedata
from typing import NamedTuple

from staticq_sym.core.inputs import MAX_NUMBER_LENGTH, plain

_MONEY = re.compile(
    r"([+-]?) ?([^\d+-]*?) ?([+-]?)"  # A sign, on either side of a currency.
    r"((?:(?<!\w)[.,])?\d[\d.,'’ ]*?(?:e[+-]?\d+)?)"  # The point of Rs.12 is not a decimal mark.
    r"(?:[.,][-–]+|\.)? ?(\D*)"  # A whole amount may be written 12,- and a currency may follow.
)
#: Digits may be grouped in threes, or in twos before the last three, as in India.
_NUMBERS = {
    mark: re.compile(
        rf"(?:\d*|[1-9]\d{{0,2}}([{other}'’ ])(?:\d{{2,3}}\1)*\d{{3}})"
        rf"(?:[{mark}]\d*)?(?:e[+-]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
_GROUPING = {".": str.maketrans("", "", ",'’ "), ",": str.maketrans(",", ".", ".'’ ")}
_SIGNS = {"eur": "€", "euro": "€", "usd": "$", "us$": "$", "dollar": "$", "gbp": "£", "pound": "£"}
_SIGNS["‰~"] = "円"  # In Shift JIS, read as Windows-1252.
_CODES = re.compile(
    "aed|ars|aud|bgn|brl|cad|chf|clp|cny|cop|czk|dkk|egp|hkd|huf|idr|ils|inr|isk|jpy|kes|krw|mxn|"
    "myr|ngn|nok|nzd|php|pkr|pln|rmb|ron|rub|sar|sek|sgd|thb|try|twd|uah|vnd|zar|"
    "s?fr|ft|kr|lei|peso|rm|rp|r|rupee|tl|yen|yuan|zl"
)


class Amount(NamedTuple):
    """A cell's currency, if it shows one, and its value under each decimal mark that fits it."""

    currency: str
    values: dict[str, float]


def read_amount(cell: str) -> Amount | None:
    """The amount in a cell, or None if it holds anything else.

    >>> read_amount("1.200 EUR")
    Amount(currency='€', values={'.': 1.2, ',': 1200.0})
    >>> read_amount("about 12"), read_amount("12%"), read_amount("10-15")
    (None, None, None)
    """
    if len(cell) > MAX_NUMBER_LENGTH:
        return None
    # A spreadsheet marks a number that it holds as text with '12 or ="12".
    text = (cell.lower() if cell.isascii() else plain(cell)).lstrip("'=").strip('"')
    if not (match := _MONEY.fullmatch(text)):
        return None
    sign, before, inner_sign, digits, after = match.groups()
    currency = _currency(before or after) if before or after else ""
    if currency is None or (before and after and _currency(after) is None):
        return None
    if before == "r" and " " not in text and digits.isdigit():  # R12 is likelier a label than rand.
        return None
    values = {
        mark: float((sign or inner_sign) + digits.translate(_GROUPING[mark]))
        for mark, pattern in _NUMBERS.items()
        if pattern.fullmatch(digits)
    }
    if len(values) == 2 and "," in digits and before in ("$", "£", "¥", "₹"):
        del values[","]  # Nobody writes a dollar and a fifth as $1,200.
    return Amount(currency, values) if values and abs(min(values.values())) <= 1e30 else None


def _currency(word: str) -> str | None:
    word = word.strip(". ")
    if (singular := word.removesuffix("s")) in _SIGNS or _CODES.fullmatch(singular):
        return _SIGNS.get(singular, singular)
    has_sign = any(unicodedata.category(each) == "Sc" for each in word)
    # Such as zł, руб or 円, or a sign that an old encoding has turned into a letter. 万 is 10,000.
    is_foreign = not word.isascii() and word[0].isalpha() and not word[0].isnumeric()
    is_short = len(word) <= 3 and not re.fullmatch(r"[km]\W|\W[km]", word)  # k€ is 1,000.
    return word if is_short and (has_sign or is_foreign) and not {*word} & {*"<>~≈≤≥%?"} else None
