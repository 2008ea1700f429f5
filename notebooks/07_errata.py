# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 7. The errata, each with its counterexample
#
# *Read with Section 1, Lemma 3, Section 3.4, and Theorems 4 and 5.*
#
# A few formulas and numbers in the paper do not hold as printed. Each has a small correction. With
# these corrections, and with some slips mended, such as the cutoff in Equation (12), every lemma
# and theorem stands. For each error we type in what is printed, derive the same quantity from the
# model, and compare the two.
#
# We checked the preprint (arXiv:2305.09168), converted to text. We have not seen the body of the
# journal version, which may already put these right. Items marked † may come from the conversion
# and not from the authors.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from support.cells import along, table, typeset

from staticq_sym import derive, guarantee, verify

plt.style.use("support/figures.mplstyle")

# %% tags=["parameters"]
servers = 10  # C at which to try the printed formulas, from 1
cutoff = 15  # γ, from 0

# %% [markdown]
# ## The yardstick
#
# The bounds on the objective, the revenue and the sojourn are all measures of the static policy at
# the rate $\lambda = C$. So we can compute what they should be straight from the balance equations,
# with no closed form.


# %%
def weights(servers, cutoff):
    found = [sp.S.One]
    for state in range(1, cutoff + 2):
        found.append(found[-1] * servers / min(state, servers))
    return found


def admitted(servers, cutoff):
    *selling, closed = weights(servers, cutoff)
    return sum(selling) / (sum(selling) + closed)


def sojourn(servers, cutoff):
    found = weights(servers, cutoff)
    return sum(i * weight for i, weight in enumerate(found)) / (servers * sum(found[:-1]))


typeset(
    r"1 - P_{\gamma+1} =", admitted(servers, cutoff), r",\qquad E[W] =", sojourn(servers, cutoff)
)

# %% [markdown]
# ## Section 1: the numerator of Theorem 3's bound †
#
# The introduction gives the bound with the numerator 1, where Theorem 3 has $C^C/C!$. With ten
# servers, only Theorem 3's form gives the 78.5% of the introduction's next sentence.

# %%
C, gamma, i, j, k = sp.symbols("C gamma i j k", integer=True, nonnegative=True)

erlang_sum = sp.Sum(C**i / sp.factorial(i), (i, 0, C))
top_weight = C**C / sp.factorial(C)


def at(formula, servers, cutoff=0):
    return formula.subs({C: servers, gamma: cutoff}).doit()


introduction, theorem_3 = 1 - 1 / erlang_sum, 1 - top_weight / erlang_sum
table(
    ["source", "formula", "ten servers"],
    [
        ["printed", introduction, float(at(introduction, 10))],
        ["corrected", theorem_3, float(at(theorem_3, 10))],
        ["the model", "", float(admitted(10, 9))],
    ],
)

# %% [markdown]
# ## Section 1: the worst case of the experiment
#
# The introduction gives 89.70% as the least share that the best static policy kept. That is the
# entry of Table 1 for exponential demand. The entry for logistic demand is lower, and it is the one
# that Sections 5 and 7 quote.

# %%
families = "linear", "exponential", "logistic"
cells = verify(f"table-1.{family}-1-objective-best" for family in families)
table(["Table 1, one server", *families], [["printed", *(cell.printed for cell in cells)]])

# %% [markdown]
# ## Lemma 3: where a sum starts
#
# The coefficient of $\lambda^k$ collects the terms with $i + j = k$ and $i \le \gamma + 1$, so $j$
# starts at $k - \gamma - 1$. The paper starts it at $k - \gamma + 1$. We expand the double sum for
# $\gamma = 3$, and read off the high orders. The closed form that the paper goes on to use is the
# right one.

# %%
lam = sp.Symbol("lambda", positive=True)

double_sum = sp.expand(sum((m**2 - m * (n + 1)) * lam ** (n + m) for n, m in np.ndindex(5, 5)))
term = j**2 - j * (k - j + 1)
printed_sum = sp.summation(term, (j, k - gamma + 1, gamma + 1)).subs(gamma, 3)
corrected_sum = sp.summation(term, (j, k - gamma - 1, gamma + 1)).subs(gamma, 3)

table(
    ["$k$", "printed sum", "corrected sum", r"coefficient of $\lambda^k$"],
    [
        [n, printed_sum.subs(k, n), corrected_sum.subs(k, n), double_sum.coeff(lam, n)]
        for n in range(5, 9)
    ],
)

