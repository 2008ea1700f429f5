"""Our sentences, which hold mathematical signs, as LaTeX and as Markdown."""

import re
import unicodedata

from staticq_sym.core.signs import TYPED, in_latex

#: What needs a name in LaTeX's mathematics, though it is no sign of ours.
_SPECIAL = {"λ̃": r"\tilde\lambda", "\\": r"\backslash", "~": r"\sim"}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_POWER = rf"\^\(([^()]*)\)|\^(\w+)|([{_RAISED}]+)"
_TOKEN = re.compile(rf"{_POWER}|λ̃|[^ -~]|[<>|\\~#$%&_{{}}^]")


def readable(text: object) -> str:
    """
    >>> readable("n >= 1 => 2*n >= 2")
    'n ≥ 1 => 2·n ≥ 2'
    """
    return re.sub(r"<=|>=|\*", lambda match: TYPED[match[0]], str(text))


def latex_prose(text: str) -> str:
    r"""
    >>> print(latex_prose("50% of λ^(n+1) >= γ²"))
    50\% of ${\lambda}{}^{n+1}$ ${\ge}$ ${\gamma}{}^{2}$
    """

    def spelled(token: re.Match[str]) -> str:
        power = token[1] or token[2] or unicodedata.normalize("NFKC", token[3] or "")
        if power:
            return f"${{}}^{{{''.join(map(_math, power))}}}$"
        if token[0] in "#$%&_{}^":
            return "\\" + token[0] + "{}" * (token[0] == "^")
        return f"${_math(token[0])}$"

    return _TOKEN.sub(spelled, readable(text)).replace("$$", "")


def _math(character: str) -> str:
    spelled = _SPECIAL.get(character) or in_latex(character)
    return character if spelled == character else f"{{{spelled}}}"


def markdown_prose(text: str) -> str:
    r"""
    >>> print(markdown_prose("λ^(n+1) < 2|x|"))
    λ<sup>n+1</sup> &lt; 2\|x\|
    """
    escaped = re.sub(r"[|$_`\[]", r"\\\g<0>", readable(text)).replace("<", "&lt;")
    return re.sub(r"\^\(([^()]*)\)|\^(\w+)", lambda m: f"<sup>{m[1] or m[2]}</sup>", escaped)
