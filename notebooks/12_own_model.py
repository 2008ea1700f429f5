# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 12. A model of your own
#
# *Read with notebooks [2](02_half.py) and [3](03_congestion.py), whose argument we repeat.*
#
# The paper's servers are identical. Suppose that you have two, and one is twice as fast as the
# other. Can one price still promise anything? We carry the paper's argument over, down to a bound
# on revenue and one on congestion. Then we let customers abandon, which breaks one of the two, and
# last we allow a second price.
#
# These bounds are **argued**: the steps are in words, and we try them against brute force. They are
# not in the text that we check, have not been refereed, and are not in Coq.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from scipy.optimize import minimize
from support.cells import along, exact, need, service_rates, table, typeset, whole

from staticq_sym import birth_death, guarantee

plt.style.use("support/figures.mplstyle")
lam = sp.Symbol("lambda", positive=True)

# %% tags=["parameters"]
speeds = [2, 1]  # the services per unit of time of each server
cutoff = 3  # γ, from 1 to about 6
impatience = 0.5  # θ, the rate at which each waiting customer gives up, in the second part
price = 10 - lam  # the price at which customers come at the rate λ, in the third part
top_rate = 10  # the highest rate that the market can give

# %% [markdown]
# ## Servers of different speeds
#
# We keep the faster server busy: when it comes free, it takes over the job of a slower one. Then
# the number in the system is still a birth and death chain. With $n$ customers the $n$ fastest
# servers work, and the service rate $m(n)$ is the sum of their speeds. `birth_death` solves the
# balance equations of any such chain. Here is the static policy's.

# %%
whole(cutoff, "cutoff", least=1)
need(
    speeds and all(exact(each) > 0 for each in speeds),
    "`speeds` must list at least one server, and each must have a positive speed.",
)
fastest_first = sorted(map(exact, speeds), reverse=True)
patient = service_rates(lambda n: sum(fastest_first[:n]))
capacity = patient(len(speeds))


def chain(arrivals, service):
    return birth_death(arrivals, services=[service(n + 1) for n in range(len(arrivals))])


static = chain([lam] * (cutoff + 1), patient)
typeset(r"P_{\gamma+1} =", static.probabilities[-1], r",\qquad E[L] =", static.mean_in_system)

# %% [markdown]
# ## The bound on revenue
#
# Take any stable policy $\pi$, such as the optimal one, and let $\tilde\lambda$ be its mean rate.
#
# 1. Customers come in as fast as they leave, so $\tilde\lambda = E[m(L)]$. That is below the
#    capacity $M$, the sum of all the speeds.
# 2. For regular demand, Jensen's inequality caps its revenue at $\tilde\lambda p(\tilde\lambda)$.
# 3. The static policy at the rate $\tilde\lambda$ earns that cap, times the share that it admits.
#    That share falls as the rate grows, since no term of $1/P_{\gamma+1}$ rises.
#
# So the static policy keeps at least the share of the revenue that it admits at the rate $M$.

# %%
admitted = 1 - static.probabilities[-1]
revenue_bound = admitted.subs(lam, capacity)
typeset(
    r"\frac{1}{P_{\gamma+1}} =",
    sp.expand(1 / static.probabilities[-1]),
    r",\qquad \frac{\mathcal{R}(\pi^{\tilde\lambda, \gamma})}{\mathcal{R}(\pi)} \ge",
    revenue_bound,
)

# %% [markdown]
# ## The bound on congestion
#
# The paper's floor under congestion says that everybody stays for one service. But whose service?
# Jensen's inequality has the answer. Join the points $m(n)$ by straight lines. Each further server
# is no faster than the last, so this curve is concave, and
#
# $$\tilde\lambda = E[m(L)] \le m(E[L]), \qquad \text{that is,} \qquad
#   E[L] \ge m^{-1}(\tilde\lambda).$$
#
# To serve faster than the fast server can, a policy must use the slow one, and so hold more
# customers for each one that it serves. With identical servers of speed 1 this is the paper's
# floor.


# %%
def pieces(service, last):
    """The straight pieces of the floor up to this state: the rates at each end, and the line."""
    for n in range(last):
        low, high = service(n), service(n + 1)
        yield low, high, n + (lam - low) / (high - low)


floors = list(pieces(patient, len(speeds)))
typeset(r"m^{-1}(\lambda) =", sp.Piecewise(*((line, lam <= high) for _, high, line in floors)))

