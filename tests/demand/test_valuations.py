import pickle
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pytest
import sympy as sp
from scipy import stats
from sympy import stats as variables

from staticq_sym import Demand, Exponential, InputError, Linear, solve
from staticq_sym.demand.valuations import continuous
from staticq_sym.demand.valuations.random_variable import _FAMILIES

x = sp.Symbol("x")
SURVEY = [4, 6, 6, 9, 12, 15]
NORMAL = variables.Normal("V", 5, 1)
ANSWERS = pd.DataFrame({"wtp": [5, 8, 8, 8, 12, 12, 20], "respondent": [3, 9, 17, 40, 41, 77, 90]})


def solved(valuations, max_rate=10, servers=2, **settings):
    return solve(Demand.from_valuations(valuations, max_rate), servers, **settings)


def test_gamma_valuations():
    solution = solved(stats.gamma(3, scale=2))
    assert solution.dynamic.objective == pytest.approx(12.212915, abs=5e-7)
    assert (solution.demand_class, solution.guarantee.exact) == ("mhr", "3/5")


@pytest.mark.parametrize(("cost_on", "price"), [("system", 22.916885), ("waiting", 20.601250)])
def test_lognormal_valuations(cost_on, price):
    solution = solved(
        stats.lognorm(0.5, scale=20), 20, 8, service_rate=1.5, cost=12, cost_on=cost_on
    )
    assert solution.best_static.price == pytest.approx(price, abs=5e-7)
    assert solution.demand_class == "regular"


@pytest.mark.parametrize(
    ("valuations", "same"),
    [
        (stats.uniform(0, 10), Linear(1, 10)),
        (stats.uniform(-10, 20), Linear(0.5, 5)),
        (stats.expon(scale=2), Exponential(0.5, 10)),
        (stats.pareto(2, scale=2), Demand(2 * sp.sqrt(10 / x), 10)),
        (stats.norm(5, 1), Demand(5 + sp.sqrt(2) * sp.erfinv(1 - x / 5), 10)),
        (2 + 3 * variables.Uniform("V", 0, 1), Demand(5 - 3 * x / 10, 10)),
        (
            variables.ContinuousRV(x, x / 50, sp.Interval(0, 10)),
            Demand(10 * sp.sqrt(1 - x / 10), 10),
        ),
    ],
)
def test_a_distribution_gives_what_its_price_gives(valuations, same):
    ours, theirs = solved(valuations), solve(same, 2)
    assert ours.dynamic.objective == pytest.approx(theirs.dynamic.objective, rel=1e-10)
    assert ours.best_static.price == pytest.approx(theirs.best_static.price, rel=1e-9)


@pytest.mark.parametrize("name", _FAMILIES)
def test_a_sympy_family_has_the_density_of_its_scipy_one(name):
    third = sp.Rational(1, 3)
    special = {
        **dict.fromkeys(("ChiSquared", "Exponential", "Poisson", "Rayleigh", "StudentT"), (3,)),
        **dict.fromkeys(("YuleSimon", "Zeta"), (3,)),
        **dict.fromkeys(("Geometric", "Logarithmic"), (third,)),
        **dict.fromkeys(("Binomial", "NegativeBinomial"), (5, third)),
        **dict.fromkeys(("ExGaussian", "Frechet"), (2, 5, third)),
        "Hypergeometric": (12, 7, 4),
        "Triangular": (0, 5, 2),
    }
    law = getattr(variables, name)("V", *special.get(name, (2, 5))).pspace
    frozen = _FAMILIES[name](*map(float, law.distribution.args))
    point = third if name in ("Beta", "LogitNormal") else sp.Integer(3)
    density = frozen.pdf if law.is_Continuous else frozen.pmf
    exact = law.distribution.pmf if law.is_Finite else law.distribution.pdf
    assert density(float(point)) == pytest.approx(float(exact(point)), rel=1e-12)


