"""The certificates that Python writes for Coq's two checkers."""

import shutil
import subprocess
from pathlib import Path

import pytest

from staticq_sym.least_share.check.certificate import stored
from tools import search_coq_certificates as search
from tools.write_coq_covers import accepted

PROOFS = Path(__file__).parents[2] / "proofs" / "coq"


def complaint(folder, text):
    (folder / "Trial.v").write_text(f"From StaticQ Require Import FamilyCheckers.\n{text}")
    command = ["coqc", "-q", "-Q", PROOFS, "StaticQ", "-w", "none", "Trial.v"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True).stderr


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("coq")
    if not shutil.which("coqc") or complaint(made, ""):
        pytest.skip("needs what make coq builds")
    return made


def test_the_search_finds_a_stored_certificate_again():
    found = search.certificate_text(34, search.EVERY_MHR)
    assert found in (PROOFS / "WorstCase" / "CertificateMoreServers.v").read_text()


def test_coq_accepts_a_stored_cover(folder):
    assert complaint(folder, accepted("trial", stored("linear-1"))) == ""


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("linear-1", {"share": "0.92814"}),
        ("linear-1", {"servers": 2}),
        ("exponential-1", {"rate": 2.0}),
    ],
    ids=["just above the worst case", "other servers", "heavy loads left out"],
)
def test_coq_refuses_a_cover_that_does_not_show_its_share(folder, name, change):
    assert '"true = true"' in complaint(folder, accepted("trial", stored(name) | change))
