"""Pieces of Markdown, with mathematics as GitHub reads it."""

from collections.abc import Iterable, Sequence


def page(*blocks: str) -> str:
    return "\n\n".join(filter(None, blocks)) + "\n"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = (header, ["---"] * len(header), *rows)
    return "\n".join(f"| {' | '.join(map(str, cells))} |" for cells in lines)


def inline(latex: str) -> str:
    return f"$`{latex}`$"


def display(latex: str) -> str:
    return f"```math\n{latex}\n```"
