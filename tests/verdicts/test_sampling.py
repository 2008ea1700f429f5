from math import comb

import numpy as np
import pytest

from staticq_sym.verdicts.printed import Printed
from staticq_sym.verdicts.sampling import (
    FAMILY_WISE_ERROR,
    Range,
    average_range,
    too_many_worse,
    worst_range,
)

SIZE, CELLS = 1000, 72


def table(random):
    """72 skewed columns on [0.5, 1], from bell-shaped to piled up against 1."""
    return 1 - random.beta(np.linspace(0.2, 4, CELLS), 8, (SIZE, CELLS)).T / 2


def printed(number):
    return Printed.read(f"{number:.6f}")


def averages_rejected(ours, theirs):
    return sum(
        not average_range(mean, deviation, SIZE, SIZE, CELLS).admits(printed(other)).agrees
        for mean, deviation, other in zip(ours.mean(1), ours.std(1), theirs.mean(1), strict=True)
    )


def worst_cases_rejected(ours, theirs):
    return sum(
        not worst_range(column, 0.5, SIZE, SIZE, CELLS).admits(printed(other)).agrees
        for column, other in zip(np.sort(ours), theirs.min(1), strict=True)
    )


@pytest.mark.parametrize("rejected", [averages_rejected, worst_cases_rejected])
def test_fresh_tables_pass(rejected):
    random = np.random.default_rng(1)
    failures = sum(rejected(table(random), table(random)) > 0 for _ in range(100))
    assert failures <= 4  # At a rate of 1%, five or more has probability 0.003.


@pytest.mark.parametrize("sign", [1, -1])
def test_shifted_averages_are_rejected(sign):
    random = np.random.default_rng(2)
    ours, theirs = table(random), table(random)
    shift = sign * 0.35 * ours.std(1, keepdims=True)
    assert averages_rejected(ours, theirs + shift) == CELLS


def test_worst_cases_too_mild_or_impossible_are_rejected():
    random = np.random.default_rng(3)
    ours, theirs = table(random), table(random)
    trimmed = np.sort(theirs)[:, 60:]
    assert worst_cases_rejected(ours, trimmed) == CELLS
    assert worst_cases_rejected(ours, theirs - 0.5) == CELLS


@pytest.mark.parametrize("ours", [1000, 20_000])
def test_the_count_is_the_least_that_is_rare_enough(ours):
    count = too_many_worse(ours, SIZE, CELLS)
    before, at = (comb(ours, k) / comb(ours + SIZE, k) for k in (count - 1, count))
    assert at <= FAMILY_WISE_ERROR / CELLS < before


def test_a_tiny_sample_cannot_reject():
    assert too_many_worse(1, SIZE, CELLS) == 2


def test_a_worst_case_may_be_a_maximum():
    assert worst_range([1.2 - k / 100 for k in range(13)], 1.5, SIZE, SIZE, CELLS) == Range(
        1.08, 1.5
    )


@pytest.mark.parametrize(
    ("text", "value", "agrees"),
    [
        ("99.9%", 1 + 1e-15, True),
        ("99.9%", 0.9985, True),
        ("99.9%", 1.00001, False),
        ("99.9%", 0.99849, False),
        ("99.8%", 1.0, False),
        ("100.1%", 1.0, False),
    ],
)
def test_a_print_is_rounded_or_cut_short(text, value, agrees):
    assert Range(value, value).admits(Printed.read(text)).agrees is agrees


def test_a_bound_is_safe_and_not_loose():
    loss = Range(0.034, 0.038)
    verdicts = [loss.admits(Printed.read(text), at_most=True).agrees for text in ("3%", "4%", "5%")]
    assert verdicts == [False, True, False]
