"""Every name that a step may use. Units are μ = c = 1, but for the names of `units`.

The number of servers C, the demand d and the stable policy π are fixed and arbitrary, so a step
that mentions them holds for all of them.
"""

from typing import Literal

from staticq_sym.steps.logic.step import DEFINITION, Step, Symbol, Theory

_Sort = Literal["integer", "real"]


def _index(name: str, meaning: str, latex: str = "") -> tuple[str, Symbol]:
    return name, Symbol("variable", "integer", latex or name, meaning, f"{name} >= 0")


def _real(name: str, latex: str, meaning: str, domain: str = "") -> tuple[str, Symbol]:
    return name, Symbol("variable", "real", latex, meaning, domain)


def _fixed(name: str, latex: str, meaning: str, sort: _Sort = "real") -> tuple[str, Symbol]:
    return name, Symbol("fixed", sort, latex, meaning)


def _function(call: str, latex: str, meaning: str, sort: _Sort = "real") -> tuple[str, Symbol]:
    return call.partition("(")[0], Symbol("function", sort, latex, meaning, call=call)


_VARIABLES = [
    _index("γ", "a cutoff", r"\gamma"),
    _index("n", "a state or an index"),
    _index("i", "a state or an index"),
    _index("j", "an index"),
    _index("k", "a degree"),
    _real("λ", r"\lambda", "an arrival rate", "λ >= 0"),
    _real("ν", r"\nu", "an arrival rate", "ν >= 0"),
    _real("u", "u", "a positive arrival rate", "u > 0"),
    _real("ε", r"\varepsilon", "a small positive number", "ε > 0"),
    _real("δ", r"\delta", "a small positive number", "δ > 0"),
    _real("κ", r"\kappa", "the highest valuation of a linear demand", "κ > 1"),
    _real("α", r"\alpha", "a weight", "α >= 0, α <= 1"),
    _real("x", "x", "a ratio of two rates", "x >= 0"),
    _real("b", "b", "a real number"),
    _real("q", "q", "the label of a polynomial"),
]

_MODEL = [
    _fixed("C", "C", "the number of servers", "integer"),
    _fixed("d", "d", "the demand, which is regular"),
    _fixed("Λ", r"\Lambda", "the largest rate of the demand"),
    _function("p(λ)", "p(#1)", "the price that induces rate λ"),
    _function("r(λ)", "r(#1)", "the revenue rate λ p(λ)"),
    _function("m(n)", "m_{#1}", "min(n, C), the servers busy in state n", "integer"),
    _function("sqrt(λ)", r"\sqrt{#1}", "the positive square root"),
]

_DYNAMIC = [
    _function("rate(n)", r"\lambda_{#1}", "the rate that the policy π sets in state n"),
    _function("P(n)", r"\mathbb{P}_{#1}", "the stationary probability of state n under π"),
    _function("U(n)", "U_{#1}", "P(0) + ... + P(n)"),
    _function("T(n)", "T_{#1}", "rate(0) P(0) + ... + rate(n - 1) P(n - 1)"),
    _function("far(ε)", r"n_{#1}", "a state by which T is within ε of θ", "integer"),
    _fixed("θ", r"\tilde\lambda", "the mean arrival rate under π, the paper's λ̃"),
    _fixed("Rπ", r"\mathcal{R}(\pi)", "the revenue of π"),
    _fixed("Lπ", r"\mathcal{C}(\pi)", "the congestion of π: its mean number in system"),
    _fixed("Wπ", r"\mathcal{W}(\pi)", "the mean sojourn under π"),
    _fixed("Zπ", r"\mathcal{Z}(\pi)", "the objective of π"),
    _function("Δ(n)", r"\Delta_{#1}", "an opportunity cost of state n, chosen for the demand"),
    _fixed("kink", r"n^\circ", "a state where Δ does not rise by 1/C, if any from C on", "integer"),
    _fixed("best", r"n^\ast", "a state whose adjusted reward is at least the mean", "integer"),
]

_STATIC = [
    _function("w(n, λ)", "w_{#1}(#2)", "the weight of state n at the constant rate λ"),
    _function("S(n, λ)", "S_{#1}(#2)", "the sum of w(i, λ) over i <= n"),
    _function("M(n, λ)", "M_{#1}(#2)", "the sum of i w(i, λ) over i <= n"),
    _function("Q(n, λ)", "Q_{#1}(#2)", "the sum of i^2 w(i, λ) over i <= n"),
    _function("t(n)", "t_{#1}", "the mean sojourn of a customer who finds n others"),
    _function("N(n, λ)", "N_{#1}(#2)", "the sum of t(i) w(i, λ) over i <= n"),
    _function("B(γ, λ)", "B_{#1}(#2)", "the blocking probability at cutoff γ and rate λ"),
    _function("X(γ, λ)", "X_{#1}(#2)", "the throughput of that static policy"),
    _function("R(γ, λ)", r"\mathcal{R}(\pi^{#2,\thinspace #1})", "its revenue"),
    _function("L(γ, λ)", r"\mathcal{C}(\pi^{#2,\thinspace #1})", "its mean number in system"),
    _function("W(γ, λ)", r"\mathcal{W}(\pi^{#2,\thinspace #1})", "its mean sojourn"),
    _function("Z(γ, λ)", r"\mathcal{Z}(\pi^{#2,\thinspace #1})", "its objective"),
    _function("Var(γ, λ)", r"\mathrm{Var}_{#1}(#2)", "the variance of its number in system"),
    _function("f(γ, λ)", "f_{#1}(#2)", "the congestion ratio L(γ, λ)/λ, continued to λ = 0"),
    _function("df(γ, λ)", "f'_{#1}(#2)", "the derivative of f(γ, λ) in λ"),
    _function("g(γ)", "g(#1, C)", "the maximum of f(γ, λ) over 0 <= λ <= C"),
    _function("peak(γ)", r"\hat\lambda_{#1}", "a rate at which that maximum is reached"),
    _function("turn(γ)", r"\lambda^\ast_{#1}", "a positive rate at which variance equals mean"),
    _function("between(γ, λ, ν)", r"\xi", "the mean value theorem's rate between λ and ν"),
    _function("Zinf(λ)", r"\mathcal{Z}(\pi^{#1,\thinspace\infty})", "the objective with no cutoff"),
    _function("deep(λ, b)", r"\gamma_{#1, #2}", "a cutoff that earns more than b", "integer"),
]

