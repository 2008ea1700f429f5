import pytest
import sympy as sp

from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import t, u
from staticq_sym.symbolic.writing import written


@pytest.mark.parametrize(
    "expression",
    [
        -t,
        -sp.sqrt(2) - 1,
        -sp.sqrt(t) / 2 + sp.Rational(1, 3) - sp.sqrt(2 - t - 5 / sp.sqrt(t)) / 2,
        -u / 3 + sp.Rational(16, 49) + 7 / (9 * u),
        sp.cbrt(sp.Rational(800, 27) + 32 * sp.sqrt(69) / 9),
        3 * sp.cbrt(4) / u,
    ],
)
def test_what_is_written_reads_back_as_the_same_number(expression):
    assert sp.expand(formula(written(expression)).expression - expression) == 0


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a/(b*C)", "a/(bC)"),
        ("a/b*C", "(a/b)C"),
        ("a - (b - C)", "a − (b − C)"),
        ("lam**2*(n + 1)", "λ^2·(n + 1)"),
        ("2*3**n", "2·3^n"),
        ("(a**b)**C", "(a^b)^C"),
        ("sqrt(t)*u", "√t·u"),
        ("sum(i, i, 0, n) + 1", "(Σ[i=0..n] i) + 1"),
        ("sum(i, i, 0, n) - 1", "(Σ[i=0..n] i) − 1"),
    ],
)
def test_text_keeps_the_brackets_that_matter(text, expected):
    assert formula(text).text == expected
