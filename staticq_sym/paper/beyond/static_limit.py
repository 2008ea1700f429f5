"""No static policy has a better worst case than Theorem 3's, with five instances that show it."""

from fractions import Fraction
from functools import partial

import sympy as sp

from staticq_sym.core.errors import InputError
from staticq_sym.core.inputs import Number, read_positive
from staticq_sym.core.value import Value
from staticq_sym.demand.formula.own_price import OwnPrice
from staticq_sym.demand.tabulated import TabulatedDemand
from staticq_sym.paper.checks import inverse_erlang
from staticq_sym.pricing.dynamic import optimal_dynamic
from staticq_sym.pricing.static import best_static
from staticq_sym.steps.certificates import Certificates
from staticq_sym.steps.term import evaluate
from staticq_sym.verdicts.claim import Claim, Method, Statement

_INSTANCES = {
    1: "one-server",
    2: "two-servers",
    3: "three-servers",
    5: "five-servers",
    10: "ten-servers",
}
_EPSILON = Fraction(1, 10_000)


def share_bound(servers: int) -> Fraction:
    """The bound on every static policy's share that the instance's step proves."""
    step = Certificates().step(f"beyond.hard-instances/{_INSTANCES[servers]}")
    share, _ = step.claims[-1].args[1].args  # The claim is Z <= share * (a dynamic objective).
    return Fraction(evaluate(share, {}))


def _hard_price(servers: int) -> sp.Expr:
    """The price of the hard demand, as the steps define it."""
    step = Certificates().step
    constant = step("beyond.hard-demand/constants").claims[0].args[1]
    known = {
        "ε": sp.Rational(_EPSILON),
        "K": sp.Rational(evaluate(constant, {"C": servers, "J": inverse_erlang(servers)})),
        "λ": sp.Symbol("x"),
    }
    return evaluate(step("beyond.hard-demand/demand").claims[1].args[1], known)


def best_static_share(price: sp.Expr, max_rate: Number, servers: int) -> float:
    """The best static objective over the optimal dynamic one, with μ = c = 1, by the float solvers.

    `price` is p(λ) in one symbol, for rates up to `max_rate`. It is refused unless algebra proves
    it regular.

    >>> round(best_static_share(10 - sp.Symbol("x"), 10, servers=1), 6)
    0.943795
    """
    largest = read_positive("max_rate", max_rate)
    own = OwnPrice(price, largest)
    if own.regularity.statement != "proved":
        raise InputError("price", price, "must be regular by algebra alone")
    demand = TabulatedDemand(own.values, float(largest))
    static, dynamic = best_static(demand, servers), optimal_dynamic(demand, servers)
    return float(static.objective / dynamic.objective)


def _instance(servers: int, digits: int) -> Statement:
    """The bound of the steps, against the solver's best static share on the same demand."""
    share = best_static_share(_hard_price(servers), servers / _EPSILON, servers)
    bound = share_bound(servers)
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
        "Over regular demands, no static policy has a better worst case than Theorem 3's, for any "
        "number of servers.",
        proof=(
            "beyond.hard-demand/regular",
            "beyond.hard-demand/lower",
            "beyond.static-limit/small-enough",
            "beyond.static-limit/share",
            "beyond.static-limit/no-cutoff",
        ),
        in_words=_TWO_RATES,
        formal=("no_static_policy_beats_theorem_3", "static_policy_has_outcome"),
    ),
    *(
        Claim(
            f"beyond.static-limit.{name}",
            f"With C = {servers} and the hard demand at ε = 0.0001, no static policy earns more "
            "than this share of the optimum.",
            partial(_instance, servers),
            (
                "beyond.hard-demand/regular",
                "beyond.hard-demand/lower",
                f"beyond.hard-instances/{name}",
                f"beyond.hard-instances/{name}-no-cutoff",
            ),
            formal=("five_hard_instances",),
            in_words=_TWO_RATES,
        )
        for servers, name in _INSTANCES.items()
    ),
)
