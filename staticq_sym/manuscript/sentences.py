"""Read the inputs that a sentence states for one of its numbers, in digits or in words.

The inputs are the servers, the cutoff, and the a, b and κ of a linear demand. An input that follows
the number in the same clause is the number's own. Otherwise the last one before it is, which may
stand a sentence or two back, as in "Take a = 10. The optimum is then…".
"""

import re
from bisect import bisect, bisect_left
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from staticq_sym.manuscript.document import Manuscript
from staticq_sym.manuscript.scanning import Found, as_printed
from staticq_sym.verdicts.printed import Rounding

_UNITS = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
_UNITS += "fifteen sixteen seventeen eighteen nineteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_ADDED = {word: value for value, word in enumerate(_UNITS.split())} | {"single": 1}
_ADDED |= {word: 10 * value for value, word in enumerate(_TENS.split(), 2)}
_TIMES = {"dozen": 12, "hundred": 100, "thousand": 1000}

_WORD = rf"(?i:{'|'.join(_ADDED | _TIMES)})\b"
_IN_WORDS = rf"(?:a\s+)?\b{_WORD}(?:(?:(?<=hundred)\s+and\s+|[\s-]+){_WORD}){{0,6}}+"
_DECIMAL = r"(?:[1-9]\d{0,2}(?:[,\s]\d{3}(?!\d))+|\d*\.?\d+)(?:\.\d+)?"
_IN_DIGITS = (
    rf"(?<![\w.^/√])-?(?>10 *\^ *\d|{_DECIMAL}(?:e[-+]?\d+| *[×·] *10 *\^ *-?\d| */ *{_DECIMAL})?)"
    r"(?!\s*%)"
)
#: One number, in digits or in words.
ONE = rf"(?:{_IN_DIGITS}|{_IN_WORDS})"
_LIST = rf"{ONE}(?:(?:,\s*{ONE}){{0,9}}(?:,?\s+(?:or|and|to)\s+|-){ONE})?"
#: What follows must not make another number of it, as in 2a or 1 + ε.
_VALUE = rf"(?P<value>{ONE}(?:,\s*{ONE}){{2,9}}|{_LIST})(?![\w(]| \d|\s*[-+/×·^√])"
_VALUE += r"(?!\s+(?:thousand|[mb]illion))"
_IS = (
    rf"\s*(?:[=≈]\s*(?:{_VALUE})?|(?P<hedge>[<≤>]=?\s*{ONE})"
    rf"|(?:is|equals|(?:equal |set )?to|of)\s+(?P<said>{ONE}))"
)
_SYMBOL = r"(?<![-+/^\w])(?<![-+/] )"
_VAGUE = r"(?i:many|multiple|several|few|fewer|some|more|enough|dozens of|hundreds of)|[A-Zkmns]"
_PATTERNS = {
    "servers": (
        rf"(?P<hedge>(?:than|at most|up to|under|over|half|not|instead\s+of)\s+|[<≤]=?\s*)?"
        rf"(?:(?P<value>{_LIST})(?:\s+or\s+more|(?P<fewer>\s+or\s+(?:fewer|less)))?|\b(?:{_VAGUE})\b)[\s-]+"
        r"(?:(?:identical|parallel|exponential|homogeneous)\s+)*serv(?:-\s+)?ers?\b"
        r"(?P<or_fewer>\s+or\s+(?:fewer|less)\b)?",
        rf"(?:{_SYMBOL}C|number\s+of\s+servers){_IS}",
        rf"{_SYMBOL}C\s*(?:≥|>=)\s*{_VALUE}",
        r"\bM\s*/\s*M\s*/\s*(?P<value>\d+)?",
    ),
    "cutoff": (
        rf"{_SYMBOL}(?:γ|gamma){_IS}",
        rf"(?i:cut-?off|threshold)s?\s+(?:(?:point|threshold|of|is|at|to|from|γ)\s+)*{_VALUE}",
        r"\bg\s*\(\s*(?P<value>\d+)\s*[,)]",
        r"(?<!\d),\s*(?P<value>\d+)\s*\)\s*(?:approx|≈)",  # That of the policy in Z(π^{λ,0}).
    ),
    "a": (rf"{_SYMBOL}a{_IS}",),
    "b": (rf"{_SYMBOL}b{_IS}",),
    "κ": (rf"{_SYMBOL}(?:[κϰ]|kappa|b\s*/\s*a){_IS}",),
}
_END = re.compile(
    r"[.?!](?<!\bEq.)(?<!\bEqs.)(?<!\bFig.)(?<!\bSec.)(?<!\bThm.)(?<!\bcf.)(?<!\bvs.)(?<!\bal.)"
    r"(?<!\be\.g.)(?<!\bi\.e.)[)}*_]{0,4}+\s[\s*_{#-]*+(?![a-z])"
    # A heading has no full stop.
    r"|\\section[^{}]{0,2}\{[^{}]{0,200}\}|^(?:#+|\d\.(?:\d\.)?) [^\n.]{1,80}\n(?=\n)",
    re.MULTILINE,
)
_BARE = re.compile(rf"(?<!Theorem )(?<!Lemma )(?<!Table )(?<!Section )(?<!\(){ONE}")
_CLAUSE = re.compile(r"[,;:()]|\b(?:and|but|while|whereas|than|to|as)\b")
_CONTRAST = re.compile(r"[;(]|\b(?:but|while|whereas|instead|versus|against|than|compared|from)\b")
_CASE = re.compile(r"(?<![\s,])[\s,]++if\s*(?:γ|gamma|[^\w\s]?)\s*=\s*(?P<value>\d+(?:\.\d+)?)")
#: The words that do not go with each kind of bound.
_SIDES = {
    Rounding.AT_LEAST: r"(?:at\s+most|no\s+more\s+than|(?<!no )less\s+than|up\s+to)",
    Rounding.AT_MOST: r"(?:at\s+least|no\s+less\s+than|(?<!no )more\s+than)",
}
_ROUGHLY = r"(?:(?:an?|roughly|about)\s+)*"
#: No sentence is read further from its number than this.
_REACH = 1_500
_LONGEST_RANGE = 10