# %% [markdown]
# ## Lemma 3: a step that needs one more line
#
# The proof infers that a polynomial is nonnegative on $[0, 1]$ from two facts: its low-order
# coefficients are positive, and so is the sum of all of them. This polynomial has both properties.

# %%
impostor = lam**2 + lam**3 + lam**4 - 40 * lam**5 + 40 * lam**6
dip = impostor.subs(lam, sp.S.Half)
typeset(
    r"q(\lambda) =", impostor, r",\qquad q(1) =", impostor.subs(lam, 1), r",\qquad q(1/2) =", dip
)

# %% [markdown]
# Its signs change twice. Those of the lemma's polynomial change only once, which does suffice, as
# [notebook 3](03_congestion.py) proves for every $\gamma$. So Lemma 3 stands.

# %%
grid = np.linspace(0, 1, 200)
fig, ax = plt.subplots(figsize=(7.5, 2.8))
ax.plot(grid, along(double_sum, lam, grid), label=r"the lemma's polynomial, $\gamma = 3$")
ax.plot(grid, along(impostor, lam, grid), label="$q$")
ax.axhline(0, color="grey", lw=0.8)
ax.set(xlabel=r"$\lambda$")
ax.legend()
plt.show()

# %% [markdown]
# ## Section 3.4: a lost zero
#
# For $a = 1000$ and $\kappa = 1.05$, the optimum is printed twice as 0.37. But the server completes
# at most one customer per unit of time, at a margin of at most 0.05, so no policy can earn that
# much. The paper's own optimal rate gives the right value, and its ratio of 1.6% agrees with it.

# %%
a, b = 1000, 1050
rate = sp.sqrt(b - a + 1) - 1
optimum = sp.simplify(rate * ((b - rate) / a - 1) / (1 + rate))
typeset(r"\mathcal{Z}(\pi^*) =", optimum, r"\approx", optimum.n(4))

# %% [markdown]
# ## Theorem 4 and Lemma 5: low cutoffs
#
# The revenue bound is stated for every $\gamma \ge 0$. With five servers and the cutoff 0, it
# promises three times the optimal revenue.

# %%
total = erlang_sum + (gamma + 1 - C) * top_weight
theorem_4 = 1 - top_weight / total
typeset(
    theorem_4, r"\approx", at(theorem_4, 5, 0).n(4), r"\quad \text{against} \quad", admitted(5, 0)
)

# %% [markdown]
# The formula counts the states from $C - 1$ on, which all have the weight $C^C/C!$. If the chain
# ends before state $C - 1$, the formula uses that weight for states whose real weights are smaller.
# So it is *exact* only for $\gamma \ge C - 2$.
#
# But a bound need not be exact to be true. Let $J$ be the sum of the weights up to state $C$, over
# the last of them. Then the formula is
#
# $$1 - \frac{1}{J + \gamma + 1 - C}.$$
#
# As the cutoff falls below $C - 2$, this drops faster than the real share does, so it is still a
# true bound, if a weak one. It turns *false* only for $\gamma < C - 1 - J$, where the divisor is
# negative and the "share" exceeds 1.


# %%
def standing(servers, cutoff):
    excess = at(theorem_4, servers, cutoff) - admitted(servers, cutoff)
    return "false" if excess > 0 else "true, but weak" if excess < 0 else "exact"


J = {count: at(erlang_sum / top_weight, count) for count in range(1, 13)}
standings = {(count, each): standing(count, each) for count in J for each in range(13)}
for (count, each), found in standings.items():
    assert (found == "exact") == (each >= count - 2)
    assert (found == "false") == (each < count - 1 - J[count])

fig, ax = plt.subplots(figsize=(7.5, 3.4))
for name, marker in ("exact", "C0o"), ("true, but weak", "C4s"), ("false", "C1X"):
    counts, cutoffs = np.array([pair for pair in standings if standings[pair] == name]).T
    ax.plot(cutoffs, counts, marker, ms=7, label=name)
ax.set(xlabel=r"cutoff $\gamma$", ylabel="servers $C$", xticks=range(13), yticks=list(J))
fig.legend(loc="outside right upper", title="the printed bound is")
plt.show()

