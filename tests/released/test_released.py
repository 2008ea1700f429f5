"""What a release offered keeps working, and what users stored with it still opens.

Each folder beside this file is named for a release, and is never edited. 1.0.0 is commit 42d3ca6,
and 1.1.0 is 71ede63. A release without a folder of certificates has those in `proofs`.
"""

import json
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

from staticq_sym.paper import contents

HERE = Path(__file__).parent
RELEASES = sorted(path.parent for path in HERE.glob("*/program.py"))
pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


@pytest.fixture(scope="module")
def today():
    return runpy.run_path(HERE / "interface.py")["interface"]()


def recorded(release, part):
    return json.loads((release / "interface.json").read_bytes())[part].items()


def test_its_program_runs(release):
    assert runpy.run_path(release / "program.py")["report"].ok


def test_arguments_keep_their_names_and_positions(release, today):
    for name, (positional, named) in recorded(release, "arguments"):
        now_positional, now_named = today["arguments"][name]
        assert now_positional[: len(positional)] == positional, name
        assert set(named) <= {*now_positional, *now_named}, name


@pytest.mark.parametrize("part", ["attributes", "flags", "keys"])
def test_nothing_is_taken_away(release, today, part):
    for name, offered in recorded(release, part):
        assert set(offered) <= set(today[part][name]), name


def test_claims_and_steps_keep_their_ids(release, steps):
    for name, now in (("claims.txt", contents.CLAIMS), ("steps.txt", steps)):
        assert set((release / name).read_text("utf-8").split()) <= {each.id for each in now}


def test_its_certificates_are_accepted(release):
    proofs = HERE.parent.parent / "proofs"
    home = release if (release / "certificates").is_dir() else proofs
    command = [sys.executable, proofs / "check.py", home / "certificates"]
    run = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    assert "theorem-1/half" in run.stdout
