"""Remove what a reader of the typeset paper would not see as one of its numbers.

That is comments, drawings, lengths and other layout, labels, links, DOIs and arXiv numbers. Line
breaks stay, so line numbers do. Every repetition in a pattern is bounded or cannot be re-entered,
so the time is linear.

A `%` starts a comment only in LaTeX, and not straight after a digit, where it is more likely a
percent sign that lost its backslash.
"""

import re
import unicodedata

from staticq_sym.manuscript.macros import INSIDE, expanded

_COMMENT = re.compile(
    r"(\\(?:url|href)\{[^{}\n]{0,500}+\}|\\verb\*?(\W).{0,200}?\2|\\."
    r"|\d%(?! *\\in(?:put|clude)))|%.*"
)
_HIDDEN = (
    ("<!--", "-->"),
    (r"\\begin\{comment\}", r"\\end\{comment\}"),
    (r"\\begin\{tikzpicture\}", r"\\end\{tikzpicture\}"),
    (r"\\begin\{picture\}", r"\\end\{picture\}"),
    (r"\\begin\{filecontents\*?\}", r"\\end\{filecontents\*?\}"),
    (r"\\iffalse\b", r"\\(?:fi|else)\b"),
)
_SETTINGS = re.compile(
    rf"\\(?:sisetup|pgfplotsset|tikzset|hypersetup|captionsetup|[hv]?phantom"
    rf"|newcolumntype\{{.\}}(?:\[\d\])?"
    rf"|begin\{{(?:tabular|longtable|array)\}}(?:\[\w\])?|multicolumn\{{\d+\}}"
    rf"|begin\{{tabular[x*y]\}}\{{[^{{}}]*+\}})\s*+\{{{INSIDE}\}}"
)
_PLAIN = {
    **{0xFF00 + code - 0x20: chr(code) for code in range(0x21, 0x7F)},  # Full-width forms.
    **dict.fromkeys(map(ord, "\N{MINUS SIGN}\N{EN DASH}\N{NON-BREAKING HYPHEN}"), "-"),
    **dict.fromkeys(map(ord, "\N{SOFT HYPHEN}\N{ZERO WIDTH SPACE}\N{WORD JOINER}"), ""),
    **dict.fromkeys(range(0x2061, 0x2065), " "),  # MathML's invisible operators.
    # Mathematical italics, such as 𝜅.
    **{code: unicodedata.normalize("NFKC", chr(code)) for code in range(0x1D400, 0x1D800)},
}