# %% [markdown]
# We do not know $\tilde\lambda$, so the bound is the maximum of the static policy's $E[L]$ over
# that floor. On each piece the ratio is a rational function. Its maximum is at an end, or at a root
# of its slope, which SymPy isolates exactly.


# %%
def worst_congestion(held, floors):
    """The most that a static policy's mean exceeds the floor by, as a ratio, and at which rate."""
    candidates = []
    for low, high, line in floors:
        ratio = sp.cancel(held / line)
        slope = sp.Poly(sp.numer(sp.cancel(ratio.diff(lam))), lam)
        inside = [root for root in slope.real_roots() if low < root.evalf() < high]
        candidates += [(ratio.subs(lam, rate), rate) for rate in (low, *inside, high)]
    return max(candidates, key=lambda each: each[0].evalf())


def short(number):
    return number if number.is_Rational else number.evalf(7)


congestion_bound, worst_rate = worst_congestion(static.mean_in_system, floors)
typeset(
    r"\frac{\mathcal{C}(\pi^{\tilde\lambda, \gamma})}{\mathcal{C}(\pi)} \le",
    short(congestion_bound),
    r",\qquad \text{reached at } \lambda =",
    short(worst_rate),
)

# %% [markdown]
# ## Brute force
#
# An argument in words can hide a slip, so let us try to break it, with code that shares only the
# rates. We take 20,000 random policies. We add some that hug the floor: they refill the system at
# once up to some state, and sell at a moderate rate in that one. Each law comes from the generator,
# by a linear solve in floats. Each policy meets a regular demand of its own, with the price
# $1 - (\lambda/\Lambda)^k$ for a random $k$. The larger $k$ is, the flatter the price.

# %%
random = np.random.default_rng(0)
width = max(cutoff, len(speeds)) + 4
drawn = 10 ** random.uniform(-1.5, 2, (20_000, width))
drawn[np.arange(width) > random.integers(0, width, (20_000, 1))] = 0  # Each closes at random.
hugging = [
    [1e4] * n + [rate] + [0] * (width - n - 1)
    for n in range(width)
    for rate in np.geomspace(1e-3, 1e4, 400)
]
policies = float(capacity) * np.vstack([drawn, hugging])
powers = 10 ** random.uniform(-0.5, 2, (len(policies), 1))


def laws(arrivals, service):
    """The stationary law for each row of arrival rates."""
    count, last = arrivals.shape
    below = np.arange(last)
    generator = np.zeros((count, last + 1, last + 1))
    generator[:, below, below + 1] = arrivals
    generator[:, below + 1, below] = [float(service(n + 1)) for n in range(last)]
    generator -= generator.sum(axis=2, keepdims=True) * np.eye(last + 1)
    generator[:, :, -1] = 1  # One equation is redundant, and makes way for the sum of the law.
    return np.linalg.inv(generator)[:, -1]


def brute_force(service):
    """For each policy: its mean rate, and the static policy's revenue and congestion over its."""

    def outcome(arrivals):
        law = laws(arrivals, service)
        sales = arrivals * law[:, :-1]
        prices = 1 - (arrivals / (2 * policies.max(axis=1, keepdims=True))) ** powers
        return sales.sum(axis=1), (sales * prices).sum(axis=1), law @ np.arange(law.shape[1])

    mean_rate, *dynamic = outcome(policies)
    _, *matched = outcome(np.tile(mean_rate[:, None], cutoff + 1))
    return mean_rate, *np.divide(matched, dynamic)


mean_rates, revenues, congestions = brute_force(patient)

fig, (left, right) = plt.subplots(1, 2, figsize=(7.5, 3))
for ax, ratios, title in (left, revenues, "revenue"), (right, congestions, "congestion"):
    ax.plot(mean_rates[::8], ratios[::8], ".", ms=1.5, color="C5")
    ax.set(title=title, xlabel=r"mean rate $\tilde\lambda$")
grid = np.linspace(0, float(capacity), 200)
left.plot(grid, along(admitted, lam, grid), color="C1")
for low, high, line in floors:
    grid = np.linspace(float(low), float(high), 100)
    right.plot(grid, along(static.mean_in_system / line, lam, grid), color="C1")
for ax, bound in (left, revenue_bound), (right, congestion_bound):
    ax.axhline(float(bound), color="grey", ls="--")
left.set(ylabel="static over dynamic", ylim=(float(revenue_bound) - 0.05, 1.2))
plt.show()

