"""`birth_death`: read the rates of a finite chain, and show the formulas that follow from them."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from itertools import islice
from unicodedata import normalize

import sympy as sp

from staticq_sym.core.document import Equation, Equations, displayed
from staticq_sym.core.errors import InputError
from staticq_sym.core.signs import in_latex
from staticq_sym.symbolic import balance
from staticq_sym.symbolic.balance import Chain, Rate

MAX_STATES, MAX_SYMBOLIC_STATES = 10_000, 500
#: A formula fits a line if it has at most this many parts, and no number of more digits.
_LINE_PARTS, _LINE_DIGITS = 70, 60
#: The rows of one display, which fit a page.
_ROWS = 20


class BirthDeath(Chain):
    """The stationary behaviour of a finite chain, as `birth_death` returns it.

    Each result is derived when it is first asked for, as one fraction in lowest terms. Products of
    rates are not multiplied out; `sympy.expand` does that. A factor with a symbol in it stays on
    both sides only if finding it takes over 20,000 terms, or an identity such as sin² + cos² = 1.

    Attributes
    ----------
    arrivals, services : tuple of sympy.Expr
        The rates, as they were read.
    probabilities : sympy.Tuple
        Those of 0, 1, ..., len(arrivals) customers in the system.
    throughput : sympy.Expr
        The customers admitted per unit of time, with any who later abandon.
    mean_in_system : sympy.Expr
        E[L], the mean number of customers.
    mean_sojourn : sympy.Expr
        E[W], the mean stay of an admitted customer, by Little's law. It raises `InputError` if
        nobody is ever admitted.
    """

    def latex(self) -> str:
        r"""The law and the measures as displays to paste into a paper, which needs amsmath.

        A formula that is too long for a line is given by the sum or the recursion behind it.

        Returns
        -------
        str

        Examples
        --------
        >>> print(birth_death([1], [2]).latex().splitlines()[2])
        \mathbb{P}_{0} &= \frac{2}{3} \\
        """
        rows = [*self._law(), *self._measures()]
        parts = (Equations(tuple(rows[at : at + _ROWS])) for at in range(0, len(rows), _ROWS))
        return "".join(f"\\[\n{displayed(part)}\n\\]\n" for part in parts)

    def _repr_latex_(self) -> str:
        law = list(self._law())
        if len(law) > _ROWS:
            law[_ROWS // 2 : -3] = [Equation("…", "", r"\ldots")]
        return f"$$\n{displayed(Equations((*law, *self._measures())))}\n$$"

    def _law(self) -> Iterator[Equation]:
        if all(map(_fits, self.probabilities)):
            for state, each in enumerate(self.probabilities):
                yield Equation(f"P_{{{state}}}", "", _latex(each))
            return
        yield Equation("w_0", "", "1")
        for state, step in enumerate(self._steps):
            weight = sp.Mul(step.tidy(), sp.Symbol(f"w_{state}"))
            yield Equation(f"w_{{{state + 1}}}", "", _latex(weight))
        yield Equation("P_i", "", rf"w_i \Big/ \sum_{{j=0}}^{{{len(self.arrivals)}}} w_j")

    def _measures(self) -> Iterator[Equation]:
        def row(name: str, found: sp.Expr, meaning: str) -> Equation:
            value = rf" \approx {_latex(found.evalf(15))}" if found.is_number else ""
            return Equation(name, "", _latex(found) if _fits(found) else meaning + value)

        full, throughput = len(self.arrivals), r"\text{throughput}"
        yield row(
            throughput, self.throughput, rf"\sum_{{i=0}}^{{{full - 1}}} \lambda_i \mathbb{{P}}_i"
        )
        yield row("E[L]", self.mean_in_system, rf"\sum_{{i=0}}^{{{full}}} i \, \mathbb{{P}}_i")
        if self.throughput != 0:
            yield row("E[W]", self.mean_sojourn, f"E[L] / {throughput}")


def birth_death(arrivals: Iterable[Rate], services: Iterable[Rate]) -> BirthDeath:
    """The stationary law and the measures of any finite birth-death chain, in closed form.

    That covers every dynamic policy that closes, abandonment, servers of different speeds, and a
    finite population.

    Parameters
    ----------
    arrivals : list of numbers or SymPy expressions
        The rates up from states 0, 1, ..., n − 1. Numbers are read exactly: 0.1 and "1/10" are one
        tenth. A rate of zero closes the chain, and the states above it have probability 0.
    services : list of numbers or SymPy expressions
        The total rates down from states 1, 2, ..., n.

    Returns
    -------
    BirthDeath

    Raises
    ------
    InputError
        If the lists are empty or differ in length, a rate is negative or is text that is no
        number, or a service rate is zero. Also past 10,000 states, 500 if a rate is not a
        fraction, a power of 500 in a rate, or 50 million digits in the law.

    Examples
    --------
    Two servers and two prices, and then one server whose waiting customer may abandon:

    >>> chain = birth_death(arrivals=[3, 3, 1], services=[1, 2, 2])
    >>> chain.probabilities, chain.throughput
    ((4/43, 12/43, 18/43, 9/43), 66/43)
    >>> x, mu, theta = sp.symbols("x mu theta", positive=True)
    >>> birth_death([x, x], [mu, mu + theta]).mean_sojourn
    (mu + theta + 2*x)/((mu + theta)*(mu + x))
    """
    ups = _read_rates("arrivals", arrivals, balance.read_rate)
    downs = _read_rates("services", services, balance.read_service_rate)
    if len(ups) != len(downs):
        rule = f"must have as many rates as arrivals, which has {len(ups):,}"
        raise InputError("services", len(downs), rule)
    chain = BirthDeath(ups, downs)
    for state, step in enumerate(chain._steps):
        if step.number < 0 and not step.powers:
            rule = f"must have the sign of services[{state}], since neither may be negative"
            raise InputError(f"arrivals[{state}]", ups[state], rule)
    if (most := balance.states_that_fit(chain)) <= len(ups):
        rule = f"must have fewer than {most:,} rates, when rates have this many digits"
        raise InputError("arrivals", len(ups), rule)
    return chain


def _read_rates(
    name: str, rates: Iterable[Rate], read: Callable[[str, object], sp.Expr]
) -> tuple[sp.Expr, ...]:
    try:
        is_ordered = not isinstance(rates, str | bytes | Mapping | Set) and not hasattr(
            rates, "columns"
        )
        listed = list(islice(iter(rates), MAX_STATES)) if is_ordered else []
    except TypeError:
        if hasattr(rates, "__next__"):  # The fault is in the caller's generator.
            raise
        listed = []
    if not listed:
        raise InputError(name, rates, "must be a list with one or more rates, such as [3, 3, 1]")
    has_symbols = any(isinstance(each, sp.Expr) and not each.is_Number for each in listed)
    most, kind = (MAX_SYMBOLIC_STATES, "expressions") if has_symbols else (MAX_STATES, "numbers")
    if len(listed) >= most:
        count = f"{len(listed):,}" + " or more" * (len(listed) == MAX_STATES)
        raise InputError(name, count, f"must have fewer than {most:,} rates that are {kind}")
    return tuple(read(f"{name}[{state}]", rate) for state, rate in enumerate(listed))


def _fits(formula: sp.Expr) -> bool:
    parts = list(islice(sp.preorder_traversal(formula), _LINE_PARTS + 1))
    sizes = (max(abs(each.p), each.q) for each in parts if each.is_Rational)
    return len(parts) <= _LINE_PARTS and all(size < 10**_LINE_DIGITS for size in sizes)


def _latex(formula: sp.Expr) -> str:
    """SymPy leaves a name such as λ₁ or load% as it is, and pdflatex would stop there."""
    text = re.sub(r"(?<!\\)[%#$]", r"\\\g<0>", sp.latex(formula))
    text = re.sub("[₀-ₜᵢⱼ]+", lambda low: f"_{{{normalize('NFKC', low[0])}}}", text)
    return re.sub(r"[^\0-~]", lambda sign: f"{{{in_latex(sign[0])}}}", text)
