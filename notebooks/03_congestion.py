# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 3. The price in congestion: $g(\gamma)$
#
# *Read with Theorem 2 and Lemma 3 (Section 3.3). One server.*
#
# A higher cutoff keeps more revenue, but lets a queue form. How much longer than the optimal
# policy's can it be? We derive all four cases of $g(\gamma)$, find a one-line closed form for the
# paper's 1.532, and supply a step that the proof of Lemma 3 needs.

# %%
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from support.cells import along, table, typeset

from staticq_sym import derive, guarantee, verify

plt.style.use("support/figures.mplstyle")

# %% tags=["parameters"]
cutoff = 6  # γ, from 0 to about 30
digits = 40  # how many digits of g(2) to show and to check

# %% [markdown]
# ## The ratio to maximise
#
# By [notebook 2](02_half.py), the optimal policy holds at least $\tilde\lambda$ customers on
# average, and $\tilde\lambda < 1$. So the static policy's congestion is at most
# $f_\gamma(\tilde\lambda)$ times the optimal one, where $f_\gamma(\lambda) = E[L]/\lambda$.

# %%
lam = sp.Symbol("lambda", positive=True)


def f(cutoff):
    states = range(cutoff + 2)
    return sum(i * lam ** (i - 1) for i in states) / sum(lam**i for i in states)


typeset(r"f_1 =", f(1), r",\qquad f_2 =", f(2))

# %% [markdown]
# We do not know $\tilde\lambda$, so $g(\gamma)$ is the maximum of $f_\gamma$ on $[0, 1]$. The
# picture shows the whole argument: as the cutoff grows the peak moves right. At $\gamma = 3$ it
# reaches the end of the interval, and after that it lies outside.

# %%
grid = np.linspace(0, 1.8, 361)
fig, ax = plt.subplots()
for each in range(5):
    values = along(f(each), lam, grid)
    highest = int(values[grid <= 1].argmax())
    ax.plot(grid, values, "-o", markevery=[highest], label=rf"$\gamma = {each}$")
ax.axvspan(1, 1.8, color="0.93", zorder=0)
ax.set(xlabel=r"rate $\lambda$ (Lemma 1 rules out the shaded part)", ylabel=r"$f_\gamma(\lambda)$")
fig.legend(loc="outside right upper", reverse=True)
plt.show()

# %% [markdown]
# ## The polynomials of degree $2\gamma$
#
# The derivative's denominator is a square, so only its numerator decides where $f_\gamma$ rises.


# %%
def slope(cutoff):
    top, bottom = sp.fraction(f(cutoff))
    return sp.Poly(top.diff(lam) * bottom - top * bottom.diff(lam), lam)


table(
    [r"$\gamma$", "degree", r"numerator of $f_\gamma'$"],
    [[each, slope(each).degree(), slope(each).as_expr()] for each in range(5)],
)

# %% [markdown]
# For $\gamma = 0$ the slope is negative, so $g(0) = f_0(0) = 1$. For $\gamma = 1$ we solve a
# quadratic, which has one positive root.

# %%
(peak_1,) = sp.solve(slope(1).as_expr(), lam)
g_1 = sp.radsimp(sp.simplify(f(1).subs(lam, peak_1)))
typeset(r"\lambda =", peak_1, r",\qquad g(1) =", g_1, r"\approx", g_1.evalf(6))

# %% [markdown]
# ## The quartic
#
# For $\gamma = 2$ we meet the paper's quartic. SymPy can isolate a root exactly without a formula
# for it, and then give as many digits as we ask for.

# %%
(peak_2,) = [root for root in slope(2).real_roots() if 0 < root < 1]
g_2 = f(2).subs(lam, peak_2)
typeset(r"\lambda \approx", peak_2.evalf(8), r",\qquad g(2) \approx", g_2.evalf(digits))

# %% [markdown]
# Putting the radicals for that root into $f_2$ makes a very long formula, as the paper's footnote
# warns. It is better to eliminate $\lambda$ first. The *resultant* of two polynomials vanishes when
# they share a root, so that of "the slope is zero" and "$f_2 = y$" is an equation for $y$ alone.

# %%
y, t = sp.symbols("y t", positive=True)

top, bottom = sp.fraction(f(2))
quartic = sp.Poly(sp.resultant(slope(2).as_expr(), top - y * bottom, lam), y).monic()
typeset(quartic.as_expr(), "= 0")

# %% [markdown]
# There is no cubic term, which suits Ferrari's method. For any $t$, the quartic is the square of
# $y^2 + (t - 1)/2$ less a quadratic in $y$.

# %%
square_root = y**2 + (t - 1) / 2
rest = sp.Poly(square_root**2 - quartic.as_expr(), y)
leading, middle, last = rest.all_coeffs()
typeset(square_root**2, "=", leading * y**2 + middle * y, r"+ \left(", last, r"\right)")

