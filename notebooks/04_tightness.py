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
# *Read with Section 3.4. One server, and $\mu = c = 1$.*
#
# The proof of Theorem 1 gave something away three times: in Jensen's inequality, the customers who
# wait, and $\tilde\lambda < 1$. A worst case must close all three gaps. It needs a revenue curve
# that is nearly straight, an optimal policy with no queue, and a server that is nearly always busy.
# A huge market with a thin margin has all three.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from support.cells import along, exact, table, typeset

from staticq_sym import Linear, derive, guarantee, optimal_dynamic, verify

plt.style.use("support/figures.mplstyle")

# %% tags=["parameters"]
size = 400  # a, the slope of demand: any positive number
top_price = 1.25  # κ, the most that anyone pays: between 1 and 2
cutoff = 2  # γ for the bounds of Theorem 2, from 0

# %% [markdown]
# ## The instance and its optimum
#
# Demand is linear, $\lambda = \kappa a - a p$. A customer's own service costs 1 in congestion, so
# the margin is at most $\kappa - 1$. We start with the policies that sell only when the system is
# empty. Telling SymPy that the margin $m = \kappa - 1$ is positive lets it decide signs later.

# %%
assert 1 < exact(top_price) < 2, "the instance needs 1 < κ < 2"

lam, a, m, kappa = sp.symbols("lambda a m kappa", positive=True)
yours = {a: exact(size), m: exact(top_price) - 1}

price = 1 + m - lam / a
no_queue = lam * (price - 1) / (1 + lam)
typeset(r"\mathcal{Z}(\pi^{\lambda, 0}) =", no_queue)

# %% [markdown]
# The derivative vanishes at one positive rate. The paper writes $b$ for $\kappa a$, so its $b - a$
# is our $am$. Call the objective at that rate $z$.

# %%
best_rate = sp.solve(no_queue.diff(lam), lam)[-1]
optimum = sp.factor(sp.radsimp(sp.simplify(no_queue.subs(lam, best_rate))))
typeset(r"\lambda_0^* =", best_rate, r",\qquad z =", optimum)

# %% [markdown]
# Could a policy that lets customers queue earn more than $z$? Intuitively no: a second customer
# stays for two services and pays less than 2. To make that a proof, charge the seller a toll $d_i$
# for each move from $i$ up to $i + 1$, and refund it on the way down. Tolls and refunds cancel in
# the long run, so no policy's objective changes. If now no state earns more than $z$, no policy
# does. Take $d_0 = 1 + z$, and $d_i = 2$ after that.

# %%
i = sp.Symbol("i", integer=True, positive=True)

first_toll = 1 + optimum
earns = {
    "0": lam * (price - first_toll),
    "1": lam * (price - 2) + first_toll - 1,
    r"$i \ge 2$": lam * (price - 2) + 2 - i,
}
z = sp.Symbol("z")
shortfalls = [
    (lam - best_rate) ** 2 / a,
    lam * (2 - price),
    z + lam * (2 - price) + (i - 2),
]
for earned, shortfall in zip(earns.values(), shortfalls, strict=True):
    assert sp.expand(optimum - earned - shortfall.subs(z, optimum)) == 0
table(["state", "$z$ less what the state earns"], zip(earns, shortfalls, strict=True))

# %% [markdown]
# Every shortfall is nonnegative, because $m < 1$. So $z$ is the optimum over *all* policies. Its
# mean rate is the share of time for which the server is busy.

# %%
mean_rate = sp.expand(sp.cancel(best_rate / (1 + best_rate)))
typeset(r"\tilde\lambda =", mean_rate)

# %% [markdown]
# Here is the trouble. In a large market the optimal policy refills the server at once, with a high
# rate for a short time. But its *mean* rate is below 1, and at that rate a policy with no queue
# leaves the server idle more than half of the time.

# %%
grid = np.geomspace(float(mean_rate.subs(yours)) / 20, float((a * m).subs(yours)), 300)
fig, ax = plt.subplots()
ax.semilogx(grid, along(no_queue.subs(yours), lam, grid))
for rate, name in (best_rate, r"optimal, $\lambda_0^*$"), (mean_rate, r"matched, $\tilde\lambda$"):
    ax.plot(rate.subs(yours), no_queue.subs(lam, rate).subs(yours), "o", label=name)
