"""Price a service: the optimal dynamic policy, and what a static price gives up."""

import math
from fractions import Fraction
from typing import TYPE_CHECKING

from staticq_sym.api.solution import EVERY_MHR, Dynamic, Solution, amount
from staticq_sym.api.worst_case import HardDemands
from staticq_sym.certified.measures import measures
from staticq_sym.certified.optimum import certified_optimum
from staticq_sym.certified.optimum_demand import Family as FamilyName
from staticq_sym.certified.optimum_demand import Market
from staticq_sym.core.errors import ConvergenceError, InputError
from staticq_sym.core.inputs import DEFAULT_DIGITS, Number, read_cutoff, read_digits, read_servers
from staticq_sym.core.value import Value
from staticq_sym.demand.answer_check import checked
from staticq_sym.demand.own import Demand, is_formula
from staticq_sym.demand.valuations.reading import Reading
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
from staticq_sym.pricing.market import COST_ON
from staticq_sym.pricing.menu import Menu, PostedPrices
from staticq_sym.pricing.sojourn import sojourn_market
from staticq_sym.pricing.static import StaticPolicy, best_static, matched_static

if TYPE_CHECKING:
    from sympy import Expr

PENALTIES = ("occupancy", "sojourn")
_FAMILIES: dict[type, FamilyName] = {
    Linear: "linear",
    Exponential: "exponential",
    Logistic: "logistic",
}
_ACCURACY = 1e-10
#: In units of the cost. Floats count a smaller objective as no sale.
_UNDERFLOW = 1e-250
#: Past this many customers per service time, floats may not tell a sale's gain from its cost.
_MOST_LOAD = 10**12


def solve(
    demand: "Linear | Exponential | Logistic | Demand | Expr | Number",
    servers: Number,
    service_rate: Number = 1,
    cost: Number = 1,
    penalty: str = "occupancy",
    digits: Number = DEFAULT_DIGITS,
    *,
    max_rate: Number | None = None,
    cutoff: Number | None = None,
    cost_on: str = "system",
) -> Solution:
    """The optimal dynamic, best static and matched static policies for one market.

    Parameters
    ----------
    demand : Linear, Exponential, Logistic, Demand, sympy.Expr or number
        An expression or a constant price, with `max_rate`, stands for ``Demand(price, max_rate)``.
    servers : int
        The number of servers, C.
    service_rate, cost : number
        μ and c, in any units of time and money.
    penalty : {"occupancy", "sojourn"}
        The objective is revenue less `cost` times the mean number in the system, or times the mean
        time that a customer spends in it.
    digits : int
        To how many digits the optimum is certified, for the occupancy penalty and the families.
    max_rate : number, optional
        The highest arrival rate, for a price given as an expression or a number.
    cutoff : int, optional
        Fixes that of the static policies, as a waiting room does. The dynamic policy stays free.
    cost_on : {"system", "waiting"}
        Whether time in service is charged. If not, this is the paper's model with every price
        raised by c/μ, so its guarantees for the objective still apply.

    Returns
    -------
    Solution
        Floats are right to 1e-10 relative; under the sojourn penalty, relative to the revenue,
        since the objective can be zero.

    Raises
    ------
    InputError
        For a bad argument, or a market past the limits.
    ConvergenceError
        If a search fails, or an answer does not pass its checks.

    Examples
    --------
    >>> solution = solve(Linear(a=1, b=10), servers=1)
    >>> solution.dynamic.certified.decimal(20)
    '5.8083254157775746095'
    >>> round(solution.best_static.price, 4), solution.best_static.cutoff
    (8.61, 2)
    """
    count, places = read_servers(servers), read_digits(digits)
    speed, charge = _one("service_rate", service_rate), _one("cost", cost)
    for name, word, words in ("penalty", penalty, PENALTIES), ("cost_on", cost_on, COST_ON):
        if not isinstance(word, str) or word not in words:
            raise InputError(name, word, f"must be {' or '.join(words)}")
    fixed = None if cutoff is None else read_cutoff(cutoff)
    given = _read_demand(demand, max_rate)
    try:
        return _solve(given, count, speed, charge, penalty, places, fixed, cost_on)
    except ConvergenceError:
        if isinstance(given, Reading) and given.curve.largest_rate > _MOST_LOAD * speed:
            rule = "is too high for so flat a demand: make it at most 1e12 times the service rate"
            raise InputError("max_rate", given.curve.largest_rate, rule) from None
        raise


