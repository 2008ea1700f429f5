"""A program written against release 1.0.0. It must run on every later release, so never edit it."""

import dataclasses
from fractions import Fraction

import sympy

import staticq_sym as sq

bounds = sq.guarantee(servers=10, cutoff=None, revenue="90%", digits=20)
assert (bounds.servers, bounds.cutoff) == (10, 15)
assert bounds.revenue.lower == bounds.revenue.upper > Fraction(9, 10)
assert bounds.congestion.decimal(5) == "1.1032"
assert float(bounds.worst_rate) < 10 and bounds.sojourn.digits == 20
assert sq.guarantee(1, 1, None, 30).congestion.exact == "2*sqrt(3)/3"
assert sq.guarantee(1, 1) == sq.guarantee(1, 1) != sq.guarantee(1, 2)
assert len({sq.guarantee(1, 1).congestion, sq.guarantee(1, 1).congestion}) == 1
assert dataclasses.asdict(sq.guarantee(1, 3))["revenue"]["exact"] == "4/5"
assert sq.guarantee(1, 3).to_json()["revenue"] == {"lower": "0.8", "upper": "0.8", "exact": "4/5"}

line = sq.queue(arrival="1/2", servers=1, cutoff=2, service_rate=1)
assert (line.blocking.exact, line.mean_sojourn.exact) == ("1/15", "11/7")
assert sum(each.lower for each in line.probabilities) + line.tail.lower == 1
assert sq.queue(1, 2, "inf").mean_in_system.exact == "4/3"

x = sympy.Symbol("x")
assert sympy.factor(sq.stationary(x, servers=2, cutoff=2)[0]) == 4 / (x**3 + 2 * x**2 + 4 * x + 4)

report = sq.verify("lemma-5", ["theorem-2.g-2"], digits=20, printed=None, strict=False)
assert report.ok and len(report) == len(report.claims) == len(list(report))
claim = report["theorem-2.g-2"]
assert (claim.where, claim.printed, claim.verdict) == ("Theorem 2", "1.532", "reproduced")
assert claim.evidence == "certified" and claim.as_expected and claim.steps
assert report["lemma-5.revenue"].verdict == "erratum" and report["lemma-5.revenue"].correction
assert not sq.verify("theorem-2.g-2", printed={"theorem-2.g-2": "1.533"}).ok

shown = sq.show(name="lemma-4")
assert shown.title == "Lemma 4" and shown.statement and shown.names and shown.trusted
assert [link.step.id for link in shown.links] == ["lemma-4/partial", "lemma-4/below-capacity"]
assert shown.links[0].premises and shown.borrowed and shown.claims[0].id == "lemma-4.statement"

solution = sq.solve(sq.Linear(a=1, b=10), servers=1, service_rate=1, cost=1, penalty="occupancy")
best = solution.best_static
assert (round(best.price, 2), best.cutoff) == (8.61, 2) and solution.pays
assert abs(best.revenue - best.congestion - best.objective) < 1e-9 and best.rate > 0
assert round(solution.share(solution.matched_static), 3) <= round(solution.share(best), 3) == 0.944
assert abs(float(solution.dynamic.certified) - solution.dynamic.objective) < 1e-9
assert len(solution.dynamic.rates) == len(solution.dynamic.prices) and solution.dynamic.mean_rate
assert solution.guarantee.exact == "1/2" and solution.table() and solution.quote(best.price)
assert sq.solve(sq.Exponential(1, 10), 2, 1, 1, "sojourn").guarantee is None
assert sq.solve(sq.Logistic(a=1, b=10, p0=5), servers=3, digits=20).notes == ()

demand = sq.Demand(price=10 - x, max_rate=10)
assert (demand.regularity, demand.max_rate) == ("proved", 10)
assert round(sq.solve(demand, servers=2).dynamic.objective, 3) == 10.955
assert round(sq.solve(2 * sympy.log(10 / x), 2, max_rate=10).best_static.objective, 4) == 3.3524

batch = sq.optimal_dynamic(sq.Linear(a=[1, 2, 20], b=10), servers=1, service_rate=1, cost=1)
assert batch.objective.round(3).tolist() == [5.808, 2.21, 0]

try:
    sq.guarantee(servers=0, cutoff=1)
except sq.InputError as error:
    assert isinstance(error, ValueError) and error.argument == "servers"
else:
    raise AssertionError("no error")
assert issubclass(sq.ConvergenceError, ArithmeticError)