@pytest.mark.parametrize(
    "valuations",
    [
        *(SURVEY, tuple(SURVEY[::-1]), SURVEY * 3, [*map(str, SURVEY)], np.array(SURVEY, "f4")),
        pd.Series(SURVEY, index=list("fedcba"), dtype="Int64"),
        pd.DataFrame({"answer": SURVEY}),
        np.ma.array(SURVEY),
        pl.Series(SURVEY),
        *(stats.ecdf(SURVEY), stats.ecdf(SURVEY).cdf, stats.ecdf(SURVEY).sf),
        stats.rv_discrete(values=([4, 6, 9, 12, 15], np.array([1, 2, 1, 1, 1]) / 6)),
        variables.FiniteRV("V", {each: sp.Rational(SURVEY.count(each), 6) for each in SURVEY}),
    ],
    ids=lambda each: type(each).__name__,
)
def test_a_sample_is_solved_as_it_stands(valuations):
    solution = solved(valuations, 6)
    best = solution.best_static
    assert solution.dynamic.objective == pytest.approx(4944 / 277, rel=1e-13)
    assert (best.objective, best.price, best.cutoff) == (pytest.approx(222 / 13), 12, 5)
    assert set(solution.dynamic.prices[:-1]) <= set(SURVEY) and solution.dynamic.prices[-1] > 15
    assert solution.guarantee is solution.best_guarantee is solution.demand_class is None
    assert any("guarantee does not apply" in note for note in solution.notes)


@pytest.mark.parametrize(
    ("valuations", "sample"),
    [
        (stats.randint(-3, 11), range(-3, 11)),
        (stats.binom(3, 0.5, loc=4.1), [4.1, *[5.1, 6.1] * 3, 7.1]),
        (stats.binom(3, p=0.5, loc=4), [4, *[5, 6] * 3, 7]),
        (stats.poisson_binom([0.5, 0.25], 4), [*[4] * 3, *[5] * 4, 6]),
        (stats.geom(0.5), np.repeat(np.arange(1, 19), 2 ** np.arange(17, -1, -1))),
        (2 * variables.Die("V", 4), [2, 4, 6, 8]),
    ],
)
def test_a_discrete_distribution_gives_what_its_sample_gives(valuations, sample):
    assert solved(valuations).dynamic.objective == pytest.approx(
        solved(sample).dynamic.objective, rel=1e-4 if len(sample) > 100 else 1e-12
    )


@pytest.mark.parametrize(
    ("law", "on_menu"),
    [
        (stats.rv_histogram(([3, 0, 5, 1], [0, 4, 8, 12, 20]), density=False), True),
        (stats.dweibull(3, 20, 4), True),
        (stats.beta(0.5, 0.5, scale=10), False),
    ],
)
def test_an_irregular_distribution_is_solved_with_no_guarantee(law, on_menu):
    solution, quantiles = solved(law), law.ppf((np.arange(20_000) + 0.5) / 20_000)
    assert solution.dynamic.objective == pytest.approx(solved(quantiles).dynamic.objective, 1e-4)
    assert solution.guarantee is None
    assert any("not regular near" in note for note in solution.notes)
    assert any("menu" in note for note in solution.notes) == on_menu


