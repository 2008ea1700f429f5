import dataclasses
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from scipy.special import wrightomega

from staticq_sym import Exponential, InputError, Linear, Logistic
from staticq_sym.pricing.curves import _wright_omega


@pytest.mark.parametrize(
    "tenth", [0.1, ".1", "1/10", "10%", "1e-1", Decimal("0.1"), np.float64(0.1), np.array(0.1)]
)
def test_a_scalar_is_read_exactly(tenth):
    assert Linear(tenth, 1).a == Fraction(1, 10)


def test_an_array_is_copied_and_cannot_change():
    a = np.array([1.0, 2.0])
    demand = Logistic(a, [[3], ["1/2"]], 0)
    a[0] = 9
    assert (demand.a.tolist(), demand.b.tolist(), demand.shape) == ([1, 2], [[3], [0.5]], (2, 2))
    with pytest.raises(ValueError, match="read-only"):
        demand.a[0] = 9
    with pytest.raises(dataclasses.FrozenInstanceError):
        demand.p0 = 1


@pytest.mark.parametrize(
    "bad",
    [
        *(0, -1, "nan", float("inf"), "ten", None, True, 1j, "1e31", "1e-31", {1}),
        *([1, 0], [1, None], [1, True], [[1], [1, 2]], np.array([1, np.nan]), np.array([True])),
        *(np.array([1j]), np.ma.array([1, 2], mask=[0, 1]), [np.ones((2, 2)), np.ones((2, 3))]),
    ],
    ids=repr,
)
def test_a_bad_parameter_is_named(bad):
    with pytest.raises(InputError, match=r"^b must"):
        Exponential(1, bad)


def test_messages_say_where_and_why():
    with pytest.raises(InputError, match=r"a must be positive at index 2; got -3\.0"):
        Linear([1, 2, -3], 1)
    with pytest.raises(InputError, match=r"b must have a shape that fits \(2,\); got \(3,\)"):
        Linear([1, 2], [1, 2, 3])
    with pytest.raises(InputError, match="p0 must not be negative"):
        Logistic(1, 1, -1)
    with pytest.raises(InputError, match="a times p0"):
        Logistic("1e12", 1, 2)


def test_demands_are_values():
    assert Linear("0.5", [1, 2]) == pickle.loads(pickle.dumps(Linear(0.5, (1, 2))))
    assert len({Linear(1, 2), Linear("1", 2.0), Exponential(1, 2), Linear(1, [2])}) == 3


def test_our_wright_omega_is_scipys():
    z = np.append(np.linspace(-700, 50, 3001), np.geomspace(50, 1e300, 100))
    assert _wright_omega(z) == pytest.approx(wrightomega(z), rel=1e-14, abs=0)
