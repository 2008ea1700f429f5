# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 5. Many servers, and the sojourn penalty
#
# *Read with Sections 4 and 6: Lemmas 4 to 6, and Theorems 3 to 5.*
#
# Jensen's inequality and Little's law never asked how many servers there are. So the optimal policy
# still earns at most $\tilde\lambda p(\tilde\lambda)$ and holds at least $\tilde\lambda$ customers.
# Only two things change: the range of $\tilde\lambda$, and the static policy's distribution.

# %%
from bisect import bisect_left

import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from support.cells import along, exact, table, typeset

from staticq_sym import derive, guarantee, verify

plt.style.use("support/figures.mplstyle")

# %% tags=["parameters"]
servers = 3  # C, from 1; the formulas fit the page up to about 5
cutoff = 6  # γ, from 0
target = 0.9  # a share of the optimal revenue to guarantee, above 0 and up to about 0.97

# %% [markdown]
# ## The mean rate is below C (Lemma 4)
#
# Take the distribution of [notebook 1](01_model.py), with a rate of its own in each state. The
# balance equations make the mean arrival rate equal to the mean number of busy servers. That is
# below $C$, because the system is sometimes empty.

# %%
lam = sp.Symbol("lambda", positive=True)


def weights(rates, servers):
    """The weights of the states, for a policy that sells at these rates and then stops."""
    found = [sp.S.One]
    for state, rate in enumerate(rates, start=1):
        found.append(found[-1] * rate / min(state, servers))
    return found


rates = sp.symbols(f"lambda_:{cutoff + 1}", positive=True)
dynamic = weights(rates, servers)
arriving = sum(rate * dynamic[i] for i, rate in enumerate(rates))
busy = sum(min(i, servers) * weight for i, weight in enumerate(dynamic))
typeset(r"\tilde\lambda - E[\min(L, C)] =", (arriving - busy) / sum(dynamic))

# %% [markdown]
# ## Sell only while a server is free (Theorem 3)
#
# With the cutoff $C - 1$ nobody waits. This is Erlang's loss system, and its blocking probability
# is known as $B(\lambda)$.


# %%
def blocking(servers, cutoff, rate=lam):
    w = weights([rate] * (cutoff + 1), servers)
    return w[-1] / sum(w)


def in_system(servers, cutoff, rate=lam):
    w = weights([rate] * (cutoff + 1), servers)
    return sum(i * weight for i, weight in enumerate(w)) / sum(w)


erlang = blocking(servers, servers - 1)
typeset(r"B(\lambda) =", sp.factor(erlang))

# %% [markdown]
# Revenue is $\lambda p(\lambda)$ times $1 - B$. As with one server, the proof works because
# congestion is $\lambda$ times the very same factor.

# %%
difference = sp.cancel(in_system(servers, servers - 1) - lam * (1 - erlang))
typeset(r"E[L] - \lambda \, (1 - B(\lambda)) =", difference)

# %% [markdown]
# So the static policy keeps at least the share $1 - B(\tilde\lambda)$ of the optimal objective.
# Blocking rises with the rate, since $1/B$ is a sum of powers of $1/\lambda$, and the worst case is
# $\lambda = C$.

# %%
share = 1 - erlang.subs(lam, servers)
typeset(
    r"\frac{1}{B} =", sp.expand(1 / erlang), r",\qquad 1 - B(C) =", share, r"\approx", share.n(4)
)

# %% [markdown]
# The guarantee tends to 1, but slowly. By Stirling's formula the loss is about
# $\sqrt{2/(\pi C)}$, so it takes about four times the servers to halve it.

# %%
counts = np.arange(1, 61)
fig, ax = plt.subplots()
ax.plot(counts, [1 - blocking(c, c - 1, c) for c in counts.tolist()], ".", label="Theorem 3")
ax.plot(counts[2:], 1 - np.sqrt(2 / (np.pi * counts[2:])), label=r"$1 - \sqrt{2/(\pi C)}$")
ax.set(xlabel="servers $C$", ylabel="share of the objective", ylim=(0.45, 1))
ax.legend(loc="lower right")
plt.show()

# %% [markdown]
# ## Any cutoff (Theorem 4)
#
# The revenue guarantee is again the share admitted at $\lambda = C$ (Lemma 5). At that rate the
# weights rise until state $C - 1$ and are level from there, so each step up in the cutoff adds the
# same amount to the denominator. That is the term in $\gamma + 1 - C$ of the paper's formula.

# %%
at_capacity = weights([servers] * (cutoff + 1), servers)
revenue = 1 - at_capacity[-1] / sum(at_capacity)
typeset(r"P_i / P_0 =", at_capacity, r",\qquad 1 - P_{\gamma+1} =", revenue)

# %% [markdown]
# For congestion (Lemma 6) we maximise $f = E[L]/\lambda$ on $[0, C]$. The maximum is at an end, or
# at a root of the derivative, and SymPy isolates those roots exactly.


