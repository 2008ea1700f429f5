import json
from dataclasses import dataclass

import pytest
from hypothesis import settings

from staticq_sym.cli import run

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
