"""Our own LaTeX as text that a terminal can show, with the brackets that a line of text needs."""

import re
from collections import deque

from staticq_sym.core.signs import TYPED

_TOKEN = re.compile(r"\\\\(?:\[\w+\])?|\\(?:begin|end)\{\w+\}|\\sqrt\[3\]|\\[a-zA-Z]+|\\.|.", re.S)
_WORDS = {f"\\{name}": sign for name, sign in TYPED.items()} | {
    r"\pi": "π", r"\infty": "∞", r"\leq": "≤", r"\le": "≤", r"\geq": "≥", r"\ge": "≥",
    r"\neq": "≠", r"\ne": "≠", r"\to": "→", r"\Longrightarrow": "implies", r"\cdot": "·",
    r"\quad": " ", r"\,": " ", "\\ ": " ", r"\left": "", r"\right": "", r"\displaystyle": "",
    "-": "−", "&": " ", "\n": " ",
}  # fmt: skip
_FONTS = (r"\mathbb", r"\mathcal", r"\mathrm", r"\text")
_ROOTS = {r"\sqrt": "√", r"\sqrt[3]": "∛"}
#: What may follow a quotient without seeming to join its divisor.
_ENDS_A_TERM = re.compile(r"[-+=<>,.)}&|]|\\(\\.*|right|quad|to|[lgn]eq?|end.*)")
_BREAK = re.compile(r" (?=(?:[-+−=≤≥]|[<>]=?|if|implies) )|(?<=,) |/\(")


def unlatex(latex: str) -> str:
    r"""A formula on one line, or on one line for each of its cases.

    >>> print(unlatex(r"\sum_{n=0}^{C} \frac{1}{n!} C^{n} \leq \frac{\gamma + 1}{2 \sqrt{3}}"))
    Σ[n=0..C] (1/n!) C^n ≤ (γ + 1)/(2 √3)
    """
    lines = _group(deque(_TOKEN.findall(latex))).split("\n")
    return "\n".join(" ".join(line.split()) for line in lines if line.strip())


def folded(line: str, width: int) -> list[str]:
    """A long formula in lines, each broken inside as few brackets as will do.

    >>> folded("x = (a + b + c)/(d + e + f)", 20)
    ['x = (a + b + c)', '  /(d + e + f)']
    """
    breaks = [at.start() for at in _BREAK.finditer(line) if width // 4 < at.start() <= width]
    if len(line) <= width or not breaks:
        return [line]
    best = min(reversed(breaks), key=lambda at: line.count("(", 0, at) - line.count(")", 0, at))
    return [line[:best].rstrip(), *folded("  " + line[best:].lstrip(), width)]


def _group(tokens: deque[str]) -> str:
    """Up to the closing brace, or the end."""
    text = ""
    while tokens and tokens[0] != "}":
        text += _item(tokens)
    if tokens:
        tokens.popleft()
    return text


def _argument(tokens: deque[str]) -> str:
    while tokens[0] == " ":
        tokens.popleft()
    return _item(tokens).strip()


def _item(tokens: deque[str]) -> str:
    token = tokens.popleft()
    if token == "{":
        return _group(tokens)
    if token in _FONTS:
        return _item(tokens)
    if token == r"\tilde":
        return _argument(tokens) + "\N{COMBINING TILDE}"
    if token in _ROOTS:
        return _ROOTS[token] + _tight(_argument(tokens))
    if token in ("^", "_"):
        return token + _tight(re.sub(r" (?=[+−])|(?<=[+−]) ", "", _argument(tokens)))
    if token == r"\frac":
        return _quotient(tokens)
    if token in (r"\sum", r"\prod", r"\min"):
        return f"{_WORDS.get(token, 'min')}[{_range(tokens)}]"
    if token.startswith(("\\\\", r"\begin", r"\end")):
        return "\n"
    return _WORDS.get(token, token.removeprefix("\\"))


def _quotient(tokens: deque[str]) -> str:
    top, bottom = _argument(tokens), _argument(tokens)
    top = f"({top})" if re.search("[+−/Σ∏]", _outside_brackets(top)) else top
    bottom = f"({bottom})" if re.search("[ +−/·]", _outside_brackets(bottom)) else bottom
    after = next((token for token in tokens if token != " "), "}")
    return f"{top}/{bottom}" if _ENDS_A_TERM.fullmatch(after) else f"({top}/{bottom})"


def _range(tokens: deque[str]) -> str:
    ends = []
    while tokens[0] in ("_", "^"):
        tokens.popleft()
        ends.append(_argument(tokens).replace(" ", ""))
    return "..".join(ends)


def _tight(text: str) -> str:
    return text if re.fullmatch(r"\d+|.", text) else f"({text})"


def _outside_brackets(text: str) -> str:
    inner = re.sub(r"\([^()]*\)", "", text)
    return text if inner == text else _outside_brackets(inner)
