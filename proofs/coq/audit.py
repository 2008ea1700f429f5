"""What `make` checks besides compiling, since Coq compiles an unproved theorem without complaint.

    audit.py tools      Coq and Coquelicot are installed.
    audit.py sources    No file assumes anything, every theorem that a claim names is stated, and
                        so is a theorem about each formula and table in Generated.v.
    audit.py proofs     Each statement, read with no working file loaded, is what Coq proved, and
                        rests on no axiom but the standard library's four.

It needs only Python's standard library.
"""

from __future__ import annotations

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent

#: What the standard library's real numbers, and Coquelicot's limits, rest on.
AXIOMS = {
    "ClassicalDedekindReals.sig_not_dec",
    "ClassicalDedekindReals.sig_forall_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
    "Classical_Prop.classic",
}
INSTALL = """\
{missing} is not installed, and the proofs need it.
  Debian and Ubuntu:  sudo apt-get install coq libcoq-coquelicot
  With opam:          opam repo add coq-released https://coq.inria.fr/opam/released
                      opam install coq.8.16.1 coq-coquelicot.3.2.0
The versions tested are Coq 8.16.1 and Coquelicot 3.2.0, from Debian 12."""

_FORBIDDEN = re.compile(
    r"\b(Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?|Declare|Primitive"
    r"|bypass_check|Unset\s+(?:Guard|Positivity|Universe)\s+Checking)\b"
)
_THEOREM = re.compile(
    r"^\(\* (?:(?!\*\)).)+\*\)\n"
    r"Theorem (?P<name>\w+) :\n(?P<statement>(?:  [^\n]*\n)+)"
    r"Proof\. [^\n]* Qed\.$",
    re.MULTILINE | re.DOTALL,
)
_MODEL = "From StaticQ Require Import Model."
#: Generated.v is never imported, so that it cannot hide a name of the model with one of its own.
_GENERATED = "From StaticQ Require Generated."
_WORKING_FILES = re.compile(
    r"^From StaticQ Require (?!Import|Export|Generated\.)[\w ]+\.$", re.MULTILINE
)
#: This only tells the checker where to look for the worst load.
_UNTIED = "more_places"


class AuditError(Exception):
    """Why the proofs cannot be accepted."""


def check_tools() -> None:
    if not all(map(shutil.which, ("coqc", "coqdep"))):
        raise AuditError(INSTALL.format(missing="Coq"))
    if _compile("From Coquelicot Require Rcomplements.").returncode:
        raise AuditError(INSTALL.format(missing="The Coquelicot library"))


def check_sources() -> None:
    for path in sorted(HERE.rglob("*.v")):
        code = _without_comments(path.read_text(encoding="utf-8"))
        if found := _FORBIDDEN.search(code):
            line = code.count("\n", 0, found.start()) + 1
            where = f"{path.relative_to(HERE)}, line {line}"
            raise AuditError(f"{where}: {found[0]} is not allowed, since everything must be proved")
    _only_definitions("Model.v", _read("Model.v"), also=("From", "Open", "Record"))
    stated = _statements()
    for claim, names in _claims().items():
        for name in names:
            if name not in stated:
                raise AuditError(f"the claim {claim} names {name}, which is not in Statements.v")
    _check_ties(stated)


def _check_ties(stated: dict[str, str]) -> None:
    """Generated.v is written without our own definitions, and nothing in it goes unmentioned."""
    code = _without_comments(_read("Generated.v"))
    _only_definitions("Generated.v", code, also=("From Coq", "Import ListNotations", "Local Open"))
    mentioned = re.findall(r"\bGenerated\.(\w+)", " ".join(_ties(stated)))
    for name in re.findall(r"\b(?:Definition|Fixpoint)\s+(\w+)", code):
        if name not in (*mentioned, _UNTIED):
            raise AuditError(f"no theorem in Statements.v says that Generated.{name} is right")


def _ties(stated: dict[str, str]) -> list[str]:
    return [statement for name, statement in stated.items() if name.endswith("_right")]


