# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 11. When service is not exponential
#
# *Read with the second paragraph of Section 7.*
#
# A car charges, or a meal cooks, in a time that is far from exponential. The paper asks what
# becomes of its theorems then. The answer turns on whether anybody waits.
#
# - **If nobody waits, nothing changes.** Theorems 1 and 3 hold for every law of the service time.
# - **If customers wait in line, Theorems 2, 4 and 5 can fail.** Weaker bounds take their place.
#
# We derive this for one server. These results are *argued*: part of each proof stands only in
# words. They are not in the text that we check, and have not been refereed.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from support.cells import along, table, typeset

from staticq_sym import guarantee, stationary, verify

plt.style.use("support/figures.mplstyle")

# %% tags=["parameters"]
cutoff = 3  # γ, from 1 to about 5

# %% [markdown]
# ## Describing a service time
#
# The service time $S$ has mean 1, and customers arrive at the rate $\lambda$. All that the queue
# feels of $S$ is how many arrive during it. The chance that nobody does is the *transform*
# $G^*(\lambda) = E[e^{-\lambda S}]$. Here are four laws. The erratic one is exponential with mean
# $1/10$, except that one time in 11 its mean is 10.

# %%
lam = sp.Symbol("lambda")

LAWS = {
    "constant": sp.exp(-lam),
    "two exponential stages": 1 / (1 + lam / 2) ** 2,
    "exponential": 1 / (1 + lam),
    "erratic": sp.Rational(10, 11) / (1 + lam / 10) + sp.Rational(1, 11) / (1 + 10 * lam),
}


def variance(transform):
    return transform.diff(lam, 2).subs(lam, 0) - 1


assert all(transform.diff(lam).subs(lam, 0) == -1 for transform in LAWS.values())
table(
    ["law", r"$G^*(\lambda)$", "variance"],
    [[name, transform, variance(transform)] for name, transform in LAWS.items()],
)

# %% [markdown]
# Given $S$, the number of arrivals is Poisson. So the chance of exactly $k$ is
#
# $$a_k = E\left[e^{-\lambda S} \frac{(\lambda S)^k}{k!}\right]
#       = \frac{(-\lambda)^k}{k!} \frac{d^k G^*}{d\lambda^k}.$$


# %%
def chance_of(k, transform):
    return (-lam) ** k * transform.diff(lam, k) / sp.factorial(k)


typeset(
    r"\text{constant service: } a_0, a_1, a_2 =", [chance_of(k, sp.exp(-lam)) for k in range(3)]
)

# %% [markdown]
# ## The queue, seen at departures
#
# The number in the system is no longer a Markov chain, because it matters how long the present
# service has lasted. But just after a departure no service is under way, so the number left behind
# is one. Let $w_j$ be how often a departure leaves $j$, relative to $w_0 = 1$.
#
# A departure leaves $j$ if the one before left $i \ge 1$ and then $j + 1 - i$ arrived, or if it
# left nobody and $j$ arrived during the next service. For $j < \gamma$ the cutoff does not matter:
#
# $$w_j = a_j + \sum_{i=1}^{j+1} w_i \, a_{j+1-i}.$$
#
# Each equation gives the next weight.


# %%
def weights(chances):
    found = [sp.S.One]
    for j, chance in enumerate(chances):
        others = chance + sum(found[i] * chances[j + 1 - i] for i in range(1, j + 1))
        found.append((found[j] - others) / chances[0])
    return found


typeset("w_0, w_1, w_2 =", [sp.factor(each) for each in weights(sp.symbols("a:2"))])

# %% [markdown]
# Two facts turn these weights into the long-run probabilities $\mathbb{P}_j$.
#
# 1. The number in the system steps from $j$ to $j + 1$ as often as it steps back, so admitted
#    customers find what departures leave. Poisson arrivals see time averages. Hence
#    $\mathbb{P}_j = w_j / d$ for $j \le \gamma$, with one constant $d$.
# 2. Each admitted customer brings one unit of work on average, so the server is busy for the share
#    $1 - 1/d = \lambda \sum_j w_j / d$ of the time. That gives $d = 1 + \lambda \sum_j w_j$.
#
# From the probabilities come the share of arrivals admitted, the mean number in the system $E[L]$
# and, by Little's law, the mean sojourn $E[W]$.


# %%
def law_of_queue(chances):
    w = weights(chances)
    d = 1 + lam * sum(w)
    return [*(each / d for each in w), 1 - sum(w) / d]


def measures(chances):
    *_, full = law = law_of_queue(chances)
    customers = sum(i * each for i, each in enumerate(law) if i)
    return 1 - full, customers, customers / (lam * (1 - full))


