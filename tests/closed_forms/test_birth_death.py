import itertools
import pickle
import random
from fractions import Fraction

import ciw
import numpy as np
import pandas as pd
import pytest
import sympy as sp

from staticq_sym import InputError, birth_death, derive, stationary
from staticq_sym.numeric.chain import law

lam, mu, theta, a, b, c = sp.symbols("lambda mu theta a b c", positive=True)
R = sp.Rational


def results(chain, price=lambda rate: (b - rate) / a):
    measures = (chain.throughput, chain.mean_in_system, chain.mean_sojourn)
    return [*chain.probabilities, *measures, chain.revenue(price), chain.objective(price, c)]


def abandoning(states):
    return birth_death([lam] * states, [mu + waiting * theta for waiting in range(states)])


def test_two_prices():
    chain = birth_death(arrivals=[3, 3, 1], services=[1, 2, 2])
    assert chain.probabilities == tuple(R(weight, 43) for weight in (4, 12, 18, 9))
    assert chain.throughput == R(66, 43)
    assert chain.objective(lambda rate: 10 - rate, cost=1) == R(423, 43)


def test_abandonment():
    chain = birth_death([2, 2, 2, 2], [1, "3/2", 2, 2.5])
    assert (chain.mean_in_system, chain.mean_sojourn) == (R(358, 157), R(179, 125))


def test_the_objective_keeps_its_units():
    expected = lam * (mu * (b - lam) - a * c) / (a * (lam + mu))
    for forms in (birth_death([lam], [mu]), derive(1, 0, service_rate=mu)):
        assert forms.objective(lambda rate: (b - rate) / a, cost=c) == expected
        assert forms.objective((b - sp.Symbol("lambda")) / a, cost=c) == expected


def test_two_servers_of_speeds_2_and_1():
    chain = birth_death([lam] * 4, [2, 3, 3, 3])
    assert (chain.throughput / lam).subs(lam, 3) == R(11, 14)
    assert chain.mean_in_system.subs(lam, 2) == R(131, 92)


def test_a_finite_population_cancels_to_one_customer_alone():
    chain = birth_death([(60 - n) * lam for n in range(60)], [(n + 1) * mu for n in range(60)])
    assert chain.probabilities[2] == 1770 * lam**2 * mu**58 / (lam + mu) ** 60
    assert (chain.mean_in_system, chain.mean_sojourn) == (60 * lam / (lam + mu), 1 / mu)


@pytest.mark.parametrize(("servers", "cutoff"), [(1, 3), (3, 1), (2, 4)])
def test_the_static_policy_is_one_such_chain(servers, cutoff):
    chain = birth_death([lam] * (cutoff + 1), [min(n + 1, servers) for n in range(cutoff + 1)])
    assert chain.probabilities == stationary(lam, servers, cutoff)
    assert chain.probabilities == derive(servers, cutoff).probabilities


def random_chain(seed, rates):
    draw = random.Random(seed)
    states = draw.randint(1, 5)
    return [[draw.choice(rates) * draw.randint(1, 3) for _ in range(states)] for _ in range(2)]


RATIONAL = [1, R(2, 7), lam, mu, lam + mu, 9 - lam, lam / mu, 81 - lam**2, 1 / (1 / lam + 1 / mu)]
OTHER = [sp.cbrt(2), sp.sqrt(lam), sp.exp(-lam), sp.exp(mu / lam), lam**mu, sp.log(9 / lam) + mu]


@pytest.mark.parametrize("seed", range(40))
def test_the_generator_matrix_agrees_on_random_chains(seed):
    arrivals, services = random_chain(seed, RATIONAL + OTHER * (seed % 2))
    at = {lam: R(13, 10), mu: R(7, 10), a: 2, b: 30, c: 3}
    up, down = (
        np.array([float(sp.S(it).subs(at)) for it in rates]) for rates in (arrivals, services)
    )
    shares = law(up, down)
    throughput, mean = shares[:-1] @ up, shares @ np.arange(len(shares))
    revenue = shares[:-1] @ (up * (30 - up) / 2)
    expected = [*shares, throughput, mean, mean / throughput, revenue, revenue - 3 * mean]
    found = [float(each.subs(at)) for each in results(birth_death(arrivals, services))]
    assert found == pytest.approx(expected, rel=1e-7, abs=1e-12)


