import pytest

from staticq_sym.symbolic.notation import formula


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("1 - (lam - 1)", r"1 - (\lambda - 1)"),
        ("(lam**2)**n", r"(\lambda^{2})^{n}"),
        ("(lam/C)**n", r"\left(\frac{\lambda}{C}\right)^{n}"),
        ("(-lam)**2", r"(-\lambda)^{2}"),
        ("lam * 2", r"\lambda \cdot 2"),
        ("fact(n - 1)", "(n - 1)!"),
        ("sum(i + 1, i, 0, n) * C", r"\left(\sum_{i=0}^{n} (i + 1)\right) C"),
        ("lam[k]/mu[k + 1]", r"\frac{\lambda_{k}}{\mu_{k + 1}}"),
    ],
)
def test_latex_keeps_the_order_and_the_brackets_that_matter(text, latex):
    assert formula(text).latex == latex


@pytest.mark.parametrize("text", ["print(1)", "lam.real", "0.5", "unknown", "lam % 2", "sqrt()"])
def test_anything_else_is_refused(text):
    with pytest.raises(ValueError, match="not part of the notation"):
        formula(text)