def _solve(
    given: Linear | Exponential | Logistic | Reading,
    servers: int,
    service_rate: Fraction,
    cost: Fraction,
    penalty: str,
    digits: int,
    cutoff: int | None,
    cost_on: str,
) -> Solution:
    curve = given if isinstance(given, Family) else given.curve
    posted = PostedPrices(curve) if isinstance(curve, Menu) else curve
    certified, terms = None, (servers, service_rate, cost)
    if penalty == "sojourn":
        market = sojourn_market(posted, *terms, cost_on)
        best = sojourn_static.best_static(market, cutoff)
        policy = sojourn_dynamic.optimal_dynamic(sojourn_market(curve, *terms, cost_on))
        matched = sojourn_static.matched_static(market, policy.mean_rate, cutoff)
        notes = _sojourn_notes(policy)
    else:
        best = best_static(posted, *terms, cutoff, cost_on)  # First, since it refuses soonest.
        policy = optimal_dynamic(curve, *terms, cost_on=cost_on)
        matched = matched_static(posted, *terms, cutoff, cost_on, rate=policy.mean_rate)
        if isinstance(given, Family):  # Last, since it takes longest and the others may refuse.
            certified = _certify(_exact(given, *terms, cost_on), policy, digits)
        notes = _occupancy_notes(curve, policy, certified)
    if isinstance(given, Reading):
        policy, (best, matched) = checked(
            given, policy, [best, matched], servers, float(service_rate)
        )
        notes += _demand_notes(given)

    kind, guarantee, best_guarantee = _class_of(given), None, None
    if penalty == "sojourn":
        notes.append("Under the sojourn penalty the paper guarantees no share (Section 6).")
    elif kind and cutoff not in (None, servers - 1):
        notes.append(_cutoff_note(servers, cutoff, cost_on))
    elif kind:
        guarantee = Value.of(1 - measures(servers, servers, servers - 1).blocking, digits)
        bound = EVERY_MHR if cutoff is None and kind != "regular" else 0
        best_guarantee = Value.of(max(bound, guarantee.lower), digits)
    solution = Solution(
        *terms,
        penalty,
        _dynamic(policy, certified, servers * float(service_rate)),
        best,
        matched,
        guarantee,
        tuple(notes),
        _price_digits(curve, best),
        cutoff,
        cost_on,
        kind,
        best_guarantee,
    )
    _check_order(solution)
    return solution


def named_demand(
    name: str, a: Number | None, b: Number | None, p0: Number | None
) -> Linear | Exponential | Logistic:
    """One of the paper's families, as the command line gives it."""
    if a is None or b is None:
        raise InputError("a" if a is None else "b", None, f"must be given for {name} demand")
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


def _read_demand(
    demand: object, max_rate: Number | None
) -> Linear | Exponential | Logistic | Reading:
    if isinstance(demand, Linear | Exponential | Logistic | Demand):
        if max_rate is not None:
            rule = "goes with a price given as an expression or a number: this demand has its own"
            raise InputError("max_rate", max_rate, rule)
        if isinstance(demand, Demand):
            return demand._reading
        if demand.shape:
            raise InputError("demand", demand, "must be one instance; optimal_dynamic takes arrays")
        return demand
    if isinstance(demand, HardDemands):
        raise InputError("demand", demand, "must be one of these demands, such as its .at(0.001)")
    if not is_formula(demand):
        rule = (
            "must be Linear, Exponential, Logistic, a Demand or a SymPy expression; for a "
            "distribution or a sample, use Demand.from_valuations"
        )
        raise InputError("demand", demand, rule)
    if max_rate is None:
        raise InputError("max_rate", None, "must be given with an expression for the price")
    return Demand(demand, max_rate)._reading