# %% [markdown]
# Each dot is a policy. One in eight is drawn, and revenues above 1.2 are cut off. The orange curves
# are what the argument promises at each mean rate, and the dashed lines are the two bounds. No
# policy crosses them. Some come so close that a bound which promised 1% more would have been
# caught. That does not show that an *optimal* policy comes as close.

# %%
assert 1 <= revenues.min() / revenue_bound + 1e-9 < 1.01, "brute force has another revenue"
assert 0.99 < congestions.max() / congestion_bound - 1e-9 <= 1, "brute force has another congestion"
table(
    ["ratio", "the argued bound", f"the worst of {len(policies):,} policies"],
    [
        ["revenue, at least", float(revenue_bound), revenues.min()],
        ["congestion, at most", float(congestion_bound), congestions.max()],
    ],
)

# %% [markdown]
# ## What abandonment does
#
# Now each waiting customer gives up at the rate $\theta$. Customers pay as they enter, and get no
# refund. Only the rates of leaving change.

# %%
theta = exact(impatience)
need(theta > 0, "`impatience` must be positive: the first part was the model without it.")
impatient = service_rates(lambda n: patient(n) + theta * max(n - len(speeds), 0))

leaky = chain([lam] * (cutoff + 1), impatient)
typeset("m(1), m(2), \\dots =", [impatient(n) for n in range(1, len(speeds) + 5)])

# %% [markdown]
# **The bound on revenue is lost.** Step 1 needed a capacity, and $m(n)$ now grows without end. A
# policy that lets a long line form can take in customers at any rate, since they leave by
# themselves. That pays if the price is above $1/\theta$, the mean time until they do. Here are
# policies that sell at one rate up to a far higher cutoff. The static policy turns ever more of
# those buyers away, and if the price is flat, its share of the revenue is the share that it admits.

# %%
rows = []
for multiple in 1, 2, 4, 8:
    rate = multiple * capacity
    mean_rate = chain([rate] * 100, impatient).throughput
    kept = 1 - leaky.probabilities[-1].subs(lam, mean_rate)
    rows.append([float(rate), float(mean_rate), float(kept)])
assert sp.limit(1 - leaky.probabilities[-1], lam, sp.oo) == 0
table(["rate, with the cutoff 99", "mean rate", f"share admitted with the cutoff {cutoff}"], rows)

# %% [markdown]
# What is left depends on the market: if no price brings more than $\Lambda$ buyers, the bound is
# the share admitted at the rate $\Lambda$.
#
# **The bound on congestion survives**, if $m$ is still concave: a waiting customer must leave no
# faster than the slowest server works. The static policy never holds more than $\gamma + 1$, so the
# ratio is below 1 from the rate $m(\gamma + 1)$ on, and we need look no further.

# %%
need(
    theta <= fastest_first[-1],
    "The floor under congestion assumes a concave service rate, and your customers give up faster "
    "than the slowest server works. Jensen's inequality needs that: a policy that crowds them in "
    "can now hold fewer than the floor.",
)
leaky_floors = list(pieces(impatient, cutoff + 1))
leaky_bound, _ = worst_congestion(leaky.mean_in_system, leaky_floors)

_, revenues, congestions = brute_force(impatient)
assert 0.99 < congestions.max() / leaky_bound - 1e-9 <= 1, "brute force has another congestion"
table(
    ["ratio", "argued, with no abandonment", "argued, with it", "the worst policy tried"],
    [
        ["revenue, at least", float(revenue_bound), "no bound", revenues.min()],
        ["congestion, at most", float(congestion_bound), float(leaky_bound), congestions.max()],
    ],
)

# %% [markdown]
# ## Two prices
#
# Back to patient customers, and to one market. A policy with two prices sells at one rate while
# the line is short, and at another from some state on. That is one more list of rates. With a cost
# of 1 for each customer in the system, and the second price from state 1 on, it earns:

# %%
price = exact(sp.S(price))
market = np.linspace(0, float(exact(top_rate)), 1002)[1:-1]
need(
    price.free_symbols <= {lam} and (along(price, lam, market) >= 0).all(),
    "`price` must be a formula in `lam` alone, and not negative at any rate up to `top_rate`.",
)
first, second = sp.symbols("lambda_1 lambda_2", positive=True)


def objective(arrivals):
    return chain(arrivals, patient).objective(sp.Lambda(lam, price), cost=1)


typeset(r"\gamma = 1: \qquad \mathcal{Z} =", objective([first, second]))

# %% [markdown]
# How much does the second price add? We search for the best rates in floats, trying every state at
# which to switch. We compare with one price, and with a price for each state. Each policy may close
# at any cutoff up to yours.