_ARGUMENT = r"\{[^{}]{0,200}+\}"
_OPTIONS = r"\*?(?:\[[^\[\]]{0,200}+\])?"
_LAYOUT = (
    rf"\\(?:label|[a-zC]{{0,4}}ref|cite[a-z]{{0,8}}|bibitem|url|doi|input|include|includegraphics"
    rf"|usepackage|documentclass|scalebox|linespread|setstretch|geometry"
    rf"|begin|end|color|textcolor|cellcolor|rowcolor){_OPTIONS}{_ARGUMENT}",
    rf"\\(?:definecolor|fontsize|multirow){_OPTIONS}(?:{_ARGUMENT}){{2}}"
    r"(?:\{[\d., ]{1,40}+,[\d. ]{1,20}+\})?",
    r"\\[a-z]{1,20}(?:stretch|fraction)\}?\{[\d.]{1,20}+\}",
    r"(?<![\d.])[\d.]{1,20}+(?:in\b| ?(?:pt|cm|mm|em|ex(?![ -](?:ante|post))|bp|pc|px)\b"
    r"| ?\\(?:[a-z]{0,12}(?:width|height|skip|sep|indent)|hsize)\b)",
    r"\btable-format ?= ?[-+\d.]{1,9}+",
    r"\b(?:width|height|scale)=\"?[\d.]{1,20}+%?",
    r"</?(?:table|thead|tbody|tr|td|th|img|div|span|br|sup|sub|col|[abip](?=>| href))\b"
    r"[^<>]{0,300}+>",
    r"\]\([^\s()]{0,200}[/a-z#][^\s()]{0,200}+\)",
)
_LINKS = (
    r"<https?:[^ <>]{0,300}+>",
    # The second part is the rest of a link that was wrapped onto the next lines.
    r"(?:https?:|www\.|\bdoi:|\b10\.\d{4,9}/)[^\s>]*+"
    r"(?:(?<=[/-])\n[^\s>]++|\n *+(?=\S{0,200}[/>]|\d{4,9}\.\d|\S{1,200}\)\.?$)[^\s>]*+)*+",
    r"(?:arXiv|abs)[:/ ]\s{0,2}\d{4}\.\d{4,5}",
    r"\b(?:CC[ -]BY[A-Z -]{0,7}|CC0 |Attribution[A-Za-z-]{0,30} )\d\.0",  # A licence.
    r"\b[A-Z]{2,6}-\d{2,4}-\d{2,5}\.\d{1,3}",  # A journal's number for a manuscript.
)
_UNSEEN = re.compile(
    # Most places are ruled out by how they start, which is much the quickest test.
    rf"(?=[\\<\]A-Zadhstw]|(?<![\d.])[\d.]{{1,20}}+ ?[a-z\\/])(?:{'|'.join(_LAYOUT + _LINKS)})",
    re.MULTILINE,
)
# Section 5 prints a dollar sign for one percent sign.
_PERCENT = re.compile(r"(?<=\d)\\\$|\\%|\\percent\b|&#37;|&percnt;|(?<![a-z])per ?cent\b")
_SPACE = re.compile(r"\\[\\,;:! ]|~|&(?:nbsp|thinsp);")
_COMMAND = re.compile(r"\\(?!section\b|approx\b)([A-Za-z]++)")
#: The commands that say what a number stands for, or change its value.
_SIGNS = {
    "kappa": " κ ", "gamma": " γ ", "mu": " μ ", "sqrt": " √", "times": "×", "cdot": "×",
    "le": " ≤ ", "leq": " ≤ ", "ge": " ≥ ", "geq": " ≥ ",
}  # fmt: skip


def printed_text(text: str, is_latex: bool = False) -> str:
    r"""`text` without markup.

    >>> printed_text(r"\vspace{1.5em} $12.5\,\%$ % was 13.5", is_latex=True).split()
    ['{', '}', '12.5', '%']
    """
    if not text.isascii():
        text = text.translate(_PLAIN)
    text = _SETTINGS.sub(lambda match: _blank(match[0]), expanded(uncommented(text, is_latex)))
    if is_latex:
        text = _body(text)
    text = _UNSEEN.sub(lambda match: _blank(match[0]), text)
    if text.count("$") == 1:  # Alone, it does not close a formula.
        text = re.sub(r"(?<=\d)\$", "%", text)
    text = re.sub(r"(most\s{1,40}+[\d.]{1,9}+)\$", r"\1%", text)
    text = _PERCENT.sub("%", _SPACE.sub(" ", text))
    text = _COMMAND.sub(lambda command: _SIGNS.get(command[1], " "), text)
    return text.replace("$", "").replace("{.}", ".").replace("{,}", ",").replace("\\.", ".")


def uncommented(text: str, is_latex: bool = True) -> str:
    """`text` without comments, drawings and the parts that are switched off."""
    if is_latex:
        text = _COMMENT.sub(r"\1", text)
    for opening, closing in _HIDDEN:
        part = rf"(?s){opening}.*?(?:({closing})|\Z)"  # One that never closes stays.
        text = re.sub(part, lambda match: _blank(match[0]) if match[1] else match[0], text)
    return text


def _body(text: str) -> str:
    """What LaTeX typesets. Some styles take the abstract before the document begins."""
    text = text.partition(r"\end{document}")[0]
    start = re.search(r"\\begin\{document\}|\\(?:begin\{)?(?i:abstract)\b", text)
    if start is None or r"\documentclass" not in text[: start.start()]:
        return text
    return _blank(text[: start.start()]) + text[start.start() :]


def _blank(text: str) -> str:
    return " " + "\n" * text.count("\n")
