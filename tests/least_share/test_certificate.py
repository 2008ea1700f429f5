"""The checker, on accepted certificates that were then damaged or had their bound raised."""

import copy
import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from staticq_sym.least_share.check import certificate as certificates
from staticq_sym.least_share.check.certificate import lower_bound, share_at, stored, witness
from staticq_sym.least_share.check.reading import Rejected

EVERY = [(name, count) for name in certificates.DIGITS for count in certificates.STORED_SERVERS]
JUNK = [None, True, "1", "x", -1, 0, math.nan, math.inf, 10**400, 1e308, [], {}, [[]], [None, 1]]


def rejected(certificate, because=None, name=None):
    demand, servers = name or (certificate["demand"], certificate["servers"])
    with pytest.raises(Rejected, match=because):
        lower_bound(certificate, demand, servers)


def just_above_the_witness(certificate):
    """The least bound in nine decimals that the certificate's own witness refutes."""
    return f"{math.ceil(share_at(witness(certificate)).upper * 10**9) / 10**9:.9f}"


def labels(certificate):
    return [entry for entry in certificate["boxes"] if isinstance(entry, list)]


@pytest.mark.parametrize(("demand", "servers"), EVERY)
def test_a_stored_bound_is_accepted_and_a_false_one_is_not(demand, servers):
    certificate = stored(f"{demand}-{servers}")
    assert lower_bound(certificate, demand, servers) == Fraction(certificate["share"])
    rejected(certificate | {"share": just_above_the_witness(certificate)})


@pytest.mark.parametrize(
    "name", [("linear", 2), ("exponential", 1), ("mhr", 1), ("regular", 1)], ids=str
)
def test_a_certificate_serves_only_its_own_case(name):
    rejected(stored("linear-1"), "other", name)


@pytest.mark.parametrize(
    ("name", "change", "because"),
    [
        ("linear-1", {"format": 2}, "format"),
        ("linear-1", {"share": "-0.5"}, "decimal"),
        ("linear-1", {"share": "0"}, "not positive"),
        ("linear-1", {"share": 0.9}, "decimal"),
        ("linear-1", {"x": [0.001, 8]}, "start at 0"),
        ("linear-1", {"x": [0, 4]}, "light loads"),
        ("linear-1", {"x": [8, 0]}, "empty"),
        ("linear-1", {"cost": 0}, "positive"),
        ("linear-1", {"cost": 0.125}, "too high"),
        ("linear-2", {"servers": 1}, "light loads"),
        ("linear-1", {"demand": "exponential", "rate": 64}, "loads"),
        ("exponential-1", {"x": [0, 63]}, "light loads"),
        ("exponential-1", {"x": [-1, 20]}, "heavy loads"),
        ("exponential-1", {"rate": 2}, "heavy loads"),
        ("exponential-1", {"rate": 1e9}, "heavy loads"),
        # These two would pass the comparison of values, which then shows nothing for larger x.
        ("exponential-1", {"x": [-1, 0.5], "rate": 1, "share": "0.1"}, "heavy loads"),
        ("exponential-1", {"rate": 0.9, "share": "0.1"}, "heavy loads"),
        ("mhr-2", {"servers": 1}, None),
        ("mhr-1", {"servers": 2}, None),
    ],
)
def test_a_changed_heading_is_rejected(name, change, because):
    rejected(stored(name) | change, because)


@pytest.mark.parametrize("name", ["linear-1", "exponential-3"])
class TestBoxes:
    def test_must_fill_the_rectangle(self, name):
        certificate = stored(name)
        tree = certificate["boxes"]
        rejected(certificate | {"boxes": tree[:-1]}, "no label")
        rejected(certificate | {"boxes": [*tree, tree[-1]]}, "more labels")
        rejected(certificate | {"boxes": ["x", *tree]})
        rejected(certificate | {"boxes": tree[-1:]}, "too high")

    def test_cannot_be_cut_the_other_way(self, name):
        certificate = stored(name)
        certificate["boxes"][0] = "c" if certificate["boxes"][0] == "x" else "x"
        rejected(certificate)

    def test_each_is_checked_though_it_shares_its_corners(self, name):
        for index in range(0, len(labels(stored(name))), 11):
            certificate = stored(name)
            labels(certificate)[index][:] = [1e-4, certificate["servers"] - 1]
            rejected(certificate, "too high")

    @pytest.mark.parametrize("weight", [-0.01, 1.01])
    def test_take_only_true_mixtures(self, name, weight):
        certificate = stored(name)
        first = labels(certificate)[0]
        first[:] = [*first[:2], *first[:2], weight]
        rejected(certificate, "weight")

    def test_let_nobody_wait_in_the_top_row(self, name):
        certificate = stored(name)
        labels(certificate)[-1][1] += 1
        rejected(certificate, "top row")