@pytest.mark.parametrize("seed", [*range(15), 63])
def test_each_result_is_one_fraction_in_lowest_terms(seed):
    for formula in results(birth_death(*random_chain(seed, RATIONAL))):
        top, bottom = sp.fraction(formula)
        if not formula.is_polynomial():
            assert sp.Poly(top, lam, mu, a, b, c).domain == sp.ZZ
            assert sp.Poly(bottom, lam, mu, a, b, c).domain == sp.ZZ
            assert sp.gcd(top, bottom) == 1


def test_ciw_agrees_on_a_queue_with_abandonment():
    network = ciw.create_network(
        arrival_distributions=[ciw.dists.Exponential(2)],
        service_distributions=[ciw.dists.Exponential(1)],
        reneging_time_distributions=[ciw.dists.Exponential(0.5)],
        number_of_servers=[1],
        queue_capacities=[3],
    )
    ciw.seed(1)
    simulation = ciw.Simulation(network, tracker=ciw.trackers.SystemPopulation())
    simulation.simulate_until_max_time(5000)
    shares = simulation.statetracker.state_probabilities()
    records = simulation.get_all_records(only=["service", "renege"])
    stay = np.mean([record.exit_date - record.arrival_date for record in records])

    def agrees(chain):
        gaps = [shares[state] - each for state, each in enumerate(chain.probabilities)]
        return max(map(abs, gaps)) < 0.02 and abs(stay / chain.mean_sojourn - 1) < 0.05

    assert agrees(birth_death([2] * 4, [1, 1.5, 2, 2.5]))
    assert not agrees(birth_death([2] * 4, [1.5, 2, 2.5, 3]))  # If those in service left too.


def test_a_zero_rate_closes_the_chain():
    chain = birth_death([2, 0, 5], [1, 1, 1])
    assert chain.probabilities == (R(1, 3), R(2, 3), 0, 0)
    assert chain.revenue({2: 6}.get) == 4 and chain.revenue(lambda rate: 1 / rate) == R(1, 3)
    empty = birth_death([0, 1], [1, 1])
    assert (empty.probabilities, empty.objective(7)) == ((1, 0, 0), 0) and empty.latex()
    with pytest.raises(InputError, match="sojourn"):
        _ = empty.mean_sojourn


@pytest.mark.parametrize(
    "rates",
    [
        (0.1, 2),
        ["10%", " 2 "],
        np.array([0.1, 2], dtype="float32"),
        pd.Series([0.1, 2], index=[7, 3]),
        sp.Matrix([sp.Float(0.1), 2]),
        iter([Fraction(1, 10), 2]),
    ],
)
def test_rates_are_read_exactly_from_any_list(rates):
    assert birth_death(rates, range(1, 3)) == birth_death([R(1, 10), 2], [1, 2])


def test_floats_in_an_expression_or_a_price_are_the_decimals_that_they_print_as():
    assert birth_death([0.1 * lam], [1]).mean_in_system == lam / (lam + 10)
    assert birth_death([3], [1]).revenue(lambda rate: 0.1 * rate) == R(9, 40)


@pytest.mark.parametrize(
    ("arrivals", "services", "message"),
    [
        ([1, 2], [1], "services must have as many rates as arrivals, which has 2; got 1"),
        ([1, -2], [1, 1], r"arrivals\[1\] must not be negative"),
        ([-lam], [1], r"arrivals\[0\] must not be negative"),
        ([-sp.Symbol("x")], [sp.Symbol("x")], "neither may be negative"),
        ([1, 1], [1, 0], r"services\[1\] must be positive"),
        ([1], [(mu + 1) ** 2 - mu * (mu + 2) - 1], "must be positive"),
        (["lambda"], [1], "or a SymPy expression; got 'lambda'"),
        ([None], [1], "got nothing"),
        ([float("nan")], [1], "finite"),
        ([1], [sp.oo], "finite"),
        ([sp.I], [1], "real"),
        ([((lam + 1) ** 90 + 1) ** 90], [1], "no power above 500"),
        ([sp.Symbol("x") + sp.oo], [1], "finite"),
        ([sp.Float(10) ** 999_999 * lam], [1], "too large"),
        ([sp.Lambda(lam, lam)], [1], "not a function"),
        ([], [], "one or more rates"),
        ("33", "12", "must be a list"),
        (3, 1, "must be a list"),
        ({3, 1}, [1, 2], "must be a list"),
        (itertools.repeat(1), [1], "fewer than 10,000 rates"),
        ([lam] * 500, [1] * 500, "fewer than 500 rates"),
        (["1e-200"] * 2000, [1] * 2000, "this many digits"),
    ],
)
def test_bad_input_is_refused_by_name(arrivals, services, message):
    with pytest.raises(InputError, match=message):
        birth_death(arrivals, services)


