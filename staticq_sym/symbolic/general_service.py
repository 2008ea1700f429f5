"""The static policy's queue when service is not exponential: the law of the number in the system.

Mean service is 1. Each function returns the probabilities of 0, 1, ..., cutoff + 1 customers.

With one server, watch the queue just after each departure. The number left behind is a Markov
chain, which needs only the chances aₖ that k customers arrive during one service. With more servers
no such chain exists, so we take laws made of exponential stages, and solve for those exactly.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal

import sympy as sp
from sympy.polys.matrices import DomainMatrix

from staticq_sym.symbolic.service_laws import Law, transform
from staticq_sym.symbolic.symbols import lam

Discipline = Literal["first-come", "last-come", "sharing"]
#: A branch of the law, and the stages that are left. None is a service that has not begun.
_Phase = tuple[int, int] | None
#: Those in service, oldest first, and those who wait.
_State = tuple[tuple[_Phase, ...], tuple[_Phase, ...]]


def arrival_chances(law: Law, rate: sp.Expr, count: int) -> list[sp.Expr]:
    """The first few aₖ = E[exp(−λS)(λS)ᵏ/k!], which are Taylor coefficients of the transform.

    >>> from staticq_sym.symbolic.service_laws import CONSTANT
    >>> arrival_chances(CONSTANT, lam, 3)
    [exp(-lambda), lambda*exp(-lambda), lambda**2*exp(-lambda)/2]
    """
    slopes = [transform(law)]
    while len(slopes) < count:
        slopes.append(slopes[-1].diff(lam))
    return [
        (-rate) ** k * slope.xreplace({lam: rate}) / sp.factorial(k)
        for k, slope in enumerate(slopes[:count])
    ]


def departure_weights(chances: Sequence[sp.Expr]) -> list[sp.Expr]:
    """How often a departure leaves 0, 1, ..., γ behind, relative to 0, given a₀ to a_(γ−1).

    A departure leaves j < γ if the one before left i ≥ 1 and j + 1 − i arrived, or left nobody and
    j arrived. That balance equation is solved for the weight of j + 1.

    >>> departure_weights(sp.symbols("a:1"))
    [1, (1 - a0)/a0]
    """
    weights = [sp.S.One]
    for j, chance in enumerate(chances):
        others = chance + sum(weights[i] * chances[j + 1 - i] for i in range(1, j + 1))
        weights.append((weights[j] - others) / chances[0])
    return weights


def from_arrival_chances(chances: Sequence[sp.Expr], rate: sp.Expr) -> list[sp.Expr]:
    """M/G/1/K, with the cutoff γ = K − 1 equal to the number of chances given.

    Admitted customers find what departures leave, and Poisson arrivals see time averages. So the
    probabilities below K are the weights over some d. The server is busy as often as it is given
    work, so 1 − 1/d = λs/d, where s is the sum of the weights.
    """
    weights = departure_weights(chances)
    total = sp.Add(*weights)
    scale = 1 + rate * total
    return [*(weight / scale for weight in weights), 1 - total / scale]


def one_server(law: Law, rate: sp.Expr | int, cutoff: int) -> list[sp.Expr]:
    """One server, first come first served, for any law.

    >>> from staticq_sym.symbolic.service_laws import erlang
    >>> one_server(erlang(2), 1, cutoff=1)
    [4/13, 5/13, 4/13]
    """
    return from_arrival_chances(arrival_chances(law, sp.S(rate), cutoff), sp.S(rate))


def rare_long_jobs(size: sp.Expr, rate: sp.Expr | int, servers: int, cutoff: int) -> list[sp.Expr]:
    """Any number of servers, γ ≥ C − 1, and the law `nothing_or_long(size)`.

    Only long jobs are ever seen in service, so the number in the system is a Markov chain. The flow
    from j up to j + 1 equals the flow from all higher states down to j or below.

    >>> rare_long_jobs(sp.S.One, 1, servers=1, cutoff=1)
    [1/3, 1/3, 1/3]
    """
    weights = {cutoff + 1: size**0}
    for j in reversed(range(cutoff + 1)):
        if j + 1 < servers:
            down = (j + 1) * weights[j + 1]
        else:  # A long job ends, and the next i − j − 1 in line all take no time.
            short = 1 - 1 / size
            down = servers * sum(each * short ** (i - j - 1) for i, each in weights.items())
        weights[j] = down / (rate if j < servers else rate * size)
    total = sum(weights.values())
    return [weights[j] / total for j in range(cutoff + 2)]


def many_servers(
    law: Law, rate: sp.Expr | int, servers: int, cutoff: int, discipline: Discipline = "first-come"
) -> list[sp.Expr]:
    """A rational rate, and a law of exponential stages with positive rational means.

    Under "last-come" a newcomer takes the server of the oldest customer in service, who resumes
    later. Under "sharing" all L customers are served at once, each at the speed min(1, C/L).

    >>> from staticq_sym.symbolic.service_laws import EXPONENTIAL
    >>> many_servers(EXPONENTIAL, 2, servers=2, cutoff=2)
    [1/7, 2/7, 2/7, 2/7]
    """
    if not all(each.stages and each.mean > 0 for each in law):
        raise ValueError("every branch must be made of exponential stages with a positive mean")
    flows: dict[_State, dict[_State, sp.Expr]] = {}
    unseen: list[_State] = [((), ())]
    while unseen:
        if (state := unseen.pop()) not in flows:
            flows[state] = defaultdict(int)
            for after, flow in _moves(state, law, sp.S(rate), servers, cutoff, discipline):
                flows[state][after] += flow
                flows[state][state] -= flow
                unseen.append(after)
    index = {state: row for row, state in enumerate(flows)}
    entries = {
        (index[after], index[state]): sp.QQ.from_sympy(flow)
        for state, out in flows.items()
        for after, flow in out.items()
    }
    balance = DomainMatrix.from_dok(entries, (len(index), len(index)), sp.QQ)
    (shares,) = balance.nullspace().to_Matrix().tolist()
    found = [sp.S.Zero] * (cutoff + 2)
    for (serving, waiting), share in zip(flows, shares, strict=True):
        found[len(serving) + len(waiting)] += share
    return [each / sum(found) for each in found]


def mean(probabilities: Sequence[sp.Expr]) -> sp.Expr:
    """E[L]."""
    # Before it multiplies by 0, SymPy spends long on showing that the other factor is finite.
    return sum(state * each for state, each in enumerate(probabilities) if state)


def _moves(
    state: _State, law: Law, rate: sp.Expr, servers: int, cutoff: int, discipline: Discipline
) -> Iterator[tuple[_State, sp.Expr]]:
    serving, waiting = state
    starts = [((index, each.stages or 0), each.chance) for index, each in enumerate(law)]
    if len(serving) + len(waiting) <= cutoff:
        if len(serving) < servers or discipline == "sharing":
            yield from ((((*serving, new), ()), rate * chance) for new, chance in starts)
        elif discipline == "last-come":
            for new, chance in starts:
                yield ((*serving[1:], new), (*waiting, serving[0])), rate * chance
        else:
            yield (serving, (*waiting, None)), rate
    for at, phase in enumerate(serving):
        assert phase is not None
        index, left = phase
        speed = law[index].stages / law[index].mean * min(servers, len(serving)) / len(serving)
        before, after = serving[:at], serving[at + 1 :]
        if left > 1:
            yield ((*before, (index, left - 1), *after), waiting), speed
        elif not waiting:
            yield (before + after, ()), speed
        else:
            for next_up, chance in starts if waiting[-1] is None else [(waiting[-1], 1)]:
                yield ((next_up, *before, *after), waiting[:-1]), speed * chance
