"""The formulas with the number of servers, the cutoff or both left as symbols."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import sympy as sp

from staticq_sym.certified.measures import measures
from staticq_sym.closed_forms.given import GivenFormulas
from staticq_sym.symbolic import general
from staticq_sym.symbolic import stationary_laws as laws
from staticq_sym.symbolic.algebra import identical
from staticq_sym.symbolic.balance import Chain, Price, Rate, price_at, read_rate
from staticq_sym.symbolic.bounds import profit_bound, revenue_bound, sojourn_bound
from staticq_sym.symbolic.symbols import C, gamma, i, j, lam

#: Up to this cutoff, sums are written out, and a peak is given as a number and not by name.
_LAST_EXACT_CUTOFF = 10
#: Two columns of this many digits fit a terminal.
_TABLE_DIGITS = 30


@dataclass(frozen=True)
class GeneralFormulas:
    """The formulas of `GeneralForms`, which describes them. Each is derived on demand, and kept."""

    servers: sp.Expr
    cutoff: sp.Expr
    digits: int
    service_rate: sp.Expr = sp.S.One

    @property
    def rate(self) -> sp.Symbol:
        return lam

    @property
    def state(self) -> sp.Symbol:
        return i

    @cached_property
    def probability(self) -> sp.Expr:
        return self._weight(i) / self._total

    @cached_property
    def probabilities(self) -> sp.Tuple | sp.Expr:
        if not self.cutoff.is_Integer:
            return self.probability
        return sp.Tuple(*(self._weight(sp.S(at)) / self._total for at in range(self.cutoff + 2)))

    @cached_property
    def blocking(self) -> sp.Expr:
        return self._measure(lambda found: found.blocking)

    @cached_property
    def throughput(self) -> sp.Expr:
        return self._measure(lambda found: lam * (1 - found.blocking))

    @cached_property
    def mean_in_system(self) -> sp.Expr:
        return self._measure(lambda found: found.mean_in_system)

    @cached_property
    def mean_sojourn(self) -> sp.Expr:
        return self._measure(lambda found: found.mean_sojourn / self.service_rate)

    @cached_property
    def ratio(self) -> sp.Expr:
        return self._measure(lambda found: found.mean_in_system / self._load)

    @cached_property
    def slope(self) -> sp.Expr:
        term = j * (i + 1 - j) * self._weight(i) * self._weight(j) / lam**2
        return sp.Sum(term, (i, 0, self.cutoff + 1), (j, 0, self.cutoff + 1))

    @cached_property
    def worst_rate(self) -> sp.Expr:
        load = self._at_worst(sp.S.Zero, self.servers, "peak", lambda forms: forms.worst_rate)
        return sp.piecewise_fold(self.service_rate * load)

    @cached_property
    def congestion(self) -> sp.Expr:
        at_capacity = self._known(general.CONGESTION)
        return self._at_worst(sp.S.One, at_capacity, "g", lambda forms: forms.congestion)

    @cached_property
    def profit(self) -> sp.Expr:
        return profit_bound(self.servers)

    @cached_property
    def revenue(self) -> sp.Expr:
        return _tidy(self._at_cutoff(partial(revenue_bound, self.servers)))

    @cached_property
    def sojourn(self) -> sp.Expr:
        return _tidy(self._at_cutoff(partial(sojourn_bound, self.servers)))

    @cached_property
    def _peaks_inside(self) -> tuple[GivenFormulas, ...]:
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
        return tuple(GivenFormulas(*pair, min(self.digits, _TABLE_DIGITS)) for pair in pairs)

    def objective(self, price: Price, cost: Rate = 1) -> sp.Expr:
        takings, each = lam * price_at(price, lam, lam), read_rate("cost", cost)
        return self._measure(lambda it: takings * (1 - it.blocking) - each * it.mean_in_system)

    objective.__doc__ = Chain.objective.__doc__

    @property
    def _load(self) -> sp.Expr:
        return lam / self.service_rate

    def _weight(self, state: sp.Expr) -> sp.Expr:
        waiting = laws.weight_waiting(state - self.servers, self._load, self.servers)
        serving = laws.weight_serving(state, self._load)
        return sp.Piecewise((serving, state <= self.servers), (waiting, True))

    @cached_property
    def _total(self) -> sp.Expr:
        forms = (general.LOSS_TOTAL, general.TOTAL_AT_CAPACITY, general.TOTAL)
        return self._by_range(*map(self._known, forms))

    def _measure(self, pick: Callable[[laws.Measures], sp.Expr]) -> sp.Expr:
        return self._by_range(
            self._at_cutoff(lambda cutoff: pick(laws.general_loss_measures(self._load, cutoff))),
            pick(laws.general_measures(self.servers, self.servers, self.cutoff)),
            pick(laws.general_measures(self._load, self.servers, self.cutoff)),
        )

    def _at_cutoff(self, formula: Callable[[sp.Expr], sp.Expr]) -> sp.Expr:
        if self.cutoff.is_Integer and self.cutoff > _LAST_EXACT_CUTOFF:
            return formula(gamma).xreplace({gamma: self.cutoff})
        return formula(self.cutoff)

    def _by_range(self, no_line: sp.Expr, at_capacity: sp.Expr, otherwise: sp.Expr) -> sp.Expr:
        return sp.Piecewise(
            (no_line, self.cutoff < self.servers),
            (at_capacity, sp.Eq(lam, self.servers * self.service_rate)),
            (otherwise, True),
        )

    def _at_worst(
        self,
        no_line: sp.Expr,
        at_capacity: sp.Expr,
        name: str,
        pick: Callable[[GivenFormulas], sp.Expr],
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
                for each in self._peaks_inside
            ]
        return sp.Piecewise((no_line, self.cutoff < self.servers), *inside, (at_capacity, True))

    def _known(self, form: general.Form) -> sp.Expr:
        form.shown()
        found = form.expression().xreplace({C: self.servers, gamma: self.cutoff, lam: self._load})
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