ax.set(xlabel=r"rate $\lambda$ while the system is empty", ylabel="objective")
ax.legend()
plt.show()

# %% [markdown]
# ## The limits
#
# Now let the market grow, with $\kappa$ fixed. The last row is for your cutoff.

# %%
weights = [lam**state for state in range(cutoff + 2)]
static_revenue = (lam * price * (1 - weights[-1] / sum(weights))).subs(lam, mean_rate)
quantities = {
    r"$\lambda_0^*$": best_rate,
    r"$\tilde\lambda$": mean_rate,
    r"$p(\lambda_0^*)$": price.subs(lam, best_rate),
    r"$\mathcal{Z}(\pi^*)$": optimum,
    r"$\mathcal{Z}(\pi^{\tilde\lambda, 0})$": no_queue.subs(lam, mean_rate),
    r"$\mathcal{R}(\pi^*)$": optimum + mean_rate,
    r"$\mathcal{R}(\pi^{\tilde\lambda, \gamma})$": static_revenue,
}
table(
    ["quantity", "at your $a$", r"as $a \to \infty$"],
    [
        [name, float(each.subs(yours)), sp.limit(each, a, sp.oo).subs(m, kappa - 1).factor()]
        for name, each in quantities.items()
    ],
)

# %% [markdown]
# In the ratios $\kappa$ cancels, and the bounds of Theorem 1 and Lemma 2 appear. The objective's
# is for the cutoff 0, and the revenue's for your cutoff.

# %%
objective_share = no_queue.subs(lam, mean_rate) / optimum
revenue_share = static_revenue / (optimum + mean_rate)
limits = [sp.simplify(sp.limit(each, a, sp.oo)) for each in (objective_share, revenue_share)]
typeset(r"\text{objective} \to", limits[0], r",\qquad \text{revenue} \to", limits[1])

# %% [markdown]
# Congestion is simpler. Nobody waits under the optimal policy, so its congestion is exactly
# $\tilde\lambda$, and the ratio is exactly the $f_\gamma(\tilde\lambda)$ of
# [notebook 3](03_congestion.py), which we now take from `derive`, with its maximum $g$. We can put
# $\tilde\lambda$ anywhere in $(0, 1)$, by solving for $a$.

# %%
forms = derive(servers=1, cutoff=cutoff)
f, g = forms.ratio, forms.congestion
(size_for,) = sp.solve(sp.Eq(mean_rate, lam), a)
typeset(r"\tilde\lambda = \lambda \quad \text{when} \quad a =", size_for)

# %% [markdown]
# So one family of markets comes as close as we like to all three bounds, which are dashed. For
# $\gamma = 1$ and 2 it reaches $g(\gamma)$ at a finite size; for other cutoffs, in a limit.

# %%
panels = {
    "objective, cutoff 0": (objective_share, limits[0]),
    f"revenue, cutoff {cutoff}": (revenue_share, limits[1]),
    f"congestion, cutoff {cutoff}": (f.subs(lam, mean_rate), g),
}
sizes = np.geomspace(1e-2, 1e6, 200) / float(yours[m])

fig, axes = plt.subplots(1, 3, figsize=(7.5, 2.6))
for ax, (name, (ratio, bound)) in zip(axes, panels.items(), strict=True):
    ax.semilogx(sizes, along(ratio.subs(m, yours[m]), a, sizes))
    ax.axhline(float(bound), color="grey", ls="--")
    ax.set(title=name, xlabel="size $a$")
axes[0].set(ylabel="static over optimal")
plt.show()

# %% [markdown]
# ## Without a cutoff there is no guarantee
#
# With no cutoff the system is an M/M/1 queue, whose mean we get from two geometric series. They
# converge for $\lambda < 1$.

# %%
n = sp.Symbol("n", integer=True, nonnegative=True)

customers, total = (sp.summation(term, (n, 0, sp.oo)).args[0].expr for term in (n * lam**n, lam**n))
unthresholded = lam * price - customers / total
typeset(r"\mathcal{Z}(\pi^{\lambda, \infty}) =", lam * price, "-", customers / total)

# %% [markdown]
# Waiting now costs about $\lambda^2$, against a margin of $m\lambda$. Indeed the parabola
# $m\lambda - \lambda^2$ lies above the objective, by this much:

