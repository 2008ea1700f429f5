"""What these claims share: the static policy's queue, solved exactly and again in floats."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import sympy as sp

from staticq_sym.certified import balls
from staticq_sym.certified.intervals import enclose
from staticq_sym.core.value import Value
from staticq_sym.numeric import phase_type
from staticq_sym.symbolic import general_service
from staticq_sym.symbolic.general_service import Discipline
from staticq_sym.symbolic.service_laws import Law, erlang, short_or_long
from staticq_sym.verdicts.judge import agree

#: Two laws of mean 1, one more variable than the exponential and one less.
ERRATIC, STEADY = short_or_long(10), erlang(2)
_SPARE_DIGITS = 20


@dataclass(frozen=True)
class Queue:
    """The exact law of the number in the system, and whether the phase-type chain finds it too."""

    rate: sp.Expr
    probabilities: tuple[sp.Expr, ...]
    confirmed: bool

    @property
    def admitted(self) -> sp.Expr:
        return 1 - self.probabilities[-1]

    @property
    def mean_in_system(self) -> sp.Expr:
        return general_service.mean(self.probabilities)

    @property
    def mean_sojourn(self) -> sp.Expr:
        return self.mean_in_system / (self.rate * self.admitted)


def solved(
    law: Law, rate: sp.Expr | int, servers: int, cutoff: int, discipline: Discipline = "first-come"
) -> Queue:
    """
    >>> solved(STEADY, 1, servers=1, cutoff=1)
    Queue(rate=1, probabilities=(4/13, 5/13, 4/13), confirmed=True)
    """
    if servers == 1 and discipline == "first-come":
        exact = general_service.one_server(law, rate, cutoff)
    else:
        exact = general_service.many_servers(law, rate, servers, cutoff, discipline)
    opinion = in_floats(law, rate, servers, cutoff, discipline)
    return Queue(sp.S(rate), tuple(exact), all_agree(exact, opinion.probabilities.tolist()))


def in_floats(
    law: Law, rate: sp.Expr | int, servers: int, cutoff: int, discipline: Discipline = "first-come"
) -> phase_type.Queue:
    branches = [(each.chance, each.stages, each.mean) for each in law if each.stages]
    if len(branches) == len(law):
        return phase_type.solve(float(rate), branches, servers, cutoff, discipline)
    if branches or servers > 1 or discipline != "first-come":
        raise ValueError("fixed lengths are solved only alone, and at one server in order")
    lengths = [(float(each.chance), float(each.mean)) for each in law]
    return phase_type.solve_constant(float(rate), lengths, cutoff)


def all_agree(exact: Sequence[sp.Expr], floats: Sequence[float]) -> bool:
    return all(agree(float(one), other) for one, other in zip(exact, floats, strict=True))


def enclosed(number: sp.Expr, digits: int) -> Value:
    """A rational function of e, as a fixed service length gives.

    >>> enclosed(1 / (1 + sp.exp(-1)), 10)
    Value(0.7310585786, digits=10, exact='E/(1 + E)')
    """
    if number.is_Rational:
        return enclose(number, digits)
    e = sp.Symbol("e")
    quotient = _in_lowest_terms(number, e)
    with balls.precision(balls.bits_for(digits + _SPARE_DIGITS)):
        known = Value(*balls.ends(balls.ball(1).exp()))
    return replace(enclose(quotient, digits, {e: known}), exact=str(quotient.xreplace({e: sp.E})))


@cache
def _in_lowest_terms(number: sp.Expr, e: sp.Symbol) -> sp.Expr:
    powers = {each: e ** each.args[0] for each in number.atoms(sp.exp)}
    return sp.field([e], sp.QQ)[0].from_expr(number.xreplace({**powers, sp.E: e})).as_expr()