# %% [markdown]
# We choose $t$ to make the right side a square too, by setting its discriminant to zero. That is a
# cubic with one real root, which Cardano's formula gives.

# %%
cubic = sp.Poly(sp.discriminant(rest), t).monic()
(t_value,) = [root for root in sp.roots(cubic) if root.is_real]
typeset(cubic.as_expr(), r"= 0, \qquad t =", t_value)

# %% [markdown]
# Now take the square root of each side. What is left is a quadratic in $y$, and its larger root is
# $g(2)$, in real radicals and on one line.

# %%
quadratic = sp.Poly(square_root - sp.sqrt(leading) * (y + middle / (2 * leading)), y)
_, linear, constant = quadratic.all_coeffs()
closed_form = (-linear + sp.sqrt(sp.expand(linear**2 - 4 * constant))) / 2
typeset("g(2) =", closed_form, r"\approx", closed_form.subs(t, t_value).evalf(12))

# %% [markdown]
# ## Every cutoff from 3 on (Lemma 3)
#
# No formula is needed for the roots if none lies inside $[0, 1]$. The paper works with the slope's
# numerator times $\lambda^2$, which is a double sum:
#
# $$\sum_{i=0}^{\gamma+1} \sum_{j=0}^{\gamma+1} \left(j^2 - j(i + 1)\right) \lambda^{i+j}.$$
#
# To find the coefficient $c_k$ of $\lambda^k$, put $i = k - j$. If $k \le \gamma + 1$, every $j$
# from 0 to $k$ occurs.

# %%
gamma, j, k = sp.symbols("gamma j k", integer=True, nonnegative=True)

term = j**2 - j * (k - j + 1)
low = sp.Sum(term, (j, 0, k))
typeset("c_k =", low, "=", sp.factor(low.doit()))

# %% [markdown]
# If $k > \gamma + 1$, then $i \le \gamma + 1$ forces $j \ge k - \gamma - 1$. (The paper has
# another lower limit, but this same result: see [notebook 7](07_errata.py).)

# %%
high = sp.Sum(term, (j, k - gamma - 1, gamma + 1))
factor = sp.cancel(6 * high.doit() / (2 * gamma - k + 3))
typeset("c_k =", high, "=", sp.Mul(2 * gamma - k + 3, factor, sp.Rational(1, 6)))

# %% [markdown]
# The sum of all the coefficients is the slope's numerator at $\lambda = 1$. Its factor
# $\gamma - 3$ is where the paper's threshold comes from.

# %%
total = sp.summation(low.doit(), (k, 2, gamma + 1))
total += sp.summation(sp.expand(high.doit()), (k, gamma + 2, 2 * gamma + 2))
typeset(r"\sum_k c_k =", sp.factor(total))

# %% [markdown]
# A slope that is nonnegative at both ends could still dip in between, so we need one more fact.
# Look at the coefficients for your cutoff: no positive one comes after a negative one.

# %%
orders = range(2, 2 * cutoff + 3)
coefficients = [
    (low if each <= cutoff + 1 else high).subs({k: each, gamma: cutoff}).doit() for each in orders
]
assert coefficients == slope(cutoff).all_coeffs()[::-1]

fig, ax = plt.subplots(figsize=(7.5, 2.8))
ax.bar(orders, list(map(int, coefficients)), color=["C0" if c > 0 else "C1" for c in coefficients])
ax.axvline(cutoff + 1.5, color="grey", ls="--")
ax.locator_params(axis="x", integer=True, min_n_ticks=1)
ax.set(xlabel="order $k$ (high orders are right of the dashed line)", ylabel="$c_k$")
plt.show()

# %% [markdown]
# That holds for every cutoff. The low orders are positive. A high order is $2\gamma - k + 3 > 0$
# times a quadratic in $k$, and the quadratic falls all the way to the last order, $2\gamma + 2$:
# its derivative rises with $k$, yet is still negative there.

# %%
change = factor.diff(k)
typeset(r"\frac{d}{dk} (", factor, ") =", change, r"\le", change.subs(k, 2 * gamma + 2))

# %% [markdown]
# So let $m$ be the last order with a positive coefficient. On $[0, 1]$, replacing $\lambda^k$ by
# $\lambda^m$ can only lower each term, whatever its sign. Hence
#
# $$\sum_k c_k \lambda^k \;\ge\; \lambda^m \sum_k c_k \;\ge\; 0 \qquad (\gamma \ge 3).$$
#
# Then $f_\gamma$ rises on the whole interval, and is largest at $\lambda = 1$, where the
# $\gamma + 2$ states are equally likely.

# %%
at_one = sp.factor(sp.summation(j, (j, 0, gamma + 1)) / (gamma + 2))
typeset(r"g(\gamma) = f_\gamma(1) =", at_one, r"\qquad (\gamma \ge 3)")