# %%
def worst_congestion(servers, cutoff):
    """g(γ, C), and the rate at which it occurs."""
    w = weights([lam] * (cutoff + 1), servers)
    top, bottom = sp.Poly(sum(i * each / lam for i, each in enumerate(w)), lam), sp.Poly(sum(w))
    slope = top.diff() * bottom - top * bottom.diff()
    inside = [(low + high) / 2 for (low, high), _ in slope.intervals(inf=0, sup=servers, eps=1e-9)]
    return max((float(top(rate) / bottom(rate)), float(rate)) for rate in [0, *inside, servers])


congestion, worst_rate = worst_congestion(servers, cutoff)

grid = np.linspace(1e-6, servers, 300)
fig, ax = plt.subplots(figsize=(7.5, 2.8))
ax.plot(grid, along(in_system(servers, cutoff) / lam, lam, grid))
ax.plot(worst_rate, congestion, "o", label=f"$g({cutoff}, {servers}) = {congestion:.5f}$")
ax.set(xlabel=r"rate $\lambda$", ylabel=r"$E[L] / \lambda$")
ax.legend()
plt.show()

# %% [markdown]
# ## The sojourn penalty (Theorem 5)
#
# Section 6 charges for the mean time $E[W]$ that a customer stays. That penalty is at least 1
# however little we sell, so it no longer shrinks along with the revenue, and the argument of
# Theorem 3 breaks. The paper's example shows that the matched rate then has no such guarantee. It
# has one server and $\lambda = 6000 - 5000p$, and its optimal policy sells only when the system is
# empty.

# %%
objective = lam * (6000 - lam) / 5000 / (1 + lam) - 1
(best_rate,) = sp.solve(objective.diff(lam), lam)
optimal, matched = (objective.subs(lam, rate) for rate in (best_rate, best_rate / (1 + best_rate)))
table(["policy", "objective"], [["optimal", float(optimal)], ["matched, cutoff 0", float(matched)]])

# %% [markdown]
# The matched policy loses money. But we can still bound revenue and sojourn apart. The optimal
# policy's sojourn is at least 1, so the ratio is at most the static policy's own sojourn, which
# Little's law gives.


# %%
def sojourn(servers, cutoff, rate=lam):
    return in_system(servers, cutoff, rate) / (rate * (1 - blocking(servers, cutoff, rate)))


stay = sp.cancel(sojourn(servers, cutoff))
typeset("E[W] =", stay)

# %% [markdown]
# The paper takes it as clear that this never falls as the rate grows. We can check: the numerator
# of its derivative has no negative coefficient. So the worst case is again $\lambda = C$.

# %%
slope = sp.Poly(sp.numer(sp.together(stay.diff(lam))), lam)
assert all(coefficient >= 0 for coefficient in slope.all_coeffs())
longest = stay.subs(lam, servers)
typeset(r"E[W] \le", longest, r"\approx", longest.n(5))

# %% [markdown]
# With one server and $\lambda = 1$, an admitted customer is equally likely to find
# $0, 1, \dots, \gamma$ others, and stays for one service more than that.

# %%
gamma, i = sp.symbols("gamma i", integer=True, nonnegative=True)
typeset(r"E[W] \le", sp.factor(sp.summation(i + 1, (i, 0, gamma)) / (gamma + 1)), r"\qquad (C = 1)")

# %% [markdown]
# ## Every cutoff at once
#
# We have worked with one cutoff. Give `derive` only the servers, and it keeps $\gamma$ as a symbol.
# Here are its two bounds for $\gamma \ge C - 1$. At your cutoff, if it is in that range, they give
# the fractions above.

# %%
general = derive(servers=servers)
extra = sp.Symbol("n", integer=True, nonnegative=True)

in_range = [
    sp.factor(bound.subs(gamma, servers - 1 + extra).subs(extra, gamma + 1 - servers))
    for bound in (general.revenue, general.sojourn)
]
typeset(r"1 - P_{\gamma+1} \ge", in_range[0], r",\qquad E[W] \le", in_range[1])

# %% [markdown]
# ## The trade-off (Figures 1 and 2)
#
# Each point is a cutoff, from $C - 1$ up; down and to the right is better. We take them from
# `derive`, because some of the paper's formulas need the corrections in [notebook 7](07_errata.py).

# %%
fig, (left, right) = plt.subplots(1, 2, sharey=True, figsize=(7.5, 3.6))
for count in 3, 5, 10:
    cutoffs = range(count - 1, count + 8)
    bounds = [derive(servers=count, cutoff=each).certified for each in cutoffs]
    kept = [float(each.revenue) for each in bounds]
    held = [float(each.congestion) for each in bounds]
    stayed = [float(each.sojourn) for each in bounds]
    for ax, ratios in (left, held), (right, stayed):
        ax.plot(kept, ratios, ".-", label=f"{count} servers")
        for each, x, y in list(zip(cutoffs, kept, ratios, strict=True))[3::2]:
            ax.annotate(each, (x, y), (-2, 4), textcoords="offset points", ha="right", size=8)