@pytest.mark.parametrize(
    ("valuations", "rule"),
    [
        ([], "empty sample"),
        (pd.Series([], dtype=float), "empty sample"),
        ([1, None, 3], "missing values.*position 1"),
        (np.array([1, 2, np.nan]), "missing values.*position 2"),
        (pd.Series([pd.NA, 3], dtype="Int64"), "missing values"),
        (np.ma.array([4, 6], mask=[0, 1]), "missing values"),
        (["4", ""], "missing values"),
        ([4, np.inf], "finite"),
        ([True, False], "number"),
        ([-1, 0], "positive for some"),
        (np.ones((3, 2)), "one column"),
        (range(10**12), "at most 1,000,000"),
        *((each, "list of numbers") for each in ("456", 7, {4, 6}, {4: 1}, 10 - x)),
        *((pd.Series(SURVEY).value_counts(each), "not a tally") for each in (False, True)),
        (pl.Series(SURVEY).value_counts(), "counts="),
        (stats.ecdf(stats.CensoredData([4, 6], right=[9])), "censored"),
        (stats.gaussian_kde(SURVEY), "resample"),
        (variables.given(NORMAL, NORMAL > 4), "truncnorm"),
        (stats.gamma, "frozen"),
        (variables.Hypergeometric("V", 3, 5, 7), "valid parameters"),
        (variables.IdealSoliton("V", 10**9), "at most 10,000"),
        (stats.norm(5, -1), "valid parameters"),
        (stats.norm([1, 2]), "one distribution"),
        (stats.uniform(-5, 1), "positive for some"),
        (stats.pareto(1), "lighter tail"),
        (stats.cauchy(10), "lighter tail"),
        (stats.yulesimon(1), "lighter tail"),
        (stats.randint(1, 10**9), "at most 1,000,000"),
        (variables.Normal("V", x, 1), "not symbols"),
        (variables.Normal("V", 5, 1) ** 2, "one random variable"),
        (variables.ContinuousRV(x, x / 60, sp.Interval(0, 10)), "integral is 1"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_refusal_names_its_cause(valuations, rule):
    with pytest.raises(InputError, match=f"^valuations .*{rule}"):
        solved(valuations)


@pytest.mark.parametrize("mean", [Fraction(17, 2), Decimal("8.5"), sp.Rational(17, 2)])
def test_a_distribution_may_have_exact_parameters(mean):
    assert solved(stats.norm(mean, scale=mean / 5)) == solved(stats.norm(8.5, scale=1.7))


def test_a_variable_whose_range_sympy_overstates():
    ours = solved(20 * variables.Kumaraswamy("V", 1, 3)).dynamic.objective
    assert ours == pytest.approx(solved(stats.beta(1, 3, scale=20)).dynamic.objective, rel=1e-7)


def test_a_density_taken_by_differences_is_not_plainly_called_irregular():
    class Memoryless(stats.rv_continuous):
        def _cdf(self, price):
            return 1 - np.exp(-price / 5)

    assert "too rough there to tell" in Demand.from_valuations(Memoryless(a=0), 10).regularity
    assert "rough" not in Demand.from_valuations(stats.dweibull(3, 20, 4), 10).regularity


def test_a_density_that_is_slow_to_integrate_is_refused(monkeypatch):
    monkeypatch.setattr(continuous, "MAX_SECONDS", 0.1)
    with pytest.raises(InputError, match="cannot be integrated reliably"):
        solved(variables.QuadraticU("V", 3, 5))


def test_a_slow_distribution_is_refused(monkeypatch):
    monkeypatch.setattr(continuous, "MAX_SECONDS", -1)
    with pytest.raises(InputError, match="give a large sample"):
        solved(stats.norm(5, 1))


@pytest.mark.parametrize("valuations", [SURVEY, stats.norm(5, 1), variables.Normal("V", 5, 1)])
def test_a_demand_and_its_solution_equal_their_pickled_copies(valuations):
    demand = Demand.from_valuations(valuations, 10)
    copy = pickle.loads(pickle.dumps(demand))
    assert len({demand, copy, Demand.from_valuations(stats.norm(6, 1), 10)}) == 2
    assert solve(copy, 2) == pickle.loads(pickle.dumps(solve(demand, 2)))
    assert repr(copy).startswith("Demand.from_valuations(")


def objectives(solution):
    return solution.dynamic.objective, solution.best_static.objective


@pytest.mark.parametrize(
    "tally",
    [
        ANSWERS.groupby("wtp").size(),
        ANSWERS.groupby("wtp").size() / 7,
        ANSWERS.groupby("wtp").count(),
        ANSWERS.groupby("wtp")["wtp"].count(),
        ANSWERS.groupby(ANSWERS.wtp.rename("q3")).size(),
        ANSWERS.wtp.value_counts().rename("n"),
        pd.Series({5: 1, 8: 3, 12: 2, 20: 1}),
        pd.Series({5: 1, 8: 3, 12: 2, 20: 1}, name="people"),
        pd.Series({"5": 1, "8": 3, "12": 2, "20": 1}),
        ANSWERS.astype(str).groupby("wtp").size().rename_axis("q3"),
    ],
)
def test_a_tally_gets_a_warning_whose_remedy_works(tally):
    with pytest.warns(UserWarning, match="look like a tally") as caught:
        Demand.from_valuations(tally, 10)
    assert caught[0].filename == __file__
    solution = solve(Demand.from_valuations(tally.index, 10, counts=tally), 2)
    assert objectives(solution) == pytest.approx((27.892277, 25.678599), abs=1e-6)
    assert solution.best_static.price == 20


@pytest.mark.parametrize(
    "tally",
    [
        pd.Series({5: 1, 6: 3, 7: 2}),
        pd.Series({0: 1, 1: 3, 3: 2}),
        pd.Series({4: 0.25, 5: 0.75}),
        pd.Series({"$5": 1, "$8": 3}),
        pd.Series(SURVEY).groupby(pd.cut(SURVEY, 3)).size(),
        pd.Series(SURVEY).value_counts().reset_index()["count"],
        pl.Series(SURVEY).value_counts()["count"],
    ],
)
def test_a_tally_of_close_or_unusual_prices_gets_the_warning(tally):
    with pytest.warns(UserWarning, match="look like a tally"):
        Demand.from_valuations(tally, 10)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "answers",
    [
        ANSWERS.set_index("respondent").wtp,
        ANSWERS.set_index("respondent").wtp.rename(None),
        ANSWERS.set_index("respondent").rename_axis("key"),
        ANSWERS.set_index("respondent").wtp.rename("q3").rename_axis(None),
        pd.Series(ANSWERS.wtp.to_numpy(), index=range(101, 108)),
        pd.Series(ANSWERS.wtp.to_numpy(), index=range(1, 8)),
        pd.Series(ANSWERS.wtp.to_numpy(), index=pd.date_range("2024", periods=7)),
        pd.Series(ANSWERS.wtp.to_numpy(), index=[[1] * 7, [*range(7)]]),
        pd.Series([5, None, 8, 8, 8, 12, 12, 20]).dropna(),
        pd.Series([20, 8, 5, 8, 12, 8, 12]).sort_values(),
    ],
)
def test_answers_labelled_by_respondent_are_read_in_silence(answers):
    assert solved(answers).best_static.objective == pytest.approx(25.678599, abs=1e-6)


def test_counts_stand_for_repeated_answers():
    repeated = Demand.from_valuations([0, 5, 8, 8, 8, 12, 12], 10)
    assert Demand.from_valuations([8, 5, 12, 99, 8, 0], 10, counts=[2, 1, 2, 0, 1, 1]) == repeated


@pytest.mark.parametrize(
    ("valuations", "counts", "rule"),
    [
        ([5, 8], [1], "one number for each"),
        ([5, 8], [1, -1], "from 0"),
        ([5, 8], [1, np.inf], "from 0"),
        ([5, 8], [0, 0], "not all be 0"),
        ([5, 8], [1, None], "missing"),
        ([5, 8], 3, "list of numbers"),
        (pd.Series([5, 8]), pd.Series([1, 2], index=[1, 0]), "labels"),
        (stats.norm(5, 1), [1], "not a distribution"),
    ],
)
def test_bad_counts_are_refused(valuations, counts, rule):
    with pytest.raises(InputError, match=f"^counts .*{rule}"):
        Demand.from_valuations(valuations, 10, counts=counts)


@pytest.mark.parametrize("scale", [1, 1 / 3])
def test_the_best_price_may_be_where_a_gap_ends(scale):
    edges = scale * np.array([0, 10, 30, 40, 100, 110])
    solution = solved(stats.rv_histogram(([6, 0, 3, 0, 1], edges), density=False), cost=scale)
    assert objectives(solution) == pytest.approx((102.4888889 * scale, 296 / 3 * scale), rel=1e-8)
    assert solution.best_static.price == (100 if scale == 1 else pytest.approx(100 / 3, rel=1e-8))


def with_cdf(cdf, low, high):
    return type("Law", (stats.rv_continuous,), {"_cdf": lambda _, price: cdf(price)})(a=low, b=high)


@pytest.mark.parametrize("high", [15, 20, np.inf])
def test_a_mass_at_the_top_is_a_cap_on_the_price(high):
    solution = solved(with_cdf(lambda price: np.where(price < 15, price / 20, 1), 0, high))
    assert objectives(solution) == pytest.approx((23.808148, 23.694236), abs=1e-6)
    assert (solution.best_static.price, solution.demand_class) == (15, "regular")


@pytest.mark.parametrize(
    ("law", "price", "share"),
    [
        (with_cdf(lambda price: price / 20, 16, 20), 16, 1),
        (with_cdf(lambda price: price / 40 + (price >= 14.3) / 2, 0, 20), 14.3, 1 - 14.3 / 40),
    ],
)
def test_those_in_a_mass_buy_at_its_price(law, price, share):
    best = solved(law).best_static
    assert (best.price, best.rate) == (price, pytest.approx(10 * share))


@pytest.mark.parametrize(
    ("law", "same"),
    [
        (stats.Normal(mu=10, sigma=2), stats.norm(10, 2)),
        (stats.Uniform(a=2, b=12), stats.uniform(2, 10)),
        (stats.truncate(2 * stats.Normal() + 10, 8, 12), stats.truncnorm(-1, 1, 10, 2)),
        (stats.make_distribution(stats.gamma)(a=3) * 2, stats.gamma(3, scale=2)),
        (stats.exp(stats.Normal(mu=2, sigma=0.5)), stats.lognorm(0.5, scale=np.exp(2))),
    ],
)
def test_a_family_has_its_guarantee_however_scipy_spells_it(law, same):
    ours, theirs = solved(law, servers=1), solved(same, servers=1)
    assert objectives(ours) == pytest.approx(objectives(theirs))
    assert ours.best_guarantee == theirs.best_guarantee == (0.5 if "exp" in str(law) else 0.875)


def test_the_warning_filters_are_never_touched():
    class Watched(stats.rv_continuous):
        def _cdf(self, price):
            seen.add(tuple(warnings.filters))
            return price / 10

    seen = {tuple(warnings.filters)}
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(Demand.from_valuations, [Watched(a=0, b=10)] * 4, [10] * 4))
    assert seen == {tuple(warnings.filters)}


@pytest.mark.parametrize(
    ("law", "optimum"),
    [
        (stats.invgauss(0.145, 3, 5), 4.6331507054),
        (stats.invgauss(2, scale=5), 23.8222155528),
        (stats.wald(scale=10), 23.5988892262),
        (stats.make_distribution(stats.invgauss)(mu=0.5) * 20, 22.4689089421),
    ],
)
def test_a_law_that_scipy_cannot_invert_gives_no_warning(recwarn, law, optimum):
    assert solved(law).dynamic.objective == pytest.approx(optimum, rel=1e-9)
    assert not recwarn.list


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_a_truncated_inverse_gaussian_keeps_scipys_inverse():
    law = stats.truncate(stats.make_distribution(stats.invgauss)(mu=0.5) * 20, 3, 25)
    assert solved(law).dynamic.objective == pytest.approx(20.9627, abs=5e-5)


def test_a_sample_loads_neither_sympy_nor_scipy():
    program = (
        "import sys, staticq_sym as sq; sq.solve(sq.Demand.from_valuations([4, 6], 1), 1);"
        "sq.solve(sq.Logistic(1, 10, 5), 1);"
        "assert not {'sympy', 'scipy', 'matplotlib'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
