"""Price a service: the optimal dynamic policy, and what a static price gives up."""

import math
from fractions import Fraction
from typing import TYPE_CHECKING, cast

from staticq_sym.api.solution import Dynamic, Solution
from staticq_sym.certified.measures import measures
from staticq_sym.certified.optimum import Market, certified_optimum
from staticq_sym.certified.optimum_demand import Family as FamilyName
from staticq_sym.errors import ConvergenceError, InputError
from staticq_sym.inputs import DEFAULT_DIGITS, Number, read_digits, read_servers
from staticq_sym.pricing import sojourn_dynamic, sojourn_static
from staticq_sym.pricing.demand import (
    AnyDemand,
    Exponential,
    Family,
    Linear,
    Logistic,
    read_parameter,
)
from staticq_sym.pricing.dynamic import DynamicPolicy, optimal_dynamic
from staticq_sym.pricing.sojourn import sojourn_market
from staticq_sym.pricing.static import StaticPolicy, best_static, matched_static
from staticq_sym.value import Value

if TYPE_CHECKING:
    from sympy import Expr

    from staticq_sym.api.custom_demand import Demand

PENALTIES = ("occupancy", "sojourn")
_FAMILIES: dict[type, FamilyName] = {
    Linear: "linear",
    Exponential: "exponential",
    Logistic: "logistic",
}
_ACCURACY = 1e-10
#: In units of the cost. Floats count a smaller objective as no sale.
_UNDERFLOW = 1e-250


def solve(
    demand: "Linear | Exponential | Logistic | Demand | Expr",
    servers: Number,
    service_rate: Number = 1,
    cost: Number = 1,
    penalty: str = "occupancy",
    digits: Number = DEFAULT_DIGITS,
    *,
    max_rate: Number | None = None,
) -> Solution:
    """The optimal dynamic, best static and matched static policies for one market.

    The objective is revenue less `cost` times the mean number in the system ("occupancy") or the
    mean time that a customer spends in it ("sojourn"). Floats are right to 1e-10 relative; under
    the sojourn penalty, relative to the revenue, since the objective can be zero. For the
    occupancy penalty and the paper's three families, the optimum is certified to `digits` digits.
    A SymPy expression with `max_rate` stands for `Demand(expression, max_rate)`.

    >>> solution = solve(Linear(a=1, b=10), servers=1)
    >>> solution.dynamic.certified.decimal(20)
    '5.8083254157775746095'
    >>> round(solution.best_static.price, 4), solution.best_static.cutoff
    (8.61, 2)
    """
    count, places = read_servers(servers), read_digits(digits)
    speed, charge = _one("service_rate", service_rate), _one("cost", cost)
    if not isinstance(penalty, str) or penalty not in PENALTIES:
        raise InputError("penalty", penalty, f"must be {' or '.join(PENALTIES)}")
    curve, remarks = _read_demand(demand, max_rate)
    notes = []
    certified = guarantee = None
    if penalty == "sojourn":
        market = sojourn_market(curve, count, speed, charge)
        best = sojourn_static.best_static(market)
        policy = sojourn_dynamic.optimal_dynamic(market)
        matched = sojourn_static.matched_static(market, policy.mean_rate)
        if policy.objective <= 0:
            notes.append(
                "Selling never pays: revenue cannot cover the penalty on a customer's stay. These "
                "are the best policies that sell at all, for without sales there is no sojourn."
            )
        notes.append("Not certified: the sojourn penalty is solved in floating point only.")
    else:
        policy = optimal_dynamic(curve, count, speed, charge)
        best = best_static(curve, count, speed, charge)
        matched = matched_static(curve, count, speed, charge, rate=policy.mean_rate)
        if isinstance(curve, Family):  # Last, since it takes longest and the others may refuse.
            certified = _certify(_exact(curve, count, speed, charge), policy, places)
        guarantee = Value.of(1 - measures(count, count, count - 1).blocking, places)
        notes += _occupancy_notes(curve, policy, certified)
    totals = policy.objective, policy.revenue, policy.congestion, policy.mean_rate
    dynamic = Dynamic(
        *totals, tuple(policy.rates.tolist()), tuple(policy.prices.tolist()), certified
    )
    quoted = _price_digits(curve, best)
    solution = Solution(
        count, speed, charge, penalty, dynamic, best, matched, guarantee, (*notes, *remarks), quoted
    )
    _check_order(solution)
    return solution