# %% [markdown]
# With Lemma 2, this is **Theorem 2**. The abstract rounds each of the first four rows to its safe
# side.


# %%
def g(cutoff):
    small = [f(0).subs(lam, 0), g_1, closed_form.subs(t, t_value)]
    return small[cutoff] if cutoff < 3 else at_one.subs(gamma, cutoff)


shown = sorted({0, 1, 2, 3, cutoff})
table(
    ["cutoff", "revenue kept", "extra congestion"],
    [[each, f"{(each + 1) / (each + 2):.2%}", f"{float(g(each) - 1):.2%}"] for each in shown],
)

# %% [markdown]
# ## The same, from `derive`
#
# `derive` takes these steps for the servers and the cutoff that you name. It gives $g$ exactly,
# with its *minimal polynomial*: the simplest equation with whole coefficients that $g$ solves. For
# the cutoff 2 that is our quartic, doubled.

# %%
derived = {each: derive(servers=1, cutoff=each) for each in shown}
table(
    [r"$\gamma$", "minimal polynomial", r"$g(\gamma)$", "worst rate"],
    [
        [each, forms.minimal_polynomial.as_expr(), float(forms.congestion), float(forms.worst_rate)]
        for each, forms in derived.items()
    ],
)

# %% [markdown]
# ## Exercises
#
# **Exercise 1.** Find $g(1)$ without finding the rate at which it occurs.
#
# **Solution.** Eliminate $\lambda$ by a resultant, as we did for $g(2)$. The roots are the values
# of $f_1$ where its slope is zero, and only one of them is positive.

# %%
top, bottom = sp.fraction(f(1))
equation = sp.factor(sp.resultant(slope(1).as_expr(), top - y * bottom, lam))
assert sp.solve(equation, y) == [g_1]
typeset(equation, r"= 0 \quad \Longrightarrow \quad y =", g_1)

# %% [markdown]
# **Exercise 2.** For which cutoff is the peak exactly at $\lambda = 1$? And from which cutoff on is
# there a high order with a positive coefficient?
#
# **Solution.** The slope at 1 is the sum of the coefficients, which vanishes at $\gamma = 3$. So
# that peak is at the very end of $[0, 1]$, though the paper speaks of it as outside; no result
# changes. The first high order is $k = \gamma + 2$. It has the same factor $\gamma - 3$, and is
# positive from $\gamma = 4$ on. So the signs do not always change at the dashed line.

# %%
first_high = sp.factor(high.doit().subs(k, gamma + 2))
assert slope(3)(1) == 0 and first_high.subs(gamma, 3) == 0 < first_high.subs(gamma, 4)
typeset(
    r"\text{slope for } \gamma = 3:",
    slope(3).as_expr().factor(),
    r",\qquad c_{\gamma+2} =",
    first_high,
)

# %% [markdown]
# **Exercise 3.** The paper calls it luck that $g$ has a closed form for every cutoff. Does the luck
# hold with two servers?
#
# **Solution.** No. Up to degree 4 there is always a formula in radicals. But the cutoff 4 gives
# degree 7, and `derive` shows by Galois theory that no such formula exists. From the cutoff 5 on
# the worst rate is the end of the range, and $g$ is a fraction again.

# %%
two = {each: derive(servers=2, cutoff=each) for each in range(2, 7)}
assert [each for each, forms in two.items() if forms.radicals is False] == [4]
table(
    [r"$\gamma$", "$g$ with two servers", "degree", "in radicals?"],
    [
        [each, float(forms.congestion), forms.minimal_polynomial.degree(), forms.radicals]
        for each, forms in two.items()
    ],
)

# %% [markdown]
# ## Check against the library
#
# `guarantee` finds $g$ another way, by bracketing the peak in interval arithmetic, as
# [notebook 9](09_certified.py) explains.

# %%
for each in shown:
    value = guarantee(servers=1, cutoff=each, digits=digits).congestion
    assert abs(g(each).evalf(digits + 10) / value.lower - 1) < sp.Rational(1, 10**digits)
assert derived[2].minimal_polynomial.monic().all_coeffs() == quartic.all_coeffs()

report = verify("theorem-2.g-1", "theorem-2.g-2", "theorem-2.g-from-3", "lemma-3.total")
assert all(claim.verdict == "reproduced" for claim in report)
report

# %% [markdown]
# The proof pages have [Lemma 3](../proofs/results/lemma-3.md) and
# [Theorem 2](../proofs/results/theorem-2.md) in full.
#
# **Try it.** Set `cutoff` to 2, 3 and 4, and watch the positive coefficients overtake the negative
# ones. Then run `staticq derive --servers 2 --cutoff 4` in a terminal, for the Galois argument.
#
# Next: [4. Why the bounds cannot be improved](04_tightness.py).
