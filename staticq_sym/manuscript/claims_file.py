"""Read an author's claims file, which is TOML. `docs/manuscript.md` gives its format.

The format is stored by users, so every later release reads what this one does. A key that is not
known is refused, which leaves it free to be given a meaning later.
"""

import re
import tomllib
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from staticq_sym.core.errors import InputError
from staticq_sym.core.files import decode, is_binary, read_file
from staticq_sym.core.inputs import read_cutoff, read_number, read_servers, read_whole
from staticq_sym.manuscript.document import Place
from staticq_sym.manuscript.formulas import BadFormula, Tree, nearest, read_formula
from staticq_sym.manuscript.includes import plain_lines
from staticq_sym.manuscript.quantities import QUANTITIES
from staticq_sym.verdicts.printed import Printed

FORMAT = 1
MAX_MEGABYTES = 1
MAX_CLAIMS = 5_000
MAX_FORMULAS = 100
MAX_FORMULA_SERVERS, MAX_FORMULA_CUTOFF = 200, 1_000
MAX_DIGITS = 40
FAMILIES = ("linear", "exponential", "logistic")
#: TOML's parser is quadratic in the parts of a dotted key.
_LONG_KEY = re.compile(r"^[ \t\[]*+(?:[^.=#\n]*+\.){50}", re.MULTILINE)
_HEADER = re.compile(
    r"""[ \t]*\[?[ \t]*(?:claims[ \t]*\.[ \t]*)?["']?([\w-]+)["']?[ \t]*(?:\]|=[ \t]*\{|\.)"""
)

#: The keys that each quantity needs, and those that it may have as well.
_INPUTS = dict.fromkeys(QUANTITIES, (("servers", "cutoff"), ())) | {
    "profit": (("servers",), ()),
    "least-share": (("demand", "servers"), ()),
    "optimum": (
        ("demand", "a", "b", "servers"),
        ("p0", "service_rate", "cost", "cost_on", "penalty", "cutoff"),
    ),
}
_WORDS = {
    "rounding": ("safe", "nearest"),
    "least-share demand": ("regular", "mhr", "exponential", "linear"),
    "optimum demand": FAMILIES,
    "cost_on": ("system", "waiting"),
    "penalty": ("occupancy", "sojourn"),
}
_FORMS = {"printed": ("rounding",), "digits": ("rounding", "percent"), "formula": ("where",)}
_KEYS = ("quantity", *_FORMS, "rounding", "percent", "where", *sum(_INPUTS["optimum"], ()))
_SHARES = ("profit", "revenue", "increase", "least-share")


@dataclass(frozen=True)
class OwnClaim:
    """One claim of the file. It has one of `printed`, `digits` and `formula`.

    `inputs` are the quantity's own keys. `text` is the formula as it was written.
    """

    name: str
    place: Place
    quantity: str
    inputs: Mapping[str, Any]
    is_nearest: bool = False
    printed: Printed | None = None
    digits: int = 0
    as_percent: bool = False
    text: str = ""
    formula: Tree = None
    where: Tree = None
    where_text: str = ""

    @property
    def id(self) -> str:
        return f"mine.{self.name.lower().replace('_', '-')}"

    @property
    def servers(self) -> int | None:
        return self.inputs.get("servers")

    @property
    def cutoff(self) -> int | None:
        return self.inputs.get("cutoff")


@dataclass(frozen=True)
class ClaimsFile:
    claims: tuple[OwnClaim, ...] = ()
    ignore: Sequence[Printed] = ()
    dropped: Collection[str] = ()


@contextmanager
def within(place: Place | Path | None, name: str = "") -> Iterator[None]:
    """Make an error in one key say which file, and which claim, it is in."""
    where = f"{place}: claim {ascii(name[:80])[1:-1]}" if name else place
    try:
        yield
    except InputError as error:
        raise InputError("claims", error.value, f"{where}: {error.argument} {error.rule}") from None


def read_claims(path: Path) -> ClaimsFile:
    text = decode(read_file("claims", path, MAX_MEGABYTES))
    try:
        if is_binary(text) or _LONG_KEY.search(text := plain_lines(text)):
            raise ValueError("it is another kind of file")
        # A decimal stays text, since 1.50 and 1.5 are different prints.
        document = tomllib.loads(text.replace("\xa0", " ").rstrip("\x1a"), parse_float=str)
    except (ValueError, RecursionError) as error:
        cause = "it is nested too deeply" if isinstance(error, RecursionError) else error
        curly = ". Use straight quotes" if re.search(r"=[ \[]*[“”‘’]", text) else ""
        raise InputError("claims", str(path), f"must be TOML: {cause}{curly}") from None
    with within(path):
        if document.get("format", FORMAT) != FORMAT:
            rule = f"must be {FORMAT}; a later one needs a later release of staticq"
            raise InputError("format", document["format"], rule)
        _only(document, ("claims", "ignore", "dropped", "format"))
        ignore = [_printed("ignore", each) for each in _list(document, "ignore")]
        dropped = [str(each) for each in _list(document, "dropped")]
        entries = document.get("claims", {})
        if not isinstance(entries, dict):
            raise InputError("claims", None, "must be tables, each headed [claims.NAME]")
        formulas = sum(isinstance(each, dict) and "formula" in each for each in entries.values())
        if len(entries) > MAX_CLAIMS or formulas > MAX_FORMULAS:
            rule = f"must be at most {MAX_CLAIMS:,}, with at most {MAX_FORMULAS} formulas"
            raise InputError("claims", len(entries), rule)
    heads = ((number, _HEADER.match(line)) for number, line in enumerate(text.split("\n"), 1))
    lines = {head[1]: number for number, head in reversed(list(heads)) if head}
    claims: dict[str, OwnClaim] = {}
    for name, entry in entries.items():
        place = Place(str(path), lines.get(name))
        with within(place, name):
            claim = _claim(name, place, entry)
            if claims.setdefault(claim.id, claim) is not claim:
                raise InputError("its name", name, f"must not give {claim.id} a second time")
    return ClaimsFile(tuple(claims.values()), ignore, dropped)


