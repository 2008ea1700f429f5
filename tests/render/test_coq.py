from fractions import Fraction
from pathlib import Path

import pytest
import sympy as sp

from staticq_sym.paper import figures
from staticq_sym.render import closed_forms, coq
from staticq_sym.render.constants import DIGITS, constants
from staticq_sym.symbolic.symbols import C, a, gamma
from tools.write_coq_covers import covers_coq

GENERATED = Path(__file__).parents[2] / "proofs" / "coq" / "Generated.v"


@pytest.fixture(scope="module")
def text():
    return coq.generated_coq()


@pytest.fixture(scope="module")
def rows(text):
    found = (line.rstrip(";").split()[1:] for line in text.splitlines() if line[:6] == "  row ")
    return {(int(c), int(cutoff)): (int(places), Fraction(g)) for c, cutoff, places, g, _ in found}


def test_the_file_that_coq_checks_is_fresh(text):
    assert GENERATED.read_text().startswith(text)
    covers = GENERATED.parent / "WorstCase" / "Covers.v"
    assert covers.read_text() == covers_coq()


def test_every_printed_g_has_a_row(rows):
    table = {(c, g) for c in closed_forms._TABLE_SERVERS for g in closed_forms._TABLE_CUTOFFS}
    curves = {(c, g) for c in figures.SERVERS for g in range(c - 1, c + figures.PLACES)}
    assert table | curves <= rows.keys()


def test_every_macro_of_g_has_a_row_with_all_its_digits(rows):
    macros = [each.value for each in constants().values() if "congestion" in each.meaning]
    assert macros
    for value in macros:
        assert any(abs(g - value.lower) < Fraction(1, 10**DIGITS) for _, g in rows.values())


@pytest.mark.parametrize(
    ("expression", "term"),
    [
        (sp.Rational(-1, 2), "(-1/2)"),
        (1 / C**2, "/ INR C ^ 2"),
        (C ** (gamma - C + 1), None),
        (gamma ** (C - 1), "INR gamma ^ (C - 1)"),
        (sp.Piecewise((1, gamma >= C), (2, True)), "(if (C <=? gamma)%nat then 1 else 2)"),
        (a**C, "a ^ C"),
        (C**a, None),
        (sp.sqrt(C), None),
        (sp.exp(C), None),
        (sp.Symbol("x"), None),
        (sp.Float(0.5), None),
        (sp.Sum(gamma, (gamma, 1, C)), None),
        (sp.Piecewise((1, gamma > C), (2, True)), None),
    ],
)
def test_a_term_is_translated_or_refused(expression, term):
    if term:
        assert coq.coq_term(expression) == term
    else:
        with pytest.raises(NotImplementedError, match="no translation"):
            coq.coq_term(expression)