def test_cells_must_cover_every_cost():
    certificate = stored("mhr-1")
    cells = certificate["cells"]
    rejected(certificate | {"cells": cells[1:]}, "start at")
    rejected(certificate | {"cells": cells[:-1]}, "last cell")
    rejected(certificate | {"cells": [cells[0], [0, cells[0][1]], *cells[1:]]}, "out of order")
    rejected(certificate | {"cells": [cells[0], [-1, cells[0][1]], *cells[1:]]}, "out of order")
    rejected(certificate | {"cells": [[0, cells[-1][1]]]}, "too high")
    for index in range(1, len(cells)):
        rejected(certificate | {"cells": cells[:index] + cells[index + 1 :]})


def with_a_joint(certificate):
    """A chain, and the place in it of a node after which the cutoff changes."""
    chains = (nodes for _, nodes in certificate["cells"][3:])
    return next((nodes, j) for nodes in chains for j, node in enumerate(nodes) if len(node) == 3)


@pytest.mark.parametrize("name", ["mhr-1", "mhr-5"])
@pytest.mark.parametrize(
    ("damage", "because"),
    [
        (lambda nodes, j: nodes.pop(0), "low rates"),
        (lambda nodes, j: nodes.pop(), "high rates"),
        (lambda nodes, j: nodes.reverse(), None),
        (lambda nodes, j: nodes.insert(0, nodes[0][:2]), "out of order"),
        (lambda nodes, j: nodes[j].pop(), "wrong length"),
        (lambda nodes, j: nodes[j].__setitem__(2, nodes[j][0]), "out of order"),
        (lambda nodes, j: nodes[j].__setitem__(2, nodes[j + 1][0] * 1.01), "out of order"),
        (lambda nodes, j: nodes[j].__setitem__(1, 10**6), "outside"),
    ],
)
def test_a_damaged_chain_is_rejected(name, damage, because):
    certificate = stored(name)
    damage(*with_a_joint(certificate))
    rejected(certificate, because)


def two_cells(share, cost, nodes):
    """A small certificate for one server, whose first cell has these nodes."""
    cells = [[0, nodes], [cost, [[0.1, 0], [0.3, 0], [1, 0], [3, 0], [10, 0]]]]
    return {"format": 1, "demand": "mhr", "servers": 1, "share": share, "cells": cells}


def test_each_condition_on_a_chain_is_needed():
    assert lower_bound(two_cells("0.2", 1, [[0.1, 1], [1, 1]]), "mhr", 1) == Fraction(1, 5)
    rejected(two_cells("0.2", 1, [[0.1, 1], [3, 1]]), "may rise")
    rejected(two_cells("0.1", 1, [[0.1, 1, 3], [10, 0]]), "may rise")
    rejected(two_cells("0.2", 1, [[3, 1], [6, 1]]), "not convex")
    rejected(two_cells("0.2", 1, [[0.5, 3, 0.55], [0.6, 0, 0.61], [0.62, 1]]), "not convex")
    # λ₀y₀ is 1 here or nearly, but a demand may be far higher than the left side below λ₀.
    rejected(two_cells("0.6", 0.001, [[0.7, 20]]), "low rates")


def test_a_roof_counts_as_well_as_the_line_under_it():
    cells = stored("mhr-1")
    index, place = next(
        (index, j)
        for index, (cost, nodes) in enumerate(cells["cells"])
        for j, node in enumerate(nodes)
        if cost > 0.75 and len(node) == 3 and nodes[j + 1][1] == 0
    )
    nodes = cells["cells"][index][1]
    nodes[place][2] = nodes[place][0] * 1.001
    rejected(cells, "too high")


def places(entry):
    """Every (container, key) inside a JSON document."""
    keys = entry if isinstance(entry, dict) else range(len(entry))
    for key in keys:
        yield entry, key
        if isinstance(entry[key], dict | list):
            yield from places(entry[key])


@pytest.mark.parametrize(("demand", "servers"), [("linear", 1), ("exponential", 2), ("mhr", 1)])
@given(data=st.data())
def test_no_damage_lets_a_false_bound_through(demand, servers, data):
    certificate = stored(f"{demand}-{servers}")
    false = just_above_the_witness(certificate)
    for _ in range(data.draw(st.integers(1, 3))):
        everywhere = list(places(certificate))
        container, key = everywhere[data.draw(st.integers(0, len(everywhere) - 1))]
        nearby = isinstance(container[key], float) and data.draw(st.booleans())
        container[key] = (
            container[key] * data.draw(st.floats(0.5, 2))
            if nearby
            else data.draw(st.sampled_from(JUNK).map(copy.deepcopy))
        )
    rejected(certificate | {"share": false}, name=(demand, servers))


@pytest.mark.parametrize("name", ["exponential-1", "mhr-1"])
def test_junk_in_any_key_is_rejected(name):
    certificate = stored(name)
    for key in certificate.keys() - {"witness", "format"}:
        for junk in JUNK:
            if (key, junk) != ("cost", 1e308):
                rejected(certificate | {key: junk}, name=(certificate["demand"], 1))
    rejected([], "object", ("mhr", 1))


@pytest.mark.parametrize("junk", [None, {}, {"a": "1", "b": 2}, {"a": "2", "b": "1"}])
def test_a_witness_must_be_a_demand_that_sells(junk):
    with pytest.raises(Rejected):
        witness(stored("linear-1") | {"witness": junk})
