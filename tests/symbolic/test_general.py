from dataclasses import replace

import pytest

from staticq_sym import ConvergenceError
from staticq_sym.symbolic import general
from staticq_sym.symbolic.algebra import identical
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import C, gamma
from staticq_sym.symbolic.writing import specialised

FORMS = [name for name, each in vars(general).items() if isinstance(each, general.Form)]


@pytest.mark.parametrize("name", FORMS)
def test_a_form_is_shown_only_if_it_is_the_derived_one(name):
    form = getattr(general, name)
    assert form.shown() == form.text
    with pytest.raises(ConvergenceError, match="not the derived one"):
        replace(form, text=f"{form.text} + 1").shown()


@pytest.mark.parametrize("known", [{"C": 1}, {"C": 3}, {"gamma": 0}, {"gamma": 4}])
def test_putting_in_a_number_keeps_each_formulas_value(known):
    point = {{"C": C, "gamma": gamma}[name]: number for name, number in known.items()}
    for text in (general.PLACES, *(getattr(general, name).text for name in FORMS)):
        special = formula(specialised(text, known)).expression
        assert identical(special, formula(text).expression.subs(point))