@dataclass(frozen=True)
class Mention:
    """An input as it is stated. It has no `values` if it cannot be read, as "many" cannot."""

    start: int
    end: int
    text: str
    values: tuple[Fraction, ...]


def values_of(text: str) -> tuple[Fraction, ...]:
    """The numbers of a list, or none if one cannot be read.

    >>> [[*map(int, values_of(each))] for each in ("a hundred and ten", "1,000 or 10^4", "1 to 3")]
    [[110], [1000, 10000], [1, 2, 3]]
    """
    values = []
    for each in re.findall(ONE, re.sub(r"(?<=\d)-", " to ", text)):
        if each[-1].isdigit():
            number = as_printed(re.sub(r"^10 *\^", "1e", re.sub(r"[,\s]", "", each)))
            if number is None:
                return ()
            values.append(number.number)
            continue
        total = part = 0
        for word in re.findall("[a-z]+", each.lower()):
            part = (part or 1) * _TIMES[word] if word in _TIMES else part + _ADDED.get(word, 0)
            total, part = (total + part, 0) if word == "thousand" else (total, part)
        values.append(Fraction(total + part))
    if re.search(r"\bto\b|\d-", text) and 0 < values[-1] - values[0] <= _LONGEST_RANGE:
        return tuple(values[0] + step for step in range(int(values[-1] - values[0]) + 1))
    return tuple(values)


