"""A notebook with a changed model derives the right results, or stops with a sentence."""

import importlib
from fractions import Fraction
from pathlib import Path

import jupytext
import matplotlib as mpl
import matplotlib.pyplot as plt
import pytest
import sympy as sp

FOLDER = Path(__file__).parents[1] / "notebooks"
ABANDONMENT = "service = lambda i: min(i, servers) + 0.5 * max(i - servers, 0)"
TWO_SPEEDS = "service = lambda i: 2 if i == 1 else 3"


@pytest.fixture
def run(monkeypatch):
    """Runs a notebook with lines added to its model: gives its names, and why it stopped."""
    monkeypatch.chdir(FOLDER)
    monkeypatch.syspath_prepend(FOLDER)
    monkeypatch.setattr(plt, "show", lambda: plt.close("all"))
    stop = importlib.import_module("support.cells").AssumptionError

    def changed(number, change=""):
        (path,) = FOLDER.glob(f"{number:02}_*.py")
        names = {}
        for cell in jupytext.read(path).cells:
            added = change if "parameters" in cell.metadata.get("tags", ()) else ""
            try:
                exec(f"{cell.source}\n{added}" if cell.cell_type == "code" else "", names)
            except stop as error:
                assert error._render_traceback_() == [f"The notebook stops here. {error}"]
                return names, str(error)
        return names, None

    with mpl.rc_context({"backend": "agg"}):
        yield changed


def test_with_abandonment_the_stay_is_derived_and_littles_law_holds(run):
    names, stopped = run(1, f"servers, rate = 1, 2\n{ABANDONMENT}")
    assert stopped is None
    assert names["values"][1:] == [Fraction(358, 157), Fraction(179, 125)]


def test_another_demand_and_rates_that_are_not_fractions(run):
    names, stopped = run(1, "buyers = 100 - p**2\nservice = lambda i: i**0.5")
    assert stopped is None
    assert names["price"] == sp.sqrt(100 - names["lam"])


@pytest.mark.parametrize(
    ("change", "share", "revenue_at_3"),
    [
        ("servers = 2", "3/5", "7/9"),
        (TWO_SPEEDS, "2/5", "11/14"),
        ("service = lambda i: 2\nprice = 3 * sp.log(10 / lam)", "1/2", "4/5"),
    ],
)
def test_the_half_and_the_revenue_bound_follow_the_model(run, change, share, revenue_at_3):
    names, stopped = run(2, change)
    assert stopped is None
    assert names["share"] == Fraction(share)
    assert names["bound"].subs(names["gamma"], 3) == Fraction(revenue_at_3)


def test_two_servers_get_their_congestion_bound_and_its_threshold(run):
    names, stopped = run(3, "servers = 2")
    assert "assumes one server" in stopped and "weights at capacity" in stopped
    assert float(names["g"][4]) == pytest.approx(1.366173301)
    assert names["g"][6] == names["at_capacity"].subs(names["gamma"], 6) == Fraction(28, 15)
    assert names["total"].subs(names["gamma"], 4) < 0 < names["total"].subs(names["gamma"], 5)


def test_a_faster_server_has_the_same_quartic(run):
    names, stopped = run(3, "service = lambda i: 2.5")
    assert stopped is None
    assert names["quartic"].all_coeffs() == [1, 0, -1, -5, Fraction(9, 2)]


@pytest.mark.parametrize(
    ("price", "level"),
    [
        ("1 + m - lam**2 / a", lambda rate: 2 * rate**3 + 3 * rate**2),
        ("1 + m - sp.sqrt(lam) / a", lambda rate: (rate + 3) * rate**0.5 / 2),
    ],
)
def test_a_bent_price_has_another_optimum_and_the_same_limits(run, price, level):
    names, stopped = run(4, f"price = {price}")
    assert stopped is None
    assert level(names["your_rate"]) == pytest.approx(400 * 0.25)
    assert names["limits"] == [Fraction(1, 2), Fraction(3, 4)]
    assert sp.expand(names["shortfalls"][1]) == sp.expand(
        names["lam"] * (1 + names["m"] - names["price"])
    )


def test_two_speeds_get_both_bounds_and_abandonment_breaks_one(run):
    names, stopped = run(12)
    assert stopped is None
    assert names["revenue_bound"] == Fraction(11, 14)
    assert (names["congestion_bound"], names["worst_rate"]) == (Fraction(131, 92), 2)
    assert names["revenues"].min() < 0.7
    assert names["one"] < names["two"] < names["each_state"]


@pytest.mark.parametrize(
    ("number", "change", "reason"),
    [
        (1, "servers = 0", "service rate in state 1 is 0"),
        (1, "service = lambda i: sp.Symbol('theta')", "must be a positive number"),
        (1, "buyers = sp.Max(10 - p, 0)", "each rate must name one price"),
        (1, "cutoff = 2.5", "`cutoff` must be a whole number"),
        (2, ABANDONMENT, "Lemma 1 needs that top"),
        (2, "service = lambda i: min(i, 3) ** 2", "floor under congestion"),
        (2, "service = lambda i: 1 / i", "slows down"),
        (2, "price = 10 * sp.exp(-lam)", "not concave"),
        (2, "policy = [11]", "at most `top_rate`"),
        (3, ABANDONMENT, "Lemmas 1 and 3 need that top"),
        (4, "servers = 2", "assumes one server"),
        (4, "price = sp.log(a / lam)", "finite top"),
        (4, "price = 1 + m - lam", "flattens out"),
        (4, "price = 1 + m", "no positive peak"),
        (4, "size, margin = 1, 9", "lets a queue form"),
        (12, "impatience = 3", "concave service rate"),
    ],
)
def test_a_step_that_needs_a_dropped_assumption_names_it(run, number, change, reason):
    _, stopped = run(number, change)
    assert reason in stopped
