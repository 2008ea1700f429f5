import pickle
from fractions import Fraction

import pytest
import sympy as sp

from staticq_sym import InputError, derive, guarantee, stationary
from staticq_sym.closed_forms import given_page
from staticq_sym.closed_forms.typeset import polynomial
from staticq_sym.numeric import chain

SMALL = [(1, 0), (1, 1), (1, 2), (1, 3), (2, 1), (2, 2), (2, 3), (2, 4), (2, 5), (3, 3), (5, 1)]
MEASURES = ("blocking", "mean_in_system", "mean_sojourn", "ratio")


@pytest.mark.parametrize(
    ("servers", "cutoff", "coefficients", "radicals"),
    [
        (4, 2, [1, -1], True),
        (1, 1, [3, 0, -4], True),
        (1, 2, [2, 0, -2, -10, 9], True),
        (2, 2, [11, 11, -5, -18], True),
        (2, 3, [37, -37, 31, -130, 100], True),
        (2, 4, [797, 797, -1343, -743, -3596, -11520, 32400, -16875], False),
        (2, 5, [13, -21], True),
    ],
)
def test_minimal_polynomials(servers, cutoff, coefficients, radicals):
    forms = derive(servers, cutoff)
    assert forms.minimal_polynomial.all_coeffs() == coefficients
    assert forms.radicals is radicals
    assert isinstance(forms.congestion, sp.CRootOf) != radicals
    assert not forms.congestion.has(sp.I)


@pytest.mark.parametrize(("servers", "cutoff"), [*SMALL, (3, 4), (4, 4), (4, 5), (4, 7), (10, 15)])
def test_the_exact_numbers_are_the_peak_of_the_ratio(servers, cutoff):
    forms = derive(servers, cutoff)
    rate, congestion = forms.worst_rate.evalf(30), forms.congestion.evalf(30)
    assert abs(forms.ratio.subs(forms.rate, rate) - congestion) < 1e-25
    assert abs(congestion - guarantee(servers, cutoff).congestion.lower) < 1e-25
    assert float(congestion) == pytest.approx(chain.worst_congestion(servers, cutoff))
    assert forms.minimal_polynomial.is_irreducible


@pytest.mark.parametrize(("servers", "cutoff"), SMALL)
def test_the_law_and_the_measures_solve_the_chain(servers, cutoff):
    forms, solved = derive(servers, cutoff), chain.static(1.5, servers, cutoff)
    at = {forms.rate: sp.Rational(3, 2)}
    assert forms.probabilities.subs(at) == stationary("3/2", servers, cutoff)
    for name in MEASURES[:3]:
        assert float(getattr(forms, name).subs(at)) == pytest.approx(getattr(solved, name))


@pytest.mark.parametrize(("servers", "cutoff"), SMALL)
def test_the_slope_is_the_numerator_of_the_derivative(servers, cutoff):
    forms = derive(servers, cutoff)
    total = 1 / forms.probabilities[0]
    multiple = sp.cancel(forms.ratio.diff(forms.rate) * total**2 / forms.slope.as_expr())
    assert multiple.is_Rational and multiple < 0
    assert (forms.slope.degree(), forms.slope.content()) == (2 * cutoff, 1)
    assert forms.slope == sp.prod(factor**power for factor, power in forms.slope_factors)


def test_the_bounds_are_exact():
    forms = derive(3, 6)
    found = (forms.profit, forms.revenue, forms.congestion, forms.sojourn)
    assert found == tuple(map(sp.Rational, ("17/26", "53/62", "83/62", "83/53")))


@pytest.mark.parametrize(
    ("servers", "cutoff"), [(1, 0), (1, 3), (2, 1), (2, 2), (2, 5), (4, 1), (3, 11)]
)
@pytest.mark.parametrize("left_out", [("servers",), ("cutoff",), ("servers", "cutoff")])
def test_the_general_formulas_hold_in_each_range(servers, cutoff, left_out):
    numbers = {"servers": servers, "cutoff": cutoff}
    given = derive(**numbers)
    general = derive(**{name: each for name, each in numbers.items() if name not in left_out})
    point = {getattr(general, name): numbers[name] for name in left_out}

    def value(formula, more=()):
        return formula.subs(point).subs(more).doit()

    for rate in (sp.Rational(1, 3), servers):
        at = {given.rate: rate}
        for name in MEASURES:
            assert value(getattr(general, name), at) == getattr(given, name).subs(at)
        for state in (0, cutoff + 1):
            probability = value(general.probability, at | {general.state: state})
            assert probability == given.probabilities[state].subs(at)
        slope = -given.ratio.diff(given.rate) / given.probabilities[0] ** 2
        assert value(general.slope, at) == slope.subs(at)
    for name in ("profit", "revenue", "sojourn", "congestion", "worst_rate"):
        found = value(getattr(general, name))
        if len(left_out) == 2 and not getattr(given, name).is_Rational:
            assert found.args == (cutoff, servers)
        else:
            assert found == getattr(given, name)


