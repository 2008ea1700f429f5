import json
import shutil
import subprocess
from dataclasses import dataclass

import pytest
from hypothesis import settings

from staticq_sym.cli import run
from staticq_sym.steps import certificates
from staticq_sym.steps.index import CHAINS
from tools.reseal import reseal

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def staticq(capsys, monkeypatch):
    """Run the command in this process, at 80 columns: `staticq("verify", "--json").json`."""
    monkeypatch.setenv("COLUMNS", "80")

    def call(*arguments):
        code = run([str(argument) for argument in arguments])
        return Outcome(code, *capsys.readouterr())

    return call


@pytest.fixture(scope="session")
def steps():
    stored = certificates.Certificates()
    return [step for name in CHAINS for step in stored.chain(name).values()]


@pytest.fixture
def alter(tmp_path, monkeypatch):
    """Change one step in a copy of the certificates, which the package then reads, and reseal."""
    copy = shutil.copytree(certificates.FOLDER, tmp_path / "altered")
    monkeypatch.setattr(certificates, "FOLDER", copy)

    def alter(name, change):
        path = certificates.path_of(name.partition("/")[0])
        document = json.loads(path.read_bytes())
        change(next(step for step in document["steps"] if step["id"] == name))
        path.write_text(json.dumps(document))
        reseal(path)

    return alter


@pytest.fixture
def pdflatex(tmp_path):
    """Compile a document, and give TeX's log. The test is skipped where LaTeX is absent."""
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")

    def compiled(document):
        (tmp_path / "document.tex").write_text(document, "ascii")
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "document.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-2000:]
        return done.stdout

    return compiled
