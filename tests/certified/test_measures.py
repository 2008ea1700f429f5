from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym.certified.measures import measures
from staticq_sym.numeric import chain


@given(st.integers(1, 6), st.integers(0, 12), st.sampled_from(["1/3", "9/10", "1", "5/2"]))
def test_every_measure_agrees_with_the_generator_matrix(servers, cutoff, load):
    rate = Fraction(load) * servers
    solved = chain.static(float(rate), servers, cutoff)
    for name, exact in vars(measures(rate, servers, cutoff)).items():
        assert float(exact) == pytest.approx(getattr(solved, name), rel=1e-9, abs=1e-14)


def test_with_no_cutoff_one_server_has_the_geometric_law():
    found = measures(Fraction(3, 4), 1, None)
    assert (found.blocking, found.mean_in_system, found.variance) == (0, 3, 12)


@pytest.mark.parametrize(("rate", "cutoff"), [(0, 3), (2, None)])
def test_an_idle_or_unstable_queue_has_no_measures(rate, cutoff):
    with pytest.raises(ValueError, match="no stationary measures"):
        measures(rate, 2, cutoff)
