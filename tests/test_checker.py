"""`proofs/check.py` accepts the committed certificates, and no damaged one."""

import ast
import copy
import importlib.util
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tools import reseal as sealing

PROOFS = Path(__file__).parent.parent / "proofs"
CERTIFICATES = sorted((PROOFS / "certificates").glob("*.json"))
every_certificate = pytest.mark.parametrize("path", CERTIFICATES, ids=lambda path: path.stem)

spec = importlib.util.spec_from_file_location("check", PROOFS / "check.py")
check = importlib.util.module_from_spec(spec)
spec.loader.exec_module(check)


def read(path):
    return json.loads(path.read_bytes())


def reseal(path, document):
    path.write_text(json.dumps(document))
    sealing.reseal(path)


@pytest.fixture
def folder(tmp_path):
    return Path(shutil.copytree(PROOFS / "certificates", tmp_path / "certificates"))


@pytest.fixture(scope="module")
def library():
    library = check.Library()
    for path in CERTIFICATES:
        library.load(path)
    for name in library.steps:
        library.check(name)
    return library


def test_it_runs_with_the_standard_library_alone(tmp_path):
    command = [sys.executable, "-I", "-S", PROOFS / "check.py"]
    run = subprocess.run(command, capture_output=True, cwd=tmp_path, encoding="utf-8")
    assert run.returncode == 0
    assert "then Z(0, θ) >= Zπ/2" in run.stdout
    assert "ASSUMED model/jensen (cited)" in run.stdout
    assert "Not covered:" in run.stdout
    source = ast.parse((PROOFS / "check.py").read_text("utf-8"))
    called = {node.id for node in ast.walk(source) if isinstance(node, ast.Name)}
    assert not called & {"eval", "exec", "compile"}


def test_an_empty_or_missing_folder_is_rejected(tmp_path, capsys):
    assert check.main([str(tmp_path)]) == check.main([str(tmp_path / "none")]) == 1
    assert "no certificate found" in capsys.readouterr().err