u = sp.Symbol("u")
one_place = [sp.factor(each) for each in measures([u])]
typeset(r"\gamma = 1,\ u = G^*(\lambda): \quad \text{admitted},\ E[L],\ E[W] =", one_place)

# %% [markdown]
# ## If nobody waits, the law does not matter
#
# With the cutoff 0 there is no equation to solve, so no $a_k$ appears at all.

# %%
no_queue = [sp.factor(each) for each in measures([])]
typeset(r"\gamma = 0: \quad \text{admitted},\ E[L],\ E[W] =", no_queue)

# %% [markdown]
# These are the formulas of [notebook 2](02_half.py). The rest of that proof says that the optimal
# policy, at its mean rate $\tilde\lambda \le 1$, earns at most $\tilde\lambda\, p(\tilde\lambda)$
# and holds at least $\tilde\lambda$ customers. That needs only Jensen's inequality and Little's
# law, which do not care about the law of $S$. So Theorem 1 stands. Theorem 3 does too, because
# Erlang's formula holds for every law.
#
# ## If customers wait, it does
#
# The same two facts about the optimum bound three ratios of the static policy to it. Revenue is at
# least the share admitted, congestion at most $E[L]/\tilde\lambda$, and sojourn at most $E[W]$.
#
# In a *large market* all three are attained. Take the price $p = 2 - \lambda/a$, and let $a$ grow.
# A policy can then refill an idle server almost at once, at a price of almost 2, and nothing can do
# better. So the optimum has $\tilde\lambda \to 1$ with nobody waiting. Here are the ratios there.
# Those in bold break the paper's bounds.

# %%
paper = guarantee(servers=1, cutoff=cutoff)
promised = np.array([float(each) for each in (paper.revenue, paper.congestion, paper.sojourn)])
WORSE = np.array([-1, 1, 1])  # Less revenue is worse, and more of the other two.


def ratios(transform, cutoff):
    admitted, customers, sojourn = measures([chance_of(k, transform) for k in range(cutoff)])
    return admitted, customers / lam, sojourn


large = {
    name: [each.subs(lam, 1) for each in ratios(transform, cutoff)]
    for name, transform in LAWS.items()
}
rows = [["*the paper's bound*", *(f"{each:.4f}" for each in promised)]]
for name, found in large.items():
    values = np.array(found, dtype=float)
    marks = np.where(WORSE * (values - promised) > 1e-9, "**", "")
    rows.append([name, *(f"{mark}{x:.4f}{mark}" for mark, x in zip(marks, values, strict=True))])
table(["law", "revenue", "congestion", "sojourn"], rows)

# %% [markdown]
# Erratic service loses revenue: one long job fills the line, and everyone after it is turned away.
#
# The surprise is at the other end. With the cutoff 3, *constant* service breaks the bound on
# congestion. Fewer customers are turned away, and on average more are in the system.

# %%
constant = sp.cancel(ratios(LAWS["constant"], 3)[1].subs(lam, 1))
typeset(r"\frac{E[L]}{\tilde\lambda} =", constant, r"\approx", constant.evalf(6), "> 2 = g(3)")

# %% [markdown]
# ## What can still be promised
#
# Three bounds hold for every law. Write $K = \gamma + 1$ for the most that the system holds.
#
# - **Revenue is at least $1/2$**, as with no line at all. With more waiting places the $n$-th
#   departure comes no later, so the throughput is no lower.
# - **Congestion and sojourn grow at most $K$ times.** There are at most $K$ customers while the
#   server is busy, and none while it is idle.
# - Given the variance, **revenue is at least $2\gamma/(2\gamma + 1 + \mathrm{Var}\, S)$.**
#
# The picture shows the guarantees for two families of laws, each with a member for every variance
# $v$. One is the gamma family. In the other a service takes no time, or else exactly $1 + v$. For
# each law we take the worst rate $\tilde\lambda \le 1$.

# %%
v = sp.Symbol("v")
FAMILIES = {
    "gamma": (1 + v * lam) ** (-1 / v),
    "nothing, or a fixed time": (v + sp.exp(-lam * (1 + v))) / (1 + v),
}
spreads, rates = np.geomspace(0.01, 1000, 121), np.geomspace(1e-3, 1, 300)[:, None]

always = guarantee(servers=1, cutoff=cutoff, service_time="any")
floors = [float(each) for each in (always.revenue, always.congestion, always.sojourn)]
from_variance = 2 * cutoff / (2 * cutoff + 1 + v)

