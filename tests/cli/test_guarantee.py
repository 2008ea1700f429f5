import subprocess
import sys
from fractions import Fraction

import pytest

VALUES = ("revenue", "congestion", "sojourn", "worst_rate")


@pytest.mark.parametrize("digits", [1, 50, 5_000])
def test_json_has_the_agreed_keys_and_digits(staticq, digits):
    found = staticq("guarantee", "--servers", 1, "--cutoff", 2, "--digits", digits, "--json").json
    assert list(found) == ["format", "servers", "cutoff", *VALUES]
    assert (found["format"], found["servers"], found["cutoff"]) == (1, 1, 2)
    assert all(list(found[name]) == ["lower", "upper", "exact"] for name in VALUES)
    lower, upper = found["congestion"]["lower"], found["congestion"]["upper"]
    assert lower < upper and len(lower) > digits and lower[: digits + 1] == upper[: digits + 1]


def test_json_is_rounded_outward(staticq):
    revenue = staticq("guarantee", "--servers", 1, "--cutoff", 1, "--json").json["revenue"]
    assert Fraction(revenue["lower"]) < Fraction(2, 3) < Fraction(revenue["upper"])
    assert revenue["exact"] == "2/3"


def test_a_target_gives_the_cutoff_and_its_cost(staticq):
    out = staticq("guarantee", "--servers", 10, "--revenue", "90%").out
    assert "cutoff 15: the least that guarantees 90%" in out
    assert "holds 16 customers" in out
    assert "at least 90.61%" in out and "at most 1.104 times (10.4% more)" in out


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("--servers 1 --cutoff 1", "at least 66.66%"),
        ("--servers 1 --cutoff 1 --digits 8", "at most 1.1547006 times"),
        ("--servers 10 --cutoff 10", "at most 1.001 times"),
        ("--servers 10 --cutoff 9", "no increase"),
        ("--servers 5 --cutoff 0", "Cutoff 4 guarantees more"),
        ("--servers 1 --revenue 99.999%", "at least 99.999%"),
        ("--servers 1 --revenue 66.666%", "at least 66.666%"),
        ("--servers 10000 --cutoff 100000", "at least 99.998"),
    ],
)
def test_text_is_on_the_safe_side_and_fits_80_columns(staticq, arguments, expected):
    outcome = staticq("guarantee", *arguments.split())
    assert (outcome.code, outcome.err) == (0, "")
    assert expected in outcome.out
    assert max(map(len, outcome.out.splitlines())) <= 80


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ("--servers 0 --cutoff 1", "--servers"),
        ("--servers 10001 --cutoff 1", "10,000"),
        ("--servers 1 --cutoff -1", "--cutoff"),
        ("--servers 1 --cutoff 1.5", "'1.5'"),
        ("--servers 1 --cutoff inf", "--cutoff"),
        ("--servers 1 --revenue 100%", "--revenue must be below 100%"),
        ("--servers 1 --revenue 90", "such as 0.9 or 90%"),
        ("--servers 1 --revenue [bold]", "'[bold]'"),
        ("--servers 1 --cutoff 1 --digits 0", "--digits"),
        ("--servers 1", "exactly one of"),
        ("--servers 1 --cutoff 1 --revenue 90%", "exactly one of"),
    ],
)
def test_bad_input_gets_one_line_and_exit_2(staticq, arguments, named):
    outcome = staticq("guarantee", *arguments.split())
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert named in outcome.err


def test_the_command_loads_no_library_that_it_does_not_need():
    command = "-X importtime -m staticq_sym guarantee --servers 20 --cutoff 22"
    run = subprocess.run([sys.executable, *command.split()], capture_output=True, check=True)
    loaded = {line.split()[-1] for line in run.stderr.decode().splitlines()}
    assert "mpmath" in loaded
    assert not loaded & {"sympy", "numpy", "scipy", "matplotlib"}