def check_proofs() -> None:
    """Read the statements before any working file is loaded, and then hold each proof to them."""
    stated = _statements()
    text = _WORKING_FILES.sub("", _read("Statements.v"))
    lines = [
        _THEOREM.sub(r"Definition statement_of_\g<name> : Prop :=\n\g<statement>", text),
        "From StaticQ Require Statements.",
        "Definition everything :=",
        *(f"  let _ := (Statements.{name} : statement_of_{name}) in" for name in stated),
        "  tt.",
        "Print Assumptions everything.",
    ]
    done = _compile("\n".join(lines))
    if done.returncode:
        rule = "a statement may use only Model.v, Generated.v and Statements.v itself. Coq says:"
        raise AuditError(f"{rule}\n{done.stderr.strip()}")
    used = _assumptions(done.stdout)
    if others := sorted(used - AXIOMS):
        raise AuditError(f"a theorem rests on an assumption that is not allowed: {others[0]}")
    print(_summary(stated, used))


def _assumptions(output: str) -> set[str]:
    """Each starts a line. So does a note that one of the kernel's checks was switched off."""
    starts = [line for line in output.splitlines() if line and not line[0].isspace()]
    if starts == ["Closed under the global context"]:
        return set()
    if starts[:1] != ["Axioms:"]:
        raise AuditError(f"Coq's list of assumptions was not understood:\n{output}")
    return {line.partition(" :")[0].strip() for line in starts[1:]}


def _summary(stated: dict[str, str], axioms: set[str]) -> str:
    """It does not say what the theorems mean, which only their statements can."""
    version = subprocess.run(["coqc", "--print-version"], capture_output=True, text=True).stdout
    claims = sum(1 for names in _claims().values() if names)
    return (
        f"Coq {version.split()[0]} proved all {len(stated)} theorems of Statements.v from the "
        f"definitions there and in Model.v.\n"
        f"Claims that they state: {claims}.\n"
        f"Ties to SymPy's formulas and the digits of g, at that file's end: {len(_ties(stated))}.\n"
        f"Nothing is assumed but these axioms of Coq's standard library:\n"
        + "\n".join(f"  {axiom}" for axiom in sorted(axioms))
    )


def _statements() -> dict[str, str]:
    """Each theorem by its name. Whatever else the file holds must be a definition or an import."""
    text = _read("Statements.v")
    rest = _WORKING_FILES.sub("", _THEOREM.sub("", text))
    _only_definitions("Statements.v", rest.replace(_MODEL, "", 1).replace(_GENERATED, "", 1))
    theorem = r"^Theorem (\w+) :$(.*?)^Proof\."
    return dict(re.findall(theorem, _without_comments(text), re.MULTILINE | re.DOTALL))


def _only_definitions(name: str, text: str, also: tuple[str, ...] = ()) -> None:
    starts = tuple(f"{start} " for start in ("Definition", "Fixpoint", *also))
    for sentence in re.split(r"\.(?:\s+|$)", _without_comments(text)):
        words = sentence.split()
        if words and not f"{' '.join(words)} ".startswith(starts):
            raise AuditError(
                f"{name}: '{' '.join(words[:5])}' is neither a definition nor laid out as "
                "README.md says"
            )


def _claims() -> dict[str, list[str]]:
    try:
        document = json.loads(_read("claims.json"))
        claims: dict[str, list[str]] = document["claims"]
        if document["format"] == 1 and all(
            isinstance(names, list) and all(isinstance(name, str) for name in names)
            for names in claims.values()
        ):
            return claims
    except (ValueError, KeyError, TypeError, AttributeError):
        pass
    raise AuditError(
        "claims.json is not a list of claims in format 1; staticq regenerate writes it"
    )


def _read(name: str) -> str:
    try:
        return (HERE / name).read_text(encoding="utf-8-sig")
    except OSError as error:
        raise AuditError(f"{name} cannot be read: {error.strerror}") from error


def _without_comments(text: str) -> str:
    """Comments nest, and a string hides their marks. Line numbers are kept."""
    kept, depth = [], 0
    for piece in re.split(r'("[^"]*"|\(\*|\*\))', text):
        depth += piece == "(*"
        kept.append(re.sub(r"[^\n]", " ", piece) if depth else piece)
        depth -= piece == "*)" and depth > 0
    return "".join(kept)


def _compile(text: str) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Audit.v").write_text(text, encoding="utf-8")
        command = ["coqc", "-q", "-noglob", "-Q", str(HERE), "StaticQ", "-w", "none", "Audit.v"]
        return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")


def main(arguments: list[str]) -> int:
    checks = {"tools": check_tools, "sources": check_sources, "proofs": check_proofs}
    if len(arguments) != 1 or arguments[0] not in checks:
        print(__doc__, file=sys.stderr)
        return 2
    try:
        checks[arguments[0]]()
    except AuditError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