@every_certificate
def test_a_damaged_file_is_rejected(path, tmp_path, capsys):
    text, copied = path.read_text("utf-8"), tmp_path / path.name
    for damaged, complaint in [
        (text[: len(text) // 2], "damaged"),
        (text.replace('"format": 1', '"format": 2'), "unknown format 2"),
        (text.replace('"claims": [', '"claims": ["0 > 1", ', 1), "sha256"),
    ]:
        copied.write_text(damaged, "utf-8")
        assert check.main([str(tmp_path)]) == 1
        assert complaint in capsys.readouterr().err


def test_line_ends_and_a_byte_order_mark_are_no_damage(folder):
    for path in folder.iterdir():
        path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n"))
    assert check.main([str(folder)]) == 0


def test_a_missing_certificate_is_a_missing_premise(folder, capsys):
    (folder / "lemma-4.json").unlink()
    assert check.main([str(folder)]) == 1
    assert "lemma-4/below-capacity is missing" in capsys.readouterr().err


def test_a_better_bound_is_rejected_even_if_resealed(folder, capsys):
    path = folder / "theorem-1.json"
    reseal(path, json.loads(path.read_text("utf-8").replace("Zπ/2", "2*Zπ/3")))
    assert check.main([str(folder)]) == 1
    assert "theorem-1/half: wrong gap" in capsys.readouterr().err


def branches(proof):
    yield proof
    for branch in proof.get("branches", []):
        yield from branches(branch)


def mutations(step):
    """Copies of a checked step, each damaged in one way."""

    def copied():
        mutant = copy.deepcopy(step)
        proofs = list(branches(mutant["proof"]))
        return mutant, proofs, [line for proof in proofs for line in proof["lines"]]

    for place in range(len(step["claims"])):
        mutant, _, _ = copied()
        mutant["claims"][place] += " + 1/7"
        yield "a changed bound", mutant
    for place, line in enumerate(copied()[2]):
        mutant, _, lines = copied()
        if "gap" in line:
            lines[place]["gap"] += " + 1/7"
            yield "a changed coefficient", mutant
        elif "use" in line:
            lines[place]["use"] = "nowhere/nothing"
            yield "a missing premise", mutant
    mutant, proofs, _ = copied()
    proofs[0]["lines"].insert(0, {"use": step["id"], "with": {}, "as": ["h999"]})
    yield "a circular premise", mutant
    for place, proof in enumerate(copied()[1]):
        if "branches" in proof:
            mutant, proofs, _ = copied()
            proofs[place]["branches"].pop()
            yield "a gap in a cover", mutant
    mutant, _, _ = copied()
    mutant["proof"] = {"lines": []}
    yield "no proof", mutant


def recheck(library, step):
    trial = copy.copy(library)
    trial.steps, trial.pending = library.steps | {step["id"]: step}, []
    trial.assumptions = {k: v for k, v in library.assumptions.items() if k != step["id"]}
    trial.check(step["id"])


def accepts(library, step):
    try:
        recheck(library, step)
    except (check.Rejected, ValueError):
        return False
    return True


@pytest.mark.parametrize(
    "path",
    [path for path in CERTIFICATES if any("proof" in step for step in read(path)["steps"])],
    ids=lambda path: path.stem,
)
def test_the_mathematics_rejects_every_mutation_without_the_digest(path, library):
    for step in (step for step in read(path)["steps"] if "proof" in step):
        assert accepts(library, step)
        missed = [damage for damage, mutant in mutations(step) if accepts(library, mutant)]
        assert not missed, step["id"]


def show(relation, gap, name="h9"):
    return {"show": relation, "gap": gap, "rewrite": [], "as": [name]}


def use(step, values, *names):
    return {"use": step, "with": values, "as": list(names)}


@pytest.mark.parametrize(
    ("given", "claim", "proof"),
    [
        (["λ >= 0"], "λ > 0", {"lines": [show("λ > 0", "h0")]}),
        ([], "b^3 >= 0", {"lines": [show("b^3 >= 0", "b^3")]}),
        ([], "b/b = 1", {"lines": [show("b/b = 1", "0")]}),
        (["b = 0"], "1 = 0", {"lines": [show("1 = 0", "h0/b")]}),
        (["b >= 1"], "b = 1", {"lines": [show("b = 1", "0") | {"rewrite": ["h0"]}]}),
        (["b >= 1"], "b = 1", {"lines": [{"show": "b = 1", "as": ["h9"]}]}),
        ([], "b >= 1", {"lines": [use("model/servers", {"C": "b"}, "h9")]}),
        ([], "m(n) = n", {"lines": [use("model/busy-below", {}, "h9")]}),
        (["λ >= 0"], "U(λ) <= 1", {"lines": [use("model/probability", {"n": "λ"}, "h9")]}),
        ([], "b = b()", {"lines": [show("b = b()", "0")]}),
        ([], "b = b # + 1", {"lines": [show("b = b", "0")]}),
        ([], "b > 0", {"lines": [use("demo/false", {"b": "b - 1"}, "h9")]}),
    ],
)
def test_a_false_step_is_rejected(library, given, claim, proof):
    step = {"id": "demo/false", "kind": "sign", "given": given, "claims": [claim], "proof": proof}
    assert not accepts(library, step)


def test_two_inductions_cannot_lean_on_each_other(library):
    def descend(name, *givens):
        lines = [show(given, gap, f"h{20 + n}") for n, (given, gap) in enumerate(givens)]
        return {"lines": [*lines, use("demo/false", {name: f"{name} - 1"}, "h30")]}

    def induction(name, start, fact, *branches):
        return {"lines": [], "induction": name, "start": start, "as": fact, "branches": branches}

    never = {"lines": [show("0 > 0", "h2 + h3 + 1")]}
    lower_i = descend("i", ("n >= i - 1", "h0 + 1"), ("i - 1 >= n - 1", "h3"))
    lower_n = descend("n", ("n - 1 >= i", "h2"), ("i >= n - 1 - 1", "h1 + 1"))
    proof = induction("n", "i", "h2", induction("i", "n - 1", "h3", never, lower_i), lower_n)
    step = {"id": "demo/false", "kind": "induction", "given": ["n >= i", "i >= n - 1"]}
    with pytest.raises(check.Rejected, match="only the first fork"):
        recheck(library, step | {"claims": ["0 > 1"], "proof": proof})