fig, axes = plt.subplots(1, 3, figsize=(8.5, 3.4), sharex=True)
curves = {}
for name, transform in FAMILIES.items():
    at_each_rate = sp.lambdify((lam, v), ratios(transform, cutoff), cse=True)(rates, spreads)
    curves[name] = WORSE[:, None] * (WORSE[:, None, None] * np.array(at_each_rate)).max(axis=1)
    for ax, curve in zip(axes, curves[name], strict=True):
        ax.semilogx(spreads, curve, label=name)
titles = "revenue, at least", "congestion, at most", "sojourn, at most"
for ax, title, bound, floor in zip(axes, titles, promised, floors, strict=True):
    ax.axhline(bound, color="grey", ls="--", label="the paper's bound")
    ax.axhline(floor, color="black", lw=1, label="the bound for every law")
    ax.plot(1, bound, "o", color="C0", label="exponential")
    ax.set(title=title, xlabel="variance of service", xticks=[0.01, 1, 100])
useful = np.geomspace(0.01, 2 * cutoff - 1, 50)
axes[0].plot(useful, along(from_variance, v, useful), ":", color="C2", label="from the variance")
fig.suptitle(f"One static price against the optimum, with one server and cutoff {cutoff}")
fig.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
plt.show()

# %% [markdown]
# The gamma curves meet the paper's bounds at the exponential law, as they must. The two families
# differ at the same variance, so the variance is not the whole story. As it grows, every curve
# tends to the bound for every law. Indeed, with one server none of those three can be improved.
#
# ## Exercises
#
# **Exercise 1.** Does the paper's $2/3$, for the cutoff 1, at least hold for every law whose
# variance is no more than the exponential's?
#
# **Solution.** No. In a large market the share is $1/(1 + G^*(1))$. Let $S$ be 0 or 2, equally
# likely.

# %%
coin = (1 + sp.exp(-2 * lam)) / 2
coin_share = one_place[0].subs(u, coin).subs(lam, 1)
assert variance(coin) == 1 and coin_share < sp.Rational(2, 3)
typeset(r"\mathrm{Var}\, S = 1, \qquad", coin_share, r"\approx", coin_share.evalf(5), "< 2/3")

# %% [markdown]
# **Exercise 2.** Show that no cutoff guarantees more than half of the revenue for every law. Try a
# service that takes no time, except that with a small chance $t$ it is exponential with mean $1/t$.
#
# **Solution.** During a long job the line fills at once. When it ends, those who waited are almost
# surely all short, and leave together. So the system is nearly always empty or full, as if it had
# no line. For your cutoff, in a large market:

# %%
t = sp.Symbol("t")
rare = sp.factor(ratios(1 - t + t / (1 + lam / t), cutoff)[0].subs(lam, 1))
assert rare.subs(t, 0) == sp.Rational(1, 2)
typeset(r"\text{revenue} =", rare, r"\to \frac{1}{2} \quad \text{as } t \to 0")

# %% [markdown]
# **Exercise 3.** A car takes exactly an hour to charge. You have one charger and one waiting place.
# Which of the paper's three bounds for the cutoff 1 can you rely on?
#
# **Solution.** All three. For $\lambda \le 1$, each measure worsens as $u$ grows, as the slopes
# below show. And $u = e^{-\lambda}$ is less than the exponential's $1/(1 + \lambda)$. In fact you
# keep at least $1/(1 + 1/e) = 73.1\%$ of the revenue.

# %%
slopes = [sp.factor(each.diff(u)) for each in one_place]
typeset(r"\frac{\partial}{\partial u} (\text{admitted},\ E[L],\ E[W]) =", slopes)

# %% [markdown]
# ## Check against the library
#
# The library takes many servers too, and checks each queue against a Markov chain on the stages of
# service. Its claims here are marked *argued*: the numbers are exact, but what the optimal policy
# does is shown in words.

# %%
exponential = law_of_queue([chance_of(k, LAWS["exponential"]) for k in range(cutoff)])
assert [each.subs(lam, 2) for each in exponential] == list(stationary(2, 1, cutoff))
for found in curves.values():
    assert (WORSE[:, None] * (found - np.array(floors)[:, None]) < 0).all()
    assert (found[0] >= along(from_variance, v, spreads)).all()

report = verify("beyond.service.fails")
assert report.ok
for name, ours in ("constant", constant), ("same-variance", coin_share):
    assert sp.cancel(sp.sympify(report[f"beyond.service.fails.{name}"].value.exact) - ours) == 0
report

# %% [markdown]
# **Try it.** Set `cutoff = 1`. Constant service now keeps all three of the paper's bounds.
#
# There is one way to keep them for every law and cutoff: let the servers share their time among all
# who are present. The number in the system then has the same law as with exponential service. See
# `staticq show beyond.service.sharing`.
#
# Next: [12. A model of your own](12_own_model.py).
