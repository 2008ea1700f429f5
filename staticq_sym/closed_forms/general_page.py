"""The text of `derive` with the number of servers, the cutoff or both left as symbols."""

from collections.abc import Iterator

from staticq_sym.closed_forms import typeset
from staticq_sym.closed_forms.general import GeneralFormulas
from staticq_sym.closed_forms.given_page import in_radicals
from staticq_sym.closed_forms.typeset import equation, equations, fraction
from staticq_sym.core.document import Block, Equation, Heading, Long, Table
from staticq_sym.symbolic import general
from staticq_sym.symbolic.notation import formula
from staticq_sym.symbolic.writing import specialised

_SLOPE = "sum(sum(j*(i + 1 - j)*w[i]*w[j]/lam**2, j, 0, gamma + 1), i, 0, gamma + 1)"


def blocks(forms: GeneralFormulas, digits: int) -> Iterator[Block]:
    page = Page(forms)
    yield from typeset.setting(page.known, forms.service_rate)
    yield Heading("The guarantees")
    yield from page.one_server_guarantees() if forms.servers == 1 else page.guarantees()
    yield from _peaks(forms, digits, page.load)
    yield Heading("The stationary law")
    yield from page.law()
    yield from page.one_server_law() if forms.servers == 1 else page.sums()
    yield Heading("The congestion ratio")
    yield from page.ratio()
    if forms.servers == 1 and not page.unit:  # Lemma 3's coefficients are for μ = 1.
        yield from one_server_slope()


