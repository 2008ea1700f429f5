import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym.symbolic.algebra import closed_sum, evaluate, identical, nonnegative
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import gamma, j, lam, n


def read(text):
    return formula(text).expression


IDENTITIES = [
    ("lam**(gamma + 2)", "lam**2 * lam**gamma"),
    ("(lam/C)**n * C**n", "lam**n"),
    ("fact(n + 2)", "(n + 2)*(n + 1)*fact(n)"),
    ("C**(gamma + 1)/C**(gamma + 1 - C)", "C**C"),
    ("sum(lam**i, i, 0, n)", "(1 - lam**(n + 1))/(1 - lam)"),
    ("sum(C**i/fact(i - 1), i, 1, C)", "C * sum(C**l/fact(l), l, 0, C - 1)"),
    ("sum(C**l/fact(l), l, 0, C + 1)", "sum(C**n/fact(n), n, 0, C) + C**(C + 1)/fact(C + 1)"),
    ("sum(C**l/fact(l), l, 2, C + 1)", "sum(C**l/fact(l), l, 0, C + 1) - 1 - C"),
    ("prod(lam[k], k, 0, n)", "lam[n] * prod(lam[j], j, 0, n - 1)"),
]


@pytest.mark.parametrize(("left", "right"), IDENTITIES)
def test_an_identity_is_shown_and_a_near_miss_is_not(left, right):
    assert identical(read(left), read(right))
    assert not identical(read(left), read(right) + sp.Rational(1, 10**30))
    assert not identical(read(left), read(right) * lam)


@given(st.lists(st.integers(-1, 2), min_size=6, max_size=6))
def test_shifted_sums_are_called_identical_only_if_their_values_agree(shifts):
    def shifted(first, last, power):
        return sp.Sum(lam ** (j + power) / sp.factorial(j + power), (j, first + 2, n + last + 3))

    left, right = shifted(*shifts[:3]), shifted(*shifts[3:])
    agree = all(sp.expand(evaluate(left - right, {n: each})) == 0 for each in (1, 4))
    assert identical(left, right) == agree


def test_a_hidden_division_by_zero_is_an_error_and_not_an_identity():
    with pytest.raises(ZeroDivisionError):
        identical(1 / ((lam + 1) ** 2 - lam**2 - 2 * lam - 1), 0)


@pytest.mark.parametrize(
    "expression", [lam - 1, -lam, 1 / (1 - lam), sp.Symbol("x") + 1, sp.sin(lam), lam**n - 1]
)
def test_what_can_be_negative_is_not_called_nonnegative(expression):
    assert nonnegative(expression) is False


def test_a_common_factor_of_either_sign_is_cancelled():
    assert nonnegative((lam**2 - 1) / (lam - 1))
    assert nonnegative(gamma - gamma)


@given(
    st.lists(st.integers(-5, 5), min_size=1, max_size=4),
    st.integers(0, 3),
    st.integers(0, 5),
    st.sampled_from([1, 2, sp.Rational(1, 3)]),
)
def test_a_closed_sum_equals_the_sum_of_its_terms(coefficients, first, count, ratio):
    term = sp.Poly(coefficients, j).as_expr()
    added = sum(term.subs(j, each) * ratio**each for each in range(first, first + count))
    assert closed_sum(term, (j, first, first + n - 1), ratio).subs(n, count) == added


def test_a_backwards_sum_is_empty():
    assert evaluate(sp.Sum(j, (j, 5, n)), {n: 1}) == 0
