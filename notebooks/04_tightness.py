# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 4. Why the bounds cannot be improved
#
# *Read with Section 3.4. The cost is $c = 1$.*
#
# The proof of Theorem 1 gave something away three times: in Jensen's inequality, the customers who
# wait, and $\tilde\lambda < 1$. A worst case must close all three gaps. It needs a revenue curve
# that is nearly straight, an optimal policy with no queue, and a server that is nearly always busy.
# A huge market with a thin margin has all three.
#
# The text quotes the paper's results, for linear demand and one server of speed 1. The formulas
# follow your model.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from scipy.optimize import brentq
from support.cells import along, exact, need, service_rates, table, typeset, whole

from staticq_sym import Demand, birth_death, derive, guarantee, optimal_dynamic, verify

plt.style.use("support/figures.mplstyle")
lam, a, m = sp.symbols("lambda a m", positive=True)

# %% tags=["parameters"]
price = 1 + m - lam / a  # the price at which customers come at the rate λ
size = 400  # a, the size of the market: any positive number
margin = 0.25  # m: the paper takes it between 0 and 1
servers = 1
cutoff = 2  # γ for the bounds of Theorem 2, from 0


def service(i):
    """The rate at which customers leave while i are in the system."""
    return min(i, servers)


# %% [markdown]
# ## The instance and its optimum
#
# The paper's demand is $\lambda = \kappa a - a p$, where $\kappa = 1 + m$ is the most that anyone
# pays. A customer's own service costs 1 in congestion, so the margin is at most $m$. We start with
# the policies that sell only when the system is empty.

# %%
whole(cutoff, "cutoff")
need(exact(size) > 0 and exact(margin) > 0, "`size` and `margin` must be positive.")
price, down = exact(sp.S(price)), service_rates(service)
need(price.free_symbols <= {lam, a, m}, "`price` must be a formula in `lam`, `a` and `m` alone.")
yours = {a: exact(size), m: exact(margin)}


def measures(cutoff):
    """The throughput of a static policy, and its mean number in the system."""
    weights = [lam**i / sp.prod(map(down, range(1, i + 1))) for i in range(cutoff + 2)]
    customers = sum(i * each for i, each in enumerate(weights))
    return sp.factor(lam * sum(weights[:-1]) / sum(weights)), sp.factor(customers / sum(weights))


sold, held = measures(0)
no_queue = sold * (price - held / sold)
typeset(r"\mathcal{Z}(\pi^{\lambda, 0}) =", no_queue)

# %% [markdown]
# At the best rate $\lambda_0^*$ the derivative vanishes. For linear demand that is a quadratic, and
# we get the paper's formula: it writes $b$ for $\kappa a$, so its $b - a$ is our $am$.

# %%
level = sp.numer(sp.factor(no_queue.diff(lam)))
solved = []
if level.is_polynomial(lam) and sp.degree(level, lam) == 2:
    roots = [root for root in sp.solve(level, lam) if root.subs(yours).is_positive]
    solved = [r",\qquad \lambda_0^* =", *roots] if len(roots) == 1 else []
typeset(level, "= 0", *solved)

# %% [markdown]
# Other prices may give no short formula, and the argument needs none. We find the best rate on a
# wide grid and then polish it. Call the objective at that rate $z$. The policy's mean rate
# $\tilde\lambda$ is its throughput.

# %%
rates = np.geomspace(1e-12, 1e12, 2001)


def best_rate(objective, grid=rates):
    values = np.nan_to_num(along(objective, lam, grid), nan=-np.inf)
    peak = int(values[:-1].argmax())
    slope = objective.diff(lam)
    bracket = grid[max(peak - 1, 0)], grid[peak + 1]
    before, after = along(slope, lam, bracket)
    need(
        values[peak] > 0 and before > 0 > after,
        "The paper assumes that some rate pays, and that too high a rate does not. With your price "
        "the objective has no positive peak, so there is no optimum to compare with.",
    )
    return brentq(sp.lambdify(lam, slope), *bracket, xtol=1e-30)