left.set(title="number in system", xlabel="revenue, at least", ylabel="ratio, at most")
right.set(title="sojourn", xlabel="revenue, at least")
left.legend()
plt.show()

# %% [markdown]
# To use the theorems, name the revenue that you want, take the least cutoff that guarantees it, and
# read off what it may cost. No knowledge of demand enters the choice of cutoff.

# %%
assert 0 < exact(target) < 1, "the target must be a share between 0 and 1"

least = 0
while 1 - blocking(servers, least, servers) < exact(target):
    least += 1
kept, stayed = 1 - blocking(servers, least, servers), sojourn(servers, least, servers)
table(
    ["least cutoff", "revenue ratio", "congestion ratio", "sojourn ratio"],
    [[least, float(kept), worst_congestion(servers, least)[0], float(stayed)]],
)

# %% [markdown]
# ## Exercises
#
# **Exercise 1.** The introduction promises 90% of the revenue with ten servers, for at most 20%
# more congestion. Which cutoff does that take, and how much of the 20% does it use?
#
# **Solution.** The cutoff 15, and it uses about half.

# %%
ten = {
    each: (float(1 - blocking(10, each, 10)), worst_congestion(10, each)[0]) for each in (14, 15)
}
assert ten[14][0] < 0.9 <= ten[15][0] and ten[15][1] < 1.11
table(
    ["cutoff", "revenue kept", "extra congestion"],
    [[each, f"{kept:.2%}", f"{held - 1:.2%}"] for each, (kept, held) in ten.items()],
)

# %% [markdown]
# **Exercise 2.** How many servers does Theorem 3 need to guarantee 90% of the objective? And 95%?
# Guess from Stirling's formula first.
#
# **Solution.** A loss of $\sqrt{2/(\pi C)}$ suggests 64 and 255. That overstates the loss a little,
# so fewer will do. The exact share comes quickly from $1/B = 1 + C/C + C(C - 1)/C^2 + \cdots$.


# %%
def theorem_3(servers):
    term = total = sp.S.One
    for busy in range(servers, 0, -1):
        term *= sp.Rational(busy, servers)
        total += term
    return 1 - 1 / total


assert theorem_3(servers) == share
rows = []
for goal in exact(0.9), exact(0.95):
    # The share rises with the servers, so bisection finds the first that is enough.
    enough = bisect_left(range(1000), goal, lo=1, key=theorem_3)
    rows.append([f"{100 * goal}%", int(2 / (sp.pi * (1 - goal) ** 2)) + 1, enough])
table(["share", "servers, by Stirling", "servers, exactly"], rows)

# %% [markdown]
# **Exercise 3.** The bound on the sojourn is weaker than the one on congestion. Section 6 says that
# they differ most at the cutoffs 1 and 2. Is that so?
#
# **Solution.** With one server, yes. With three or more, nobody waits at those cutoffs, and both
# bounds are 1. The gap is widest a little past $C$. This is a slip, on which no result depends.


# %%
def widest_gap(servers):
    found = [derive(servers=servers, cutoff=each).certified for each in range(3 * servers + 3)]
    gaps = [float(each.sojourn / each.congestion) for each in found]
    return gaps[1], gaps[2], int(np.argmax(gaps)), max(gaps)


table(
    ["servers", "sojourn over congestion, cutoff 1", "cutoff 2", "widest at cutoff", "there"],
    [[count, *widest_gap(count)] for count in (1, 3, 5, 10)],
)

# %% [markdown]
# ## Check against the library
#
# `guarantee` gives the same bounds as certified values, for up to 10,000 servers.

# %%
promised = guarantee(servers=servers, cutoff=cutoff)
assert promised.revenue.lower <= revenue <= promised.revenue.upper
assert promised.sojourn.lower <= longest <= promised.sojourn.upper
np.testing.assert_allclose(congestion, float(promised.congestion), rtol=1e-12)
assert guarantee(servers=servers, cutoff=servers - 1).revenue.lower == share
assert guarantee(servers=servers, revenue=target).cutoff == least
for ours, theirs in (revenue, general.revenue), (longest, general.sojourn):
    assert theirs.subs(gamma, cutoff).doit() == ours

example = verify("section-6.optimum", "section-6.matched")
np.testing.assert_allclose([float(optimal), float(matched)], [float(c.value) for c in example])
promised

# %% [markdown]
# The proof pages have [Theorem 3](../proofs/results/theorem-3.md),
# [Theorem 4](../proofs/results/theorem-4.md) and [Theorem 5](../proofs/results/theorem-5.md) for
# every $C$.
#
# **Try it.** Raise `cutoff` from 3 to 6, one step at a time. The worst rate for congestion moves
# right, until it reaches $\lambda = C$. [Notebook 8](08_beyond.py) says when that happens.
#
# Next: [6. The experiment, and pricing your own queue](06_experiment.py).
