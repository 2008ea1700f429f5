import json
import shutil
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
