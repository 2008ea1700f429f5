"""A second opinion on general service times: the queue as a Markov chain on phases of service.

A service law is a mixture of branches. A branch is a run of exponential stages, and a customer's
phase is their branch and the stages left. A state lists every customer's phase, oldest first. No
transform and no queueing formula is used. The matrix is dense, so keep to a few hundred states.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import SupportsFloat

import numpy as np
from numpy.polynomial import Polynomial

from staticq_sym.numeric.chain import Floats

#: Its chance, its number of stages and its mean, which may be 0.
Branch = tuple[SupportsFloat, int, SupportsFloat]
State = tuple[tuple[int, int], ...]

#: How fast the customer at a position is served, given the number present and the servers.
#: Under "last-come" a customer who was displaced later resumes where they stopped.
_SPEEDS: dict[str, Callable[[int, int, int], float]] = {
    "first-come": lambda position, present, servers: position < servers,
    "last-come": lambda position, present, servers: position >= present - servers,
    "sharing": lambda position, present, servers: min(1, servers / present),
}
_STAGES = (8, 10, 12, 15, 18, 22, 27, 33)


@dataclass(frozen=True)
class Queue:
    """The law of the number in the system, and the mean number there from each branch."""

    probabilities: Floats
    by_branch: Floats

    @property
    def admitted(self) -> float:
        return float(1 - self.probabilities[-1])

    @property
    def mean_in_system(self) -> float:
        return float(self.probabilities @ np.arange(self.probabilities.size))


@np.errstate(under="ignore")
def solve(
    rate: float,
    law: Sequence[Branch],
    servers: int,
    cutoff: int,
    discipline: str = "first-come",
) -> Queue:
    """The static policy's queue, from πQ = 0 on the states that can be reached.

    >>> solve(1, [(1, 2, 1)], servers=1, cutoff=1).probabilities.round(4).tolist()
    [0.3077, 0.3846, 0.3077]
    """
    chances, means = ([float(branch[part]) for branch in law] for part in (0, 2))

    def speeds(state: State) -> list[float]:
        return [
            _SPEEDS[discipline](position, len(state), servers) for position in range(len(state))
        ]

    def settled(state: State) -> State:
        """A service of length 0 ends as it starts."""
        for position, speed in enumerate(speeds(state)):
            if speed and not means[state[position][0]]:
                return settled(state[:position] + state[position + 1 :])
        return state

    def moves(state: State) -> Iterator[tuple[State, float]]:
        for branch, chance in enumerate(chances if len(state) <= cutoff else ()):
            yield settled((*state, (branch, law[branch][1]))), rate * chance
        for position, ((branch, left), speed) in enumerate(zip(state, speeds(state), strict=True)):
            if speed:
                stays = ((branch, left - 1),) if left > 1 else ()
                after = state[:position] + stays + state[position + 1 :]
                yield settled(after), speed * law[branch][1] / means[branch]

    states: list[State] = [()]
    index, flows = {states[0]: 0}, []
    for origin, state in enumerate(states):  # The list grows as states are found.
        for after, flow in moves(state):
            if index.setdefault(after, len(states)) == len(states):
                states.append(after)
            flows.append((origin, index[after], flow))
    balance = np.zeros((len(states), len(states)))
    for origin, target, flow in flows:
        balance[target, origin] += flow
        balance[origin, origin] -= flow
    balance[0] = 1  # One balance equation is redundant, and gives way to the sum.
    shares = np.linalg.solve(balance, (np.arange(len(states)) == 0).astype(float))
    by_branch = np.zeros(len(law))
    for state, share in zip(states, shares, strict=True):
        for branch, _ in state:
            by_branch[branch] += share
    return Queue(np.bincount([len(state) for state in states], shares).astype(float), by_branch)


def solve_constant(rate: float, lengths: Sequence[tuple[float, float]], cutoff: int) -> Queue:
    """One server, where a service has one of a few fixed lengths, each given after its chance.

    A fixed length is the limit of many short stages. We extrapolate to it in one over their number.

    >>> round(solve_constant(1, [(1, 1)], cutoff=1).admitted, 9)
    0.731058579
    """
    queues = [
        solve(rate, [(chance, stages, length) for chance, length in lengths], 1, cutoff)
        for stages in _STAGES
    ]
    steps = [1 / stages for stages in _STAGES]

    def limit(rows: list[Floats]) -> Floats:
        columns = np.transpose(rows)
        return np.array([Polynomial.fit(steps, each, len(steps) - 1)(0) for each in columns])

    return Queue(
        limit([each.probabilities for each in queues]), limit([each.by_branch for each in queues])
    )
