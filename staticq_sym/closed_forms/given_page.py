"""The text of `derive` for a given number of servers and a given cutoff."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction

import sympy as sp

from staticq_sym.certified.algebraic import Coefficients
from staticq_sym.certified.galois import Splitting, Unsolvable
from staticq_sym.certified.intervals import enclose
from staticq_sym.closed_forms import typeset
from staticq_sym.closed_forms.given import GivenFormulas
from staticq_sym.closed_forms.typeset import equation, equations, fraction, numeral, polynomial
from staticq_sym.core.display import counted
from staticq_sym.core.document import Block, Equations, Heading, Long
from staticq_sym.core.value import Value
from staticq_sym.symbolic.radicals import Nested
from staticq_sym.symbolic.symbols import t, u, v, z
from staticq_sym.symbolic.writing import written

#: A polynomial of more characters than this is only described, unless the whole text is wanted.
_READABLE = 1200
#: A factor of more characters than this gets a name and a line of its own.
_SHORT_FACTOR = 30
#: A longer fraction would hide its decimal, and is set apart.
_SHORT_FRACTION = 40


def blocks(forms: GivenFormulas, digits: int, whole: bool) -> Iterator[Block]:
    yield from typeset.setting({"C": forms.servers, "gamma": forms.cutoff}, forms.service_rate)
    yield Heading("The guarantees")
    yield from _guarantees(forms, digits)
    yield Heading("The stationary law")
    yield from _law(forms, whole)
    yield Heading("The congestion ratio")
    yield typeset.ratio(forms.service_rate != 1)
    yield from _slope(forms, whole)
    yield Heading("The worst rate and the congestion bound")
    yield from peak(forms, digits, whole)


def _guarantees(forms: GivenFormulas, digits: int) -> Iterator[Block]:
    def decimal(value: Value, sign: str) -> str:
        return value.decimal(digits, "down" if sign == "≥" else "up")

    def bound(name: str, exact: sp.Rational, sign: str) -> Long:
        text, rounded = fraction(exact), decimal(enclose(exact, digits), sign)
        if exact.is_Integer:
            return Long(f"{name} = {text}")
        if len(text) > _SHORT_FRACTION:
            long_ones.append(Long(f"{name} = {text}"))
            return Long(f"{name} {sign} {rounded}")
        is_exact = Fraction(Decimal(rounded)) == exact
        return Long(f"{name} = {text} {'=' if is_exact else sign} {rounded}")

    long_ones: list[Long] = []
    yield typeset.GUARANTEES
    yield bound("R", forms.revenue, "≥")
    yield bound("V", forms.sojourn, "≤")
    if len(forms._peak.minimal) == 2:
        yield bound(_name(forms), forms.congestion, "≤")
    else:
        yield Long(f"{_name(forms)} ≤ {decimal(forms.certified.congestion, '≤')}")
    if forms.cutoff == forms.servers - 1:
        yield f"By Theorem 3, with this cutoff {typeset.PROFIT} $R$ too."
    else:
        yield f"By Theorem 3, with cutoff {forms.servers - 1} {typeset.PROFIT} $Z$."
        yield bound("Z", forms.profit, "≥")
    if long_ones:
        yield "As fractions,"
        yield from long_ones


def _law(forms: GivenFormulas, whole: bool) -> Iterator[Block]:
    servers, full = forms.servers, forms.cutoff + 1
    busy = min(servers, full)
    yield (
        "In balance, the flow from each state to the next equals the flow back. So the probability "
        "$P_i$ of $i$ customers is proportional to the weight"
    )
    scale = numeral(forms._peak.parts[1][-1])
    if len(scale) > _SHORT_FACTOR // 2:
        scale = f"fact({busy})" + (f" * {servers}**{full - busy}" if full > busy else "")
    power = f"lam**i * mu**({full} - i)" if _unit(forms) else "lam**i"
    ranges = [(f"{scale} * {power}/fact(i)", 0, busy), (f"C**({full} - i) * {power}", busy, full)]
    if servers == 1:
        ranges = [(power, 0, full)]
    yield equations(
        *(
            equation("w_i", weight, f"for ${first} ≤ i ≤ {last}$", {"C": servers})
            for weight, first, last in ranges
            if first < last
        )
    )
    yield "Let $D$ be the sum of the $w_i$, and $N$ the sum of the $i·w_i/λ$."
    yield _polynomial("D", forms._peak.parts[1], whole, _unit(forms))
    yield _polynomial("N", forms._peak.parts[0], whole, _unit(forms))
    yield "Then, with Little's law for the last line,"
    last = f"lam**{full}" if full > 1 else "lam"
    yield from typeset.measures(str(full), last, forms.service_rate != 1)


def _slope(forms: GivenFormulas, whole: bool) -> Iterator[Block]:
    scale, coefficients = forms._peak.slope
    yield f"Its slope has the sign of $−Q$, where $Q$ has degree {len(coefficients) - 1}."
    yield Long(f"f′ = {polynomial((scale, 0), _unit(forms) + 'Q').replace(' ', '')}/D^{{2}}")
    yield _polynomial("Q", coefficients, whole, _unit(forms))
    if [power for _, power in forms._peak.factors] == [1]:
        yield "$Q$ is irreducible over the rationals."
    elif forms._peak.factors:
        names = _factor_names(forms)
        powers = (
            names[factor] + f"^{{{power}}}" * (power > 1) for factor, power in forms._peak.factors
        )
        yield "It splits into these factors, which are irreducible over the rationals."
        yield Long(f"Q = {' '.join(powers)}")
        for factor, name in names.items():
            if name.startswith("T"):
                yield _polynomial(name, factor, whole, _unit(forms))


def _factor_names(forms: GivenFormulas) -> dict[Coefficients, str]:
    if [power for _, power in forms._peak.factors] == [1]:
        return {forms._peak.factors[0][0]: "Q"}
    names = {
        factor: f"({polynomial(factor, 'λ', _unit(forms))})" for factor, _ in forms._peak.factors
    }
    long = [
        each
        for each in names
        if len(names[each]) > _SHORT_FACTOR or each == forms._peak.rate_polynomial
    ]
    long = [each for each in long if len(each) > 2]
    for number, factor in enumerate(long, 1):
        names[factor] = f"T_{number}" if len(long) > 1 else "T"
    return {factor: name.replace("(λ)", "λ") for factor, name in names.items()}


def peak(forms: GivenFormulas, digits: int, whole: bool = True) -> Iterator[Block]:
    """Where g is attained, and its exact form. Its decimal stands with the other guarantees."""
    name, rate = _name(forms), forms.certified.worst_rate
    load = "λ/μ" if _unit(forms) else "λ"
    if rate.upper == 0:
        yield (
            "Nobody waits, so $f$ is the share of arrivals that is admitted. It falls as $λ$ "
            f"rises, so the worst rate is 0, and ${name}$ is only approached, as $λ → 0$."
        )
        return
    if rate.lower == forms.servers:
        yield (
            f"The ratio $f$ rises all the way to the worst rate ${load} = {forms.servers}$. So "
            f"${name}$ is its value there, which is rational."
        )
        return
    factor = _factor_names(forms)[forms._peak.rate_polynomial]
    yield f"The ratio $f$ peaks at the positive root of ${factor}$. To certified digits,"
    yield Long(f"{load} ≈ {rate.decimal(digits)}")
    yield f"Its value there is ${name}$. Let $M$ be the minimal polynomial of that number."
    yield _polynomial("M", forms._peak.minimal, whole, letter="y")
    yield radicals_reason(forms)
    if forms._congestion_radicals:
        yield in_radicals(name, forms._congestion_radicals, {})
    if forms._rate_radicals:
        yield "The worst rate is"
        yield in_radicals(load, forms._rate_radicals, {t: v, u: z})


def radicals_reason(forms: GivenFormulas) -> str:
    """Whether g can be written in radicals, and why."""
    degree = len(forms._peak.minimal) - 1
    if degree == 1:
        return "It is rational."
    if forms._congestion_radicals:
        return f"The degree is {degree}, and there is a formula in real radicals."
    if forms._galois_argument:
        return _galois(forms._galois_argument)
    return (
        "Whether there is a formula in radicals is undecided: the factors modulo small primes did "
        "not show that the Galois group is unsolvable."
    )


def _galois(argument: Unsolvable) -> str:
    degree, seen = argument.degree, set()

    def member(splitting: Splitting) -> str:
        if splitting in seen:
            return f"the member found modulo {splitting.prime}"
        seen.add(splitting)
        degrees = ", ".join(map(str, splitting.degrees))
        return f"the member with cycle type ({degrees}), found modulo {splitting.prime},"

    sentences = [
        "There is no formula in radicals. The polynomial is irreducible, so its Galois group moves "
        "any root to any other. The degrees of its factors modulo a prime, if none is repeated or "
        "lost, are the cycle type of a member of that group (Dedekind)."
    ]
    if argument.primitive is None:
        sentences.append(f"The group is primitive, since {degree} is prime.")
    else:
        splitting, length = argument.primitive
        sentences.append(
            f"A power of {member(splitting)} is a cycle of prime length {length}, which is over "
            "half the degree, so the group is primitive."
        )
    if argument.jordan != argument.primitive:
        splitting, length = argument.jordan
        sentences.append(f"A power of {member(splitting)} is a cycle of length {length}.")
    sentences.append(
        "By Jordan's theorem, a primitive group with that cycle holds every even permutation."
    )
    if argument.odd is None:
        return " ".join([*sentences, "So it is not solvable."])
    name = f"S_{{{degree}}}" if degree > 9 else f"S_{degree}"
    sentences.append(
        f"As {member(argument.odd)} is odd, the group is the symmetric group ${name}$, which is "
        "not solvable."
    )
    return " ".join(sentences)


def in_radicals(name: str, number: Nested, letters: Mapping[sp.Symbol, sp.Symbol]) -> Equations:
    rows = [(name, number.root)]
    rows += ((str(letters.get(each, each)), meaning) for each, meaning in number.names)
    return equations(*(equation(left, written(right.xreplace(letters))) for left, right in rows))


def _polynomial(
    name: str, coefficients: Coefficients, whole: bool, unit: str = "", letter: str = "λ"
) -> Block:
    text = polynomial(coefficients, letter, unit)
    if whole or len(text) <= _READABLE:
        return Long(f"{name} = {text}")
    size = len(numeral(max(map(abs, coefficients))))
    return (
        f"${name}$ is too long to show here: it has degree {len(coefficients) - 1:,}, and its "
        f"longest coefficient has {counted(size, 'digit')}. The JSON and the LaTeX have it in full."
    )


def _name(forms: GivenFormulas) -> str:
    return f"g({forms.cutoff}, {forms.servers})"


def _unit(forms: GivenFormulas) -> str:
    return "" if forms.service_rate == 1 else "μ"
