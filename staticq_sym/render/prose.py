"""Our sentences, which hold mathematical signs, as LaTeX and as Markdown."""

import re
import unicodedata

from staticq_sym.steps.typeset import readable

_SIGNS = {
    "−": "-", "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "→": r"\to", "∞": r"\infty",
    "·": r"\cdot", "×": r"\times", "±": r"\pm", "√": r"\surd", "…": r"\ldots", "†": r"\dagger",
    "′": "'", "<": "<", ">": ">", "|": "|", "Σ": r"\Sigma", "ε": r"\varepsilon", "λ": r"\lambda",
    "Λ": r"\Lambda", "λ̃": r"\tilde\lambda", "½": r"\frac12", "\\": r"\backslash", "~": r"\sim",
}  # fmt: skip
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_POWER = rf"\^\(([^()]*)\)|\^(\w+)|([{_RAISED}]+)"
_TOKEN = re.compile(rf"{_POWER}|λ̃|[^ -~]|[<>|\\~#$%&_{{}}^]")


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
    if character in _SIGNS:
        return f"{{{_SIGNS[character]}}}"
    words = unicodedata.name(character).split()
    if words[0] == "GREEK":
        return f"{{\\{words[-1].lower() if 'SMALL' in words else words[-1].title()}}}"
    return character if character.isascii() else "?"


def markdown_prose(text: str) -> str:
    r"""
    >>> print(markdown_prose("λ^(n+1) < 2|x|"))
    λ<sup>n+1</sup> &lt; 2\|x\|
    """
    escaped = re.sub(r"[|$_`\[]", r"\\\g<0>", readable(text)).replace("<", "&lt;")
    return re.sub(r"\^\(([^()]*)\)|\^(\w+)", lambda m: f"<sup>{m[1] or m[2]}</sup>", escaped)
