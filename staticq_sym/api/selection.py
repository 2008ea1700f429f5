"""Find claims by id or by the start of one, and suggest near ones when there is none."""

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import plain

_SUGGESTIONS = 3
_LONGEST_ID = 80


def as_id(argument: str, text: object) -> str:
    """An id as people write it.

    >>> as_id("id", " Theorem 1"), as_id("id", "lemma_3.g-2"), as_id("id", "Equation (10)")
    ('theorem-1', 'lemma-3.g-2', 'equation-10')
    """
    if not isinstance(text, str) or not text.strip():
        raise InputError(argument, text, "must be an id such as theorem-1")
    return re.sub(r"[\s_–]+", "-", re.sub(r"[()]", "", plain(text)))


def starting_with(prefix: str, ids: Sequence[str]) -> list[str]:
    """The ids that start with a prefix. Whole words come first, so 1 does not select 10.

    >>> ids = ["table-1.linear-1-best", "table-1.linear-10-best"]
    >>> starting_with("table-1.linear-1", ids), len(starting_with("tab", ids))
    (['table-1.linear-1-best'], 2)
    """
    started = [name for name in ids if name.startswith(prefix)]
    whole = [name for name in started if name[len(prefix) :][:1] in ("", ".", "-")]
    return whole if whole or prefix[-1:].isdigit() else started


def select(argument: str, prefixes: Iterable[str], own: Sequence[str] = ()) -> set[str]:
    """The ids that start with any of the prefixes. `own` are those of a claims file."""
    chosen = set[str]()
    for prefix in prefixes:
        name, ids, places = as_id(argument, prefix), [*own], list[str]()
        if not name.startswith("mine"):  # Only the paper's claims need SymPy.
            from staticq_sym.paper.contents import CLAIMS, PLACES

            ids, places = [*(claim.id for claim in CLAIMS), *own], [*PLACES]
        if not ids:
            raise InputError(argument, prefix, "needs a claims file that has claims")
        if not (found := starting_with(name, ids)):
            raise unknown(argument, prefix, [*places, *ids], "a claim or a part of the paper")
        chosen.update(found)
    return chosen


def unknown(argument: str, text: str, known: Iterable[str], what: str) -> InputError:
    """The error for a name that matches nothing, with the nearest that do."""
    name, names = as_id(argument, text)[:_LONGEST_ID], list(dict.fromkeys(known))
    ending = [other for other in names if other.endswith(f".{name}")]
    near = (ending or get_close_matches(name, names, _SUGGESTIONS))[:_SUGGESTIONS]
    hint = f"did you mean {' or '.join(near)}?" if near else "staticq verify lists them all"
    return InputError(argument, text, f"must name {what} ({hint})")
