"""Instances of the hard demand, in rational numbers, that come within 0.001 of Theorem 3."""

from fractions import Fraction
from functools import partial
from math import ceil

import sympy as sp

from staticq_sym.paper.beyond.hard_demand import CONSTANTS, DEMAND, LOWER, REGULAR, TWO_RATES
from staticq_sym.paper.beyond.solved import best_static_share
from staticq_sym.paper.beyond.static_limit import (
    AGAINST,
    HIGH_CUTOFF,
    LOW_CUTOFF,
    TRADE,
    without_cutoff,
)
from staticq_sym.paper.erlang import ERLANG_START, ERLANG_STEP, INVERSE, LOSS, inverse_erlang
from staticq_sym.paper.model import BUSY_ABOVE
from staticq_sym.paper.static_queue import BLOCKING_RISES, BLOCKING_STEP, NO_ROOM
from staticq_sym.proof.chains import Chain
from staticq_sym.proof.claim import Claim, Evidence, Statement
from staticq_sym.proof.step import Line, Step, by, cases
from staticq_sym.proof.term import evaluate
from staticq_sym.value import Value

CHAIN = Chain(
    "beyond.hard-instances",
    "Five hard instances",
    "Take the hard demand with ε = 0.0001, for 1, 2, 3, 5 or 10 servers. Every static policy, with "
    "any rate and any cutoff or none, earns less than Theorem 3's share plus 0.001.",
    __name__,
)
EPSILON = Fraction(1, 10_000)
NAMES = {
    1: "one-server",
    2: "two-servers",
    3: "three-servers",
    5: "five-servers",
    10: "ten-servers",
}
_PLACES = 100_000

SINGLE = Step(
    "beyond.hard-instances/single",
    "C = 1, d = hard(ε), ε <= 1/4, γ >= C => Z(γ, λ) <= ε*(K + ε)",
    "With one server the waiting line is at least λ^2/3 up to rate 1, and at least 1/3 beyond.",
    cases(
        "λ <= 1",
        by(gap="ε*(λ - X(γ, λ)) + (λ - 3*ε/2)^2/3 + λ^2*(1 - λ)*(2 + λ)/(3*(1 + λ + λ^2))"),
        by(
            BLOCKING_STEP.at(γ=1, λ=1),
            NO_ROOM.at(λ=1),
            BLOCKING_RISES.at(γ=1, λ=1, ν="λ"),
            gap="ε*(C - X(γ, λ)) + (B(1, λ) - B(1, 1)) + (1/4 - ε)",
        ),
        first=(TRADE.at(), BLOCKING_STEP.at(γ=1), NO_ROOM.at(), BUSY_ABOVE.at(n=2)),
    ),
)


def _constant(servers: int) -> Fraction:
    known = {"C": servers, "J": inverse_erlang(servers)}
    return Fraction(evaluate(CONSTANTS.claims[0].args[1], known))


def _bound(servers: int) -> Fraction:
    """The share that the steps will confirm, rounded up."""
    share = (1 - 1 / inverse_erlang(servers)) * (1 + EPSILON) / (1 - 2 * EPSILON)
    return Fraction(ceil(share * _PLACES), _PLACES)


def _erlang(servers: int, load: str) -> list[Line]:
    """The lines that give E(C, load) as a number."""
    return [ERLANG_START.at(λ=load), *(ERLANG_STEP.at(n=n + 1, λ=load) for n in range(servers))]


def _instance(servers: int) -> tuple[Step, Step]:
    bound, slow = f"{_bound(servers) * _PLACES}/{_PLACES}", f"{servers - 1}/2"
    # Rates up to (C - 1)/2 gain less than Y - K, and higher ones lose more than they gain.
    waiting = (
        *_erlang(servers, slow),
        LOSS.at(γ="C - 1", λ=slow),
        BLOCKING_STEP.at(γ="C", λ=slow),
        BUSY_ABOVE.at(n="C + 1"),
        HIGH_CUTOFF.at(δ=slow),
    )
    step = Step(
        f"beyond.hard-instances/{NAMES[servers]}",
        f"C = {servers}, ε = {EPSILON}, d = hard(ε) => K = {_constant(servers)}, "
        f"{bound} < 1 - E(C, C) + 1/1000, {TWO_RATES} > 0, Z(γ, λ) <= {bound}*{TWO_RATES}",
        "Work out Erlang's formula, and put the numbers in the bounds for each kind of cutoff.",
        cases(
            "γ + 1 <= C",
            by(LOW_CUTOFF.at()),
            by(SINGLE.at()) if servers == 1 else by(*waiting),
            first=(*_erlang(servers, "C"), INVERSE, CONSTANTS, AGAINST.at()),
        ),
    )
    return step, without_cutoff(f"{step.id}-no-cutoff", step)


def _check(servers: int, digits: int) -> Statement:
    """The bound of the steps, against the solver's best static share on the same demand."""
    known = {"ε": sp.Rational(EPSILON), "K": sp.Rational(_constant(servers)), "λ": sp.Symbol("x")}
    price = evaluate(DEMAND.claims[1].args[1], known)
    share, bound = best_static_share(price, servers / EPSILON, servers), _bound(servers)
    guarantee = 1 - 1 / inverse_erlang(servers)
    return Statement(
        holds=bound < guarantee + Fraction(1, 1000),
        evidence=Evidence.CERTIFIED,
        layers_agree=guarantee <= share <= bound,
        computed=f"at most {float(bound):.5f}; solved, {share:.5f}",
        value=Value.of(bound, digits),
    )


INSTANCES = {servers: _instance(servers) for servers in NAMES}
STEPS = tuple(step for pair in INSTANCES.values() for step in pair)
CLAIMS = tuple(
    Claim(
        f"beyond.static-limit.{NAMES[servers]}",
        f"With C = {servers} and the hard demand at ε = 0.0001, no static policy earns more than "
        "this share of the optimum.",
        partial(_check, servers),
        (REGULAR, LOWER, *steps),
    )
    for servers, steps in INSTANCES.items()
)
