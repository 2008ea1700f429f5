"""What all the commands share: help, exit codes, pipes and consoles."""

import os
import shlex
import subprocess
import sys

import pytest

import staticq_sym
from staticq_sym.api import verification
from staticq_sym.cli import COMMANDS

MODULE = [sys.executable, "-m", "staticq_sym"]


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(staticq, command):
    assert command in staticq("--help").out
    run = staticq(command, "--help")
    assert run.code == 0
    assert f"staticq {command}" in run.out


def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "staticq_sym", "--help"]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert not [name for name in ("sympy", "numpy", "flint", "matplotlib") if name in imported]


def test_version(staticq):
    assert staticq_sym.__version__ in staticq("--version").out


def test_a_mistyped_command_gets_one_line(staticq):
    run = staticq("verfy")
    assert (run.code, run.err) == (2, "staticq: No such command 'verfy'. Did you mean verify?\n")


def test_ctrl_c_is_not_a_failed_check(staticq, monkeypatch):
    def interrupt():
        raise KeyboardInterrupt

    monkeypatch.setattr(verification, "load_records", interrupt)
    run = staticq("verify")
    assert (run.code, run.out, run.err.strip()) == (130, "", "staticq: interrupted")


@pytest.mark.parametrize("arguments", [["show", "lemma-4"], ["--help"], []])
def test_a_closed_pipe_is_quiet(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    run = subprocess.run([*MODULE, *arguments], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (run.returncode, run.stderr) == (141, b"")


@pytest.mark.parametrize("arguments", [["show", "lemma-3"], ["verify", "lemma", "theorem"]])
def test_an_ascii_console_gets_spelled_out_text(arguments):
    environment = os.environ | {"PYTHONIOENCODING": "ascii", "COLUMNS": "80"}
    run = subprocess.run([*MODULE, *arguments], capture_output=True, env=environment, check=True)
    assert b"gamma" in run.stdout
    assert b"?" not in run.stdout
    assert b"\x1b" not in run.stdout
    assert max(map(len, run.stdout.splitlines())) <= 80


def test_every_public_name_loads():
    assert all(callable(getattr(staticq_sym, name)) for name in staticq_sym.__all__)


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("guarantee --servers 1 --cutoff 1 >&-", 0),
        ("guarantee --servers 0 --cutoff 1 2>&-", 2),
        ("solve --demand linear --a 1 --b 10 --servers 1 --plot prices.png", 0),
    ],
)
def test_closed_streams_and_a_foreign_backend_change_no_exit_code(tmp_path, line, code):
    environment = os.environ | {"MPLBACKEND": "no-such-backend"}
    command = f"{shlex.join(MODULE)} {line}"
    run = subprocess.run(command, shell=True, cwd=tmp_path, env=environment, capture_output=True)
    assert (run.returncode, run.stderr) == (code, b"")