_ERLANG = [
    _function("term(n, λ)", r"\frac{@2^{#1}}{@1!}", "λ^n/n!"),
    _function("A(n, λ)", "A_{#1}(#2)", "the sum of λ^i/i! over i <= n"),
    _function("E(n, λ)", "E_{#1}(#2)", "Erlang's B formula for n servers at load λ"),
    _fixed("J", "J", "1/E(C, C)"),
]

_LEMMA_3 = [
    _function("G(n, k)", "G_{#1}(#2)", "the sum of j^2 - j (k - j + 1) over 0 <= j < n"),
    _function("co(k, γ)", "c_{#1}", "the coefficient of λ^k in the numerator of df(γ, λ)"),
    _function("tot(n, γ)", r"\sigma_{#1}", "the sum of co(k, γ) over k <= n"),
    _function("poly(n, γ, λ)", "F_{#1}(#3)", "the sum of co(k, γ) λ^k over k <= n"),
    _function("low(n, λ)", r"\ell_{#1}(#2)", "what the low-order formula adds after degree n"),
    _function("high(n, γ, λ)", r"\eta_{#1}(#3)", "what the high-order formula adds after degree n"),
]

_INSTANCES = [
    _function("linear(κ, u)", r"\mathrm{linear}(#1, #2)", "Section 3.4's demand, with best rate u"),
    _function("a(κ, u)", "a", "the slope of that demand"),
    _function("capped(u, ε)", r"\mathrm{capped}(#1, #2)", "a market of size u, with low prices"),
    _function("rich(ε)", r"\mathrm{rich}(#1)", "a market of size 1/ε, with prices near 2"),
    _function("load(λ)", r"u_{#1}", "a rate at which the loss system carries λ"),
    _function("hard(ε)", r"\mathrm{hard}(#1)", "the demand on which static policies do worst"),
    _fixed("K", "K", "J (J - 1) - C"),
    _fixed("Y", "Y", "(J - 1)^2"),
    _function(
        "Ztwo(u, ν)",
        r"\mathcal{Z}_2(#1, #2)",
        "the objective of rate u while a server is free, ν in state C, and then 0",
    ),
]

_POLYNOMIALS = [
    _function("coef(n, q)", "a_{#1}[#2]", "the coefficient of w(n, λ) in the polynomial q"),
    _function("h(n, λ, q)", "h_{#1}[#3](#2)", "the sum of coef(i, q) w(i, λ) over i <= n"),
    _function("dh(n, λ, q)", r"\dot h_{#1}[#3](#2)", "λ times the derivative of h(n, λ, q)"),
    _function("first(n, q)", "i_+", "the place of the first nonnegative coefficient", "integer"),
    _function("least(n, q)", "i_-", "the place of the least one from there to n - 1", "integer"),
    _function("pow(n, x)", "@2^{#1}", "x^n"),
    _function("geo(n, x)", r"\Gamma_{#1}(#2)", "the sum of x^i over i < n"),
    _function("level(γ, b)", "f_{#1} - @2", "the numerator of f(γ, λ) - b"),
    _fixed("tangent", r"\tau", "the numerator of (K + λ) (1 - E(C, λ)) - Y"),
    _function("H(n)", "H(#1)", "the polynomial that tells whether the worst case lies at λ = C"),
]

_UNITS = [
    _fixed("μ", r"\mu", "the service rate, in the original units"),
    _fixed("c", "c", "the congestion cost, in the original units"),
    _fixed("unit", "e", "the new unit of revenue per unit of time"),
    _function("r0(λ)", r"r^\circ(#1)", "the revenue rate in the original units"),
    _function("rate0(n)", r"\lambda^\circ_{#1}", "the rate of π in the original units"),
    _function("v(n)", "v_{#1}", "the weight of state n under π"),
    _function("v0(n)", r"v^\circ_{#1}", "that weight, computed in the original units"),
    _function("Rev(n)", r"\mathrm{Rev}_{#1}", "the sum of r(rate(i)) v(i) over i <= n"),
    _function("Rev0(n)", r"\mathrm{Rev}^\circ_{#1}", "that sum in the original units"),
    _function("Occ(n)", r"\mathrm{Occ}_{#1}", "the sum of i v(i) over i <= n"),
    _function("Occ0(n)", r"\mathrm{Occ}^\circ_{#1}", "that sum in the original units"),
    _function("Flow(n)", r"\mathrm{Flow}_{#1}", "the sum of rate(i) v(i) over i <= n"),
    _function("Flow0(n)", r"\mathrm{Flow}^\circ_{#1}", "that sum in the original units"),
]

SERVERS = Step("model/servers", "C >= 1", "There is at least one server.", DEFINITION)
_ALL = _VARIABLES + _MODEL + _DYNAMIC + _STATIC + _ERLANG + _LEMMA_3 + _INSTANCES + _POLYNOMIALS
THEORY = Theory(dict(_ALL + _UNITS), ambient=(SERVERS,))
