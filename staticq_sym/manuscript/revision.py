"""Judge a revision's number for one of the paper's claims, at its sentence's inputs."""

import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial

from staticq_sym.certified.bounds import least_cutoff
from staticq_sym.core.display import counted
from staticq_sym.core.inputs import MAX_CUTOFF, MAX_SERVERS
from staticq_sym.manuscript.comparison import Input, listed
from staticq_sym.manuscript.draft import Draft
from staticq_sym.manuscript.landmarks import TOPICS, Topic
from staticq_sym.manuscript.quantities import QUANTITIES, guaranteed, judge_number
from staticq_sym.manuscript.scanning import Found
from staticq_sym.manuscript.sentences import Sentences
from staticq_sym.paper import section_3_4, section_6
from staticq_sym.paper.linear_example import Example
from staticq_sym.verdicts.claim import Claim, Evidence, Verdict
from staticq_sym.verdicts.examine import broken_off
from staticq_sym.verdicts.judge import Judgement, Record

_EXAMPLES = {
    "optimum": section_3_4.optimum,
    "unthresholded": section_3_4.unthresholded,
    "ratio": section_3_4.ratio,
    "sojourn-optimum": section_6.optimum,
    "sojourn-matched": section_6.matched,
}
_HINTS = {"servers": "with 10 servers", "cutoff": "γ = 2", "a": "a = 1000", "b": "b = 1050"}
#: What a number is a share or a multiple of, as in "of the optimal revenue".
_MEASURE = re.compile(
    r"[\s%]*(?:of|times|increase\s+in|more)\s+(?:(?:the|its|optimal|expected|average|mean)\s+)*"
    r"(?:(?P<revenue>revenue)|(?P<profit>profit|objective)|(?P<sojourn>sojourn|waiting\s+time)"
    r"|(?P<congestion>queue\s+length|congestion|cost))"
)


class Unjudged(Exception):
    """A number cannot be judged as this claim. The text says why, and what to do."""


def judge_revised(
    claim: Claim, draft: Draft, usual: Mapping[str, Record], digits: int
) -> tuple[Claim, Judgement, Verdict]:
    """The claim as the draft states it, its judgement, and the verdict to expect.

    A known error is expected only if the draft has left it as it was.
    """
    number, prints, record = draft.numbers[claim.id], draft.prints, usual[claim.id]
    try:
        if claim.id not in prints:
            raise Unjudged("it is not a plain decimal: write it with a point, and no power")
        stated = _restated(claim, draft, usual)
        assert stated.check  # Every printed number has one.
        finding = stated.check(digits)
    except ArithmeticError as error:
        return claim, broken_off(error, prints[claim.id]), Verdict.REPRODUCED
    except Unjudged as cause:
        judgement = Judgement(Verdict.UNDECIDED, Evidence.NONE, number.meaning, detail=str(cause))
        return claim, judgement, Verdict.REPRODUCED
    printed, topic = prints[claim.id], TOPICS.get(claim.id)
    is_left = stated is claim and record.printed and record.printed.number == printed.number
    records = {name: Record(each) for name, each in prints.items()} if topic else {}
    records[claim.id] = replace(record, printed=printed) if is_left else Record(printed)
    judgement = judge_number(stated, finding, records)
    is_target = topic and topic.target == claim.id and not draft.sentences.stated("cutoff", number)
    if is_target and judgement.correction:  # The cutoff was chosen to meet it, and may overshoot.
        met = "met by the least cutoff that can"
        judgement = replace(judgement, verdict=Verdict.REPRODUCED, detail=met, correction=None)
    is_known = is_left and judgement.verdict is record.verdict
    return stated, judgement, record.verdict if is_known else Verdict.REPRODUCED


