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


def test_an_idle_queue_has_no_measures():
    with pytest.raises(ValueError, match="no stationary measures"):
        measures(0, 2, 3)
