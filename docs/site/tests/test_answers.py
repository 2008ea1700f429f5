"""What a recheck says of a claim that cannot run, or that fails. No real claim does either."""

import runpy
import sys
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import pytest

from staticq_sym import verify
from staticq_sym.paper import contents

answer = runpy.run_path(Path(__file__).parents[1] / "tryit/answers.py")["answer"]
SPOILED = "theorem-2.g-2"


@pytest.fixture
def recheck(monkeypatch):
    """Recheck a result where there is no SciPy, with another check in place of one claim's."""

    def run(result, check):
        claims = (replace(c, check=check) if c.id == SPOILED else c for c in contents.CLAIMS)
        monkeypatch.setattr(contents, "CLAIMS", tuple(claims))
        monkeypatch.setitem(sys.modules, "scipy", None)
        blocks = list(answer({"ask": "verify", "result": result}))
        verdicts = {each["id"]: each["verdict"] for kind, each in blocks if kind == "claim"}
        return dict(blocks)["answer"], verdicts

    return run


def test_a_claim_that_needs_scipy_is_named_and_not_counted(recheck):
    count = len(verify("theorem-2.g"))
    summary, verdicts = recheck("theorem-2.g", lambda _: import_module("scipy"))
    assert verdicts.pop(SPOILED) == "not run"
    assert [*verdicts.values()] == ["reproduced"] * (count - 1)
    assert f"{count - 1} reproduced. Not run: 1" in summary
    assert "All as expected" not in summary


def test_nothing_passes_if_nothing_ran(recheck):
    summary, _ = recheck(SPOILED, lambda _: import_module("scipy"))
    assert summary.startswith("No claim was checked. Not run: 1")


def test_any_other_missing_module_is_an_error(recheck):
    with pytest.raises(ModuleNotFoundError, match="no_such_module"):
        recheck(SPOILED, lambda _: import_module("no_such_module"))


def test_a_claim_that_fails_is_named(recheck):
    summary, verdicts = recheck("theorem-2", lambda _: 1 / 0)
    assert verdicts[SPOILED] == "failed"
    assert summary.endswith(f"Not as expected: {SPOILED}.")