class Page:
    """The general text, with whatever number is known put into its formulas and its ranges."""

    def __init__(self, forms: GeneralFormulas) -> None:
        numbers = {"C": forms.servers, "gamma": forms.cutoff}
        self.known = {name: int(each) for name, each in numbers.items() if each.is_Integer}
        self.forms = forms
        self.unit, self.load = ("", "λ") if forms.service_rate == 1 else ("μ", "λ/μ")
        self.has_line = forms.cutoff != 0
        # The ranges in which nobody waits, and in which a line can form.
        if forms.cutoff.is_Integer:
            self.no_line, self.line = f"$C > {forms.cutoff}$", f"$C ≤ {forms.cutoff}$"
        else:
            self.no_line, self.line = f"$γ < {forms.servers}$", f"$γ ≥ {forms.servers}$"

    def row(self, name: str, form: general.Form | str, when: str = "") -> Equation:
        """A `Form` is derived with μ = 1, so its λ is the load λ/μ."""
        if isinstance(form, str):
            return equation(name, form, when, self.known)
        return equation(
            name, form.shown(), when, self.known | {"lam": "lam/mu"} if self.unit else self.known
        )

    def inline(self, text: str) -> str:
        return formula(specialised(text, self.known)).text

    def guarantees(self) -> Iterator[Block]:
        low, high = f"if {self.no_line}", f"if {self.line}"
        erlang = f"Erlang's loss probability for $C$ servers at ${self.load} = C$:"
        if self.has_line:
            yield f"Let $n$ count the waiting places, and let $1/J$ be {erlang}"
            yield equations(self.row("n", general.PLACES), self.row("J", general.INVERSE_LOSS))
        else:
            yield f"Let $1/J$ be {erlang}"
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
            yield f"where $H$ has the sign of the congestion ratio's slope at ${self.load} = C$:"
            yield equations(self.row("H", general.RISE))
            yield (
                f"The worst rate is 0 if {self.no_line}, where $g$ is only approached. If "
                f"{self.line} and $H ≥ 0$ it is $C{self.unit}$, and $g$ is rational. Otherwise it "
                "lies strictly between, at the positive root of the polynomial $Q$ below."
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

    def one_server_guarantees(self) -> Iterator[Block]:
        yield typeset.GUARANTEES
        yield self.one_server_bounds()
        profit = formula(specialised(general.ONE_REVENUE.shown(), {"gamma": 0})).text
        yield f"By Theorem 3, with cutoff 0 {typeset.PROFIT} ${profit}$."

    def one_server_bounds(self) -> Block:
        return equations(
            self.row("R", general.ONE_REVENUE),
            self.row("V", general.ONE_SOJOURN),
            self.row("g", "1", "if $γ = 0$, approached as $λ → 0$"),
            self.row("g", general.ONE_CONGESTION, f"if $γ ≥ 3$, attained at ${self.load} = 1$"),
        )

    def one_server_law(self) -> Iterator[Block]:
        yield f"At ${self.load} = 1$ the $γ + 2$ states are equally likely. For ${self.load} ≠ 1$,"
        yield equations(
            self.row("P_i", general.ONE_LAW),
            self.row("E[L]", general.ONE_MEAN),
            self.row(f"{self.unit}E[W]", general.ONE_MEAN_SOJOURN),
        )

    def law(self) -> Iterator[Block]:
        servers, full = self.inline("C"), self.inline("gamma + 1")
        yield (
            "In balance, the flow from each state to the next equals the flow back. So for "
            f"$0 ≤ i ≤ {full}$ the probability $P_i$ of $i$ customers is proportional to the weight"
        )
        if self.forms.servers == 1 or not self.has_line:
            yield equations(self.row("w_i", "(lam/mu)**i" if self.unit else "lam**i"))
        else:
            yield equations(
                self.row("w_i", general.WEIGHT_SERVING, f"if $i ≤ {servers}$"),
                self.row("w_i", general.WEIGHT_WAITING, f"if $i ≥ {servers}$"),
            )
        yield (
            "Let $D$ be the sum of the $w_i$, and $N$ the sum of the $i·w_i/λ$. Then, with "
            "Little's law for the last line,"
        )
        last = specialised("w[gamma + 1]", self.known)
        yield from typeset.measures(full.replace(" ", ""), last, bool(self.unit))

    def sums(self) -> Iterator[Block]:
        top = f"{self.unit}N"
        yield f"If {self.no_line} nobody waits, and" if self.has_line else "Nobody waits, and"
        yield equations(self.row("D", general.LOSS_TOTAL), self.row(top, general.LOSS_NUMERATOR))
        if self.has_line:
            servers = self.inline("C")
            load = self.inline("lam/(C*mu)" if self.unit else general.LOAD)
            yield f"If {self.line} and ${self.load} ≠ {servers}$, then with $ρ = {load}$,"
            yield equations(self.row("D", general.TOTAL), self.row(top, general.NUMERATOR))
            yield f"If {self.line} and ${self.load} = {servers}$,"
            yield equations(
                self.row("D", general.TOTAL_AT_CAPACITY),
                self.row(top, general.NUMERATOR_AT_CAPACITY),
            )

    def ratio(self) -> Iterator[Block]:
        yield (
            f"{typeset.ratio(bool(self.unit))} Its slope is $f′ = −{self.unit}Q/D^{{2}}$, where "
            f"$Q = ND′ − N′D$ is this polynomial in $λ$, of degree ${self.inline('2*gamma')}$:"
        )
        yield equations(self.row("Q", _SLOPE))


def _peaks(forms: GeneralFormulas, digits: int, load: str) -> Iterator[Block]:
    if not forms._peaks_inside:
        return
    digits = min(digits, forms._peaks_inside[0].digits)
    if forms.servers.is_Integer:
        first = forms._peaks_inside[-1].cutoff + 1
        rational = f"$g$ is rational for every $γ ≥ {first}$"
    else:
        rational = "for every other $C$, $g$ is rational"
    yield (
        f"The worst ${load}$ lies strictly between 0 and $C$ in just these cases, and {rational}. "
        "In the table $g$ is rounded up. Give both $C$ and $γ$ for its minimal polynomial."
    )
    rows = [
        (
            str(each.servers),
            str(each.cutoff),
            each.certified.congestion.decimal(digits, "up"),
            each.certified.worst_rate.decimal(digits),
        )
        for each in forms._peaks_inside
    ]
    yield Table(("$C$", "$γ$", "$g$", f"worst ${load}$"), rows)
    if forms.servers == 1:
        yield "Exactly,"
        for each in forms._peaks_inside:
            if each._congestion_radicals:
                yield in_radicals(f"g({each.cutoff}, 1)", each._congestion_radicals, {})


def one_server_slope() -> Iterator[Block]:
    yield "As in Lemma 3, let $a_k$ be the coefficient of $λ^k$ in $−λ^{2}Q$. Then"
    yield equations(
        equation("a_k", general.ONE_LOW_ORDER.shown(), "if $2 ≤ k ≤ γ + 1$"),
        equation("a_k", general.ONE_HIGH_ORDER.shown(), "if $γ + 1 < k ≤ 2γ + 2$"),
    )
    yield "Their signs change once, from plus to minus, and their sum has the sign of $f′(1)$:"
    yield equations(equation("−Q(1)", general.ONE_COEFFICIENT_TOTAL.shown()))
