from fractions import Fraction

import pytest

from staticq_sym import cli


@pytest.fixture
def worst(staticq):
    return lambda demand, servers, *more: staticq(
        "worst-case", "--demand", demand, "--servers", servers, *more
    )


def test_json_has_the_agreed_keys(worst):
    found = worst("exponential", 1, "--json").json
    assert list(found) == ["format", "demand", "servers", "share", "witness"]
    assert Fraction(found["share"]["lower"]) < 0.875569397 < Fraction(found["share"]["upper"])
    assert list(found["witness"]) == ["demand", "a", "b"]
    assert float(found["witness"]["b"]) == pytest.approx(72.905, abs=0.01)
    regular = worst("regular", 2, "--json").json
    assert (regular["share"]["exact"], regular["witness"]["K"]["exact"]) == ("3/5", "7/4")


@pytest.mark.parametrize(
    ("demand", "phrases"),
    [
        ("linear", ["at least 92.8128%", "No more than 92.8137%"]),
        ("exponential", ["at least 87.5561%", "No more than 87.557"]),
        ("MHR", ["at least 87.5% ", "No more than 87.56%", "promises 50%"]),
        ("regular", ["at least 50% ", "Theorem 3"]),
    ],
)
def test_each_end_is_rounded_to_its_safe_side(worst, demand, phrases):
    out = " ".join(worst(demand, 1).out.split())
    assert [phrase for phrase in phrases if phrase not in out] == []


@pytest.mark.parametrize(("servers", "evidence"), [(1, "proved in Coq"), (4, "argued")])
def test_coq_is_credited_only_for_the_servers_that_it_covers(worst, servers, evidence):
    assert f"The lower end is {evidence}" in " ".join(worst("linear", servers).out.split())


@pytest.mark.parametrize(
    ("demand", "servers", "message"),
    [("mhr", 51, "--servers must be a whole number from 1 to 50"), ("uniform", 1, "--demand")],
)
def test_bad_input_gets_one_line(worst, demand, servers, message):
    outcome = worst(demand, servers)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (cli.BAD_INPUT, "", 1)
    assert message in outcome.err