# %% [markdown]
# So with up to four servers the printed bound is true for every cutoff. Wherever it is not exact,
# nobody ever waits, and the system is Erlang's with $\gamma + 1$ servers, which gives the
# correction. Such a cutoff leaves servers idle for good, and none of the paper's examples uses one.

# %%
short_sum = sp.Sum(C**i / sp.factorial(i), (i, 0, gamma + 1))
low_cutoff = 1 - C ** (gamma + 1) / sp.factorial(gamma + 1) / short_sum
typeset(r"1 - P_{\gamma+1} =", low_cutoff, r"\qquad (\gamma < C - 2)")

# %% [markdown]
# ## Theorem 5: the revenue bound †
#
# Its proof takes this bound from Theorem 4, but the printed numerator has lost its divisor,
# $C!\, C^{\gamma + 1 - C}$. With three servers and the cutoff 6, the "share" is negative.

# %%
theorem_5 = 1 - C ** (gamma + 1) / total
typeset(
    theorem_5, r"\approx", at(theorem_5, 3, 6).n(4), r"\quad \text{against} \quad", admitted(3, 6)
)

# %% [markdown]
# ## Theorem 5: the sojourn bound
#
# By Little's law the denominator is $C$ times the weight of the states that sell. In the printed
# one, the last term has missed that factor $C$.

# %%
customers = sp.Sum(C**i / sp.factorial(i - 1), (i, 1, C))
customers += top_weight * sp.Sum(i, (i, C + 1, gamma + 1))
printed_bottom = C * erlang_sum + (gamma - C) * top_weight
corrected_bottom = C * erlang_sum + (gamma - C) * sp.powsimp(C * top_weight)
printed_sojourn, corrected_sojourn = customers / printed_bottom, customers / corrected_bottom
table(
    ["source", "denominator", r"bound at $C = 2, \gamma = 1$"],
    [
        ["printed", printed_bottom, at(printed_sojourn, 2, 1)],
        ["corrected", corrected_bottom, at(corrected_sojourn, 2, 1)],
        ["the model", "", sojourn(2, 1)],
    ],
)

# %% [markdown]
# No mean sojourn can be shorter than one service, so the printed bound is false there. For
# $\gamma > C$ the slip works the other way, and the true guarantee is *better* than the printed
# one. With one server the missing factor is 1, and the two agree. For $\gamma < C - 1$ nobody
# waits, and the bound is simply 1.

# %%
cutoffs = range(servers - 1, servers + 9)
fig, ax = plt.subplots(figsize=(7.5, 2.8))
ax.plot(cutoffs, [sojourn(servers, each) for each in cutoffs], "o", label="the model")
for name, formula, line in ("printed", printed_sojourn, "-"), ("corrected", corrected_sojourn, ":"):
    ax.plot(cutoffs, [at(formula, servers, each) for each in cutoffs], line, label=name)
ax.set(xlabel=rf"cutoff $\gamma$, with $C = {servers}$", ylabel="sojourn bound", xticks=cutoffs)
ax.legend()
plt.show()

# %% [markdown]
# Here are all three formulas at your parameters.

# %%
revenue = at(theorem_4 if cutoff >= servers - 2 else low_cutoff, servers, cutoff)
longest = at(corrected_sojourn, servers, cutoff) if cutoff >= servers - 1 else sp.S.One
compared = [
    ("Theorem 4, revenue", theorem_4, revenue, admitted),
    ("Theorem 5, revenue", theorem_5, revenue, admitted),
    ("Theorem 5, sojourn", printed_sojourn, longest, sojourn),
]
table(
    ["bound", "printed", "corrected", "the model"],
    [
        [name, at(printed, servers, cutoff).n(6), corrected.n(6), model(servers, cutoff).n(6)]
        for name, printed, corrected, model in compared
    ],
)

# %% [markdown]
# ## A row that appears twice
#
# For logistic demand and five servers, Tables 1 and 2 show the same six numbers, though one holds
# worst cases and the other means. The library's rerun fits neither. Sampled figures cannot be
# refuted without the paper's seed and solver, so we say only that they *differ*.

# %%
verify(
    f"table-{number}.logistic-5-objective-{way}" for number in (1, 2) for way in ("best", "matched")
)

# %% [markdown]
# ## Exercises
#
# **Exercise 1.** Could a check against the one-server results have found the errors in Theorems 4
# and 5?
#
# **Solution.** No. With $C = 1$ every lost factor is 1, and no cutoff is below $C - 2$. All three
# printed formulas are then right, for every cutoff.

