"""The text that a browser shows of an HTML page, on the lines where the file has it.

MathML is read as it is displayed, and TeX that is left for a script to typeset stays TeX. Headings
come out as LaTeX's do. Drawings and a table of contents are passed over. Nothing that the page
links to is opened.
"""

import re
from collections.abc import Mapping

from lxml import etree

from staticq_sym.core.errors import InputError

_UNSEEN = frozenset(
    {"title", "script", "style", "template", "svg", "annotation", "annotation-xml", "mphantom"}
)
_UNSEEN_CLASSES = frozenset(
    {"katex-html", "MathJax_Preview", "ltx_phantom", "ltx_note_mark", "ltx_tag_note", "ltx_ERROR"}
    | {"ltx_TOC", "footnote-ref"}
)
#: These add no space, so a number may run on through them.
_INLINE = frozenset(
    {"span", "a", "b", "i", "u", "em", "strong", "small", "font", "mark", "code", "wbr"}
    | {"math", "semantics", "mrow", "mstyle", "mpadded", "mi", "mn", "mo", "mtext"}
)
#: The children of these stand apart, as the two halves of a fraction do.
_STACKS = frozenset({"mfrac", "mroot", "msub", "msup", "msubsup", "munder", "mover", "munderover"})
_HEADINGS = frozenset({"h1", "h2", "h3", "h4", "h5", "h6"})
_HIDING = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden")
_NUMBERING = re.compile(r"^\s*\d\d?(?:\.\d\d?)*\.?(?![\d.%])(?=\s*[A-Z])")
#: What is raised after this is a power, and not the mark of a footnote.
_TEN = re.compile(r"\b10 *\Z")
#: A browser reads on past these, where libxml2 may stop.
_ENDS = re.compile(r"</(?:html|body)(?=[\s>])", re.I)


def page_text(html: str, name: str) -> str:
    """What is shown of `html`.

    >>> page_text("<p>a <b>7</b>8.5&#37;<img alt='2.5'><!-- 3.5 --></p>", "a.html").split()
    ['a', '78.5%']
    """
    page = _Page()
    parser = etree.HTMLParser(target=page, encoding="utf-8", no_network=True, huge_tree=True)
    # Each line that ends a tag is fed apart, since libxml2's own count of lines stops at 65,535.
    for piece in re.finditer(r"(?!\Z)[^>]*+[^\n]*+", _ENDS.sub("</x", html)):
        page.fed += piece[0].count("\n")
        parser.feed(piece[0].encode("utf-8", "replace"))
    parser.close()
    if any(error.level_name == "FATAL" for error in parser.feed_error_log):
        raise InputError("file", name, "must be HTML that can be parsed, and this is damaged")
    return "".join(page.parts)


class _Page:
    """Hears the parser's events. `fed` is the line of the file that the parser has reached."""

    def __init__(self) -> None:
        self.parts: list[str] = []
        self.fed = self._line = 1
        self._heading = self._navs = 0
        #: For each open element: its tag, the space around it, and whether it is shown.
        self._open = [("", "", True)]

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        tag, (parent, _, is_shown) = tag.rpartition(":")[2], self._open[-1]
        is_contents = self._navs and attributes.get("href", "").startswith("#")
        is_shown = is_shown and not is_contents and not _is_unseen(tag, attributes)
        gap = _gap(tag, attributes, parent)
        self._catch_up(gap)
        self._open.append((tag, gap, is_shown))
        if "sup" in (tag, parent[1:]) and _TEN.search("".join(self.parts[-8:])):
            self.data("^")
        self._navs += tag == "nav"
        if tag in _HEADINGS:
            self._heading = len(self.parts)
        elif tag == "img" and "math" in attributes.get("class", "").lower():
            self.data(attributes.get("alt", "").replace("\n", " "))
        elif tag == "input" and attributes.get("type", "text") in ("text", "number", "button"):
            self.data(attributes.get("value", "").replace("\n", " "))

    def end(self, tag: str) -> None:
        tag, gap, _ = self._open.pop()
        self._navs -= tag == "nav"
        if tag in _HEADINGS:
            title = "".join(self.parts[self._heading :])
            words = _NUMBERING.sub("", title).lstrip()
            breaks = "\n" * (title.count("\n") - words.count("\n"))
            self.parts[self._heading :] = [f"{breaks}\\section{{{words}}}"]
        self._catch_up(gap)

    def data(self, text: str) -> None:
        if self._open[-1][2]:
            self.parts.append(text)
            self._line += text.count("\n")

    def comment(self, text: str) -> None:
        self._catch_up("")

    def close(self) -> None:
        pass

    def _catch_up(self, gap: str) -> None:
        """Put back the line breaks that stood inside tags, or in what is not shown."""
        self.parts.append("\n" * (self.fed - self._line) + gap)
        self._line = max(self._line, self.fed)


def _gap(tag: str, attributes: Mapping[str, str], parent: str) -> str:
    if tag not in _INLINE:
        return " "
    if tag == "span":  # LaTeXML builds tables and footnotes from these.
        return " " if re.search(r"\bltx_(?:td|note|tag)\b", attributes.get("class", "")) else ""
    return " " if parent in _STACKS else ""


def _is_unseen(tag: str, attributes: Mapping[str, str]) -> bool:
    if tag in _UNSEEN:
        return not attributes.get("type", "").startswith("math/tex")
    return (
        "hidden" in attributes
        or (tag == "dialog" and "open" not in attributes)
        or not _UNSEEN_CLASSES.isdisjoint(attributes.get("class", "").split())
        or _HIDING.search(attributes.get("style", "")) is not None
    )
