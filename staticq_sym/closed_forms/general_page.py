"""The text of `derive` with the number of servers, the cutoff or both left as symbols."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import ROUND_CEILING
from typing import TYPE_CHECKING

from staticq_sym.closed_forms import typeset
from staticq_sym.closed_forms.given_page import in_radicals, measures
from staticq_sym.closed_forms.typeset import equation, equations, fraction
from staticq_sym.core.document import Block, Equation, Heading, Long, Table
from staticq_sym.symbolic import general
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.writing import specialised

if TYPE_CHECKING:
    from staticq_sym.closed_forms.general import GeneralForms

_SLOPE = "sum(sum(j*(i + 1 - j)*w[i]*w[j]/lam**2, j, 0, gamma + 1), i, 0, gamma + 1)"


def blocks(forms: GeneralForms, digits: int) -> Iterator[Block]:
    page = _Page(forms)
    given = "".join(
        f" Here ${formula(name).text} = {number}$." for name, number in page.known.items()
    )
    yield typeset.SETTING + given
    yield Heading("The guarantees")
    yield from _one_server_guarantees() if forms.servers == 1 else page.guarantees()
    yield from _peaks(forms, digits)
    yield Heading("The stationary law")
    yield from page.law()
    yield from one_server_law() if forms.servers == 1 else page.sums()
    yield Heading("The congestion ratio")
    yield from page.ratio()
    yield from one_server_slope() if forms.servers == 1 else ()


class _Page:
    """The general text, with whatever number is known put into its formulas and its ranges."""

    def __init__(self, forms: GeneralForms) -> None:
        numbers = {"C": forms.servers, "gamma": forms.cutoff}
        self.known = {name: int(each) for name, each in numbers.items() if each.is_Integer}
        self.forms = forms
        self.has_line = forms.cutoff != 0
        # The ranges in which nobody waits, and in which a line can form.
        if forms.cutoff.is_Integer:
            self.no_line, self.line = f"$C > {forms.cutoff}$", f"$C ≤ {forms.cutoff}$"
        else:
            self.no_line, self.line = f"$γ < {forms.servers}$", f"$γ ≥ {forms.servers}$"

    def row(self, name: str, form: general.Form | str, when: str = "") -> Equation:
        return equation(name, form if isinstance(form, str) else form.shown(), when, self.known)

    def inline(self, text: str) -> str:
        return formula(specialised(text, self.known)).text

    def guarantees(self) -> Iterator[Block]:
        low, high = f"if {self.no_line}", f"if {self.line}"
        if self.has_line:
            yield (
                "Let $n$ count the waiting places, and let $1/J$ be Erlang's loss probability for "
                "$C$ servers at $λ = C$:"
            )
            yield equations(self.row("n", general.PLACES), self.row("J", general.INVERSE_LOSS))
        else:
            yield "Let $1/J$ be Erlang's loss probability for $C$ servers at $λ = C$:"
            yield equations(self.row("J", general.INVERSE_LOSS))
        if self.forms.servers.is_Integer:
            yield Long(f"J = {fraction(1 / (1 - self.forms.profit))}")
        yield typeset.GUARANTEES
        if self.has_line:
            yield equations(
                self.row("R", general.LOSS_REVENUE, low),
                self.row("R", general.REVENUE, high),
                self.row("V", "1", low),
                self.row("V", general.SOJOURN, high),
                self.row("g", "1", low),
                self.row("g", general.CONGESTION, f"{high} and $H ≥ 0$"),
            )
            yield "where $H$ has the sign of the congestion ratio's slope at $λ = C$:"
            yield equations(self.row("H", general.RISE))
            yield (
                f"The worst rate is 0 if {self.no_line}, where $g$ is only approached. If "
                f"{self.line} and $H ≥ 0$ it is $C$, and $g$ is rational. Otherwise it lies "
                "strictly between, at the positive root of the polynomial $Q$ below."
            )
            if not self.known:
                yield (
                    "$H$ changes sign once as $n$ grows. It is negative while $n^{2} ≤ 3C$, and "
                    "at least 0 once $n^{2} ≥ 4C + 5$."
                )
        else:
            yield equations(
                self.row("R", general.NO_ROOM_REVENUE), self.row("V", "1"), self.row("g", "1")
            )
            yield "The worst rate is 0, where $g$ is only approached."
        profit = formula(general.PROFIT.shown()).text
        yield f"By Theorem 3, with cutoff ${self.inline('C - 1')}$ {typeset.PROFIT} ${profit}$."

    def law(self) -> Iterator[Block]:
        servers, full = self.inline("C"), self.inline("gamma + 1")
        yield (
            "In balance, the flow from each state to the next equals the flow back. So for "
            f"$0 ≤ i ≤ {full}$ the probability $P_i$ of $i$ customers is proportional to the weight"
        )
        if self.forms.servers == 1 or not self.has_line:
            yield equations(self.row("w_i", "lam**i"))
        else:
            yield equations(
                self.row("w_i", general.WEIGHT_SERVING, f"if $i ≤ {servers}$"),
                self.row("w_i", general.WEIGHT_WAITING, f"if $i ≥ {servers}$"),
            )
        yield (
            "Let $D$ be the sum of the $w_i$, and $N$ the sum of the $i·w_i/λ$. Then, with "
            "Little's law for the last line,"
        )
        yield measures(full.replace(" ", ""), specialised("w[gamma + 1]", self.known))

    def sums(self) -> Iterator[Block]:
        yield f"If {self.no_line} nobody waits, and" if self.has_line else "Nobody waits, and"
        yield equations(self.row("D", general.LOSS_TOTAL), self.row("N", general.LOSS_NUMERATOR))
        if self.has_line:
            servers, load = self.inline("C"), self.inline(general.LOAD)
            yield f"If {self.line} and $λ ≠ {servers}$, then with $ρ = {load}$,"
            yield equations(self.row("D", general.TOTAL), self.row("N", general.NUMERATOR))
            yield f"If {self.line} and $λ = {servers}$,"
            yield equations(
                self.row("D", general.TOTAL_AT_CAPACITY),
                self.row("N", general.NUMERATOR_AT_CAPACITY),
            )

    def ratio(self) -> Iterator[Block]:
        yield (
            f"{typeset.RATIO} Its slope is $f′ = −Q/D^{{2}}$, where $Q = ND′ − N′D$ is this "
            f"polynomial in $λ$, of degree ${self.inline('2*gamma')}$:"
        )
        yield equations(self.row("Q", _SLOPE))


def _peaks(forms: GeneralForms, digits: int) -> Iterator[Block]:
    if not forms.peaks_inside:
        return
    digits = min(digits, forms.peaks_inside[0].digits)
    if forms.servers.is_Integer:
        first = forms.peaks_inside[-1].cutoff + 1
        rational = f"$g$ is rational for every $γ ≥ {first}$"
    else:
        rational = "for every other $C$, $g$ is rational"
    yield (
        f"The worst rate lies strictly between 0 and $C$ in just these cases, and {rational}. In "
        "the table $g$ is rounded up. Give both $C$ and $γ$ for its minimal polynomial."
    )
    rows = [
        (
            str(each.servers),
            str(each.cutoff),
            each.certified.congestion.decimal(digits, ROUND_CEILING),
            each.certified.worst_rate.decimal(digits),
        )
        for each in forms.peaks_inside
    ]
    yield Table(("$C$", "$γ$", "$g$", "worst rate"), rows)
    if forms.servers == 1:
        yield "Exactly,"
        for each in forms.peaks_inside:
            if each._congestion_radicals:
                yield in_radicals(f"g({each.cutoff}, 1)", each._congestion_radicals, {})


def _one_server_guarantees() -> Iterator[Block]:
    yield typeset.GUARANTEES
    yield one_server_bounds()
    profit = specialised(general.ONE_REVENUE.shown(), {"gamma": 0})
    yield f"By Theorem 3, with cutoff 0 {typeset.PROFIT} ${formula(profit).text}$."


def one_server_bounds() -> Block:
    return equations(
        equation("R", general.ONE_REVENUE.shown()),
        equation("V", general.ONE_SOJOURN.shown()),
        equation("g", "1", "if $γ = 0$, approached as $λ → 0$"),
        equation("g", general.ONE_CONGESTION.shown(), "if $γ ≥ 3$, attained at $λ = 1$"),
    )


def one_server_law() -> Iterator[Block]:
    yield "At $λ = 1$ the $γ + 2$ states are equally likely. For $λ ≠ 1$,"
    yield equations(
        equation("P_i", general.ONE_LAW.shown()),
        equation("E[L]", general.ONE_MEAN.shown()),
        equation("E[W]", general.ONE_MEAN_SOJOURN.shown()),
    )


def one_server_slope() -> Iterator[Block]:
    yield "As in Lemma 3, let $a_k$ be the coefficient of $λ^k$ in $−λ^{2}Q$. Then"
    yield equations(
        equation("a_k", general.ONE_LOW_ORDER.shown(), "if $2 ≤ k ≤ γ + 1$"),
        equation("a_k", general.ONE_HIGH_ORDER.shown(), "if $γ + 1 < k ≤ 2γ + 2$"),
    )
    yield "Their signs change once, from plus to minus, and their sum has the sign of $f′(1)$:"
    yield equations(equation("−Q(1)", general.ONE_COEFFICIENT_TOTAL.shown()))