def optimum(instance):
    """The best rate with no queue, that policy's mean rate, and its objective z."""
    rate = best_rate(no_queue.subs(instance))
    return rate, float(sold.subs(lam, rate)), float(no_queue.subs(instance).subs(lam, rate))


your_rate, your_mean, your_z = optimum(yours)
table([r"$\lambda_0^*$", r"$\tilde\lambda$", "$z$"], [[your_rate, your_mean, your_z]])

# %% [markdown]
# Could a policy that lets customers queue earn more than $z$? Intuitively no: a second customer
# stays for two services and pays less than 2. To make that a proof, charge the seller a toll $d_i$
# for each move from $i$ up to $i + 1$, and refund it on the way down. Tolls and refunds cancel in
# the long run, so no policy's objective changes. State $i$ now earns
#
# $$\lambda\,(p(\lambda) - d_i) + \mu_i d_{i-1} - i,$$
#
# and if no state can earn more than $z$, no policy can. Our policy sells nothing in state 1, and we
# choose $d_0$ so that it earns just $z$ there. Each later toll is the least at which no sale pays.

# %%
z, d = sp.symbols("z d_0")

top_price = sp.limit(price.subs(m, yours[m]), lam, 0).subs(yours)
need(
    top_price.is_finite and np.nanmax(along(price.subs(yours), lam, rates)) <= top_price + 1e-12,
    "The paper assumes a price that falls from a finite top, and yours does not. The tolls need "
    "that top: if a few customers pay anything, it pays to sell to them however long the queue is.",
)
top_price = sp.limit(price, lam, 0)


def earns(state, rate, first_toll):
    toll, refund = (first_toll if each == 0 else top_price for each in (state, state - 1))
    return rate * (price - toll) + down(state) * refund - state


(first_toll,) = sp.solve(earns(1, 0, d) - z, d)
typeset("d_0 =", first_toll, r",\qquad d_1 = d_2 = \dots =", top_price)

# %% [markdown]
# Here is how far each state falls short of $z$, at any rate.

# %%
shortfalls = [z - earns(state, lam, first_toll) for state in range(200)]
multiple = sp.cancel(shortfalls[0] / (z - no_queue))
rows = [[0, multiple * (z - sp.Symbol(r"\mathcal{Z}(\pi^{\lambda, 0})"))]]
rows += [[state, sp.expand(shortfalls[state])] for state in (1, 2, 3)]
table(["state", "$z$ less what the state earns"], rows)

# %% [markdown]
# The first is never negative, since $z$ is the most that any rate earns with no queue. The others
# are least when nothing is sold. With one server they then grow with the state, and $m < 1$ is
# enough to keep them from being negative. So $z$ is the optimum over *all* policies.

# %%
need(
    all(down(state) == down(1) for state in range(1, len(shortfalls))),
    "Section 3.4 assumes one server, whose speed does not depend on the queue. It needs that for "
    "the optimal policy to sell only when the system is empty, and for the mean rate to approach "
    "capacity. `staticq show beyond.tight` has instances for many identical servers.",
)
(least_z,) = sp.solve(z - earns(2, 0, first_toll), z)
need(
    your_z >= least_z.subs(yours),
    f"Section 3.4 assumes a margin too thin to pay for a wait. Your top price is "
    f"{float(top_price.subs(yours)):g}, so the shortfall of state 2 is negative: the optimal "
    "policy lets a queue form, and z is not the optimum.",
)
typeset(r"z \approx", f"{your_z:.6g}", r"\ge", least_z)

# %% [markdown]
# Here is the trouble. In a large market the optimal policy refills the server at once, with a high
# rate for a short time. But its *mean* rate is below capacity, and at that rate a policy with no
# queue leaves the server idle more than half of the time.

