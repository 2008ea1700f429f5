"""No static policy has a better worst case than Theorem 3's, with five instances that show it."""

from fractions import Fraction
from functools import partial

import sympy as sp

from staticq_sym.core.value import Value
from staticq_sym.paper.beyond.static_share import best_static_share
from staticq_sym.steps.beyond import hard_instances as instances
from staticq_sym.steps.beyond import static_limit as steps
from staticq_sym.steps.beyond.hard_demand import DEMAND, LOWER, REGULAR
from staticq_sym.steps.erlang import inverse_erlang
from staticq_sym.steps.logic.term import evaluate
from staticq_sym.verdicts.claim import Claim, Method, Statement


def _instance(servers: int, digits: int) -> Statement:
    """The bound of the steps, against the solver's best static share on the same demand."""
    known = {
        "ε": sp.Rational(instances.EPSILON),
        "K": sp.Rational(instances.constant(servers)),
        "λ": sp.Symbol("x"),
    }
    price = evaluate(DEMAND.claims[1].args[1], known)
    share, bound = (
        best_static_share(price, servers / instances.EPSILON, servers),
        instances.share_bound(servers),
    )
    guarantee = 1 - 1 / inverse_erlang(servers)
    return Statement(
        holds=bound < guarantee + Fraction(1, 1000),
        method=Method.EXACT,
        layers_agree=guarantee <= share <= bound,
        computed=f"at most {float(bound):.5f}; a numerical search gives {share:.5f}",
        value=Value.of(bound, digits),
    )


_TWO_RATES = "The steps take the value of one dynamic policy as given, and the optimum as no less."

CLAIMS = (
    Claim(
        "beyond.static-limit",
        "No static policy has a better worst case than Theorem 3's, for any number of servers.",
        proof=(REGULAR, LOWER, steps.SMALL_ENOUGH, steps.SHARE, steps.UNLIMITED),
        in_words=_TWO_RATES,
        formal=("no_static_policy_beats_theorem_3", "static_policy_has_outcome"),
    ),
    *(
        Claim(
            f"beyond.static-limit.{instances.NAMES[servers]}",
            f"With C = {servers} and the hard demand at ε = 0.0001, no static policy earns more "
            "than this share of the optimum.",
            partial(_instance, servers),
            (REGULAR, LOWER, *pair),
            formal=("five_hard_instances",),
            in_words=_TWO_RATES,
        )
        for servers, pair in instances.INSTANCES.items()
    ),
)