def _family_of(demand: Family) -> FamilyName:
    return next(name for family, name in _FAMILIES.items() if isinstance(demand, family))


def _class_of(demand: Family | Reading) -> str | None:
    """The narrowest class with a guarantee that this demand is known to be in."""
    if isinstance(demand, Family):
        return "mhr" if isinstance(demand, Logistic) else _family_of(demand)
    return None if not demand.regular else "mhr" if demand.monotone_hazard else "regular"


def _exact(
    demand: Family, servers: int, service_rate: Fraction, cost: Fraction, cost_on: str
) -> Market:
    return Market(
        _family_of(demand),
        **vars(demand),
        servers=servers,
        service_rate=service_rate,
        cost=cost,
        waiting_only=cost_on == "waiting",
    )


def _dynamic(policy: DynamicPolicy, certified: Value | None, capacity: float) -> Dynamic:
    totals = policy.objective, policy.revenue, policy.congestion, policy.mean_rate
    schedule = tuple(policy.rates.tolist()), tuple(policy.prices.tolist())
    service = policy.mean_rate, policy.mean_wait, policy.mean_rate / capacity
    return Dynamic(*totals, *schedule, certified, *service)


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


def _sojourn_notes(policy: DynamicPolicy) -> list[str]:
    notes = []
    if policy.objective <= 0:
        notes.append(
            "Selling never pays: revenue cannot cover the penalty on a customer's stay. The "
            "policies shown lose the least, should you have to sell."
        )
    return [*notes, "Not certified: the sojourn penalty is solved in floating point only."]


def _demand_notes(reading: Reading) -> list[str]:
    notes = [f"Regularity of the demand: {reading.regularity}."]
    if not reading.regular:
        notes.append("The paper's guarantee does not apply, since it assumes regular demand.")
    if isinstance(reading.curve, Menu):
        notes.append(
            "Matched static has the price on the menu whose rate is nearest the mean rate."
        )
    return notes


def _cutoff_note(servers: int, cutoff: int | None, cost_on: str) -> str:
    bounded = "revenue and congestion" if cost_on == "system" else "revenue"
    return (
        f"Theorem 3's guarantee is for cutoff {servers - 1:,}, and does not apply with the cutoff "
        f"fixed at {cutoff:,}. For bounds on the {bounded} of matched static, run: "
        f"staticq guarantee --servers {servers} --cutoff {cutoff}"
    )


def _occupancy_notes(demand: AnyDemand, policy: DynamicPolicy, value: Value | None) -> list[str]:
    notes = []
    too_small = isinstance(demand, Exponential | Logistic) or policy.mean_rate > 0
    if policy.objective == 0 and (too_small or (value is not None and value.lower > 0)):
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
    if isinstance(demand, Menu):  # Rounded up, a price would lose all who would pay just that much.
        quotes = {n: float(amount(best.price, n).replace(",", "")) for n in range(6, 18)}
        return min(n for n, quoted in quotes.items() if quoted <= best.price)
    if not isinstance(demand, Family) or not best.rate:
        return 6
    elasticity = float(demand.a) * best.price / (best.rate if isinstance(demand, Linear) else 1)
    return min(math.ceil(math.log10(max(elasticity, 100))) + 4, 17)


def _check_order(solution: Solution) -> None:
    """The policies come from separate searches, so their order and guarantees are real checks."""
    dynamic = solution.dynamic
    objectives = [solution.matched_static.objective, solution.best_static.objective]
    if solution.guarantee:
        objectives.insert(0, float(solution.guarantee) * dynamic.objective)
    slack = _ACCURACY * (dynamic.revenue + dynamic.congestion) + _UNDERFLOW * float(solution.cost)
    pairs = zip(objectives, [*objectives[1:], dynamic.objective], strict=True)
    promised = float(solution.best_guarantee or 0) * dynamic.objective
    if not all(worse <= better + slack for worse, better in pairs) or (
        promised and promised > solution.best_static.objective + slack
    ):
        raise ConvergenceError("the dynamic and static optima are not in their proved order")