# %%
def best(patterns):
    """The best objective that a search finds among these lists of rates, and its rates."""
    found = []
    for arrivals in patterns:
        free = list(dict.fromkeys(arrivals))
        loss = sp.lambdify([free], -objective(arrivals))
        start = [min(float(capacity), market[-1] / 2)] * len(free)
        result = minimize(loss, start, bounds=[(market[0] / 1000, market[-1])] * len(free))
        found.append((-result.fun, [result.x[free.index(each)] for each in arrivals]))
    return max(found)


lengths = range(1, cutoff + 2)
kinds = {
    "one price": best([first] * n for n in lengths),
    "two prices": best([first] * k + [second] * (n - k) for n in lengths for k in range(1, n + 1)),
    "a price for each state": best(sp.symbols(f"x:{n}", positive=True) for n in lengths),
}
one, two, each_state = (value for value, _ in kinds.values())
need(one > 0, "No sale pays at your `price`, so there is nothing for a second price to add to.")
assert one <= two <= each_state * (1 + 1e-6), "more prices cannot earn less"

fig, ax = plt.subplots()
for (name, (value, rates)), style in zip(kinds.items(), ["s-", "D-", "o:"], strict=True):
    label = f"{name}: earns {value:.3f}, or {value / each_state:.1%}"
    ax.plot(along(price, lam, rates), style, label=label)
ax.locator_params(axis="x", integer=True)
ax.set(xlabel="customers in the system, while selling", ylabel="price")
ax.legend(loc="lower right")
plt.show()

# %% [markdown]
# This is one market and a local search, so it guarantees nothing.
#
# ## Exercises
#
# **Exercise 1.** Is it better for the guarantees to have the same capacity in equal servers, or in
# one?
#
# **Solution.** It is a trade. One fast server has the best bound on revenue, since it works at
# capacity whenever anybody is there. But its floor under congestion is the lowest, so that bound is
# the weakest. Each row compares with the dynamic policies of its own servers.


# %%
def bounds(speeds):
    service = service_rates(lambda n: sum(speeds[:n]))
    policy = chain([lam] * (cutoff + 1), service)
    revenue = 1 - policy.probabilities[-1].subs(lam, sum(speeds))
    return revenue, worst_congestion(policy.mean_in_system, pieces(service, len(speeds)))[0]


count = len(speeds)
splits = {"one server": [capacity], "yours": fastest_first, "equal": [capacity / count] * count}
compared = {name: bounds(split) for name, split in splits.items()}
assert compared["one server"][0] >= revenue_bound >= compared["equal"][0]
table(
    ["servers", "revenue, at least", "congestion, at most"],
    [[name, *map(float, found)] for name, found in compared.items()],
)

# %% [markdown]
# **Exercise 2.** Theorem 3 bounds the objective, with the policy that sells only while a server is
# free. Does its proof carry over?
#
# **Solution.** No. It needs revenue and congestion to shrink by the same factor. With different
# speeds, that policy sometimes uses a slow server at a rate that the fastest could carry alone. So
# its congestion is more than the floor times the share admitted, and a thin margin can be lost.
# The proof of Theorem 1 does carry over, with the fastest server alone and a smaller share: put
# these rates into `service` in [notebook 2](02_half.py).

# %%
no_wait = chain([lam] * count, patient)
_, _, first_floor = floors[0]
excess = sp.factor(no_wait.mean_in_system - first_floor * (1 - no_wait.probabilities[-1]))
assert excess.is_positive or fastest_first[0] == fastest_first[-1]
typeset(r"E[L] - m^{-1}(\lambda)(1 - P_C) =", excess, rf"\qquad (\lambda \le {patient(1)})")

# %% [markdown]
# ## Check against the library
#
# With equal speeds, our argument must give Theorem 4, as corrected. `guarantee` certifies that
# case.

# %%
theirs = guarantee(servers=count, cutoff=cutoff)
revenue, congestion = compared["equal"]
assert theirs.revenue == revenue, "guarantee has another revenue"
assert np.isclose(float(theirs.congestion), float(congestion), 1e-12, 0), "guarantee has another g"
theirs

# %% [markdown]
# **Try it.** Set `speeds = [4, 2, 1]`. The floor gains a piece, and the ratio a corner. For another
# model, such as a finite population, change the lists that go to `birth_death`, and ask of each
# step above whether it still holds.
#
# That was the last notebook. [The first](01_model.py) lists them all.
