from hypothesis import given
from hypothesis import strategies as st

from staticq_sym.closed_forms.typeset import polynomial
from staticq_sym.core.document import broken


@given(st.lists(st.integers(-(10**120), 10**120), min_size=1, max_size=14), st.integers(24, 80))
def test_breaking_a_polynomial_loses_nothing_and_keeps_to_the_width(coefficients, width):
    text = "Q = " + polynomial([1, *coefficients], "y").replace("{", "").replace("}", "")
    lines = broken(text, width)
    assert max(map(len, lines)) <= width
    assert "\n".join(lines).replace("\\\n", "").replace("\n", " ") == text