def _restated(claim: Claim, draft: Draft, usual: Mapping[str, Record]) -> Claim:
    """The claim itself if the copy keeps its inputs, and otherwise the claim at the copy's."""
    inputs, prints = draft.inputs[claim.id], draft.prints
    topic, given = TOPICS.get(claim.id), {each.name: each for each in inputs}
    number, sentences = draft.numbers[claim.id], draft.sentences
    if topic and (other := re.search(topic.void, sentences.of(number))):
        raise Unjudged(f"its sentence says '{' '.join(other[0].split())}', and our claim does not")
    if topic is None or topic.is_sampled:
        for each in inputs:
            if each.stated is None and each.is_required:
                raise Unjudged("the ranges that the experiment samples from were not found")
            if each.stated and each.is_changed:
                ours = f"we ran the experiment with {listed(each.usual)}"
                raise Unjudged(f"{each.name} is {each.stated.text} here, and {ours}")
        return claim
    if topic.quantity in _EXAMPLES:
        return _example(claim, topic, given)
    quantity = _quantity(topic.quantity, number, sentences)
    is_usual = quantity == topic.quantity and not any(each.is_changed for each in inputs)
    servers = _whole(given["servers"], 1, MAX_SERVERS)
    if quantity == "profit":
        cutoff, stated = servers - 1, given["cutoff"].stated
        if stated and stated.values not in ((), (cutoff,)):
            raise Unjudged(f"Theorem 3 is for cutoff {cutoff}, and not {stated.text}")
    elif topic.target and not given["cutoff"].stated:
        if topic.target not in prints or not 0 < prints[topic.target].number < 1:
            raise Unjudged("no cutoff is stated, and no share of the revenue that one can meet")
        cutoff = least_cutoff(servers, prints[topic.target].number)
        is_usual &= prints[topic.target] == usual[topic.target].printed
        if cutoff > MAX_CUTOFF:
            raise Unjudged(f"that share of the revenue needs a cutoff above {MAX_CUTOFF:,}")
    else:
        cutoff = _whole(given["cutoff"], 0, MAX_CUTOFF)
    if is_usual:
        return claim
    says = f"With {counted(servers, 'server')} and cutoff {cutoff}, {QUANTITIES[quantity][1]}."
    return Claim(claim.id, says, partial(guaranteed, quantity, servers, cutoff))


def _quantity(usual: str, number: Found, sentences: Sentences) -> str:
    """The quantity, if the words beside the number have not made it another one."""
    if other := sentences.other_side(number, QUANTITIES[usual][0]):
        raise Unjudged(other)
    usual = "congestion" if usual == "increase" else usual
    measure = _MEASURE.match(sentences.text, number.end)
    if measure and measure.lastgroup != usual:
        raise Unjudged(
            f"the sentence is now about {measure.lastgroup}, and the claim about {usual}"
        )
    if usual != "congestion":
        return usual
    is_factor = number.after in ("times", "of") or "factor" in sentences.text[: number.start][-12:]
    is_rise = number.text.endswith("%") or number.after == "increase"
    return "increase" if is_rise and not is_factor else "congestion"


def _example(claim: Claim, topic: Topic, given: Mapping[str, Input]) -> Claim:
    for each in (given[name] for name in ("servers", "cutoff") if name in given):
        if each.is_changed:
            raise Unjudged(f"the example is solved only for {each.name} = {listed(each.usual)}")
    a = _value(given["a"])
    ways = [each for each in (given["κ"], given["b"]) if each.stated and each.stated.values]
    ways = ways or [given[name] for name in topic.stated if name != "a"]
    b, *others = (_value(each) * (a if each.name == "κ" else 1) for each in ways)
    at = f"a = {listed([a])} and b = {listed([b])}"
    if others not in ([], [b]):
        raise Unjudged("the a, b and κ that are stated do not meet b = κa")
    if not 0 < a < b < 2 * a:
        raise Unjudged(f"the example is solved for a < b < 2a, and here {at}")
    if a > 10**9 or 10_000 * (b - a) < max(a, Fraction(1)):  # Floats could give no second opinion.
        raise Unjudged(f"{at} are too extreme: we need a ≤ 1e9 and b − a ≥ max(a, 1)/10,000")
    if (a,) == given["a"].usual and (b,) == given["b"].usual:
        return claim
    example = Example(a, b, sojourn=topic.quantity.startswith("sojourn"))
    if example.sojourn and not section_6.is_solved(example):
        raise Unjudged(f"with {at}, the optimal policy may let customers wait")
    says = re.sub(r"^With a = \d+(?:,| and) . = [\d.]+\d", f"With {at}", claim.says)
    return Claim(claim.id, says, partial(_EXAMPLES[topic.quantity], example=example))


def _value(given: Input) -> Fraction:
    stated = given.stated
    if stated and len(stated.values) == 1:
        return stated.values[0]
    if stated is None and not given.is_required:
        return given.usual[0]
    found = f"'{stated.text}' is not one value for" if stated else "its sentence does not state"
    hint = _HINTS.get(given.name, "κ = 1.05")
    raise Unjudged(f"{found} {given.name}: write it as in '{hint}'")


def _whole(given: Input, least: int, most: int) -> int:
    value = _value(given)
    if value.denominator != 1 or not least <= value <= most:
        rule = f"a whole number from {least} to {most:,}"
        raise Unjudged(f"{given.name} must be {rule}, and is {listed([value])}")
    return int(value)
