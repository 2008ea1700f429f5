import csv
import subprocess
import sys
from fractions import Fraction

import pytest

from staticq_sym import guarantee
from staticq_sym.numeric import chain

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


def test_json_for_any_law_has_the_same_keys_and_no_worst_rate(staticq):
    arguments = ("guarantee", "--servers", 2, "--cutoff", 4, "--json")
    found = staticq(*arguments, "--service-time", "any").json
    assert list(found) == list(staticq(*arguments).json) and found["worst_rate"] is None
    assert [found[name]["exact"] for name in VALUES[:3]] == ["3/5", "5/2", "5/2"]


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
        ("--servers 2 --cutoff 4", "exponential service times, and can fail for others"),
        ("--servers 2 --cutoff 1", "service times may have any distribution"),
        ("--servers 2 --cutoff 1", "also holds for revenue less the congestion cost"),
        ("--servers 10000 --revenue 99.99812345678% --digits 20", "worst rate λ/μ 10000"),
        ("--servers 3 --cutoff 3 --service-time any", "at most 1.334 times"),
        ("--servers 3 --cutoff 3 --service-time any --digits 3", "Cutoff 2 guarantees as much"),
        ("--servers 10 --revenue 78.5417% --service-time any", "cutoff 9: the least"),
        ("--servers 10000 --cutoff 100000 --service-time any", "at least 99.20"),
    ],
)
def test_text_is_on_the_safe_side_and_fits_16_lines(staticq, arguments, expected):
    outcome = staticq("guarantee", *arguments.split())
    assert (outcome.code, outcome.err) == (0, "")
    assert expected in " ".join(outcome.out.split()) and "regular demand" in outcome.out
    assert len(outcome.out.splitlines()) <= 16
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
        ("--servers 10 --revenue 90% --service-time any", "--revenue must be at most 78.5417%"),
        ("--servers 1 --cutoff 1 --service-time constant", "--service-time"),
        ("--servers 1", "exactly one of"),
        ("--servers 1 --cutoff 1 --revenue 90%", "exactly one of"),
        ("--servers 1 --cutoff 1,000", "no comma inside a number"),
        ("--servers 1-5 --cutoff 1", "a list such as 1,2,5 or 1..10; got '1-5'"),
        ("--servers 0..3 --cutoff 1", "--servers must be a whole number from 1"),
        ("--servers 1,,2 --cutoff 1", "'1,,2'"),
        ("--servers 1 --cutoff 5..2", "rises, such as 2..5"),
        ("--servers 1..50 --cutoff 0..400", "at most 20,000 rows"),
        ("--servers 1..10000 --cutoff 3", "at most 497 rows at 10,000 servers"),
        ("--servers 1 --cutoff 1 --csv --json", "at most one of"),
    ],
)
def test_bad_input_gets_one_line_and_exit_2(staticq, arguments, named):
    outcome = staticq("guarantee", *arguments.split())
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert named in outcome.err


@pytest.mark.parametrize("digits", [None, 1, 9])
def test_a_table_has_each_bound_on_its_safe_side_and_no_further(staticq, digits):
    extra = ("--digits", digits) if digits else ()
    out = staticq("guarantee", "--servers", "1..3,20", "--cutoff", "0..3, 21", "--csv", *extra).out
    header, *rows = csv.reader(out.splitlines())
    assert header == ["servers", "cutoff", "revenue", "congestion", "sojourn"]
    pairs = [(servers, cutoff) for servers in (1, 2, 3, 20) for cutoff in (0, 1, 2, 3, 21)]
    assert [(int(row[0]), int(row[1])) for row in rows] == pairs
    step = 10.0 ** (1 - (digits or 4))
    for pair, row in zip(pairs, rows, strict=True):
        revenue, congestion, sojourn = map(float, row[2:])
        assert -1e-12 < chain.worst_revenue(*pair) / revenue - 1 < step
        assert -1e-12 < congestion / chain.worst_congestion(*pair) - 1 < step
        assert -1e-12 < sojourn / chain.worst_sojourn(*pair) - 1 < step


def test_a_table_in_json_has_the_object_of_each_pair(staticq):
    found = staticq("guarantee", "--servers", "2,1", "--cutoff", "2..2", "--json").json
    assert found == {"format": 1, "rows": [guarantee(2, 2).to_json(), guarantee(1, 2).to_json()]}


def test_a_table_takes_a_revenue_target_and_any_service_time(staticq):
    out = staticq("guarantee", "--servers", "1,10", "--revenue", "90%").out
    assert " ".join(out.split()).endswith("1 8 0.9 4.5 5 10 15 0.9061 1.104 1.218")
    assert "exponential service times" in out
    out = staticq("guarantee", "--servers", 2, "--cutoff", 4, "--service-time", "any", "--csv").out
    assert out.endswith("\n2,4,0.6,2.5,2.5\n")


def test_a_table_in_latex_compiles(staticq, pdflatex):
    out = staticq("guarantee", "--servers", "1..10", "--cutoff", "0..9", "--latex").out
    assert r"1 & 2 & 0.75 & 1.532 & 2 \\" in out and "Overfull" not in pdflatex(out)


@pytest.mark.parametrize("system", ["--servers 20 --cutoff 22", "--servers 2 --cutoff 4"])
def test_the_command_loads_no_library_that_it_does_not_need(system):
    command = f"-X importtime -m staticq_sym guarantee {system}"
    run = subprocess.run([sys.executable, *command.split()], capture_output=True, check=True)
    loaded = {line.split()[-1] for line in run.stderr.decode().splitlines()}
    assert "mpmath" in loaded
    assert not loaded & {"sympy", "numpy", "scipy", "matplotlib"}
