"""The closed forms with the number of servers, the cutoff or both left as symbols."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import sympy as sp

from staticq_sym.certified.measures import measures
from staticq_sym.closed_forms import general_page
from staticq_sym.closed_forms.given import ClosedForms
from staticq_sym.closed_forms.typeset import Typeset
from staticq_sym.core.display import counted
from staticq_sym.core.document import Block
from staticq_sym.symbolic import general
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.algebra import identical
from staticq_sym.symbolic.bounds import profit_bound, revenue_bound, sojourn_bound
from staticq_sym.symbolic.symbols import C, gamma, i, j, lam

#: Up to this cutoff, sums are written out, and a peak is given as a number and not by name.
_LAST_EXACT_CUTOFF = 10
#: Two columns of this many digits fit a terminal.
_TABLE_DIGITS = 30
_FORMULAS = (
    "probability", "blocking", "mean_in_system", "mean_sojourn", "ratio", "slope", "worst_rate",
    "congestion", "profit", "revenue", "sojourn",
)  # fmt: skip


@dataclass(frozen=True)
class GeneralForms(Typeset):
    """The formulas in `rate`, `servers` and `cutoff`, of which the last two may be numbers.

    A formula with several ranges of validity is a `Piecewise`. After putting in numbers with
    `subs`, write out its sums with `doit`. Where the ratio peaks strictly inside the range of
    rates there is no general formula, and `congestion` and `worst_rate` hold the undefined
    functions g(γ, C) and peak(γ, C). Give `derive` both numbers to get their values.
    """

    servers: sp.Expr
    cutoff: sp.Expr
    digits: int

    @classmethod
    def of(cls, servers: int | None, cutoff: int | None, digits: int) -> "GeneralForms":
        return cls(sp.S(servers or C), sp.S(gamma if cutoff is None else cutoff), digits)

    @property
    def rate(self) -> sp.Symbol:
        """The arrival rate λ."""
        return lam

    @property
    def state(self) -> sp.Symbol:
        """The number of customers i, from 0 to cutoff + 1, in `probability`."""
        return i

    @cached_property
    def probability(self) -> sp.Expr:
        """The probability of `state` customers."""
        return self._weight(i) / self._total

    @cached_property
    def probabilities(self) -> sp.Tuple | sp.Expr:
        """Those of 0, 1, ..., cutoff + 1 customers, or `probability` if the cutoff is a symbol."""
        if not self.cutoff.is_Integer:
            return self.probability
        return sp.Tuple(*(self._weight(sp.S(at)) / self._total for at in range(self.cutoff + 2)))

    @cached_property
    def blocking(self) -> sp.Expr:
        return self._measure(lambda found: found.blocking)

    @cached_property
    def mean_in_system(self) -> sp.Expr:
        return self._measure(lambda found: found.mean_in_system)

    @cached_property
    def mean_sojourn(self) -> sp.Expr:
        return self._measure(lambda found: found.mean_sojourn)

    @cached_property
    def ratio(self) -> sp.Expr:
        """The congestion ratio f, which is the mean number in system over the rate."""
        return self._measure(lambda found: found.mean_in_system / lam)

    @cached_property
    def slope(self) -> sp.Expr:
        """The polynomial −f′/P₀², of degree 2γ, as a sum over pairs of states."""
        term = j * (i + 1 - j) * self._weight(i) * self._weight(j) / lam**2
        return sp.Sum(term, (i, 0, self.cutoff + 1), (j, 0, self.cutoff + 1))

    @cached_property
    def worst_rate(self) -> sp.Expr:
        """Where f is highest on [0, C]."""
        return self._at_worst(sp.S.Zero, self.servers, "peak", lambda forms: forms.worst_rate)

    @cached_property
    def congestion(self) -> sp.Expr:
        """g(γ, C), the maximum of f."""
        at_capacity = self._known(general.CONGESTION)
        return self._at_worst(sp.S.One, at_capacity, "g", lambda forms: forms.congestion)

    @cached_property
    def profit(self) -> sp.Expr:
        """Theorem 3's share of the objective, which is for cutoff C − 1 whatever `cutoff` is."""
        return profit_bound(self.servers)

    @cached_property
    def revenue(self) -> sp.Expr:
        """The share of the revenue in Theorems 4 and 5, as corrected."""
        return _tidy(self._at_cutoff(partial(revenue_bound, self.servers)))

    @cached_property
    def sojourn(self) -> sp.Expr:
        """The factor on the mean sojourn in Theorem 5, as corrected."""
        return _tidy(self._at_cutoff(partial(sojourn_bound, self.servers)))

    @cached_property
    def peaks_inside(self) -> tuple[ClosedForms, ...]:
        """With one number given, every case in which the worst rate is strictly inside (0, C)."""

        def is_inside(servers: int, cutoff: int) -> bool:
            at_capacity = measures(servers, servers, cutoff)
            return at_capacity.variance < at_capacity.mean_in_system

        pairs = []
        if self.servers.is_Integer:
            # Once the worst rate is C it stays there: see the claim beyond.closed-form.
            servers = cutoff = int(self.servers)
            while is_inside(servers, cutoff):
                pairs.append((servers, cutoff))
                cutoff += 1
        elif self.cutoff.is_Integer:
            cutoff = int(self.cutoff)
            pairs = [(each, cutoff) for each in range(1, cutoff + 1) if is_inside(each, cutoff)]
        return tuple(ClosedForms(*pair, min(self.digits, _TABLE_DIGITS)) for pair in pairs)

    def to_json(self) -> dict[str, object]:
        """Each formula as its cases, of which the first that applies holds."""
        # SymPy would read back "lambda" as a keyword and "gamma" as a function.
        words = {lam: "rate", C: "servers", gamma: "cutoff", i: "state"}
        names = {symbol: sp.Symbol(word) for symbol, word in words.items()}

        def cases(formula: sp.Expr) -> list[dict[str, str]]:
            pieces = formula.args if isinstance(formula, sp.Piecewise) else [(formula, sp.true)]
            return [
                {"formula": str(each.xreplace(names)), "where": str(where.xreplace(names))}
                for each, where in pieces
            ]

        return {
            "servers": int(self.servers) if self.servers.is_Integer else None,
            "cutoff": int(self.cutoff) if self.cutoff.is_Integer else None,
            "formulas": {name: cases(getattr(self, name)) for name in _FORMULAS},
        }

    def title(self) -> str:
        servers = "any number of servers"
        if self.servers.is_Integer:
            servers = counted(int(self.servers), "server")
        cutoff = f"cutoff {self.cutoff}" if self.cutoff.is_Integer else "any cutoff"
        return f"Closed forms for {servers} and {cutoff}"

    def blocks(self, digits: int, whole: bool = False) -> Sequence[Block]:
        return list(general_page.blocks(self, digits))

    def _weight(self, state: sp.Expr) -> sp.Expr:
        waiting = laws.weight_waiting(state - self.servers, lam, self.servers)
        return sp.Piecewise((laws.weight_serving(state), state <= self.servers), (waiting, True))

    @cached_property
    def _total(self) -> sp.Expr:
        forms = (general.LOSS_TOTAL, general.TOTAL_AT_CAPACITY, general.TOTAL)
        return self._by_range(*map(self._known, forms))

    def _measure(self, pick: Callable[[laws.Measures], sp.Expr]) -> sp.Expr:
        return self._by_range(
            self._at_cutoff(lambda cutoff: pick(laws.general_loss_measures(lam, cutoff))),
            pick(laws.general_measures(self.servers, self.servers, self.cutoff)),
            pick(laws.general_measures(lam, self.servers, self.cutoff)),
        )

    def _at_cutoff(self, formula: Callable[[sp.Expr], sp.Expr]) -> sp.Expr:
        if self.cutoff.is_Integer and self.cutoff > _LAST_EXACT_CUTOFF:
            return formula(gamma).xreplace({gamma: self.cutoff})
        return formula(self.cutoff)

    def _by_range(self, no_line: sp.Expr, at_capacity: sp.Expr, otherwise: sp.Expr) -> sp.Expr:
        return sp.Piecewise(
            (no_line, self.cutoff < self.servers),
            (at_capacity, sp.Eq(lam, self.servers)),
            (otherwise, True),
        )

    def _at_worst(
        self,
        no_line: sp.Expr,
        at_capacity: sp.Expr,
        name: str,
        pick: Callable[[ClosedForms], sp.Expr],
    ) -> sp.Expr:
        unknown = sp.Function(name)(self.cutoff, self.servers)
        if not (self.servers.is_Integer or self.cutoff.is_Integer):
            inside = [(unknown, self._known(general.RISE) < 0)]
        else:
            inside = [
                (
                    pick(each) if each.cutoff <= _LAST_EXACT_CUTOFF else unknown,
                    sp.Eq(self.servers, each.servers) & sp.Eq(self.cutoff, each.cutoff),
                )
                for each in self.peaks_inside
            ]
        return sp.Piecewise((no_line, self.cutoff < self.servers), *inside, (at_capacity, True))

    def _known(self, form: general.Form) -> sp.Expr:
        form.shown()
        found = form.expression().xreplace({C: self.servers, gamma: self.cutoff})
        # The state i is taken, and a sum of numbers is better written out.
        sums = {
            each: each.doit() if not each.free_symbols else each.xreplace({i: j})
            for each in found.atoms(sp.Sum)
        }
        return _tidy(found.xreplace(sums))


def _tidy(formula: sp.Expr) -> sp.Expr:
    """A disguised 1 as 1, and a formula in the cutoff alone as one fraction."""
    if isinstance(formula, sp.Piecewise):
        return sp.Piecewise(*((_tidy(each), where) for each, where in formula.args))
    if identical(formula, 1):
        return sp.S.One
    is_fraction = formula.free_symbols == {gamma} and formula.is_rational_function()
    return sp.cancel(formula) if is_fraction and not formula.has(sp.Sum) else formula
