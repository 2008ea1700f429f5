from functools import cache

import ciw
import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym.numeric import phase_type
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.algebra import identical
from staticq_sym.symbolic.general_service import many_servers, mean, one_server, rare_long_jobs
from staticq_sym.symbolic.service_laws import (
    CONSTANT,
    EXPONENTIAL,
    NOTHING_OR_TWO,
    Branch,
    erlang,
    nothing_or_long,
    short_or_long,
    transform,
)
from staticq_sym.symbolic.symbols import lam

RUNS, WARM_UP, END = 8, 40, 1040
fractions = st.builds(sp.Rational, st.integers(1, 9), st.integers(1, 9))


@st.composite
def mixtures(draw):
    """Two Erlang laws, mixed and scaled to mean 1."""
    chance, ratio = 1 / (1 + draw(fractions)), draw(fractions)
    first = 1 / (chance + (1 - chance) * ratio)
    stages = st.integers(1, 2)
    return Branch(chance, draw(stages), first), Branch(1 - chance, draw(stages), first * ratio)


def test_every_named_law_has_mean_one():
    size = sp.Symbol("m", positive=True)
    for law in (CONSTANT, NOTHING_OR_TWO, erlang(5), short_or_long(size), nothing_or_long(size)):
        assert identical(transform(law).subs(lam, 0), 1)
        assert identical(transform(law).diff(lam).subs(lam, 0), -1)


@pytest.mark.parametrize("cutoff", range(5))
def test_exponential_service_gives_the_papers_law_at_every_rate(cutoff):
    found = one_server(EXPONENTIAL, lam, cutoff)
    assert all(map(identical, found, laws.stationary(lam, 1, cutoff))) and len(found) == cutoff + 2


def test_constant_service_in_closed_form():
    e = sp.E
    stated = 3 - e**2 / (1 + e / 2 - 2 * e**2 + e**3)
    assert sp.cancel(mean(one_server(CONSTANT, 1, 3)) - stated) == 0


@given(mixtures(), fractions, st.integers(0, 3))
def test_departures_and_phases_give_the_same_fractions(law, rate, cutoff):
    assert one_server(law, rate, cutoff) == many_servers(law, rate, 1, cutoff)


@given(
    mixtures(),
    fractions,
    st.integers(1, 3),
    st.integers(0, 2),
    st.sampled_from(["first-come", "last-come", "sharing"]),
)
def test_the_exact_chain_matches_the_one_in_floats(law, rate, servers, cutoff, discipline):
    branches = [(each.chance, each.stages, each.mean) for each in law]
    opinion = phase_type.solve(float(rate), branches, servers, cutoff, discipline)
    exact = many_servers(law, rate, servers, cutoff, discipline)
    assert opinion.probabilities == pytest.approx([float(each) for each in exact], rel=1e-9)


def test_rare_long_jobs_at_one_server_follow_the_general_formula():
    size = sp.Symbol("m", positive=True)
    general = one_server(nothing_or_long(size), lam, 2)
    assert all(map(identical, rare_long_jobs(size, lam, 1, 2), general))


@pytest.mark.parametrize("law", [CONSTANT, nothing_or_long(2)])
def test_the_exact_chain_refuses_a_law_without_stages(law):
    with pytest.raises(ValueError, match="exponential stages"):
        many_servers(law, 1, 2, 2)


#: Ciw's own distributions, so that the simulation shares nothing with our laws.
SIMULATED = {
    "constant": (CONSTANT, lambda: ciw.dists.Deterministic(1)),
    "erlang": (erlang(2), lambda: ciw.dists.Gamma(2, 0.5)),
    "uneven": (
        short_or_long(5),
        lambda: ciw.dists.MixtureDistribution(
            [ciw.dists.Exponential(5), ciw.dists.Exponential(1 / 5)], [5 / 6, 1 / 6]
        ),
    ),
}


@cache
def simulated(name, servers, cutoff, sharing=False):
    """The share of time in each state at the rate C, in each of a few runs of Ciw."""
    found = []
    for seed in range(RUNS):
        ciw.seed(seed)
        network = ciw.create_network(
            arrival_distributions=[ciw.dists.Exponential(servers)],
            service_distributions=[SIMULATED[name][1]()],
            number_of_servers=[float("inf") if sharing else servers],
            system_capacity=cutoff + 1,
            ps_thresholds=[servers],
        )
        node = ciw.PSNode if sharing else ciw.Node
        run = ciw.Simulation(network, node_class=node, tracker=ciw.trackers.SystemPopulation())
        run.simulate_until_max_time(END + WARM_UP)
        shares = run.statetracker.state_probabilities(observation_period=(WARM_UP, END))
        found.append([shares.get(state, 0) for state in range(cutoff + 2)])
    return np.array(found)


def fits(probabilities, runs):
    """Whether each probability is within four standard errors of the runs' mean."""
    gaps = runs.mean(axis=0) - [float(each) for each in probabilities]
    return bool((abs(gaps) <= 4 * runs.std(axis=0, ddof=1) / RUNS**0.5).all())


@pytest.mark.parametrize(
    ("name", "servers", "cutoff"),
    [("constant", 1, 3), ("uneven", 1, 1), ("erlang", 2, 4), ("uneven", 2, 2)],
)
def test_ciw_agrees_and_tells_the_exponential_apart(name, servers, cutoff):
    law, runs = SIMULATED[name][0], simulated(name, servers, cutoff)
    exact = one_server(law, 1, cutoff) if servers == 1 else many_servers(law, 2, 2, cutoff)
    assert fits(exact, runs)
    assert not fits(laws.stationary(servers, servers, cutoff), runs)


def test_ciw_finds_erlangs_formula_for_constant_service():
    assert fits(laws.stationary(2, 2, 1), simulated("constant", 2, 1))


def test_ciw_finds_the_exponential_law_for_shared_constant_service():
    runs = simulated("constant", 1, 3, sharing=True)
    assert fits(laws.stationary(1, 1, 3), runs) and not fits(one_server(CONSTANT, 1, 3), runs)
