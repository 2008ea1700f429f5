"""Show that no policy earns more than g.

Let H(d) be the most that λ(q(λ) − d) can be. If some numbers d₀, d₁, ..., constant in the end, have

    H(dᵢ) ≤ hᵢ = g + c·(i − C)⁺ − min(i, C)·dᵢ₋₁    in every state i,

then Z* ≤ g: multiply by the stationary probabilities and add, and the flows cancel the d's.

The least d with H(d) ≤ h is D(h), the most that q(λ) − h/λ can be. So we start at h₀ = g and take
dᵢ = D(hᵢ) in turn. Once i ≥ C and hᵢ ≥ hᵢ₋₁, the last d serves for ever, since h then only rises.
"""

from collections.abc import Callable

from flint import arb

#: D, or anything above it.
Opportunity = Callable[[arb], arb]
MAX_STATES = 5000


def earns_at_most(goal: arb, least: Opportunity, level: arb, cost: arb, servers: int) -> bool:
    """Whether Z* ≤ `goal` is certain. `cost` must not be negative.

    One d for every state is tried first, since with c = 0 nothing else ends. It is D(`level`),
    raised to 0 if need be, as a negative d would fail in the states with an idle server. Any
    `level` in the domain of D is sound, and the best is the h at which the best rate is C.

    >>> def linear(room):
    ...     return 1 - 2 * (room / 4).sqrt()
    >>> [earns_at_most(arb(goal), linear, arb(0.25), arb(1), 1) for goal in (0.382, 0.381)]
    [True, False]
    """
    if goal >= level + servers * least(level).max(0):
        return True
    room, allowance = goal.lower(), goal
    for state in range(1, MAX_STATES):
        if not room > 0:
            return False
        if state > servers:
            allowance += cost
        before, room = room, (allowance - min(state, servers) * least(room)).lower()
        if state >= servers and room >= before:
            return True
    return False


def logarithmic(height: arb, slope: arb) -> Opportunity:
    """D for q = `height` − `slope`·ln λ, with a positive slope. The best rate is h/`slope`."""
    top = height + slope * (slope.log() - 1)
    return lambda room: top - slope * room.log()
