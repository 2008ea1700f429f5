"""Judge the claims of an author's claims file, and write their numbers as LaTeX macros."""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial
from pathlib import Path
from typing import Any

from staticq_sym.core.decimals import to_decimal
from staticq_sym.core.errors import ConvergenceError, InputError
from staticq_sym.core.files import replace_file
from staticq_sym.core.value import Value
from staticq_sym.manuscript.claims_file import MAX_DIGITS, OwnClaim, refusal
from staticq_sym.manuscript.formulas import BadFormula
from staticq_sym.manuscript.quantities import QUANTITIES, guaranteed, judge_number, rounded
from staticq_sym.verdicts.claim import Claim, Constant, Evidence, Verdict
from staticq_sym.verdicts.judge import Judgement, Record
from staticq_sym.verdicts.printed import Printed, Rounding

#: How closely `solve` finds an optimum that it cannot certify, relative to the revenue.
_FLOAT_ACCURACY = Fraction(1, 10**10)
_NUMERALS = ("Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine")
_HEADER = "% Written by staticq verify --macros. Change the claims file, and not this one."
_PROSE = re.compile(rb"\\(?:documentclass|begin|section|input)\b|^\[claims", re.MULTILINE)


@dataclass(frozen=True)
class Judged:
    """`printed` is the number that the manuscript should have, and `macro` the one to give it."""

    own: OwnClaim
    claim: Claim
    judgement: Judgement
    printed: Printed | None = None
    macro: Printed | None = None


def judge_own(own: OwnClaim, digits: int) -> Judged:
    inputs = (f"{key} = {_plain(value)}" for key, value in own.inputs.items())
    given = " and ".join(filter(None, (", ".join(inputs), own.where_text))) or "any C and gamma"
    says = f"With {given}, {QUANTITIES[own.quantity][1]}."
    claim = Claim(own.id, says, partial(_constant, own))
    try:
        if own.formula is None:
            return _judge_number(own, claim, max(digits, MAX_DIGITS + 5))
        from staticq_sym.manuscript.identities import judge_formula

        return Judged(own, claim, judge_formula(own))
    except BadFormula as rule:
        raise refusal(own.name, own.place, InputError("formula", own.text, str(rule))) from None
    except InputError as error:
        raise refusal(own.name, own.place, error) from None
    except ArithmeticError as error:
        verdict = Verdict.UNDECIDED if isinstance(error, ConvergenceError) else Verdict.FAILED
        text = own.printed.text if own.printed else None
        return Judged(
            own, claim, Judgement(verdict, Evidence.NONE, text, "", str(error)), own.printed
        )


def _judge_number(own: OwnClaim, claim: Claim, digits: int) -> Judged:
    constant = _constant(own, digits)
    printed = own.printed or rounded(constant, own.digits, own.as_percent)
    value = constant.value
    # A least share is only known within a range, and its lower end is the best bound there is.
    if own.quantity == "least-share" and not own.is_nearest and printed.number <= value.lower:
        constant = replace(constant, value=Value.of(value.lower))
    known = replace(claim, check=lambda digits: constant)
    judgement = replace(judge_number(known, digits, {claim.id: Record(printed)}), value=value)
    if own.quantity == "least-share" and own.inputs["demand"] != "regular":
        judgement = replace(judgement, evidence=Evidence.ARGUED)
    if own.inputs.get("penalty") == "sojourn":
        judgement = replace(judgement, evidence=Evidence.SAMPLED)
    macro = Printed.read(judgement.correction) if judgement.correction else printed
    return Judged(own, claim, judgement, printed, macro)


def _constant(own: OwnClaim, digits: int) -> Constant:
    if own.quantity == "optimum":
        return Constant(_optimum(own, digits), ())
    if own.quantity == "least-share":
        share = _least_share(own.inputs["demand"], own.inputs["servers"])
        constant = Constant(share, (), Rounding.AT_LEAST)
    else:
        constant = guaranteed(own.quantity, own.inputs["servers"], own.cutoff, digits)
    return replace(constant, rounding=Rounding.NEAREST) if own.is_nearest else constant


@cache
def _least_share(demand: str, servers: int) -> Value:
    from staticq_sym.api.worst_case import worst_case

    return worst_case(demand, servers).share


def _optimum(own: OwnClaim, digits: int) -> Value:
    from staticq_sym.api.pricing import named_demand, solve

    terms: dict[str, Any] = {"p0": None, **own.inputs}
    demand = named_demand(*(terms.pop(key) for key in ("demand", "a", "b", "p0")))
    found = solve(demand, digits=digits, **terms).dynamic
    if found.certified is not None:
        return found.certified
    middle, error = Fraction(found.objective), _FLOAT_ACCURACY * Fraction(found.revenue)
    return Value(middle - error, middle + error, digits=8)


def _plain(value: object) -> str:
    return to_decimal(value, 15) if isinstance(value, Fraction) else str(value)


def macro_name(name: str) -> str:
    r"""TeX allows only letters.

    >>> print(macro_name("twenty-servers"), macro_name("g_2"))
    \mineTwentyServers \mineGTwo
    """
    words = re.findall(r"[A-Za-z]+|\d", name)
    spelled = (_NUMERALS[int(w)] if w.isdigit() else w[0].upper() + w[1:] for w in words)
    return r"\mine" + "".join(spelled)


def write_macros(path: Path, judged: Sequence[Judged], inputs: Iterable[Path]) -> None:
    """Replace the file whole. A wrong number is written as it should be."""
    lines, owners = [_HEADER], dict[str, str]()
    for each in judged:
        macro = macro_name(each.own.name)
        if each.printed and owners.setdefault(macro, each.own.name) != each.own.name:
            error = InputError("its name", each.own.name, f"gives {macro}, as {owners[macro]} does")
            raise refusal(each.own.name, each.own.place, error)
        if each.macro:
            number = each.macro.text.replace("%", r"\%")
            number = rf"\ensuremath{{{number}}}" if number.startswith("-") else number
            lines.append(rf"\newcommand{{{macro}}}{{{number}}}% {each.claim.says}")
    try:
        is_input = path.exists() and any(os.path.samefile(path, x) for x in inputs if x.exists())
        if is_input or (path.is_file() and _PROSE.search(path.read_bytes())):
            rule = "must be a file of its own, and this one holds a manuscript or its claims"
            raise InputError("macros", str(path), rule)
        replace_file(path, "\n".join([*lines, ""]).encode("ascii", "replace"))
    except OSError as error:
        raise InputError("macros", str(path), f"must be writable ({error.strerror})") from None