def _claim(name: str, place: Place, entry: object) -> OwnClaim:
    if not re.fullmatch(r"[A-Za-z0-9][\w-]{0,79}", name, re.ASCII):
        raise InputError("its name", name, "must be at most 80 letters, digits and hyphens")
    if not isinstance(entry, dict):
        raise InputError("it", entry, "must be a table, headed [claims.NAME]")
    keys = {key.replace("-", "_"): value for key, value in entry.items()}
    _only(keys, _KEYS)
    quantity = _word("quantity", keys.get("quantity"), QUANTITIES)
    forms = [each for each in _FORMS if each in keys]
    if len(forms) != 1:
        raise InputError("it", " and ".join(forms) or None, "needs one of printed, digits, formula")
    (form,), (needed, optional) = forms, _INPUTS[quantity]
    allowed = ("quantity", form, *_FORMS[form], *needed, *optional)
    _only(keys, allowed, f"with {quantity} and {form}")
    if lacking := [key for key in needed if key not in keys and form != "formula"]:
        raise InputError(lacking[0], None, f"must be given for {quantity}")
    inputs = {key: _input(quantity, key, keys[key]) for key in (*needed, *optional) if key in keys}
    is_nearest = _word("rounding", keys.get("rounding", "safe"), _WORDS["rounding"]) == "nearest"
    claim = OwnClaim(name, place, quantity, inputs, is_nearest)
    if form == "printed":
        return replace(claim, printed=_printed(form, keys[form]))
    if form == "formula":
        return _with_formula(claim, keys)
    if not isinstance(as_percent := keys.get("percent", quantity in _SHARES), bool):
        raise InputError("percent", as_percent, "must be true or false")
    return replace(claim, digits=read_whole(form, keys[form], 1, MAX_DIGITS), as_percent=as_percent)


def _with_formula(claim: OwnClaim, keys: Mapping[str, Any]) -> OwnClaim:
    if "demand" in _INPUTS[claim.quantity][0]:
        raise InputError("formula", keys["formula"], f"cannot be given for {claim.quantity}")
    read_whole("servers", claim.servers or 1, 1, MAX_FORMULA_SERVERS)
    read_whole("cutoff", claim.cutoff or 0, 0, MAX_FORMULA_CUTOFF)
    names, trees = ["C"] if claim.quantity == "profit" else ["gamma", "C"], {}
    for key in keys.keys() & {"formula", "where"}:
        try:
            trees[key] = read_formula(str(keys[key]), names, is_condition=key == "where")
        except BadFormula as rule:
            raise InputError(key, keys[key], str(rule)) from None
    text, where = (" ".join(str(keys.get(key, "")).split()) for key in ("formula", "where"))
    return replace(claim, text=text, where_text=where, **trees)


def _input(quantity: str, key: str, value: object) -> object:
    if words := _WORDS.get(key) or _WORDS.get(f"{quantity} {key}"):
        return _word(key, value, words)
    whole = {"servers": read_servers, "cutoff": read_cutoff}.get(key)
    return whole(value) if whole else read_number(key, value)


def _printed(key: str, value: object) -> Printed:
    try:
        return Printed.read(str(value).replace("\\%", "%"))
    except InputError as error:
        raise InputError(key, value, error.rule) from None


def _word(key: str, value: object, words: Collection[str]) -> str:
    word = str(value).strip().lower().replace("_", "-")
    if word not in words:
        cause = "must be given" if value is None else "is not known"
        raise InputError(key, value, f"{cause} ({nearest('' if value is None else word, words)})")
    return word


def _only(table: Mapping[str, object], known: Collection[str], context: str = "") -> None:
    for key in table:
        if key in ("ignore", "dropped") and key not in known:
            raise InputError(key, table[key], "must stand at the top of the file, above all claims")
        if key not in known:
            cause = f"does not go {context}" if context else "is not known"
            raise InputError("a key", key, f"{cause} ({nearest(key, known)})")


def _list(document: Mapping[str, Any], key: str) -> list[object]:
    value = document.get(key, [])
    return value if isinstance(value, list) else [value]
