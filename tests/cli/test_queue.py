import pytest


def test_json_has_the_agreed_keys_in_the_users_units(staticq):
    command = "queue --arrival 1 --service-rate 2 --servers 1 --cutoff 1 --json"
    found = staticq(*command.split()).json
    assert found["format"] == 1
    assert [each["exact"] for each in found["probabilities"]] == ["4/7", "2/7", "1/7"]
    names = ("blocking", "mean_in_system", "mean_sojourn", "tail")
    assert [found[name]["exact"] for name in names] == ["1/7", "4/7", "2/3", "0"]


def test_json_of_a_long_queue_lists_every_state_to_50_digits(staticq):
    command = "queue --arrival 1999 --servers 2000 --cutoff 2050 --json"
    found = staticq(*command.split()).json
    assert len(found["probabilities"]) == 2_052
    assert found["probabilities"][-1] == found["blocking"]
    first = found["probabilities"][0]
    assert first["lower"].endswith("e-869") and first["lower"][:51] == first["upper"][:51]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("--arrival 2.5 --servers 3 --cutoff 6", "0.07863589743     = 78125/993503"),
        ("--arrival 1 --servers 2 --cutoff inf", "the 20 likeliest states"),
        ("--arrival 990 --servers 1000 --cutoff 5000", "\n  990 "),
        ("--arrival 50 --servers 1 --cutoff 500", "\n  501 "),
    ],
)
def test_text_fits_one_screen(staticq, arguments, expected):
    outcome = staticq("queue", *arguments.split())
    lines = outcome.out.splitlines()
    assert (outcome.code, outcome.err) == (0, "")
    assert expected in outcome.out
    assert len(lines) <= 30 and max(map(len, lines)) <= 80


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ("--arrival 2 --servers 2 --cutoff inf", "unstable"),
        ("--arrival nan --servers 2 --cutoff 1", "--arrival"),
        ("--arrival 1,5 --servers 2 --cutoff 1", "no commas"),
        ("--arrival 1 --service-rate 0 --servers 2 --cutoff 1", "--service-rate"),
        ("--arrival 1 --servers -2 --cutoff 1", "--servers"),
        ("--arrival 1 --servers 2 --cutoff 100001", "100,000, or inf"),
        ("--arrival 1 --servers 2", "--cutoff"),
    ],
)
def test_bad_input_gets_one_line_and_exit_2(staticq, arguments, named):
    outcome = staticq("queue", *arguments.split())
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert named in outcome.err
