"""Expand a LaTeX file's own macros, and write out the commands of siunitx.

A macro is text with numbered arguments, defined by `\\newcommand` or its like, or by `\\def`. No
TeX is run. Every line stays where it was.
"""

import re

from staticq_sym.core.errors import InputError

_MAX_DEPTH = 12
_MAX_USES = 200_000
_MAX_CHARACTERS = 20_000_000
_NESTING = 8


def _balanced(depth: int) -> str:
    inner = rf"|\{{{_balanced(depth - 1)}\}}" if depth else ""
    return rf"(?:[^{{}}\\]++|\\[\s\S]{inner})*+"


#: What stands between a brace and its partner.
INSIDE = _balanced(_NESTING)
_OPTION = r"[^\[\]]{0,400}+"
_NAME = r"\\(?P<name>[A-Za-z]++)"
_DEFINITION = re.compile(
    rf"\*?\s*+\{{?\s*+{_NAME}\s*+\}}?\s*+"
    rf"(?:\[(?P<count>\d)\]\s*+(?:\[(?P<default>{_OPTION})\])?|(?P<marks>(?:#\d)++)"
    rf"|\{{(?P<letters>[m ]*+)\}}(?=\s*+\{{))?\s*+\{{(?P<body>{INSIDE})\}}"
)
_DEFINERS = frozenset(
    {"newcommand", "renewcommand", "providecommand", "DeclareRobustCommand", "DeclareSIUnit"}
    | {"NewDocumentCommand", "RenewDocumentCommand", "def", "gdef", "edef", "xdef"}
)
#: A style may redefine these, but they still mean what they did.
_KEPT = frozenset({"section", "subsection", "begin", "end", "label", "ref", "cite", "percent"})
_COMMAND = re.compile(rf"{_NAME}|\\\\")
_ARGUMENT = re.compile(rf"\s*+(?:\{{({INSIDE})\}}|(\\[A-Za-z]++|\\?[^{{}}]))")
_OPTIONAL = re.compile(rf"\s*+\[({_OPTION})\]")
_SIUNITX = re.compile(
    rf"\\(?:(?P<unit>SI|qty)|num|tablenum)(?P<kind>list|range)?\s*+(?:\[{_OPTION}\])?\s*+"
    rf"\{{(?P<first>[^{{}}]{{0,200}}+)\}}(?:(?<=\}})\s*+\{{(?P<second>[-+\d., ]{{1,40}}+)\}})?"
    rf"(?(unit)\s*+\{{(?P<name>{INSIDE})\}})"
)


def expanded(text: str) -> str:
    r"""`text` with each of its macros replaced by what it stands for.

    >>> expanded(r"\newcommand{\pct}[1]{#1\%} \pct{4} of \SIlist{1;2.5}{\percent}").split()
    ['4\\%', 'of', '1\\percent,', '2.5\\percent']
    """
    if re.search(r"\\(?:[gex]?def\b|[A-Za-z]{0,13}[cC]ommand|DeclareSIUnit)", text):
        text = _Expansion().of(text, ())
    return _SIUNITX.sub(_quantities, text)


class _Expansion:
    def __init__(self) -> None:
        self._macros: dict[str, re.Match[str]] = {}
        self._uses = self._characters = 0

    def of(self, text: str, within: tuple[str, ...]) -> str:
        """`within` names the macros being expanded, so that one that uses itself stops."""
        parts, done, at = [], 0, 0
        while command := _COMMAND.search(text, at):
            name, at = command["name"], command.end()
            if name in _DEFINERS and (definition := _DEFINITION.match(text, at)):
                is_kept = name == "providecommand" and definition["name"] in self._macros
                if not is_kept and definition["name"] not in _KEPT:
                    self._macros[definition["name"]] = definition
                result, at = "", definition.end()
            elif name in self._macros and name not in within and len(within) < _MAX_DEPTH:
                result, at = self._use(name, text, at, within)
            else:
                continue
            lost = text.count("\n", command.start(), at) - result.count("\n")
            parts += [text[done : command.start()], result, "\n" * lost]
            done = at
        return "".join(parts) + text[done:]

    def _use(self, name: str, text: str, at: int, within: tuple[str, ...]) -> tuple[str, int]:
        macro, arguments = self._macros[name], []
        marks = (macro["marks"] or "").count("#") + (macro["letters"] or "").count("m")
        count, body = int(macro["count"] or marks), macro["body"].replace("\n", " ")
        if macro["default"] is not None:
            given = _OPTIONAL.match(text, at)
            arguments.append(given[1] if given else macro["default"])
            at = given.end() if given else at
        while len(arguments) < count and (given := _ARGUMENT.match(text, at)):
            arguments.append(self.of(given[1] or given[2] or "", within))
            at = given.end()
        self._uses += 1
        self._characters += len(body) + body.count("#") * sum(map(len, arguments))
        if self._uses > _MAX_USES or self._characters > _MAX_CHARACTERS:
            rule = "must have macros that expand to a paper's length, and one runs on: give the PDF"
            raise InputError("file", f"\\{name}", rule)
        marked = {f"#{number}": each for number, each in enumerate(arguments, 1)}
        body = re.sub(r"#\d", lambda mark: marked.get(mark[0], ""), body)
        return self.of(body, (*within, name)), at


def _quantities(match: re.Match[str]) -> str:
    numbers = [*match["first"].split(";"), *filter(None, [match["second"]])]
    unit = (match["name"] or "").strip()
    written = ["".join(number.split()).replace(",", ".") + unit for number in numbers]
    text = (" to " if match["kind"] == "range" else ", ").join(written)
    return f" {text} " + "\n" * (match[0].count("\n") - text.count("\n"))