# %%
paying = rates[along(no_queue.subs(yours), lam, rates) > 0]
grid = np.geomspace(your_mean / 20, min(paying[-1], 1000 * your_rate), 300)

fig, ax = plt.subplots()
ax.semilogx(grid, along(no_queue.subs(yours), lam, grid))
for rate, name in (your_rate, r"optimal, $\lambda_0^*$"), (your_mean, r"matched, $\tilde\lambda$"):
    ax.plot(rate, no_queue.subs(yours).subs(lam, rate), "o", label=name)
ax.set(xlabel=r"rate $\lambda$ while the system is empty", ylabel="objective")
ax.legend()
plt.show()

# %% [markdown]
# ## The limits
#
# Now let the market grow, with $m$ fixed. At any given rate the price rises to its top. With that
# flat price a higher rate is always better, so $\lambda_0^*$ grows without bound. Hence the optimal
# policy's limits are those of $a \to \infty$ and then $\lambda \to \infty$. The static policy sells
# at the mean rate. The last row is for your cutoff.

# %%
flat = sp.limit(price, a, sp.oo)
need(
    sp.simplify(flat - top_price) == 0 and not flat.has(lam, a),
    "Section 3.4 assumes that the price flattens out at its top as the size a grows, and yours "
    f"tends to {flat}. Only a flat price closes the gap in Jensen's inequality.",
)
capacity = sp.limit(sold, lam, sp.oo)
static_sold, static_held = measures(cutoff)

optimal = {
    r"\tilde\lambda": sold,
    r"\mathcal{Z}(\pi^*)": no_queue,
    r"\mathcal{R}(\pi^*)": sold * price,
}
matched = {
    r"\mathcal{Z}(\pi^{\tilde\lambda, 0})": no_queue,
    r"\mathcal{R}(\pi^{\tilde\lambda, \gamma})": static_sold * price,
}
rows = []
for quantities, rate, in_the_limit in (optimal, your_rate, sp.oo), (matched, your_mean, capacity):
    for name, each in quantities.items():
        limit = sp.limit(sp.limit(each, a, sp.oo), lam, in_the_limit).factor()
        rows.append([f"${name}$", float(each.subs(yours).subs(lam, rate)), limit])
table(["quantity", "at your $a$", r"as $a \to \infty$"], rows)

# %% [markdown]
# In the ratios $m$ cancels, and the bounds of Theorem 1 and Lemma 2 appear. The objective's is for
# the cutoff 0, and the revenue's for your cutoff.

# %%
_, best_objective, best_revenue, its_objective, its_revenue = (row[-1] for row in rows)
limits = [sp.simplify(its_objective / best_objective), sp.simplify(its_revenue / best_revenue)]
typeset(r"\text{objective} \to", limits[0], r",\qquad \text{revenue} \to", limits[1])

# %% [markdown]
# Congestion is simpler. Nobody waits under the optimal policy, so its congestion is exactly the
# floor of notebook 2, and the ratio is exactly the $f_\gamma(\tilde\lambda)$ of
# [notebook 3](03_congestion.py). We take its maximum $g$ from `derive`.

# %%
f = sp.factor(static_held * capacity / lam)
g = derive(servers=1, cutoff=cutoff).congestion
typeset(rf"f_{{{cutoff}}} =", f, r"\le", g.evalf(6))

# %% [markdown]
# As the market grows, $\tilde\lambda$ runs from 0 to capacity. So the paper's one family of markets
# comes as close as we like to all three bounds, which are dashed. For $\gamma = 1$ and 2 it reaches
# $g(\gamma)$ at a finite size; for other cutoffs, in a limit.

# %%
points = []
for each in np.geomspace(1e-2, 1e6, 49) / float(yours[m]):
    instance = {**yours, a: each}
    rate, mean, value = optimum(instance)
    if value >= least_z.subs(yours):
        revenue = mean * price.subs(instance).subs(lam, rate)
        ratios = no_queue / value, static_sold * price / revenue, f
        points.append([each, *(ratio.subs(instance).subs(lam, mean) for ratio in ratios)])
