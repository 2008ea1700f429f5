from dataclasses import replace

import pytest
import sympy as sp

from staticq_sym.certified.intervals import enclose
from staticq_sym.symbolic.radicals import largest_root, solves
from staticq_sym.symbolic.symbols import t, u

x = sp.Symbol("x")
G_2 = sp.Poly(2 * x**4 - 2 * x**2 - 10 * x + 9, x)


def test_g_2_fits_on_one_line():
    found = largest_root(G_2)
    assert sp.expand(found.root - (sp.sqrt(t) + sp.sqrt(2 - t + 10 / sp.sqrt(t))) / 2) == 0
    assert sp.expand(dict(found.names)[t] - (2 + u + 55 / u) / 3) == 0
    assert dict(found.names)[u] ** 3 == (997 + 69 * sp.sqrt(69)) / 2
    assert r"\sqrt{t} + \sqrt{2 - t + \frac{10}{\sqrt{t}}}" in found.latex()


@pytest.mark.parametrize("coefficients", [(-3, -4, -2, 4, 1), (1, 0, 0, 1, -1), (1, 2, 9, -1, -4)])
def test_the_radical_is_the_larger_real_root(coefficients):
    quartic = sp.Poly(coefficients, x)
    found = largest_root(quartic)
    assert solves(found, quartic)
    assert abs(sp.N(found.written_out() - quartic.real_roots()[-1], 30)) < 1e-25


def test_a_changed_radical_does_not_solve_the_quartic():
    found = largest_root(G_2)
    for name, meaning in found.names:
        changed = dict(found.names) | {name: meaning + 1}
        assert not solves(replace(found, names=tuple(changed.items())), G_2)
    assert not solves(replace(found, root=found.root + 1), G_2)


@pytest.mark.parametrize(
    "polynomial", [3 * x - 2, x**2 - x - 1, x**3 + 2, x**3 + x + 1, x**3 - x**2 - 1, x**4 - x - 1]
)
def test_the_largest_root_is_written_in_real_radicals(polynomial):
    found = enclose(largest_root(sp.Poly(polynomial, x)).written_out(), 15)
    assert float(found) == pytest.approx(float(sp.real_roots(polynomial)[-1]))


@pytest.mark.parametrize(
    "polynomial", [x**2 + 1, x**3 - 3 * x + 1, x**4 - 4 * x**2 + x + 1, x**4 - 2, x**5 - 2]
)
def test_other_polynomials_are_refused(polynomial):
    with pytest.raises(ArithmeticError, match="no formula"):
        largest_root(sp.Poly(polynomial, x))
