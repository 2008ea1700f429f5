"""Recheck the proof certificates, with the Python standard library alone.

    python check.py [DIR]      DIR defaults to the folder "certificates" beside this file.

Exit 0 if every step holds. Exit 1 if a certificate is damaged, or if there is none.

A step says: for all values of its variables, if every `given` holds, then so does every `claim`.
To hold, a relation must be defined (no divisor is zero) and true. The gap of a relation is its
larger side minus its smaller side. A proof starts from the givens, named h0, h1, ..., and each
of its lines adds facts:

  use    the claims of another step, with terms put for its variables, once its givens are facts;
  show   a relation whose gap equals an expression in the gaps of earlier facts that is plainly
         zero, nonnegative or positive, as the relation needs; or a = b, from a <= b and a >= b.

A proof ends when the claims are facts, or 0 > 0 is. Or it forks, and both branches must end:

  split      on whether an inequality holds;
  induction  on whether n = start or n >= start + 1; the second branch has the step at n - 1.

Formulas are parsed, never evaluated as code. All arithmetic is exact.
"""

import ast
import hashlib
import io
import json
import os
import re
import signal
import sys
from collections import Counter
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

FORMAT = 1
ASSUMED = ("definition", "cited", "words")
CHECKED = ("identity", "sign", "enclosure", "induction")
NOT_COVERED = """\
Not covered:
  - The steps marked ASSUMED: definitions, cited classical facts and any argument in words.
    Read them, and decide whether they are true of the paper's model.
  - That the checked statements say what the paper, or the sentences about them, say.
  - What only `staticq verify` checks: printed decimals, tables, figures, and the formulas and
    limits that SymPy derives, which claims.md lists without steps.
  - Results whose certificate is not in this folder."""


class Rejected(Exception):
    pass


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Rejected(complaint)


# Formulas. A term is an integer, a name, or a tuple (operator or function, arguments...).

Term = Any
Polynomial = dict[tuple[int, ...], Fraction]  # sorted atom numbers -> coefficient
OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
RELATIONS = {ast.Eq: "=", ast.LtE: "<=", ast.Lt: "<", ast.GtE: ">=", ast.Gt: ">"}
ABSURD = (">", 0, 0)


@cache
def syntax(text: str) -> ast.expr:
    require(re.fullmatch(r"[\w ()+*/^,<=>-]+", text), f"cannot read {text!r}")
    return ast.parse(text.replace("^", "**").replace(" = ", " == "), mode="eval").body


def tree(node: ast.expr) -> Term:
    match node:
        case ast.Constant(value) if type(value) is int:
            return value
        case ast.Name(name):
            return name
        case ast.UnaryOp(ast.USub(), operand):
            return ("-", 0, tree(operand))
        case ast.BinOp(base, ast.Pow(), ast.Constant(int(power))) if 1 <= power <= 40:
            return ("^", tree(base), power)
        case ast.BinOp(left, ast.Add() | ast.Sub() | ast.Mult() | ast.Div() as operator, right):
            return (OPERATORS[type(operator)], tree(left), tree(right))
        case ast.Call(ast.Name(name), arguments, []) if arguments:
            return (name, *map(tree, arguments))
    raise Rejected(f"cannot read {ast.unparse(node)}")


def parts(term: Term) -> list[Term]:
    """The term and every term inside it."""
    inner = term[1:] if isinstance(term, tuple) else ()
    return [term, *(part for argument in inner for part in parts(argument))]


def substitute(term: Term, values: dict[str, Term]) -> Term:
    if isinstance(term, tuple):
        return (term[0], *(substitute(argument, values) for argument in term[1:]))
    return values.get(term, term)


def gap(relation: Term) -> Term:
    operator, left, right = relation
    return ("-", right, left) if operator in ("<=", "<") else ("-", left, right)


# Rational functions of atoms. An atom is a name, or a function at given arguments.


class Quotient(NamedTuple):
    top: Polynomial
    bottom: Counter[frozenset[tuple[tuple[int, ...], Fraction]]]  # factors, with their powers


def times(first: Polynomial, second: Polynomial) -> Polynomial:
    product: Polynomial = {}
    for left, a in first.items():
        for right, b in second.items():
            monomial = tuple(sorted(left + right))
            product[monomial] = product[monomial] + a * b if monomial in product else a * b
    return {monomial: value for monomial, value in product.items() if value}


