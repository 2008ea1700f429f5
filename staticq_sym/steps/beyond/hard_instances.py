"""Instances of the hard demand, in rational numbers, that come within 0.001 of Theorem 3."""

from fractions import Fraction
from math import ceil

from staticq_sym.steps.beyond.hard_demand import CONSTANTS, TWO_RATES
from staticq_sym.steps.beyond.static_limit import (
    AGAINST,
    HIGH_CUTOFF,
    LOW_CUTOFF,
    TRADE,
    without_cutoff,
)
from staticq_sym.steps.erlang import ERLANG_START, ERLANG_STEP, INVERSE, LOSS, inverse_erlang
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import Line, Step, by, cases
from staticq_sym.steps.logic.term import evaluate
from staticq_sym.steps.model import BUSY_ABOVE
from staticq_sym.steps.static_queue import BLOCKING_RISES, BLOCKING_STEP, NO_ROOM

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


def constant(servers: int) -> Fraction:
    known = {"C": servers, "J": inverse_erlang(servers)}
    return Fraction(evaluate(CONSTANTS.claims[0].args[1], known))


def share_bound(servers: int) -> Fraction:
    """The share that the steps will confirm, rounded up."""
    share = (1 - 1 / inverse_erlang(servers)) * (1 + EPSILON) / (1 - 2 * EPSILON)
    return Fraction(ceil(share * _PLACES), _PLACES)


def _erlang(servers: int, load: str) -> list[Line]:
    """The lines that give E(C, load) as a number."""
    return [ERLANG_START.at(λ=load), *(ERLANG_STEP.at(n=n + 1, λ=load) for n in range(servers))]


def _instance(servers: int) -> tuple[Step, Step]:
    bound, slow = f"{share_bound(servers) * _PLACES}/{_PLACES}", f"{servers - 1}/2"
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
        f"C = {servers}, ε = {EPSILON}, d = hard(ε) => K = {constant(servers)}, "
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


INSTANCES = {servers: _instance(servers) for servers in NAMES}

CHAIN = Chain(
    "beyond.hard-instances",
    "Five hard instances",
    "Take the hard demand with ε = 0.0001, for 1, 2, 3, 5 or 10 servers. Every static policy, with "
    "any rate and any cutoff or none, earns less than Theorem 3's share plus 0.001.",
    __name__,
    (SINGLE, *(step for pair in INSTANCES.values() for step in pair)),
)
