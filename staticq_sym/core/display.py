"""How results show themselves, in Jupyter and in a sentence."""

from collections.abc import Iterable, Sequence
from html import escape


def html_table(header: Sequence[str], rows: Iterable[Sequence[object]], caption: str = "") -> str:
    """A left-aligned table. Every cell is escaped, so text stays text."""

    def line(tag: str, cells: Sequence[object]) -> str:
        inner = (f'<{tag} style="text-align:left">{escape(str(cell))}</{tag}>' for cell in cells)
        return f"<tr>{''.join(inner)}</tr>"

    title = f"<p>{escape(caption)}</p>" if caption else ""
    body = "".join(line("td", row) for row in rows)
    return f"{title}<table><thead>{line('th', header)}</thead><tbody>{body}</tbody></table>"


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "server"), counted(2000, "server")
    ('1 server', '2,000 servers')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