def test_a_bad_price_or_cost_is_refused():
    chain = birth_death([3], [1])
    with pytest.raises(InputError, match="price must be"):
        chain.revenue(lambda rate: 1 / (rate - 3))
    with pytest.raises(InputError, match="function of the rate"):
        chain.revenue([7])
    with pytest.raises(InputError, match="cost must not be negative"):
        chain.objective(5, cost=-1)


@pytest.mark.parametrize("rates", [[3, 3, 1], (1,), np.ones(3), pd.Series([1, 2])])
def test_a_list_passed_to_stationary_points_here(rates):
    with pytest.raises(InputError, match="birth_death"):
        stationary(rates, 2, 2)


def test_a_price_written_in_lambda_follows_the_rate():
    chain, plain = birth_death([3, 3, 1], [1, 2, 2]), sp.Symbol("lambda")
    assert chain.objective(10 - lam) == chain.objective(10 - plain) == R(423, 43)
    assert chain.revenue(lambda rate: lam - rate) == chain.revenue(lambda r: b - r).subs(b, lam)
    members = birth_death([2 * lam, lam], [mu, mu])
    assert members.revenue(b - plain) == (b - lam) * members.throughput


def test_a_whole_number_that_only_multiplying_out_shows_is_cancelled():
    chain = birth_death([(a + 1) * (b + 1) * (c + 1)], [(a + 3) * (b + 3) * (c + 3)])
    top, bottom = sp.fraction(chain.revenue(2))
    assert sp.gcd(sp.expand(top), sp.expand(bottom)) == 1


@pytest.mark.parametrize(
    ("rate", "cutoff"), [(lam**501, 1), (10**100 * lam, 800), (sp.Float("1e-400", 300) * lam, 1)]
)
def test_stationary_takes_rates_past_the_limits_of_a_chain(rate, cutoff):
    law = stationary(rate, 1, cutoff)
    assert len(law) == cutoff + 2
    assert float((law[1] / law[0] / rate).subs(lam, 2)) == pytest.approx(1)


def test_a_service_rate_is_not_captured_by_a_sum():
    with pytest.raises(InputError, match="index the sums"):
        derive(service_rate=derive().state + 1)


def test_a_name_with_a_subscript_or_a_special_sign_is_typeset():
    text = birth_death([sp.Symbol("λ₁")], [sp.Symbol("load%")]).latex()
    assert r"{\lambda}_{1}" in text and r"load\%" in text


def test_a_chain_pickles():
    chain = abandoning(3)
    assert pickle.loads(pickle.dumps(chain)).mean_sojourn == chain.mean_sojourn


def test_the_latex_compiles_and_fits_the_page(pdflatex):
    odd = sp.symbols("λ Phi P_0")
    chains = [
        *map(abandoning, (1, 2, 3, 4, 45)),
        birth_death([3, 3, 1], [1, 2, 2]),
        birth_death(["1e-40"] * 120, [7] * 120),
        birth_death(odd, [mu, sp.sqrt(2), sp.exp(-a)]),
    ]
    body = "".join(chain.latex() + chain._repr_latex_() + "\n" for chain in chains)
    body += f"${sp.latex(abandoning(1).objective(sp.Function('p'), c))}$"
    start = r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}"
    assert "Overfull" not in pdflatex(start + body + r"\end{document}")
    assert r"E[W] &= \frac{25}{22}" in chains[5]._repr_latex_()
