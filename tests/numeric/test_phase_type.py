import math

import pytest

from staticq_sym.numeric import chain, phase_type


@pytest.mark.parametrize("discipline", ["first-come", "last-come", "sharing"])
@pytest.mark.parametrize(("servers", "cutoff"), [(1, 0), (1, 3), (2, 3), (3, 1)])
def test_two_equal_branches_give_the_exponential_queue(servers, cutoff, discipline):
    found = phase_type.solve(1.5, [(0.25, 1, 1), (0.75, 1, 1)], servers, cutoff, discipline)
    expected = chain.static(1.5, servers, cutoff)
    assert found.probabilities == pytest.approx(expected.probabilities, rel=1e-12)
    assert found.by_branch / found.mean_in_system == pytest.approx([0.25, 0.75], rel=1e-12)


def test_a_service_of_length_zero_is_the_limit_of_short_ones():
    at_once, quickly = (
        phase_type.solve(2, [(0.5, 1, mean), (0.5, 2, 2)], 2, 3).probabilities for mean in (0, 1e-7)
    )
    assert at_once == pytest.approx(quickly, rel=1e-5)


def test_many_stages_extrapolate_to_a_fixed_length():
    found = phase_type.solve_constant(0.5, [(1, 1)], cutoff=1)
    assert found.admitted == pytest.approx(1 / (0.5 + math.exp(-0.5)), rel=1e-10)