# %%
parabola = m * lam - lam**2
gap = lam**2 / a + lam**3 / (1 - lam)
assert sp.cancel(parabola - unthresholded - gap) == 0
typeset(r"m \lambda - \lambda^2 - \mathcal{Z}(\pi^{\lambda, \infty}) =", gap, r"\ge 0")

# %% [markdown]
# The top of the parabola is of order $m^2$, while the optimum tends to $m$. So the share that can
# be kept without a cutoff vanishes with the margin.

# %%
(vertex,) = sp.solve(parabola.diff(lam), lam)
most = sp.limit(parabola.subs(lam, vertex) / optimum, a, sp.oo)
typeset(
    r"\lim_{a \to \infty} \max_\lambda",
    r"\frac{\mathcal{Z}(\pi^{\lambda, \infty})}{\mathcal{Z}(\pi^*)} \le",
    most.subs(m, kappa - 1).factor(),
)

# %% [markdown]
# For a given instance, the best rate is the root of a cubic. The paper gives 0.37 for its
# example's optimum, but its ratio of 1.6% agrees with the value here.


# %%
def without_cutoff(instance):
    objective = unthresholded.subs(instance)
    roots = sp.real_roots(sp.numer(sp.cancel(objective.diff(lam))))
    (rate,) = [root for root in roots if 0 < root < 1]
    return float(objective.subs(lam, rate))


papers = {a: 1000, m: sp.Rational(1, 20)}
rows = []
for name, instance in ("the paper's", papers), ("yours", yours):
    best, kept = float(optimum.subs(instance)), without_cutoff(instance)
    rows.append([name, best, kept, f"{kept / best:.2%}"])
table(["instance", "optimum", "best with no cutoff", "share"], rows)

# %% [markdown]
# ## Exercises
#
# **Exercise 1.** Which size of market makes the congestion ratio exactly $g(1)$? And $g(2)$?
#
# **Solution.** Put the worst rate into the formula for $a$. Only the product $am$ matters, which is
# the paper's $b - a$. These markets are small: the worst case for congestion is no exotic limit.

# %%
rows = []
for each in 1, 2:
    peak = derive(servers=1, cutoff=each)
    product = float((m * size_for).subs(lam, peak.worst_rate))
    reached = float(peak.ratio.subs(lam, mean_rate).subs(a, product / m))
    np.testing.assert_allclose(reached, float(peak.congestion), rtol=1e-12)
    rows.append([each, float(peak.worst_rate), product, reached])
table(["cutoff", "worst rate", "$am$", "congestion ratio there"], rows)

# %% [markdown]
# **Exercise 2.** A higher cutoff keeps more of the revenue. In a large market with $\kappa = 3/2$,
# does it keep more than half of the objective?
#
# **Solution.** No: the half belongs to the cutoff 0 alone. In the limit the rate is 1 and the price
# is $\kappa$, and the optimum is $\kappa - 1$. A customer who waits costs more than $\kappa$, so
# the cutoff 1 earns nothing, and higher ones lose money.


# %%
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
solved = optimal_dynamic(Linear(a=size, b=exact(top_price) * exact(size)), servers=1)
np.testing.assert_allclose(solved.rates, [float(best_rate.subs(yours)), 0], rtol=1e-9)
np.testing.assert_allclose(solved.objective, float(optimum.subs(yours)), rtol=1e-9)

promised = guarantee(servers=1, cutoff=cutoff)
assert limits == [guarantee(servers=1, cutoff=0).revenue.lower, promised.revenue.lower]
np.testing.assert_allclose(float(g), float(promised.congestion), rtol=1e-12)

report = verify("theorem-1.tight", "theorem-2.tight", "section-3.4.unthresholded")
example = report["section-3.4.unthresholded"].value
np.testing.assert_allclose(without_cutoff(papers), float(example), rtol=1e-12)
assert report.ok
report

# %% [markdown]
# The proof page for [Section 3.4](../proofs/results/section-3.4.md) has the whole argument.
#
# **Try it.** Set `top_price = 1.01` and `size = 1e6`. With no cutoff, even the best price keeps
# only about a quarter of one percent of the optimum.
#
# Notice that the optimal policy here is itself static: only the *matched* rate does badly. Whether
# some other static rate always beats a half is the question of [notebook 8](08_beyond.py).
#
# Next: [5. Many servers, and the sojourn penalty](05_many_servers.py).
