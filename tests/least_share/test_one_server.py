from fractions import Fraction

import pytest
from flint import arb

from staticq_sym.least_share.check import one_server
from staticq_sym.least_share.check.certificate import stored
from staticq_sym.least_share.check.reading import Rejected

GOOD = stored("mhr-1-equality")
RATES = GOOD["tangents"]


def test_the_stored_facts_hold():
    assert one_server.check_equality(GOOD) == Fraction("0.8756")


@pytest.mark.parametrize(
    ("change", "because"),
    [
        ({"format": 0}, "format"),
        ({"share": "0.877"}, None),
        ({"window": [0.9, 0.921875]}, "too high"),
        ({"window": [0.84375, 0.93]}, "start at"),
        ({"window": [0.921875, 0.84375]}, "empty"),
        ({"below": GOOD["below"][1:]}, "start at"),
        ({"above": GOOD["above"][:-1]}, "last cell"),
        ({"tangents": RATES[25:]}, "low rates"),
        ({"tangents": [RATES[0], *RATES[-2:]]}, "too high"),
        ({"tangents": [*RATES, 0.85, 0.86]}, "too high|too early"),
        ({"tangents": RATES[:20]}, "second waiting place"),
    ],
)
def test_damaged_facts_are_rejected(change, because):
    with pytest.raises(Rejected, match=because):
        one_server.check_equality(GOOD | change)


def test_a_turn_past_the_common_tangent_is_rejected():
    with pytest.raises(Rejected, match="too early"):
        one_server._check_turn(arb(1.1), arb(1))
