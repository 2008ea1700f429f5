"""The optimal dynamic policy for the occupancy penalty, over continuous rates.

In the units of `curves`, let d[i] be the opportunity cost of admitting a customer in state i, and
H(d) = max λ(q(λ) − d). The optimal objective g solves, in every state,

    g = H(d[i]) + min(i, C)·d[i − 1] − max(i − C, 0).

Policy iteration is Newton's method on these equations. It stops when no opportunity cost moves by
more than 1e-12 of its price.

**Where the chain is cut.** Solve the equations of states 0 to N with d[i] = d[N − 1] from N on.
Later states then satisfy them as inequalities, because they hold more waiting customers, so this g
is an upper bound for the infinite chain. The same rates with no sale in state N earn
g − P(N)·H(d[N]), and H(d[N]) ≤ H(d[0]) = g. So the cut costs at most the share P(N) of the
objective. N grows until selling stops by itself, and the cut costs nothing, or until
P(N) ≤ 1e-30. In the second case the result lists the states up to the last with 1e-15 of the
mode's probability, which are too far from the cut to feel it.

**Limits.** At most 100,000 places in the queue, and 20 million listed states in a whole batch.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isqrt, prod

import numpy as np
from numpy.typing import ArrayLike

from staticq_sym.core.display import html_table
from staticq_sym.core.errors import ConvergenceError, InputError
from staticq_sym.core.inputs import Number
from staticq_sym.pricing.curves import LEAST_RATE, Curve, Flags, Floats, Index, Instances
from staticq_sym.pricing.demand import MAX_LISTED, AnyDemand
from staticq_sym.pricing.market import Market, Reals, read_batch
from staticq_sym.pricing.policy import Policy
from staticq_sym.pricing.recurrence import recur, running, weights

MAX_QUEUE = 100_000
_MAX_ITERATIONS = 500
#: As explained above: when iteration stops, and which states are too rare to list.
_SETTLED, _NEGLIGIBLE = 1e-12, 1e-15
#: The last state stands for the whole tail, so its rate must stay below the servers' capacity.
_TAIL_LOAD = 0.999
#: Arrays of this size stay in the processor's cache. A cell is one state of one market.
_CELLS_AT_ONCE = 2**16
_MARKETS_AT_ONCE = 2**16


@dataclass(frozen=True, repr=False, eq=False)
class DynamicPolicy(Policy):
    """What `optimal_dynamic` returns, in the user's units.

    Attributes
    ----------
    objective, revenue, congestion : float or ndarray
        Arrays for a batch. `congestion` is the penalty c·E[L], which `objective` has taken off.
    mean_rate, mean_wait : float or ndarray
        The mean arrival rate λ̃, and the mean time from admission to the start of service.
    states : int or ndarray
        How many states are listed. They end with the first that does not sell, at a price that
        nobody pays; or, with a positive rate, where later states are too rare to matter.
    rates, prices, opportunity_costs : ndarray
        The last axis is the number in the system. A state's rate maximises λ(p(λ) − its cost). In
        a batch, shorter policies are padded with rate 0, and with NaN for the price and the cost.
    """

    objective: Reals
    revenue: Reals
    congestion: Reals
    mean_rate: Reals
    states: Reals
    rates: Floats
    prices: Floats
    opportunity_costs: Floats
    mean_wait: Reals = 0.0

    def _summary(self) -> dict[str, str]:
        names = "objective", "revenue", "congestion", "mean_rate", "states"
        return {
            name: np.array2string(np.asarray(getattr(self, name)), precision=6, threshold=6)
            for name in names
        }

    def __repr__(self) -> str:
        return f"DynamicPolicy({', '.join(map('='.join, self._summary().items()))})"

    def _repr_html_(self) -> str:
        return html_table(("", "value"), self._summary().items(), "The optimal dynamic policy")


def optimal_dynamic(
    demand: AnyDemand,
    servers: Number,
    service_rate: Number | ArrayLike = 1,
    cost: Number | ArrayLike = 1,
    *,
    cost_on: str = "system",
) -> DynamicPolicy:
    """The policy that maximises revenue less `cost` times the mean number in the system.

    Parameters
    ----------
    demand : Linear, Exponential, Logistic or Demand
        One market, or a batch of them if its parameters are arrays.
    servers : int
        The number of servers, C.
    service_rate, cost : number or array_like
        μ and c. Arrays are paired by position, so those with labels must have the same ones.
    cost_on : {"system", "waiting"}
        Whether customers in service are counted, or only those who wait.

    Returns
    -------
    DynamicPolicy
        Right to 1e-10 relative.

    Raises
    ------
    InputError
        For a bad argument, over 100,000 places to wait in, or over 20 million states in a batch.
    ConvergenceError
        If policy iteration does not settle.

    Examples
    --------
    >>> from staticq_sym import Linear
    >>> round(optimal_dynamic(Linear(a=1, b=10), servers=1).objective, 10)
    5.8083254158
    >>> optimal_dynamic(Linear(a=[1, 20], b=10), servers=1).objective.round(4)
    array([5.8083, 0.    ])
    """
    batch = read_batch(demand, servers, service_rate, cost, cost_on)
    size = prod(batch.shape)
    totals, states = np.empty((5, size)), np.ones(size, dtype=np.intp)
    # The rates, the prices and the opportunity costs, and what each is padded with.
    tables, paddings = [np.empty((0, size))] * 3, (0.0, np.nan, np.nan)

    def lengthen(longest: int) -> None:
        if longest * size > MAX_LISTED:
            rule = f"must have at most {MAX_LISTED:,} states in all: split the batch"
            raise InputError("demand", demand, rule)
        for which, padding in enumerate(paddings):
            if more := max(longest - len(tables[which]), 0):
                tables[which] = np.pad(tables[which], ((0, more), (0, 0)), constant_values=padding)

    lengthen(1)
    # The markets are solved in slices, so that only the result grows with the batch.
    for first in range(0, size, _MARKETS_AT_ONCE):
        run = slice(first, first + _MARKETS_AT_ONCE)
        market = batch.market(run)
        found = np.empty((3, market.size))
        with np.errstate(all="ignore"):
            for part in solve_in_parts(market):
                index, longest = first + part.index, int(part.states.max())
                found[:, part.index], states[index] = part.totals, part.states
                lengthen(longest)
                listed = np.arange(longest)[:, None] < part.states
                speed, charge = market.service_rate[part.index], market.cost[part.index]
                policy = part.policy[:, :longest]
                columns = policy[0] * speed, *(policy[1:] + market.service_cost) * (charge / speed)
                for which, (column, padding) in enumerate(zip(columns, paddings, strict=True)):
                    tables[which][:longest, index] = np.where(listed, column, padding)
            _, busy, waiting = found
            measures = market.shaped(busy * market.service_rate), market.mean_wait(busy, waiting)
            totals[:, run] = np.reshape([*market.account(*found), *measures], (5, -1))
    objective, revenue, congestion, mean_rate, mean_wait, counts = (
        each.reshape(batch.shape) if batch.shape else each.item() for each in (*totals, states)
    )
    rates, prices, costs = (each.T.reshape(*batch.shape, len(each)) for each in tables)
    return DynamicPolicy(
        objective, revenue, congestion, mean_rate, counts, rates, prices, costs, mean_wait
    )


@dataclass(frozen=True)
class _Problem(Instances):
    """Some instances, whose prices and opportunity costs are measured from `shift`."""

    curve: Curve
    shift: Floats
    servers: int


@dataclass(frozen=True)
class Solved:
    """Some instances. `totals` are the objective, the throughput and the mean number waiting;
    `policy` is the rates, the net prices and the opportunity costs."""

    index: Index
    totals: Floats
    states: Index
    policy: Floats


def solve_in_parts(market: Market) -> Iterator[Solved]:
    """Solve on a short chain, then lengthen it for the instances that need more."""
    servers = market.servers
    top, _ = market.curve.respond(np.zeros(market.size))
    shift, curve = market.curve.centred(top > servers)
    everything = _Problem(curve, shift, servers)
    # The first guess is the opportunity cost at which the best rate just keeps the servers busy.
    full = np.full(market.size, float(servers))
    start = np.where(top > servers, curve.price(full) - curve.markup(full), 0.0)
    pending = [(np.arange(market.size), np.broadcast_to(start, (servers, market.size)))]
    while pending:
        index, known = pending.pop()
        queue = min(max(3 * (len(known) - servers), 4 * isqrt(servers)), MAX_QUEUE)
        room = max(_CELLS_AT_ONCE // (servers + queue), 1)
        if len(index) > room:
            pending.append((index[room:], known[:, room:]))
        index, known = index[:room], known[:, :room]
        if len(known) == servers + queue:
            why = f"the optimal policy needs over {MAX_QUEUE:,} places in the queue"
            raise market.refuse_cost(int(index[0]), why)
        problem = everything.take(index)
        # Guess the new states' costs: each customer ahead adds a wait of 1/C, for one departure.
        added = np.arange(1, servers + queue - len(known) + 1)[:, None] / servers
        costs = _iterate(problem, np.concatenate([known, known[-1] + added]))
        done, solved = _finish(problem, costs, index)
        if done.any():
            yield solved
        if not done.all():
            pending.append((index[~done], costs[:, ~done]))


def _iterate(problem: _Problem, costs: Floats) -> Floats:
    """Policy iteration, from a guess at the opportunity costs."""
    result, active = np.empty_like(costs), np.arange(costs.shape[1])
    for _ in range(_MAX_ITERATIONS):
        rates, prices = problem.curve.respond(costs)
        better = _evaluate(problem, rates, prices)
        scale = np.abs(prices) + np.abs(better) + np.abs(better[problem.servers - 1])
        settled = (np.abs(better - costs) <= _SETTLED * scale).all(axis=0)
        costs = better
        if settled.all():
            result[:, active] = costs
            return result
        if not np.isfinite(costs).all():
            break
        # Dropping the settled markets copies the rest, which pays only once they are a quarter.
        if 4 * np.count_nonzero(settled) > len(active):
            result[:, active] = costs
            rest = np.flatnonzero(~settled)
            active, problem, costs = active[rest], problem.take(rest), costs.take(rest, axis=1)
    raise ConvergenceError("policy iteration did not converge to the optimal dynamic policy")


def _evaluate(problem: _Problem, rates: Floats, prices: Floats) -> Floats:
    """The opportunity costs of a policy, made increasing, as those of the optimal one are."""
    servers, count = problem.servers, len(rates)
    state = np.arange(count + 1.0)[:, None]
    busy = np.minimum(state, servers)
    tail_rate, tail_price = np.minimum(rates[-1], _TAIL_LOAD * servers), prices[-1]
    capped = tail_rate < rates[-1]
    if capped.any():
        tail_price = np.where(capped, problem.curve.price(tail_rate), tail_price)
    reward = np.empty((count + 1, rates.shape[1]))
    np.multiply(rates, prices, out=reward[:-1])
    reward[-1] = tail_rate * tail_price
    reward -= state - busy
    # Prices here are less the shift. Sales equal busy servers on average, so the shift is put back
    # as a loss on each idle server. That omits only a constant, which moves no opportunity cost.
    reward[:servers] -= (servers - state[:servers]) * problem.shift

    ratios = rates / busy[1:]
    weight = weights(ratios)
    weight[-1] *= servers / (servers - tail_rate)
    excess = reward - np.einsum("ij,ij->j", weight, reward) / weight.sum(axis=0)

    # Each recursion damps its rounding errors only while it runs towards the mode.
    rising = ratios > 1
    factor, term = np.zeros_like(rates), -excess[1:] / busy[1:]
    factor[:-1] = np.where(rising[:-1], 0.0, rates[1:] / busy[1:-1])
    term[-1] *= servers / (servers - tail_rate)
    costs = recur(factor[::-1], term[::-1])[::-1]
    mode = np.count_nonzero(rising.any(axis=1))
    if mode:
        inverse = np.where(rising[:mode], 1 / rates[:mode], 0.0)
        forward = recur(busy[:mode] * inverse, excess[:mode] * inverse)
        np.copyto(costs[:mode], forward, where=rising[:mode])
    costs[0] = np.maximum(costs[0], -problem.shift)
    return running(np.maximum, costs)


def _finish(problem: _Problem, costs: Floats, index: Index) -> tuple[Flags, Solved]:
    """Which instances have a long enough chain, and their policies' values."""
    servers = problem.servers
    rates, prices = problem.curve.respond(costs)
    prices, costs = prices + problem.shift, costs + problem.shift
    rates[rates < LEAST_RATE] = 0
    state = np.arange(1.0, len(costs) + 1)[:, None]
    busy = np.minimum(state, servers)
    weight = weights(rates / busy)
    stops = rates[-1] == 0
    done = stops | (weight[-1] <= _NEGLIGIBLE**2) & (rates[-1] < _TAIL_LOAD * servers)
    rare = (weight[:-1] < _NEGLIGIBLE) & (rates < busy)
    states = np.where(stops, (rates > 0).sum(axis=0) + 1, (~rare).sum(axis=0))
    weight /= weight.sum(axis=0)
    sales = weight[:-1] * rates
    waiting = (weight[1:] * (state - busy)).sum(axis=0)
    totals = np.array([(sales * prices).sum(axis=0) - waiting, sales.sum(axis=0), waiting])
    policy = np.array([rates, prices, costs])
    return done, Solved(index[done], totals[:, done], states[done], policy[:, :, done])
