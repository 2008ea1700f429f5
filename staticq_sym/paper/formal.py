"""Read the Coq statements, to show them beside our claims. `make coq` is what checks them."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from textwrap import fill

_HERE = Path(__file__).parent
#: A wheel carries a copy of the file beside this module.
_HOMES = (_HERE.parents[1] / "proofs" / "coq" / "Statements.v", _HERE / "Statements.v")
_THEOREM = re.compile(r"\(\*((?:(?!\*\)).)*)\*\)\n(Theorem (\w+).*?\.)\s+Proof\b", re.DOTALL)


@dataclass(frozen=True)
class Theorem:
    """`says` is the sentence above it, and `source` its statement in Coq."""

    name: str
    says: str
    source: str

    @property
    def commented(self) -> str:
        """Both, as they would stand in a Coq file."""
        return f"{fill(f'(* {self.says} *)', 100, subsequent_indent='   ')}\n{self.source}"


@cache
def theorems() -> dict[str, Theorem]:
    """The theorems of `Statements.v`, by name."""
    text = next((home for home in _HOMES if home.is_file()), _HOMES[0]).read_text("utf-8")
    found = _THEOREM.findall(text)
    return {name: Theorem(name, " ".join(says.split()), source) for says, source, name in found}
