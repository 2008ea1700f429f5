"""The formulas for any C and γ, in the short forms in which they are shown.

Each is written in the notation of `notation.py`, and `shown` hands it out only once it is shown
identical to what the balance equations give. The forms use these abbreviations: n = γ + 1 − C
waiting places, ρ = λ/C, and J, one over Erlang's loss probability at λ = C.
"""

from collections.abc import Callable
from dataclasses import dataclass

import sympy as sp

from staticq_sym.core.errors import ConvergenceError
from staticq_sym.symbolic import bounds, symbols
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.algebra import closed_sum, identical
from staticq_sym.symbolic.lemma_3_identities import coefficient_total, high_order, low_order
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.symbols import C, gamma, i, j, lam, n

PLACES = "gamma + 1 - C"
LOAD = "lam/C"
INVERSE_LOSS = "fact(C)/C**C * sum(C**i/fact(i), i, 0, C)"


@dataclass(frozen=True)
class Form:
    """A formula as it is written, and the derivation that it must equal."""

    text: str
    derive: Callable[[], sp.Expr]

    def expression(self) -> sp.Expr:
        """The formula in λ, C and γ, with its abbreviations written out."""
        meanings = {n: PLACES, symbols.rho: LOAD, symbols.J: INVERSE_LOSS}
        written_out = {name: formula(text).expression for name, text in meanings.items()}
        return formula(self.text).expression.xreplace(written_out)

    def shown(self) -> str:
        if not identical(self.expression(), self.derive()):
            raise ConvergenceError(f"this closed form is not the derived one: {self.text}")
        return self.text


def _numerator(rate: sp.Expr) -> sp.Expr:
    return laws.general_measures(rate).mean_in_system * laws.general_total(rate) / rate


def _loss_total() -> sp.Expr:
    return laws.weight_serving(gamma + 1) / laws.general_loss_measures().blocking


def _rise_at_capacity() -> sp.Expr:
    """(J + n)² times Var L − E[L] at λ = C. That difference is λ²f′, and E[L(L − 1)] − E[L]²."""
    full, total = laws.weight_serving(C, C), laws.general_total(C)
    # While nobody waits, two balance equations give i(i − 1)·wᵢ = λ²·wᵢ₋₂.
    serving = C**2 * sp.Sum(laws.weight_serving(i, C), (i, 0, C - 2))
    waiting = full * closed_sum((C + j) * (C + j - 1), (j, 1, gamma + 1 - C))
    rise = (serving + waiting) / total - bounds.with_line().mean_in_system ** 2
    return rise * (total / full) ** 2


DYNAMIC_LAW = Form(
    "prod(lam[k]/mu[k + 1], k, 0, i - 1) / sum(prod(lam[k]/mu[k + 1], k, 0, j - 1), j, 0, oo)",
    lambda: laws.general_law(i),
)
WEIGHT_SERVING = Form("lam**i/fact(i)", lambda: laws.weight_serving(i))
WEIGHT_WAITING = Form("lam**C/fact(C) * (lam/C)**(i - C)", lambda: laws.weight_waiting(i - C))

# D and N for γ ≤ C − 1.
LOSS_TOTAL = Form("sum(lam**i/fact(i), i, 0, gamma + 1)", _loss_total)
LOSS_NUMERATOR = Form(
    "sum(lam**i/fact(i), i, 0, gamma)",
    lambda: laws.general_loss_measures().mean_in_system * _loss_total() / lam,
)

# D and N for γ ≥ C − 1, first for λ ≠ C.
TOTAL = Form(
    "sum(lam**i/fact(i), i, 0, C) + lam**C/fact(C) * (rho*(1 - rho**n)/(1 - rho))",
    laws.general_total,
)
NUMERATOR = Form(
    """sum(lam**i/fact(i), i, 0, C - 1) + lam**C/fact(C) * ((1 - rho**n)/(1 - rho)
    + (1 - (n + 1)*rho**n + n*rho**(n + 1))/(C*(1 - rho)**2))""",
    lambda: _numerator(lam),
)
TOTAL_AT_CAPACITY = Form("C**C/fact(C) * (J + n)", lambda: laws.general_total(C))
NUMERATOR_AT_CAPACITY = Form("C**C/fact(C) * (J + n - 1 + n*(n + 1)/(2*C))", lambda: _numerator(C))

# The guarantees. All but the first three are for γ ≥ C − 1.
PROFIT = Form("1 - 1/J", bounds.profit_bound)
LOSS_REVENUE = Form(
    "1 - (C**(gamma + 1)/fact(gamma + 1)) / sum(C**i/fact(i), i, 0, gamma + 1)",
    lambda: 1 - bounds.without_line().blocking,
)
NO_ROOM_REVENUE = Form("1/(C + 1)", lambda: 1 - bounds.without_line(C, sp.S.Zero).blocking)
REVENUE = Form("1 - 1/(J + n)", lambda: 1 - bounds.with_line().blocking)
SOJOURN = Form("1 + n*(n + 1)/(2*C*(J + n - 1))", lambda: bounds.with_line().mean_sojourn)
RISE = Form("n*(J + n)*((n**2 - 1)/3 - C) - (n*(n + 1)/2 - C)**2", _rise_at_capacity)
CONGESTION = Form(
    "1 + (n*(n + 1) - 2*C)/(2*C*(J + n))", lambda: bounds.with_line().mean_in_system / C
)

# One server, with λ ≠ 1 wherever λ appears.
ONE_LAW = Form(
    "(1 - lam)*lam**i/(1 - lam**(gamma + 2))",
    lambda: laws.weight_waiting(i - 1, lam, 1) / laws.general_total(lam, 1),
)
ONE_MEAN = Form(
    "lam/(1 - lam) - (gamma + 2)*lam**(gamma + 2)/(1 - lam**(gamma + 2))",
    lambda: laws.general_measures(lam, 1).mean_in_system,
)
ONE_MEAN_SOJOURN = Form(
    "1/(1 - lam) - (gamma + 1)*lam**(gamma + 1)/(1 - lam**(gamma + 1))",
    lambda: laws.general_measures(lam, 1).mean_sojourn,
)
ONE_LOW_ORDER = Form("(k - 1)*k*(k + 1)/6", low_order)
ONE_HIGH_ORDER = Form(
    "(2*gamma - k + 3)*(4*gamma**2 - 4*gamma*k + 12*gamma + k**2 - 9*k + 8)/6", high_order
)
ONE_COEFFICIENT_TOTAL = Form("(gamma + 1)*(gamma + 2)**2*(gamma - 3)/12", coefficient_total)
ONE_REVENUE = Form("(gamma + 1)/(gamma + 2)", lambda: bounds.revenue_bound(1))
ONE_SOJOURN = Form("(gamma + 2)/2", lambda: bounds.sojourn_bound(1))
ONE_CONGESTION = Form("(gamma + 1)/2", lambda: bounds.with_line(1).mean_in_system)
