import math
import pickle
import statistics
from fractions import Fraction

import ciw
import numpy as np
import pytest
import sympy as sp

from staticq_sym import InputError, queue
from staticq_sym.certified.measures import measures

RUNS, WARM_UP, END = 10, 30, 430


def simulated(arrival, service_rate, servers, cutoff, seed):
    """The chance of an empty system, blocking, congestion and sojourn in one run of Ciw."""
    ciw.seed(seed)
    network = ciw.create_network(
        arrival_distributions=[ciw.dists.Exponential(arrival)],
        service_distributions=[ciw.dists.Exponential(service_rate)],
        number_of_servers=[servers],
        queue_capacities=[cutoff + 1 - servers],
    )
    run = ciw.Simulation(network, tracker=ciw.trackers.SystemPopulation())
    run.simulate_until_max_time(END + WARM_UP)
    law = run.statetracker.state_probabilities(observation_period=(WARM_UP, END))
    records = [each for each in run.get_all_records() if WARM_UP < each.arrival_date < END]
    served = [each for each in records if each.record_type == "service"]
    return (
        law.get(0, 0),
        1 - len(served) / len(records),
        sum(state * share for state, share in law.items()),
        statistics.fmean(each.exit_date - each.arrival_date for each in served),
    )


def matches(found, runs):
    """Whether each measure is within four standard errors of the runs' mean."""
    exact = (found.probabilities[0], found.blocking, found.mean_in_system, found.mean_sojourn)
    errors = runs.std(axis=0, ddof=1) / math.sqrt(len(runs))
    return bool((abs(runs.mean(axis=0) - [float(each) for each in exact]) <= 4 * errors).all())


@pytest.mark.parametrize(
    ("arrival", "service_rate", "servers", "cutoff"),
    [(2, 3, 1, 2), (3, 1, 3, 4), (3, 1, 2, 1), (2, 2, 2, math.inf)],
)
def test_a_simulation_agrees_and_tells_the_next_cutoff_apart(
    arrival, service_rate, servers, cutoff
):
    runs = np.array(
        [simulated(arrival, service_rate, servers, cutoff, seed) for seed in range(RUNS)]
    )
    assert matches(queue(arrival, servers, cutoff, service_rate), runs)
    other = 3 if cutoff == math.inf else cutoff + 1
    assert not matches(queue(arrival, servers, other, service_rate), runs)


def test_arrivals_at_exactly_the_total_service_rate():
    found = queue(arrival=6, service_rate=3, servers=2, cutoff=3)
    assert [each.exact for each in found.probabilities] == ["1/9", *["2/9"] * 4]
    assert found.mean_sojourn.exact == "10/21"


@pytest.mark.parametrize("cutoff", [None, math.inf, np.inf, sp.oo, "inf", " +Infinity ", "∞"])
def test_every_spelling_of_no_cutoff(cutoff):
    found = queue("1/2", 1, cutoff)
    assert (found.cutoff, found.blocking.exact, found.mean_in_system.exact) == (None, "0", "1")


@pytest.mark.parametrize(("servers", "cutoff"), [(200, 210), (2_000, 2_050), (10_000, 100_000)])
def test_many_servers_overflow_nothing(servers, cutoff):
    found, exact = queue(servers, servers, cutoff), measures(servers, servers, cutoff)
    for name in ("blocking", "mean_in_system", "mean_sojourn"):
        value = getattr(found, name)
        assert value.lower <= getattr(exact, name) <= value.upper
        assert value.is_tight()
    assert sum(found.probabilities.floats()) == pytest.approx(1)


def test_a_probability_far_below_any_float_keeps_its_digits():
    assert queue("1e-10", 1, 998).blocking.decimal(10) == "9.999999999e-9991"


def test_a_fraction_too_long_to_print_is_an_arrival_rate_like_any_other():
    found = queue(1 + Fraction(1, 10**5_000), 1, 9_998)
    assert found.blocking.decimal(5) == "0.00010000"


@pytest.mark.parametrize(
    ("argument", "changes"),
    [
        *(("arrival", {"arrival": each}) for each in (0, -1, math.nan, math.inf, "1+1", None)),
        *(("service_rate", {"service_rate": each}) for each in (0, -2, "nan")),
        *(("servers", {"servers": each}) for each in (0, -1, 1.5, 10_001)),
        *(("cutoff", {"cutoff": each}) for each in (-1, 0.5, -math.inf, math.nan, 100_001)),
        ("cutoff", {"cutoff": 10**5_000}),
        ("arrival", {"arrival": 2, "cutoff": "inf"}),
        ("arrival", {"arrival": 0.3, "service_rate": 0.1, "servers": 3, "cutoff": "inf"}),
        ("arrival", {"arrival": "1e-300", "servers": 10_000, "cutoff": 100_000}),
        ("arrival", {"arrival": "1e300", "cutoff": 100_000}),
    ],
)
def test_bad_input_is_refused_by_name(argument, changes):
    with pytest.raises(InputError, match=f"^{argument} "):
        queue(**{"arrival": 1, "servers": 2, "cutoff": 3} | changes)


def test_the_result_is_brief_in_jupyter_and_can_be_pickled():
    found = queue(1, 1, 998)
    assert "0.001<" in found._repr_html_()
    assert "blocking=0.001, mean_in_system=499.5," in repr(found)
    assert repr(found.probabilities) == "<probabilities of 1,000 states>"
    assert pickle.loads(pickle.dumps(found)) == found