sizes, *curves = np.array(points, dtype=float).T

fig, axes = plt.subplots(1, 3, figsize=(7.5, 2.6))
titles = "objective, cutoff 0", f"revenue, cutoff {cutoff}", f"congestion, cutoff {cutoff}"
for ax, title, curve, bound in zip(axes, titles, curves, [*limits, g], strict=True):
    ax.semilogx(sizes, curve)
    ax.axhline(float(bound), color="grey", ls="--")
    ax.set(title=title, xlabel="size $a$")
axes[0].set(ylabel="static over optimal")
plt.show()

# %% [markdown]
# ## Without a cutoff there is no guarantee
#
# With no cutoff the system is an M/M/1 queue, whose mean we get from two geometric series. They
# converge for rates below capacity.

# %%
n = sp.Symbol("n", integer=True, nonnegative=True)

customers, total = (sp.summation(term, (n, 0, sp.oo)).args[0].expr for term in (n * lam**n, lam**n))
always_open = (customers / total).subs(lam, lam / capacity)
unthresholded = lam * price - always_open
typeset(r"\mathcal{Z}(\pi^{\lambda, \infty}) =", lam * price, "-", always_open)

# %% [markdown]
# Waiting now costs about $\lambda^2$, against a margin of $m\lambda$. To make that exact, raise the
# price to its top, and keep only two terms of the series for congestion. Neither change can lower
# the objective, since the series has no negative term. What is left is a parabola.

# %%
parabola = sp.expand(lam * top_price - always_open.series(lam, 0, 3).removeO())
typeset(r"\mathcal{Z}(\pi^{\lambda, \infty}) \le", parabola)

# %% [markdown]
# The top of the parabola is of order $m^2$, while the optimum tends to $m$. So the share that can
# be kept without a cutoff vanishes with the margin.

# %%
vertex = -parabola.coeff(lam) / (2 * parabola.coeff(lam, 2))
typeset(
    r"\lim_{a \to \infty} \max_\lambda",
    r"\frac{\mathcal{Z}(\pi^{\lambda, \infty})}{\mathcal{Z}(\pi^*)} \le",
    sp.factor(parabola.subs(lam, vertex) / best_objective),
)

# %% [markdown]
# Here is your instance and, if your model is the paper's, its example. It gives 0.37 for that
# optimum, but its share of 1.6% agrees with the value here.

# %%
instances = {"yours": yours}
if price == 1 + m - lam / a and capacity == 1:
    instances["the paper's"] = {a: 1000, m: exact(0.05)}

kept, rows = {}, []
for name, instance in instances.items():
    objective, (*_, most) = unthresholded.subs(instance), optimum(instance)
    stable = float(capacity) * rates / (1 + rates)
    kept[name] = float(objective.subs(lam, best_rate(objective, stable)))
    rows.append([name, most, kept[name], f"{kept[name] / most:.2%}"])
table(["instance", "optimum", "best with no cutoff", "share"], rows)

# %% [markdown]
# ## Exercises
#
# **Exercise 1.** Which size of market makes the congestion ratio exactly $g(1)$? And $g(2)$?
#
# **Solution.** Find the rate $\lambda_0^*$ whose throughput is the worst rate, and then the size at
# which the derivative vanishes there. With the paper's price only the product $am$ matters, which
# is its $b - a$. These markets are small: the worst case for congestion is no exotic limit.

# %%
rows = []
for each in 1, 2:
    worst_rate = float(derive(servers=1, cutoff=each).worst_rate * capacity)
    (rate,) = sp.solve(sold - worst_rate, lam)
    slope = no_queue.diff(lam).subs({lam: rate, m: yours[m]})
    rising = int((along(slope, a, rates) > 0).argmax())
    found = brentq(sp.lambdify(a, slope), rates[rising - 1], rates[rising])
    _, mean, value = optimum({**yours, a: found})
    reached = float((measures(each)[1] * capacity / lam).subs(lam, mean))
    assert np.isclose(reached, float(derive(servers=1, cutoff=each).congestion)), "g is missed"
    note = reached if value >= least_z.subs(yours) else "your margin lets a queue form"
    rows.append([each, worst_rate, found * float(yours[m]), note])
