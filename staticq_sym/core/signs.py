"""The one table of mathematical signs, and how to write them where Unicode will not do."""

import re
import unicodedata
from functools import cache

#: Each sign in ASCII, and in LaTeX's mathematics. Greek letters go by their Unicode names.
_SIGNS = {
    "−": ("-", "-"),
    "·": ("*", r"\cdot"),
    "×": ("x", r"\times"),
    "±": ("+-", r"\pm"),
    "≤": ("<=", r"\le"),
    "≥": (">=", r"\ge"),
    "≠": ("!=", r"\ne"),
    "≈": ("~", r"\approx"),
    "→": ("->", r"\to"),
    "∞": ("inf", r"\infty"),
    "√": ("sqrt", r"\surd"),
    "∛": ("cbrt", r"\sqrt[3]{}"),
    "Σ": ("sum", r"\Sigma"),
    "∏": ("prod", r"\prod"),
    "ε": ("epsilon", r"\varepsilon"),
    "½": ("1/2", r"\frac12"),
    "…": ("...", r"\ldots"),
    "†": ("+", r"\dagger"),
    "′": ("'", "'"),
    "″": ("''", "''"),
}
_PUNCTUATION = {"–": "-", "—": "-", "─": "-", "’": "'", "“": '"', "”": '"', "\u0303": "~"}
#: The signs for what SymPy prints, or a formula's source holds.
TYPED = {
    "lambda": "λ", "lam": "λ", "gamma": "γ", "kappa": "κ", "mu": "μ", "rho": "ρ", "oo": "∞",
    "sqrt": "√", "cbrt": "∛", "sum": "Σ", "prod": "∏", "<=": "≤", ">=": "≥", "*": "·", "-": "−",
}  # fmt: skip

_GREEK = "[Α-Ωα-ω]"
_SCRIPTS = re.compile("([⁰¹²³⁴-ⁿʲᵏᵐˣ]+)|([₀-ₜᵢⱼ]+)")
_BARE_ROOT = re.compile(r"([√∛])(\d+(?:\.\d+)?|[^\W\d])")
#: Marks the end of a root or an exponent that has been spelled. Unicode keeps it for such use.
_END = "\uffff"
#: Where two factors touch, of which one may become a word.
_TOUCHING = re.compile(rf"(?<=[^\W_]|\))(?={_GREEK}|[√∛∏])|(?<={_GREEK}|[½∏{_END}])(?=[^\W_]|[√∛])")


def in_latex(sign: str) -> str:
    r"""One character in LaTeX's mathematics, or a question mark if it has no form there.

    >>> print(*map(in_latex, "x≤λΦ"))
    x \le \lambda \Phi
    """
    if sign in _SIGNS:
        return _SIGNS[sign][1]
    if name := _greek_name(sign):
        return f"\\{name}"
    return sign if sign.isascii() else "?"


def in_encoding(text: str, encoding: str) -> str:
    """`text` with the signs that the encoding lacks spelled in ASCII, to mean the same.

    A spelled sign is a word, so it needs the brackets and the product sign that the sign did not.

    >>> print(in_encoding("69√69 ≤ √t/2 + λN − x¹⁰wᵢ₊₁", "ascii"))
    69*sqrt(69) <= sqrt(t)/2 + lambda*N - x^10*w_(i+1)
    """

    def script(found: re.Match[str]) -> str:
        inner = unicodedata.normalize("NFKC", found[0])
        inner = inner if inner.isdigit() or len(inner) == 1 else f"({inner})"
        return ("^" if found[1] else "_") + inner + _END

    def joint(found: re.Match[str]) -> str:
        before, after = found.string[found.start() - 1], found.string[found.start()]
        if before != _END and _has(encoding, before + after):
            return ""
        return " " if before in "Σ∏" else "*"

    if _has(encoding, text):
        return text
    if not _has(encoding, "√∛"):
        text = _BARE_ROOT.sub(r"\1(\2)" + _END, text)
    text = _TOUCHING.sub(joint, _SCRIPTS.sub(script, text)).replace(_END, "")
    return "".join(each if _has(encoding, each) else _in_ascii(each) for each in text)


def _has(encoding: str, text: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


@cache
def _in_ascii(sign: str) -> str:
    if sign in _SIGNS:
        return _SIGNS[sign][0]
    letters = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _PUNCTUATION.get(sign) or _greek_name(sign) or letters or "?"


def _greek_name(sign: str) -> str:
    if not re.fullmatch(_GREEK, sign):
        return ""
    name = unicodedata.name(sign, "?").split()[-1].replace("LAMDA", "LAMBDA")
    return name.lower() if sign.islower() else name.title()