class Sentences:
    """The sentences of a manuscript. Its `text` keeps its length, but loses its emphasis."""

    def __init__(self, manuscript: Manuscript) -> None:
        fractions = re.sub(r"(?<=\d)\}\{(?=\d)", "/ ", manuscript.text)
        self.text = re.sub(r"[{}*_&]|\\(?!section)", " ", fractions)
        self._starts = [0, *(end.end() for end in _END.finditer(fractions)), len(self.text)]
        self._numbers = [each.start for each in manuscript.found]
        self._mentions = cache(self._mentions_in)

    def around(self, at: int, back: int = 0) -> tuple[int, int]:
        """The span of the sentence at this character, or of one that many before it."""
        index = max(bisect(self._starts, at) - 1 - back, 0)
        start, end = self._starts[index : index + 2]
        middle = at - at % (_REACH // 3)  # Numbers near each other share the span, and its work.
        return max(start, middle - _REACH), min(end, middle + _REACH)

    def of(self, number: Found) -> str:
        return self.text[slice(*self.around(number.start))]

    def stated(self, name: str, number: Found, look_back: bool = True) -> Mention | None:
        """How the input of this name is stated for this number, if it is."""
        start, end = self.around(number.start)
        if name == "cutoff" and (cases := list(_CASE.finditer(self.text, start, end))):
            # A converter may part cases from their conditions. Theorem 2's decimal is the last.
            beside = (x for x in cases if x.start() == number.end)
            if case := next(beside, cases[-1] if len(cases) > 2 else None):
                return _mention(case)
        mentions = self._mentions(name, start, end)
        before = [each for each in mentions if each.start < number.start]
        after = next((each for each in mentions if each.start >= number.end), None)
        between = self.text[number.end : after.start] if after else ""
        after = after if after and (after.values or not before) else None
        if after and not (_CLAUSE if before else _CONTRAST).search(between):
            return self._respective(after, number)
        if before:
            return self._respective(before[-1], number)
        # A sentence that speaks of servers starts an example of its own.
        is_queue = name in ("servers", "cutoff")
        is_new = is_queue and re.search("server|M/M/", self.text[start:end])
        for back in (1, 2) if look_back and not (mentions or is_new) else ():
            span = self.around(number.start, back)
            if earlier := self._mentions(name, *span):
                return earlier[-1]
            if is_queue and not self._numbers_in(*span):  # The example ends here.
                break
        return None

    def has_bare(self, value: Fraction, number: Found) -> bool:
        """Whether its sentence has this value with no name, as "71% with five" has 5."""
        start, end = self.around(number.start)
        named = [each for name in _PATTERNS for each in self._mentions(name, start, end)]
        return any(
            values_of(match[0]) == (value,)
            and not any(each.start <= match.start() < each.end for each in named)
            for match in _BARE.finditer(self.text, start, end)
        )

    def other_side(self, number: Found, side: Rounding) -> str:
        """How the words before the number make it another kind of bound than `side`, if they do."""
        before = self.text[max(number.start - 60, self.around(number.start)[0]) : number.start]
        other = side in _SIDES and re.search(rf"{_SIDES[side]}(?=\s+{_ROUGHLY}\Z)", before)
        if not other or re.search(r"\b(?:not|never|cannot)\b|n[’']t", before):
            return ""
        return f"it follows '{' '.join(other[0].split())}', and the bound is '{side.value}'"

    def is_input(self, number: Found) -> bool:
        """Whether the number is itself the value of an input."""
        mentions = (x for name in "abκ" for x in self._mentions(name, *self.around(number.start)))
        return any(each.start <= number.start < each.end for each in mentions)

    def _numbers_in(self, start: int, end: int) -> list[int]:
        return self._numbers[bisect_left(self._numbers, start) : bisect_left(self._numbers, end)]

    def _mentions_in(self, name: str, start: int, end: int) -> list[Mention]:
        matches = (re.compile(each).finditer(self.text, start, end) for each in _PATTERNS[name])
        return sorted((_mention(m) for each in matches for m in each), key=lambda m: m.start)

    def _respective(self, mention: Mention, number: Found) -> Mention:
        """Of a list of inputs, the one in the number's own position, if the sentence says so."""
        numbers, size = self._numbers_in(*self.around(number.start)), len(mention.values)
        if size < 2 or len(numbers) % size or "respectively" not in self.of(number):
            return mention
        value = mention.values[bisect_left(numbers, number.start) % size]
        return Mention(mention.start, mention.end, str(value), (value,))


def _mention(match: re.Match[str]) -> Mention:
    groups = match.groupdict()
    group = next((name for name in ("value", "said") if groups.get(name)), None)
    if group is None or any(map(groups.get, ("hedge", "fewer", "or_fewer"))):
        return Mention(*match.span(), " ".join(match[0].split()), ())
    return Mention(*match.span(group), " ".join(match[group].split()), values_of(match[group]))