table(["cutoff", "worst rate", "$am$", "congestion ratio there"], rows)

# %% [markdown]
# **Exercise 2.** A higher cutoff keeps more of the revenue. In a large market with $\kappa = 3/2$,
# does it keep more than half of the objective? Here and below, the server has the speed 1.
#
# **Solution.** No: the half belongs to the cutoff 0 alone. In the limit the rate is 1 and the price
# is $\kappa$, and the optimum is $\kappa - 1$. A customer who waits costs more than $\kappa$, so
# the cutoff 1 earns nothing, and higher ones lose money.

# %%
kappa = sp.Symbol("kappa", positive=True)


def limit_share(cutoff):
    policy = derive(servers=1, cutoff=cutoff)
    earned = kappa * (1 - policy.blocking) - policy.mean_in_system
    return sp.factor(earned.subs(lam, 1) / (kappa - 1))


shares = [limit_share(each) for each in range(4)]
assert shares[0] == limits[0] and shares[1].subs(kappa, exact(1.5)) == 0
table(
    ["cutoff", "share of the objective", r"at $\kappa = 3/2$"],
    [[each, share, share.subs(kappa, exact(1.5))] for each, share in enumerate(shares)],
)

# %% [markdown]
# **Exercise 3.** So is the cutoff 0 the best for the matched rate in every large market, whatever
# $\kappa$ is?
#
# **Solution.** No, the thin margin matters. The limit of the optimum is still $\kappa - 1$, since
# the server can earn no more than that. But once $\kappa$ passes 3, it pays to let one customer
# wait, so that the server is idle less often.

# %%
gain = sp.factor(shares[1] - shares[0])
assert sp.solve(gain, kappa) == [3]
typeset(r"\text{share with cutoff 1} - \text{share with cutoff 0} =", gain)

# %% [markdown]
# ## Check against the library
#
# The library's solver knows nothing of this family: it searches over all dynamic policies.

# %%
worthwhile = min(paying[-1], 2 * your_rate)  # Far enough that the top rate does not bind.
best = optimal_dynamic(Demand(price.subs(yours), max_rate=worthwhile), 1, capacity)
theirs = [*best.rates[:2], best.objective]
assert np.allclose(theirs, [your_rate, 0, your_z], 1e-6, 0), "the solver has another optimum"

chain = birth_death([lam] * (cutoff + 1), [capacity] * (cutoff + 1))
assert sp.cancel(chain.mean_in_system - static_held) == 0, "birth_death has another mean"
promised = [guarantee(servers=1, cutoff=each).revenue.lower for each in (0, cutoff)]
assert limits == promised, "the limits are not the guarantees"

report = verify("theorem-1.tight", "theorem-2.tight", "section-3.4.unthresholded")
if "the paper's" in kept:
    example = float(report["section-3.4.unthresholded"].value)
    assert np.isclose(kept["the paper's"], example, 1e-9, 0), "verify has another value"
assert report.ok
report

# %% [markdown]
# The proof page for [Section 3.4](../proofs/results/section-3.4.md) has the whole argument.
#
# **Try it.** Set `margin = 0.01` and `size = 1e6`. With no cutoff, even the best price keeps
# only about a quarter of one percent of the optimum. Then bend the price, to
# `1 + m - lam**2 / a`. The best rate is now the root of a cubic, but the half is the same.
#
# Notice that the optimal policy here is itself static: only the *matched* rate does badly. Whether
# some other static rate always beats a half is the question of [notebook 8](08_beyond.py).
#
# Next: [5. Many servers, and the sojourn penalty](05_many_servers.py).