def scaled(top: Polynomial, factors: Counter[Any]) -> Polynomial:
    for factor in factors.elements():
        top = times(top, dict(factor))
    return top


def combine(operator: str, a: Quotient, b: Quotient) -> Quotient:
    if operator == "*":
        return Quotient(times(a.top, b.top), a.bottom + b.bottom)
    if operator == "/":
        require(b.top, "a division by zero")
        top, bottom = scaled(a.top, b.bottom - a.bottom), a.bottom - b.bottom
        if list(b.top) == [()]:
            return Quotient(times(top, {(): 1 / b.top[()]}), bottom)
        return Quotient(top, bottom + Counter([frozenset(b.top.items())]))
    total = dict(scaled(a.top, b.bottom - a.bottom))
    for monomial, value in scaled(b.top, a.bottom - b.bottom).items():
        total[monomial] = total.get(monomial, 0) + (value if operator == "+" else -value)
    return Quotient({key: value for key, value in total.items() if value}, a.bottom | b.bottom)


class Algebra:
    """Expands terms, reading a fact's name as its gap and each given equation as a rewrite."""

    def __init__(self, facts: dict[str, Term], equations: list[Term]) -> None:
        self.facts = facts
        self.atoms: list[tuple[str, list[Quotient]]] = []
        self.rules: dict[int, Term] = {}
        self.known: dict[Term, Quotient] = {}
        for operator, left, right in equations:
            require(operator == "=", "only an equation can rewrite")
            self.rules[self.atom(left)] = right
            self.known.clear()

    def atom(self, term: Term) -> int:
        name, *inner = (term,) if isinstance(term, str) else term
        require(name not in OPERATORS.values(), "only a name or a function can be rewritten")
        arguments = [self.value(argument) for argument in inner]
        for number, (other, others) in enumerate(self.atoms):
            if (other, len(others)) == (name, len(arguments)) and not any(
                a != b and combine("-", a, b).top for a, b in zip(arguments, others, strict=True)
            ):
                return number
        self.atoms.append((name, arguments))
        return len(self.atoms) - 1

    def value(self, term: Term) -> Quotient:
        if term not in self.known:
            self.known[term] = self.expand(term)
        return self.known[term]

    def expand(self, term: Term) -> Quotient:
        match term:
            case int():
                return Quotient({(): Fraction(term)} if term else {}, Counter())
            case str() if term in self.facts:
                return self.value(gap(self.facts[term]))
            case ("^", base, power):
                return self.value(base if power == 1 else ("*", base, ("^", base, power - 1)))
            case ("+" | "-" | "*" | "/" as operator, left, right):
                return combine(operator, self.value(left), self.value(right))
        number = self.atom(term)
        if number in self.rules:
            return self.value(self.rules[number])
        return Quotient({(number,): Fraction(1)}, Counter())


def sign(term: Term, facts: dict[str, Term]) -> str | None:
    """How a defined term plainly compares with 0: "=", ">=" or ">", or None if not plainly."""
    match term:
        case int():
            return ">" if term else "="  # A negative number is written as a subtraction.
        case str() if term in facts:
            return str(facts[term][0]).replace("<", ">")
        case ("^", base, power):
            return sign(base, facts) or (">=" if power % 2 == 0 else None)
        case ("+", left, right):
            signs = {sign(left, facts), sign(right, facts)}
            return next(each for each in (None, ">", ">=", "=") if each in signs)
        case ("*" | "/", left, right):
            signs = {sign(left, facts), sign(right, facts)}
            return next(each for each in ("=", None, ">=", ">") if each in signs)
    return None


# Proofs.


