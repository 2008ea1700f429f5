import array
import pickle
import tracemalloc
from collections import deque
from functools import partial

import numpy as np
import pandas as pd
import polars as pl
import pytest

from staticq_sym import InputError, Linear, Logistic, optimal_dynamic
from staticq_sym.pricing import dynamic

A, B = pd.Series([1, 2], index=[0, 1]), pd.Series([4, 10], index=[1, 0])


def peak_bytes(work):
    tracemalloc.start()
    try:
        return work(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    "work",
    [
        lambda: Linear(A, B),
        lambda: Logistic(A, 10, B),
        lambda: Linear([A, B], 10),
        lambda: Linear(pd.DataFrame([[1, 2]]), B),
        lambda: optimal_dynamic(Linear(A, 10), 1, cost=B),
        lambda: optimal_dynamic(Linear(1, 10), 1, A, B),
        lambda: optimal_dynamic(pickle.loads(pickle.dumps(Linear(A, 10))), 1, B),
    ],
)
def test_labelled_arrays_are_never_paired_against_their_labels(work):
    with pytest.raises(InputError, match=r"must have the labels of .*reindex_like"):
        work()


def test_aligned_labels_are_paired():
    found = optimal_dynamic(Linear(A, B.reindex_like(A)), 1)
    assert found.objective.round(3).tolist() == [5.808, 0.268]


@pytest.mark.parametrize("p0", [np.ma.masked, [np.ma.array([1, 2], mask=[0, 1])]], ids=type)
def test_a_masked_entry_is_never_read(p0):
    with pytest.raises(InputError, match="masked"):
        Logistic(1, 10, p0)


def test_a_policy_equals_its_pickled_copy():
    found = optimal_dynamic(Linear([1, 2, 20], 10), 1)
    assert np.isnan(found.prices).any()
    other = optimal_dynamic(Linear([1, 2, 20], 10), 2)
    assert len({found, pickle.loads(pickle.dumps(found)), other}) == 2


def test_runs_of_a_batch_join_up(monkeypatch):
    market = Linear(np.linspace(20, 0.5, 7)[:, None], [10, 4]), 2, [1, 3]
    whole = optimal_dynamic(*market)
    monkeypatch.setattr(dynamic, "_MARKETS_AT_ONCE", 3)
    for name, value in vars(optimal_dynamic(*market)).items():
        np.testing.assert_allclose(value, getattr(whole, name), rtol=1e-11)
    with pytest.raises(InputError, match="of instance 4"):
        optimal_dynamic(Linear([1, 1, 1, 1, 1e-13], 10), 1)


def test_a_batch_takes_about_the_size_of_its_result(monkeypatch):
    monkeypatch.setattr(dynamic, "_MARKETS_AT_ONCE", 2**11)
    demand = Linear(np.linspace(6, 30, 300_000), 10)
    found, peak = peak_bytes(lambda: optimal_dynamic(demand, 1))
    assert peak < 1.25 * sum(each.nbytes for each in vars(found).values())


@pytest.mark.parametrize(
    "work",
    [
        lambda: Linear(np.broadcast_to(1.0, 20_000_001), 10),
        lambda: Linear(range(1, 10**12), 10),
        lambda: Logistic(np.ones((10**4, 1)), 10, np.ones(10**4)),
        lambda: optimal_dynamic(Linear(np.ones((10**4, 1)), 10), 1, cost=np.ones(10**4)),
    ],
)
def test_a_batch_past_the_limit_is_refused_before_it_is_built(work):
    def refused():
        with pytest.raises(InputError, match="split the batch"):
            work()

    assert peak_bytes(refused)[1] < 10**6


@pytest.mark.parametrize("column", [pl.Series, partial(array.array, "d"), deque])
def test_a_column_of_any_kind_is_an_array(column):
    found = optimal_dynamic(Linear(a=column([1, 2]), b=10), servers=1, cost=column([1, 1]))
    assert found.objective == pytest.approx([5.808325, 2.209855], abs=1e-6)
