import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from staticq_sym.api import verification
from staticq_sym.render import folder

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def computed():
    found = verification.verify()
    return found, folder.files(found)


@pytest.fixture
def regenerate(staticq, computed, monkeypatch):
    """The command, with the results worked out once for the whole module."""
    monkeypatch.setattr(verification, "verify", lambda: computed[0])
    monkeypatch.setattr(folder, "files", lambda found: computed[1])
    return lambda out, *flags: staticq("regenerate", "--out", out, *flags)


@pytest.fixture
def proofs(tmp_path):
    return Path(shutil.copytree(ROOT / "proofs", tmp_path / "proofs"))


def contents(path):
    return {each.relative_to(path): each.read_bytes() for each in path.rglob("*") if each.is_file()}


def test_the_committed_files_are_fresh(regenerate):
    run = regenerate(ROOT / "proofs", "--check")
    assert run.code == 0, run.out


def test_a_new_folder_is_stale_until_written(regenerate, tmp_path):
    out = tmp_path / "new" / "folder"
    assert regenerate(out, "--check").code == 1
    assert not out.exists()
    assert regenerate(out).code == regenerate(out, "--check").code == 0


@pytest.mark.parametrize(
    "name",
    ["errata.md", "constants.tex", "certificates/lemma-3.json", "figures/figure-1.json",
     "figures/figure-2.svg"],
)  # fmt: skip
def test_a_cut_file_is_named_and_left_alone(regenerate, proofs, name):
    (proofs / name).write_bytes((proofs / name).read_bytes()[:-30])
    before = contents(proofs)
    run = regenerate(proofs, "--check")
    assert run.code == 1
    assert f"stale: {proofs / name}\n1 of" in run.out
    assert contents(proofs) == before


def test_windows_line_ends_are_not_stale(regenerate, proofs):
    for page in proofs.rglob("*.md"):
        page.write_bytes(page.read_bytes().replace(b"\n", b"\r\n"))
    assert regenerate(proofs, "--check").code == 0


def test_nothing_is_deleted(regenerate, proofs):
    notes, old = proofs / "results" / "notes.md", proofs / "certificates" / "old.json"
    notes.write_text("mine")
    assert regenerate(proofs, "--check").code == 0
    shutil.copy(proofs / "certificates" / "lemma-4.json", old)
    assert f"please delete: {old}" in regenerate(proofs).out
    assert notes.read_text() == "mine"
    assert old.exists()
    assert regenerate(proofs, "--check").code == 1


def test_a_strangers_readme_is_not_overwritten(regenerate, tmp_path):
    (tmp_path / "README.md").write_text("mine")
    run = regenerate(tmp_path)
    assert run.code == 2
    assert "README.md that regenerate did not write" in run.err
    assert contents(tmp_path) == {Path("README.md"): b"mine"}
    assert "must be a folder" in regenerate(tmp_path / "README.md" / "inside").err


def test_an_interrupted_run_leaves_every_file_whole(regenerate, proofs, monkeypatch):
    def interrupt(path, target):
        raise KeyboardInterrupt

    before = contents(proofs)
    monkeypatch.setattr(Path, "replace", interrupt)
    assert regenerate(proofs).code == 130
    assert contents(proofs) == before


def test_nothing_is_written_if_a_claim_fails(regenerate, computed, tmp_path, monkeypatch):
    failing = replace(computed[0], strict=True)
    monkeypatch.setattr(verification, "verify", lambda: failing)
    assert regenerate(tmp_path).code == 1
    assert not contents(tmp_path)


@pytest.mark.parametrize("pattern", ["*.md", "docs/*.md", "proofs/**/*.md"])
def test_every_link_leads_somewhere(pattern):
    pages = list(ROOT.glob(pattern))
    assert pages
    for page in pages:
        for path, anchor in re.findall(r"(?<!\\)\]\(([\w./-]*)#?([\w-]*)\)", prose(page)):
            target = page.parent / path if path else page
            assert target.exists(), (page, path)
            if anchor:
                titles = re.findall(r"^#+ (.*)", prose(target), re.M)
                assert anchor in [
                    re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles
                ]


def prose(page):
    return re.sub(r"```.*?```|\$`.*?`\$", "", page.read_text("utf-8"), flags=re.S)