class Library:
    """The steps of a folder of certificates. A name means the same thing in all of them."""

    def __init__(self) -> None:
        self.symbols: dict[str, dict[str, str]] = {}
        self.steps: dict[str, dict[str, Any]] = {}
        self.assumptions: dict[str, set[str]] = {}  # of each step that has been checked
        self.pending: list[str] = []

    def load(self, path: Path) -> None:
        document = json.loads(path.read_bytes())
        version = document["format"]
        require(type(version) is int and version == FORMAT, f"unknown format {version!r}")
        digest = document.pop("sha256")
        content = json.dumps(document, sort_keys=True).encode()
        require(digest == hashlib.sha256(content).hexdigest(), "it does not match its sha256")
        for name, symbol in document["symbols"].items():
            require(not re.fullmatch(r"h\d+", name), f"{name} is the name of a fact")
            require(self.symbols.setdefault(name, symbol) == symbol, f"{name} has two meanings")
        require(document["steps"], "it has no steps")
        for step in document["steps"]:
            require(self.steps.setdefault(step["id"], step) is step, f"{step['id']} is repeated")

    def term(self, node: ast.expr) -> Term:
        term = tree(node)
        for part in parts(term):
            if isinstance(part, str):
                require(part in self.symbols, f"{part} is not declared")
        return term

    def relation(self, text: str) -> Term:
        match syntax(text):
            case ast.Compare(left, [operator], [right]) if type(operator) in RELATIONS:
                return (RELATIONS[type(operator)], self.term(left), self.term(right))
        raise Rejected(f"{text} is not a relation")

    def is_integer(self, term: Term) -> bool:
        match term:
            case int():
                return True
            case ("+" | "-" | "*" | "^", left, right):
                return self.is_integer(left) and self.is_integer(right)
        name = term if isinstance(term, str) else term[0]
        return name != "/" and self.symbols[name]["sort"] == "integer"

    def check(self, name: str) -> set[str]:
        """Check a step and what it rests on. Return the assumed steps among them."""
        if name not in self.assumptions:
            require(name in self.steps, f"the premise {name} is missing")
            require(name not in self.pending, f"the premise {name} is circular")
            self.pending.append(name)
            step = self.steps[name]
            facts = {f"h{n}": self.relation(text) for n, text in enumerate(step["given"])}
            require([self.relation(text) for text in step["claims"]], "it claims nothing")
            require(step["kind"] in ASSUMED + CHECKED, f"unknown kind {step['kind']!r}")
            assumed = {name} if step["kind"] in ASSUMED else self.follow(step, step["proof"], facts)
            self.assumptions[self.pending.pop()] = assumed
        return self.assumptions[name]

    def follow(
        self, step: dict[str, Any], proof: Any, facts: dict[str, Term], earlier: Any = None
    ) -> set[str]:
        """Follow one branch. `earlier` puts n - 1 for n, in the second branch of an induction."""
        assumed: set[str] = set()
        for line in proof["lines"]:
            if "show" in line:
                new = [self.show(line, facts)]
            else:
                values = {name: self.term(syntax(text)) for name, text in line["with"].items()}
                if (line["use"], values) != (step["id"], earlier):
                    assumed |= self.check(line["use"])
                new = self.use(self.steps[line["use"]], values, facts)
            facts = self.extended(facts, line["as"], new)
        if "branches" not in proof:
            missing = [text for text in step["claims"] if self.relation(text) not in facts.values()]
            require(ABSURD in facts.values() or not missing, f"the proof does not reach {missing}")
            return assumed
        if "split" in proof:
            cases, second = self.split(self.relation(proof["split"]), facts), earlier
        else:
            require(proof is step["proof"], "only the first fork of a proof may be an induction")
            cases = self.induction(step, proof["induction"], self.term(syntax(proof["start"])))
            second = {proof["induction"]: ("-", proof["induction"], 1)}
        for case, branch, previous in zip(cases, proof["branches"], (earlier, second), strict=True):
            inner = self.extended(facts, [proof["as"]], [case])
            assumed |= self.follow(step, branch, inner, previous)
        return assumed

    def extended(self, facts: dict[str, Term], names: list[str], new: list[Term]) -> Any:
        for name in names:
            require(re.fullmatch(r"h\d+", name) and name not in facts, f"bad fact name {name}")
        return facts | dict(zip(names, new, strict=True))

    def use(self, step: dict[str, Any], values: dict[str, Term], facts: dict[str, Term]) -> Any:
        for name, value in values.items():
            require(self.symbols[name]["role"] == "variable", f"{name} is not a variable")
            require(self.is_integer(value) or not self.is_integer(name), f"{name} must be whole")
            self.require_defined(value, facts)
        for text in step["given"]:
            needed = substitute(self.relation(text), values)
            require(needed in facts.values(), f"{step['id']} needs {text}, which is not a fact")
        return [substitute(self.relation(text), values) for text in step["claims"]]

    def show(self, line: dict[str, Any], facts: dict[str, Term]) -> Term:
        relation = operator, left, right = self.relation(line["show"])
        if "gap" not in line:
            both = all((each, left, right) in facts.values() for each in ("<=", ">="))
            require(operator == "=" and both, f"no reason for {line['show']}")
            return relation
        witness = tree(syntax(line["gap"]))
        difference = ("-", gap(relation), witness)
        self.require_defined(difference, facts)
        algebra = Algebra(facts, [facts[name] for name in line["rewrite"]])
        require(not algebra.value(difference).top, f"wrong gap for {line['show']}")
        enough = {"=": ["="], ">": [">"], ">=": ["=", ">=", ">"]}[operator.replace("<", ">")]
        require(sign(witness, facts) in enough, f"the gap of {line['show']} has no plain sign")
        return relation

    def require_defined(self, term: Term, facts: dict[str, Term]) -> None:
        for part in parts(term):
            if isinstance(part, tuple) and part[0] == "/":
                positive = sign(part[2], facts) == ">" or (">", part[2], 0) in facts.values()
                require(positive, "a divisor is not known to be positive")

    def split(self, relation: Term, facts: dict[str, Term]) -> tuple[Term, Term]:
        operator, left, right = relation
        require(operator in ("<=", "<"), "a split must be on <= or <")
        self.require_defined(relation, facts)
        if operator == "<":
            return relation, (">=", left, right)
        whole = self.is_integer(left) and self.is_integer(right)
        return relation, (">=", left, ("+", right, 1)) if whole else (">", left, right)

    def induction(self, step: dict[str, Any], name: str, start: Term) -> tuple[Term, Term]:
        require(self.symbols[name]["role"] == "variable", f"{name} is not a variable")
        require(self.is_integer(name) and self.is_integer(start), "induction is on integers")
        require(name not in parts(start), f"the start depends on {name}")
        require((">=", name, start) in map(self.relation, step["given"]), "the start is not given")
        return ("=", name, start), (">=", name, ("+", start, 1))