# %%
one_server = derive(servers=1)
reduced = [sp.factor(each.subs(C, 1).doit()) for each in (theorem_4, theorem_5, printed_sojourn)]
right = one_server.revenue, one_server.revenue, one_server.sojourn
assert all(sp.cancel(ours - theirs) == 0 for ours, theirs in zip(reduced, right, strict=True))
typeset(r"C = 1: \qquad", reduced)

# %% [markdown]
# **Exercise 2.** You have ten servers. For which cutoffs can you rely on Theorem 4 as printed, and
# what does it cost you to do so?
#
# **Solution.** Here $J \approx 4.66$, so the bound is true for $\gamma > 4.34$: from the cutoff 5
# on. At 5 it is negative, which is true and useless, and by 8 it is exact.

# %%
assert sp.ceiling(10 - 1 - J[10]) == 5
table(
    ["cutoff", "printed", "the model", "so the bound is"],
    [
        [each, float(at(theorem_4, 10, each)), float(admitted(10, each)), standings[10, each]]
        for each in range(3, 10)
    ],
)

# %% [markdown]
# **Exercise 3.** Our $q$ in Lemma 3 was of degree 6. Find a quadratic that starts positive, has a
# positive sum of coefficients, and yet is negative somewhere in $[0, 1]$.
#
# **Solution.** Take $1 - n\lambda + n\lambda^2$, which is 1 at both ends. In the middle it is
# $1 - n/4$, so any $n > 4$ will do. Again the signs change twice.

# %%
quadratic = 1 - 5 * lam + 5 * lam**2
values = [quadratic.subs(lam, each) for each in (0, sp.S.Half, 1)]
assert values[1] < 0 < min(values[0], values[2])
typeset(quadratic, r"\quad \text{at } 0,\ 1/2,\ 1: \quad", values)

# %% [markdown]
# ## Check against the library
#
# The library must find exactly these errata, and agree with our corrections. Two of the eight
# errors appear twice in the paper, so the table has ten rows.

# %%
promised = guarantee(servers=servers, cutoff=cutoff)
assert promised.revenue.lower <= revenue <= promised.revenue.upper
assert promised.sojourn.lower <= longest <= promised.sojourn.upper
forms = derive(servers=servers, cutoff=cutoff)
assert (forms.revenue, forms.sojourn) == (revenue, longest)

report = verify("section-1", "lemma-3", "section-3.4", "theorem-4", "lemma-5", "theorem-5")
value = report["section-3.4.optimum"].value
assert value.lower <= optimum.n(70) <= value.upper

printed = {c.id: float(c.printed.rstrip("%")) for c in [*report, *cells] if c.is_number}
refuted = {
    "section-1.profit-bound": at(introduction, 10) != admitted(10, 9) == at(theorem_3, 10),
    "section-1.worst-case": printed["section-1.worst-case"] > min(printed[c.id] for c in cells),
    "lemma-3.high-order": printed_sum.subs(k, 6) != double_sum.coeff(lam, 6),
    "lemma-3.sign-argument": dip < 0,
    "section-3.4.optimum": printed["section-3.4.optimum"] > 9 * optimum,
    "section-3.4.ratio-denominator": printed["section-3.4.ratio-denominator"] > 9 * optimum,
    "theorem-4.revenue": at(theorem_4, 5, 0) > 1,
    "lemma-5.revenue": at(theorem_4, 5, 0) != admitted(5, 0) == at(low_cutoff, 5, 0),
    "theorem-5.revenue": at(theorem_5, 3, 6) < 0,
    "theorem-5.sojourn": at(printed_sojourn, 2, 1) < sojourn(2, 1),
}
errata = [claim for claim in report if claim.verdict == "erratum"]
assert all(refuted.values())
assert {claim.id for claim in errata} == set(refuted)
table(["claim", "verdict", "evidence"], [[f"`{c.id}`", c.verdict, c.evidence] for c in errata])

# %% [markdown]
# [The errata page](../proofs/errata.md) adds the table cells and the smaller slips. In a terminal,
# `staticq show errata` lists the errors, worst first, and `staticq show` with an id explains one.
#
# **Try it.** Set `cutoff = 2`. With ten servers, all three printed formulas are then wrong.
#
# Next: [8. Beyond the paper](08_beyond.py).
