"""Print the stored certificates for linear and exponential demand as a Coq file.

    python -m tools.write_coq_covers > proofs/coq/WorstCase/Covers.v

Coq replays each with a checker that it has proved sound, so nothing here has to be trusted.
"""

import math
import textwrap
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from staticq_sym.least_share.check.certificate import STORED_SERVERS, Certificate, stored

NAMES = (
    *(f"{demand}-{servers}" for demand in ("linear", "exponential") for servers in STORED_SERVERS),
    "linear-1-close",
)
_WIDTH = 100
_HEAD = """\
(* Written by `python -m tools.write_coq_covers`, from staticq_sym/least_share/stored.
   BoxChecker.v explains the format. *)
From StaticQ Require Import FamilyCheckers.
"""


def covers_coq() -> str:
    """The text of `proofs/coq/WorstCase/Covers.v`."""
    return "\n".join([_HEAD, *(accepted(name, stored(name)) for name in NAMES)])


def accepted(name: str, certificate: Certificate) -> str:
    """The lemma that Coq's checker accepts this certificate."""
    left, right = certificate["x"]
    edges = [right, certificate["cost"]]
    if certificate["demand"] == "exponential":
        # Left of the boxes the best rate is below exp(left − 1). Coq needs a fraction above that.
        light = round(math.exp(left - 1) + 1e-4, 4)
        edges = [left, *edges, light, certificate["rate"]]
    numbers = " ".join(map(_number, [certificate["servers"], certificate["share"], *edges]))
    boxes = textwrap.fill(
        f"{_boxes(iter(certificate['boxes']))} = true.",
        _WIDTH,
        initial_indent="  ",
        subsequent_indent="  ",
    )
    return (
        f"Lemma {name.replace('-', '_')} : check_{certificate['demand']} {numbers}\n{boxes}\n"
        "Proof. vm_cast_no_check (eq_refl true). Qed.\n"
    )


def _boxes(entries: Iterator[Any]) -> str:
    entry = next(entries)
    if entry in ("x", "c"):
        return f"(Cut{entry.upper()} {_boxes(entries)} {_boxes(entries)})"
    return f"({'One' if len(entry) == 2 else 'Mix'} {' '.join(map(_number, entry))})"


def _number(value: float | str) -> str:
    """A float becomes its shortest decimal, which Coq reads exactly."""
    text = f"{Decimal(str(value)):f}".removesuffix(".0")
    return f"({text})" if text.startswith("-") else text


if __name__ == "__main__":
    print(covers_coq(), end="")
