"""The one judge of what a manuscript says where: which claim each number is, and at what inputs.

`coverage` then asks whether they are the preprint's, and `verify --paper` whether they are true.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from staticq_sym.core.decimals import to_decimal
from staticq_sym.manuscript.landmarks import EXPERIMENT, TOPICS, Expected
from staticq_sym.manuscript.scanning import Found
from staticq_sym.manuscript.sentences import ONE, Mention, Sentences, values_of

_END = r"(\d*\.?\d+)"
_RANGE = rf"(?:[\[(]|\bfrom\b|\bbetween\b)\s*{_END}\s*(?:,|to|and)\s*{_END}"
_BOX = re.compile(rf"{_RANGE}[^\[]{{1,200}}?{_RANGE}[^\[]{{1,200}}?{_RANGE}")
_SIZES = {
    "replications": rf"({ONE})\s+"
    r"(?:independent\s+|random\s+)?(?:repl|instances|samples|draws|runs|trials|repetitions)",
    "servers": r"\bC[\s∈]+(\d+(?:,\s*\d+){1,9})",
}
_NEAR = 800


@dataclass(frozen=True)
class Input:
    """An input of a claim. The preprint has `usual`, or nothing, and this copy has `stated`."""

    name: str
    usual: tuple[Fraction, ...]
    stated: Mention | None
    is_required: bool = True

    @property
    def is_changed(self) -> bool:
        """Whether the copy states something else than the preprint does."""
        if self.stated is None:
            return False
        return self.stated.values != self.usual if self.stated.values else self.is_required


def listed(values: Iterable[Fraction]) -> str:
    return ", ".join(to_decimal(each, 15) for each in values)


def inputs_of(pairs: Mapping[Expected, Found], sentences: Sentences) -> dict[str, list[Input]]:
    """The inputs of each claim that has a number in the copy."""
    experiment = list(experiment_inputs(sentences))
    cells = {each: number for each, number in pairs.items() if each.row}
    # A converter that reads a table by columns parts its rows from their labels.
    kept = Counter(x.id.partition(".")[0] for x, number in cells.items() if number.row == x.row)
    sizes = Counter(x.id.partition(".")[0] for x in cells)
    inputs: dict[str, list[Input]] = {}
    labels: dict[str, Mention] = {}
    for each, number in pairs.items():
        topic = TOPICS.get(each.id)
        inputs[each.id] = [*experiment] if each.row or (topic and topic.is_sampled) else []
        table, row = each.id.partition(".")[0], each.id.rsplit("-", 2)[0]
        if each.row and number.before.isdigit() and 2 * kept[table] > sizes[table]:
            label = number.before
            labels[row] = Mention(number.start - 1, number.start, label, values_of(label))
        if each.row and row in labels:
            inputs[each.id].append(Input("servers", (Fraction(each.row),), labels[row]))
        for name, usual in (topic.stated | topic.implied).items() if topic else ():
            is_required = topic is not None and name in topic.stated
            stated = sentences.stated(name, number)
            inputs[each.id].append(Input(name, values_of(usual), stated, is_required))
    return inputs


def experiment_inputs(sentences: Sentences) -> Iterator[Input]:
    """The ranges that Section 5 samples from, and beside them the size of its sample."""
    text, stated = sentences.text, {}
    for box in _BOX.finditer(text):
        start, end = max(box.start() - _NEAR, 0), box.end() + _NEAR
        is_otherwise = re.search(r"log-?\s*uniform|\bnormal", text[start : box.end()][-300:])
        if re.search(r"uniform|sampl|draw|random", text[start:end]) and not is_otherwise:
            ends = [name for name in EXPERIMENT if name not in _SIZES]
            stated = {name: (box, group) for group, name in enumerate(ends, 1)}
            sizes = {name: re.compile(_SIZES[name]).search(text, start, end) for name in _SIZES}
            stated |= {name: (match, 1) for name, match in sizes.items() if match}
            break
    for name, usual in EXPERIMENT.items():
        match, group = stated.get(name, (None, 0))
        mention = match and Mention(*match.span(group), match[group], values_of(match[group]))
        yield Input(name, values_of(usual), mention, name not in _SIZES)
