"""The text that a browser shows of an HTML page, on the lines where the file has it.

MathML is read as it is displayed, and TeX that is left for a script to typeset stays TeX. Headings
come out as LaTeX's do. Nothing that the page links to is opened.
"""

import re

from lxml import etree

from staticq_sym.core.errors import InputError

_UNSEEN = frozenset(
    {"head", "script", "style", "template", "nav", "svg", "button", "dialog"}
    | {"annotation", "annotation-xml", "mphantom"}
)
_UNSEEN_CLASSES = frozenset(
    {"katex-html", "MathJax_Preview", "ltx_phantom", "ltx_note_mark", "ltx_tag_note", "ltx_ERROR"}
    | {"ltx_page_header", "ltx_page_footer", "footnote-ref"}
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


def page_text(html: str, name: str) -> str:
    """What is shown of `html`.

    >>> page_text("<p>a <b>7</b>8.5&#37;<img alt='2.5'><!-- 3.5 --></p>", "a.html").split()
    ['a', '78.5%']
    """
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, huge_tree=True)
    root = etree.fromstring(html.encode("utf-8", "replace"), parser)
    if any(error.level_name == "FATAL" for error in parser.error_log):
        raise InputError("file", name, "must be HTML that can be parsed, and this is damaged")
    if root is None:
        return ""
    # arXiv wraps the paper in its own banner, licence and menus.
    papers = root.xpath("//article[contains(@class, 'ltx_document')]")
    return _shown(papers[0] if len(papers) == 1 else root)


def _shown(root: etree._Element) -> str:
    parts: list[str] = []
    line, heading = 1, 0

    def write(text: str | None) -> None:
        nonlocal line
        if text:
            parts.append(text)
            line += text.count("\n")

    walk = etree.iterwalk(root, events=("start", "end", "comment", "pi"))
    for event, element in walk:
        if event in ("comment", "pi"):
            write(element.tail)
            continue
        tag = element.tag.rpartition(":")[2]
        if event == "start":
            write("\n" * ((element.sourceline or 0) - line))
            write(_gap(element, tag))
            heading = len(parts) if tag in _HEADINGS else heading
            if _is_unseen(element, tag):
                walk.skip_subtree()
            elif tag == "img":
                write(element.get("alt") if "math" in element.get("class", "").lower() else "")
            else:
                write(element.text)
            continue
        if tag in _HEADINGS:
            title = "".join(parts[heading:])
            words = _NUMBERING.sub("", title).lstrip()
            breaks = "\n" * (title.count("\n") - words.count("\n"))
            parts[heading:] = [f"{breaks}\\section{{{words}}}"]
        write(_gap(element, tag))
        if element is not root:
            write(element.tail)
    return "".join(parts)


def _gap(element: etree._Element, tag: str) -> str:
    if tag not in _INLINE:
        return " "
    if tag == "span":  # LaTeXML builds tables and footnotes from these.
        return " " if re.search(r"\bltx_(?:td|note|tag)\b", element.get("class", "")) else ""
    if not tag.startswith("m"):
        return ""
    return " " if element.getparent().tag.rpartition(":")[2] in _STACKS else ""


def _is_unseen(element: etree._Element, tag: str) -> bool:
    if tag in _UNSEEN:
        return not element.get("type", "").startswith("math/tex")
    attributes = element.attrib
    return bool(attributes) and (
        "hidden" in attributes
        or not _UNSEEN_CLASSES.isdisjoint(attributes.get("class", "").split())
        or _HIDING.search(attributes.get("style", "")) is not None
    )
