"""Judge the claims of an author's claims file, and write their numbers as LaTeX macros."""

import os
import re
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from pathlib import Path
from typing import Any

from staticq_sym.api.report import Outcome
from staticq_sym.core.errors import InputError
from staticq_sym.core.files import replace_file
from staticq_sym.core.value import Value
from staticq_sym.manuscript.claims_file import MAX_DIGITS, OwnClaim, within
from staticq_sym.manuscript.comparison import listed
from staticq_sym.manuscript.formulas import BadFormula
from staticq_sym.manuscript.quantities import QUANTITIES, guaranteed, judge_number, rounded
from staticq_sym.verdicts.claim import Claim, Constant, Evidence, Verdict
from staticq_sym.verdicts.examine import broken_off
from staticq_sym.verdicts.judge import Judgement, Record
from staticq_sym.verdicts.printed import Rounding

#: How closely `solve` finds an optimum that it cannot certify, relative to the revenue.
_FLOAT_ACCURACY = Fraction(1, 10**10)
_NUMERALS = ("Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine")
_HEADER = "% Written by staticq verify --macros. Change the claims file, and not this one."
#: What an author wrote: structure, a claim, a macro that is not ours, or a sentence.
_PROSE = re.compile(
    rb"\\(?:documentclass|begin|section|input|usepackage)\b|^\[claims"
    rb"|(?:command\*?\{?|\\def)\\(?!mine)|^[^%\n]{0,999}?\b(?:[A-Za-z]{1,20},? ){5}",
    re.MULTILINE,
)


def judge_own(own: OwnClaim, digits: int) -> Outcome:
    """If the claim asks for `digits`, its `printed` is the number that its macro has."""
    inputs = (f"{key} = {x if type(x) is str else listed([x])}" for key, x in own.inputs.items())
    given = " and ".join(filter(None, (", ".join(inputs), own.where_text))) or "any C and gamma"
    claim = Claim(own.id, f"With {given}, {QUANTITIES[own.quantity][1]}.", partial(_constant, own))
    if own.quantity == "least-share":
        from staticq_sym.paper.beyond.least_share import CLAIMS

        name = f"beyond.least-share.{own.inputs['demand']}-{own.servers}"
        claim = replace(claim, formal=next((x.formal for x in CLAIMS if x.id == name), ()))
    with within(own.place, own.name):
        try:
            judgement = _formula(own) if own.text else _number(own, claim, digits)
        except ArithmeticError as error:
            judgement = broken_off(error, own.printed)
    return Outcome.of(claim, "Your claims", judgement, Verdict.REPRODUCED, is_number=not own.text)


def _formula(own: OwnClaim) -> Judgement:
    from staticq_sym.manuscript.identities import judge_formula

    try:
        return judge_formula(own)
    except BadFormula as rule:
        raise InputError("formula", own.text, str(rule)) from None


def _number(own: OwnClaim, claim: Claim, digits: int) -> Judgement:
    constant = _constant(own, max(digits, MAX_DIGITS + 5))
    printed = own.printed or rounded(constant, own.digits, own.as_percent)
    value, evidence = constant.value, Evidence.CERTIFIED
    if own.quantity == "least-share" and own.inputs["demand"] != "regular":
        evidence = Evidence.CERTIFIED if claim.formal else Evidence.ARGUED
        # It is only known within a range, whose lower end is the best bound there is.
        if not own.is_nearest and printed.number <= value.lower:
            constant = replace(constant, value=Value.of(value.lower))
    elif own.inputs.get("penalty") == "sojourn":
        evidence = Evidence.SAMPLED
    judgement = judge_number(claim, constant, {claim.id: Record(printed)})
    return replace(judgement, value=value, evidence=evidence, needs_coq=bool(claim.formal))


def _constant(own: OwnClaim, digits: int) -> Constant:
    if own.quantity == "optimum":
        return Constant(_optimum(own, digits), ())
    if own.quantity == "least-share":
        constant = Constant(_least_share(own.inputs["demand"], own.servers), (), Rounding.AT_LEAST)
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


def macro_name(name: str) -> str:
    r"""TeX allows only letters.

    >>> print(macro_name("twenty-servers"), macro_name("g_2"))
    \mineTwentyServers \mineGTwo
    """
    words = re.findall(r"[A-Za-z]+|\d", name)
    spelled = (_NUMERALS[int(w)] if w.isdigit() else w[0].upper() + w[1:] for w in words)
    return r"\mine" + "".join(spelled)


def write_macros(path: Path, judged: list[tuple[OwnClaim, Outcome]], inputs: list[Path]) -> None:
    """Replace the file whole. A wrong number is written as it should be."""
    lines, owners = [_HEADER], dict[str, str]()
    for own, outcome in judged:
        if outcome.is_number and outcome.value and outcome.printed:
            macro = macro_name(own.name)
            with within(own.place, own.name):
                if owners.setdefault(macro, own.name) != own.name:
                    raise InputError("its name", own.name, f"gives {macro}, like {owners[macro]}")
            number = (outcome.correction or outcome.printed).replace("%", r"\%")
            number = rf"\ensuremath{{{number}}}" if number.startswith("-") else number
            lines.append(rf"\newcommand{{{macro}}}{{{number}}}% {outcome.says}")
    try:
        is_input = path.exists() and any(os.path.samefile(path, x) for x in inputs if x.exists())
        if is_input or (path.is_file() and _PROSE.search(path.read_bytes())):
            rule = "must be a file of its own, and this one holds what an author wrote"
            raise InputError("macros", str(path), rule)
        replace_file(path, "\n".join([*lines, ""]).encode("ascii", "replace"))
    except OSError as error:
        raise InputError("macros", str(path), f"must be writable ({error.strerror})") from None