def named_demand(name: str, a: Number, b: Number, p0: Number | None) -> AnyDemand:
    """One of the paper's families, as the command line gives it."""
    if name == "logistic":
        if p0 is None:
            raise InputError("p0", None, "must be given for logistic demand")
        return Logistic(a, b, p0)
    if p0 is not None:
        raise InputError("p0", p0, f"is for logistic demand only, not {name}")
    return Linear(a, b) if name == "linear" else Exponential(a, b)


def _one(name: str, value: object) -> Fraction:
    number = read_parameter(name, value)
    if not isinstance(number, Fraction):
        raise InputError(name, value, "must be one number; optimal_dynamic takes arrays")
    return number


def _read_demand(demand: object, max_rate: Number | None) -> tuple[AnyDemand, list[str]]:
    if isinstance(demand, Linear | Exponential | Logistic) and max_rate is None:
        if demand.shape:
            raise InputError("demand", demand, "must be one instance; optimal_dynamic takes arrays")
        return demand, []
    # SymPy is slow to import, and the paper's families do not need it.
    from sympy import Expr

    from staticq_sym.api.custom_demand import Demand

    if isinstance(demand, Expr):
        if max_rate is None:
            raise InputError("max_rate", None, "must be given with an expression for the price")
        demand = Demand(demand, max_rate)
    elif not isinstance(demand, Demand | Family):
        rule = "must be Linear, Exponential, Logistic, a Demand or a SymPy expression"
        raise InputError("demand", demand, rule)
    elif max_rate is not None:
        raise InputError("max_rate", max_rate, "goes with a SymPy expression only")
    own = cast(Demand, demand)
    return own, [f"Regularity of the demand: {own.regularity}."]


def _exact(demand: Family, servers: int, service_rate: Fraction, cost: Fraction) -> Market:
    name = next(name for family, name in _FAMILIES.items() if isinstance(demand, family))
    return Market(name, **vars(demand), servers=servers, service_rate=service_rate, cost=cost)


def _certify(market: Market, policy: DynamicPolicy, digits: int) -> Value | None:
    try:
        value = certified_optimum(market, policy.opportunity_costs.tolist(), digits)
    except InputError:
        if policy.objective == 0:  # Such as exp(−1e9), whose decimals no one wants.
            return None
        raise
    least = _UNDERFLOW * float(market.cost)
    if not math.isclose(policy.objective, float(value), rel_tol=_ACCURACY, abs_tol=least):
        raise ConvergenceError(
            f"the optimum is {policy.objective!r} in floats, but is certified to be {value}"
        )
    return value


def _occupancy_notes(demand: AnyDemand, policy: DynamicPolicy, value: Value | None) -> list[str]:
    notes = []
    if policy.objective == 0 and isinstance(demand, Exponential | Logistic):
        notes.append("Selling never pays in practice: the optimum is too small for a float.")
    elif policy.objective == 0:
        notes.append("Selling never pays: no customer will pay for their own time in service.")
    if not isinstance(demand, Family):
        notes.append("Not certified: a demand of your own is solved in floating point only.")
    elif value is None:
        notes.append("Not certified: the optimum is too close to 0.")
    return notes


def _price_digits(demand: AnyDemand, best: StaticPolicy) -> int:
    """Enough digits that rounding the price moves the rate by well under 1%, and at least 6."""
    if not isinstance(demand, Family) or not best.rate:
        return 6
    elasticity = float(demand.a) * best.price / (best.rate if isinstance(demand, Linear) else 1)
    return min(math.ceil(math.log10(max(elasticity, 100))) + 4, 17)


def _check_order(solution: Solution) -> None:
    """The policies come from separate searches, so their order and Theorem 3 are real checks."""
    dynamic = solution.dynamic
    objectives = [solution.matched_static.objective, solution.best_static.objective]
    if solution.guarantee:
        objectives.insert(0, float(solution.guarantee) * dynamic.objective)
    slack = _ACCURACY * (dynamic.revenue + dynamic.congestion) + _UNDERFLOW * float(solution.cost)
    pairs = zip(objectives, [*objectives[1:], dynamic.objective], strict=True)
    if not all(worse <= better + slack for worse, better in pairs):
        raise ConvergenceError("the dynamic and static optima are not in their proved order")