def report(library: Library) -> None:
    kinds = {name: step["kind"] for name, step in library.steps.items()}
    print("Names:")
    for name, symbol in sorted(library.symbols.items()):
        print(f"  {name} ({symbol['sort']}, {symbol['role']}): {symbol['meaning']}")
    print()
    for name, step in library.steps.items():
        worded = any(kinds[other] == "words" for other in library.assumptions[name])
        status = "ASSUMED" if kinds[name] in ASSUMED else "checked"
        print(f"{status} {name} ({kinds[name]}{', rests on words' * worded})")
        if step["given"]:
            print(f"    if   {', '.join(step['given'])}")
        print(f"    then {', '.join(step['claims'])}")
        if kinds[name] in ASSUMED:
            print(f"    why  {step['why']}")
    count = Counter(kinds.values())
    print(f"\n{NOT_COVERED}\n\nOK: {sum(count[kind] for kind in CHECKED)} steps checked, from")
    print(
        f"{count['definition']} definitions, {count['cited']} cited facts "
        f"and {count['words']} arguments in words."
    )


def main(arguments: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    asks_help = arguments in (["-h"], ["--help"])
    if asks_help or len(arguments) > 1:
        print(__doc__)
        return 0 if asks_help else 2
    folder = Path(arguments[0]) if arguments else Path(__file__).parent / "certificates"
    library, place = Library(), str(folder)
    try:
        for path in sorted(folder.glob("*.json")):
            place = path.name
            library.load(path)
        require(library.steps, "no certificate found")
        for name in library.steps:
            library.check(name)
    except Exception as error:  # Whatever goes wrong, nothing has been shown.
        reason = error if isinstance(error, Rejected) else f"damaged ({error!r})"
        print(f"REJECTED {[place, *library.pending][-1]}: {reason}", file=sys.stderr)
        return 1
    report(library)
    return 0


if __name__ == "__main__":
    for stop in ("SIGINT", "SIGPIPE"):  # End quietly, and never with the code of a verdict.
        signal.signal(getattr(signal, stop, signal.SIGINT), signal.SIG_DFL)
    try:
        code = main(sys.argv[1:])
        print(end="", flush=True)
    except OSError as error:
        print(f"cannot write the report: {error}", file=sys.stderr, flush=True)
        os._exit(2)
    sys.exit(code)
