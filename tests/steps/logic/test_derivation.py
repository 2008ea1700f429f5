import pytest

from staticq_sym.steps.logic.algebra import Unproved
from staticq_sym.steps.logic.derivation import derive
from staticq_sym.steps.logic.step import DEFINITION, PREVIOUS, Step, absurd, by, cases, induction
from staticq_sym.steps.notation import THEORY

WHOLE = Step("demo/whole", "n > 0 => n >= 1", "", cases("n <= 0", absurd(), by()))
OF_THETA = Step("demo/of-theta", "θ >= 1", "", DEFINITION)


def test_a_split_on_integers_leaves_no_room_between():
    assert derive(WHOLE, THEORY).proof["split"] == "n <= 0"


@pytest.mark.parametrize(
    ("statement", "reason"),
    [
        ("λ > 0", by()),
        ("λ/λ = 1", by()),
        ("b^2 > 0", by(gap="b^2")),
        ("b^3 >= 0", by(gap="b^3")),
        ("λ >= 1", by(gap="λ - 1")),
        ("λ > 0 => λ >= 1", cases("λ <= 0", absurd(), by())),
        ("λ > 0 => λ >= 1", by(WHOLE.at(n="λ"))),
        ("n >= 1", by(WHOLE.at())),
        ("λ >= 1", by(OF_THETA.at(θ="λ"))),
        ("n >= 1", by(PREVIOUS)),
        ("n <= 0", induction("n >= 0", by(), by(PREVIOUS))),
        ("n >= 1", induction("n >= 1", by(), by())),
        ("C = 1", absurd()),
    ],
)
def test_a_false_statement_has_no_proof(statement, reason):
    with pytest.raises(Unproved, match=r"^demo/false: "):
        derive(Step("demo/false", statement, "", reason), THEORY)
