"""Account for each decimal of an author's draft: as the paper's, as their own, or as unclaimed."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from staticq_sym.manuscript.claims_file import FAMILIES, OwnClaim
from staticq_sym.manuscript.comparison import experiment_inputs, inputs_of, listed
from staticq_sym.manuscript.diagnosis import MANY, diagnose
from staticq_sym.manuscript.document import Manuscript, Place
from staticq_sym.manuscript.landmarks import expected_numbers
from staticq_sym.manuscript.matching import pair_revised, same_print
from staticq_sym.manuscript.quantities import QUANTITIES
from staticq_sym.manuscript.scanning import Found, as_printed
from staticq_sym.manuscript.sentences import Sentences, values_of
from staticq_sym.verdicts.judge import Record
from staticq_sym.verdicts.printed import Printed, Rounding

_UNCLAIMED = "nothing claims it: add a claim for it to your claims file, or list it under ignore"


@dataclass(frozen=True)
class Unclaimed(Place):
    """A decimal that no claim covers, with its `file`, `line` and `page`.

    Attributes
    ----------
    text, detail : str
        The number as it is printed, and what to do about it.
    """

    text: str = ""
    detail: str = ""


class Draft:
    """A manuscript, matched to the paper's `records` and to the author's claims.

    `numbers`, `prints` and `inputs` hold what it has for each of the paper's claims. `own` holds
    where it prints each of the author's, and how that sentence contradicts the claim, if it does.
    """

    def __init__(
        self,
        manuscript: Manuscript,
        records: Mapping[str, Record],
        claims: Sequence[tuple[OwnClaim, Printed]],
        ignore: Sequence[Printed],
        is_revision: bool,
    ) -> None:
        self.manuscript, self.sentences = manuscript, Sentences(manuscript)
        self._ignored = {(each.number, "%" in each.text) for each in ignore}
        self._claims = defaultdict[tuple[Fraction, Fraction], list[OwnClaim]](list)
        for claim, printed in claims:
            self._claims[printed.number, printed.unit].append(claim)
        self._given = {x for own, _ in claims for x in own.inputs.values() if type(x) is Fraction}
        self._box = {each.stated.start for each in experiment_inputs(self.sentences) if each.stated}

        found = manuscript.found
        texts = {each.text for each in found}
        mended = {
            name: Record(each.correction)
            for name, each in records.items()
            if each.correction and each.printed and each.printed.text not in texts
        }
        expected = [each for each in expected_numbers({**records, **mended}) if not each.is_input]
        is_typeset = manuscript.lines is not None
        pairs = pair_revised(found, expected, manuscript.sections, is_typeset, self._is_spoken_for)
        alike = sum(same_print(found[at].meaning, x.text) for at, x in pairs.items() if not x.row)
        if not is_revision and alike <= 2 * MANY:
            pairs = {}  # It is another paper, which has some of these numbers by chance.
        self.numbers = {each.id: found[at] for at, each in pairs.items()}
        prints = {name: as_printed(each.meaning) for name, each in self.numbers.items()}
        self.prints = {name: each for name, each in prints.items() if each}
        self.inputs = inputs_of({each: found[at] for at, each in pairs.items()}, self.sentences)
        self.problem = None
        if is_revision and len(expected) - len(pairs) > MANY:
            rest = [x for at, x in enumerate(found) if at in pairs or not self._is_spoken_for(x)]
            self.problem = diagnose(manuscript.copy, rest, expected, set(pairs.values()))

        self.own: dict[str, tuple[int, str]] = {}
        self.unclaimed = self._cover([each for at, each in enumerate(found) if at not in pairs])
        for number in self.numbers.values():  # An author may claim one of the paper's numbers too.
            if number.row is None:
                self._place(number, conflicts_count=False)
        for text in {printed.text for claim, printed in claims if claim.id not in self.own}:
            self._place_whole(text)

    def _cover(self, numbers: Sequence[Found]) -> list[Unclaimed]:
        conflicts = [self._place(number) for number in numbers]
        read = {x.stated.start for each in self.inputs.values() for x in each if x.stated}
        reported = {at for at, _ in self.own.values()}
        sentences = {self.sentences.around(at) for at in reported}
        unclaimed = []
        for number, conflict in zip(numbers, conflicts, strict=True):
            printed = as_printed(number.text)
            is_near = number.is_result or self.sentences.around(number.start) in sentences
            is_input = number.start in read or (
                printed and printed.number in self._given and is_near
            )
            if conflict and not (is_input or self._is_ignored(number) or number.start in reported):
                place = self.manuscript.place(number.start)
                unclaimed.append(Unclaimed(**vars(place), text=number.text, detail=conflict))
        return unclaimed

    def _place(self, number: Found, conflicts_count: bool = True) -> str:
        """Give the number to the author's claims that print it. If none fits, say why."""
        claims = self._claims_of(number)
        names = ("servers", "cutoff", "a", "b") if claims and number.row is None else ()
        mentions = {name: self.sentences.stated(name, number, look_back=False) for name in names}
        sentence = self.sentences.of(number).lower() if names else ""
        families, conflicts = [x for x in FAMILIES if re.search(rf"{x}\s+demand", sentence)], []
        for claim in claims:
            side = Rounding.NEAREST if claim.is_nearest else QUANTITIES[claim.quantity][0]
            conflict = self.sentences.other_side(number, side)
            demand = claim.inputs.get("demand")
            if families and demand in FAMILIES and demand not in sentence:
                conflict = f"its sentence has {families[0]} demand, and {claim.id} has {demand}"
            for name, stated in mentions.items():
                # "Many servers" leaves the claim standing, and "fewer than 20 servers" does not.
                if stated and name in claim.inputs and values_of(stated.text):
                    value = Fraction(claim.inputs[name])
                    if value not in stated.values and not self.sentences.has_bare(value, number):
                        theirs = (
                            f"{name} = {listed(stated.values)}" if stated.values else stated.text
                        )
                        conflict = (
                            f"its sentence has {theirs}, and {claim.id} has {listed([value])}"
                        )
            is_placed = claim.id in self.own and (conflict or not self.own[claim.id][1])
            if not is_placed and (conflicts_count or not conflict):
                self.own[claim.id] = number.start, conflict
            conflicts.append(conflict)
        return min(conflicts, default=_UNCLAIMED)

    def _place_whole(self, text: str) -> None:
        """A whole number or a fraction is looked for only where a claim prints one."""
        if re.fullmatch(r"[\d/]+", text):
            pattern = text.replace("/", r"\s*/\s*")
            for match in re.finditer(rf"(?<![\w./]){pattern}(?![\w/%]|\.\d)", self.sentences.text):
                self._place(Found(*match.span(), text, "", "", None), conflicts_count=False)

    def _readings(self, number: Found) -> list[Printed]:
        """With and without a percent sign that it only borrows from its list or its table."""
        has_sign = self.sentences.text[number.end : number.end + 5].lstrip().startswith("%")
        texts = {number.meaning, number.text if has_sign else number.text.removesuffix("%")}
        return [each for each in map(as_printed, texts) if each]

    def _claims_of(self, number: Found) -> list[OwnClaim]:
        keys = ((each.number, each.unit) for each in self._readings(number))
        return [claim for key in keys for claim in self._claims.get(key, ())]

    def _is_ignored(self, number: Found) -> bool:
        return any((x.number, "%" in x.text) in self._ignored for x in self._readings(number))

    def _is_spoken_for(self, number: Found) -> bool:
        is_input = number.start in self._box or (
            number.is_result and self.sentences.is_input(number)
        )
        return is_input or self._is_ignored(number) or bool(self._claims_of(number))