@pytest.mark.parametrize(("servers", "cutoff"), [(1, 0), (1, 2), (2, 1), (2, 3), (2, 5), (4, 1)])
@pytest.mark.parametrize("left_out", [(), ("servers",), ("cutoff",), ("servers", "cutoff")])
def test_a_service_rate_changes_only_the_unit_of_time(servers, cutoff, left_out):
    mu, numbers = sp.Symbol("mu"), {"servers": servers, "cutoff": cutoff}
    given = {name: each for name, each in numbers.items() if name not in left_out}
    forms, plain = derive(**given, service_rate=mu), derive(servers, cutoff)
    point = {getattr(forms, name): numbers[name] for name in left_out}
    for load in (sp.Rational(1, 3), servers):
        solved = chain.static(float(load), servers, cutoff)
        expected = [
            (forms.blocking, solved.blocking),
            (forms.throughput, 5 * solved.throughput),
            (forms.mean_in_system, solved.mean_in_system),
            (forms.mean_sojourn, solved.mean_sojourn / 5),
            (forms.ratio, solved.stay),
            (
                forms.objective(lambda rate: 30 - rate, cost=2),
                5 * solved.throughput * (30 - 5 * load) - 2 * solved.mean_in_system,
            ),
        ]
        for formula, number in expected:
            found = formula.subs(point).subs({mu: 5}).subs({forms.rate: 5 * load}).doit()
            assert float(found) == pytest.approx(float(number))
    if len(left_out) < 2:
        assert sp.expand(forms.worst_rate.subs(point) - mu * plain.worst_rate) == 0
    if not left_out:
        scaled = forms.slope.as_expr().subs(forms.rate, mu * forms.rate)
        assert sp.expand(scaled - mu ** (2 * cutoff) * plain.slope.as_expr()) == 0


def test_the_cases_with_no_rational_formula():
    assert [each.cutoff for each in derive(servers=10).peaks_inside] == [*range(10, 16)]
    assert [each.servers for each in derive(cutoff=4).peaks_inside] == [2, 3, 4]
    assert derive(cutoff=0).congestion == 1
    assert len(derive(cutoff=4).probabilities) == 6


def test_costly_parts_wait_until_they_are_asked_for():
    forms = derive(150, 170)
    assert forms.slope.degree() == 340 and forms.ratio.free_symbols == {forms.rate}
    assert not {"minimal", "factors", "enclosed"} & set(vars(forms._peak))


@pytest.mark.parametrize("arguments", [(2, 4), (1, 2), (), (3,), (None, 0)])
def test_results_pickle_and_compare_equal(arguments):
    forms = derive(*arguments)
    congestion = forms.congestion
    copy = pickle.loads(pickle.dumps(forms))
    assert copy == forms == derive(*arguments) != derive(7, 7)
    assert hash(copy) == hash(forms)
    assert copy.congestion == congestion == pickle.loads(pickle.dumps(congestion))


@pytest.mark.parametrize("arguments", [(1, 2), ()])
def test_jupyter_typesets_the_result(arguments):
    forms = derive(*arguments)
    for text in (forms._repr_markdown_(), forms._repr_latex_()):
        assert "$$\n\\begin{aligned}" in text and r"\lambda" in text and text.isascii()


def knowing(minimal):
    """A case with another minimal polynomial, since no queue within the limits has these."""
    forms = derive(2, 2)
    vars(forms._peak)["minimal"] = minimal
    return forms


def test_a_solvable_quintic_is_undecided():
    forms = knowing((1, 0, 0, 0, 0, -2))
    assert forms.radicals is None
    assert "undecided" in given_page.radicals_reason(forms)


def test_only_five_irrational_bounds_have_a_formula_in_radicals():
    cases = (case for servers in range(1, 9) for case in derive(servers).peaks_inside)
    solved = [(case.cutoff, case.servers) for case in cases if case.radicals]
    assert solved == [(1, 1), (2, 1), (2, 2), (3, 2), (3, 3)]


def test_a_formula_that_misses_the_certified_value_is_refused():
    with pytest.raises(ArithmeticError, match="does not match"):
        knowing((1, 0, -2)).to_json()


def test_numbers_past_pythons_printing_limit():
    huge = 10**5000 + 1
    assert polynomial((huge, -1), "y") == f"1{'0' * 4999}1y − 1"
    forms = knowing((huge, 0, 0, 0, 1, -huge))
    assert len(forms.to_json()["minimal_polynomial"][0]) == 5001
    assert "5,001 digits" in forms._repr_markdown_()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"servers": 0}, "servers must be a whole number from 1 to 150"),
        ({"servers": 151}, "to 150 .*guarantee takes"),
        ({"cutoff": 501}, "to 500 .*guarantee takes"),
        ({"cutoff": Fraction(1, 2)}, "cutoff must be a whole number"),
        ({"servers": 1, "cutoff": 10**5000}, "too long to print"),
        ({"digits": 0}, "digits must be"),
        ({"service_rate": 0}, "service_rate must be positive"),
        ({"service_rate": "mu"}, "or a SymPy expression"),
        ({"service_rate": 2 * sp.Symbol("lambda")}, "birth_death"),
    ],
)
def test_bad_input_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        derive(**arguments)
