"""A program written against release 1.1.0. It must run on every later release, so never edit it."""

import json
from fractions import Fraction

import sympy
from scipy import stats

import staticq_sym as sq

forms = sq.derive(servers=2, cutoff=2, digits=20)
rate = forms.rate
assert sympy.cancel(forms.blocking - rate**3 / (rate**3 + 2 * rate**2 + 4 * rate + 4)) == 0
assert sympy.cancel(sum(forms.probabilities) - 1) == 0 and forms.slope.degree() == 4
assert sympy.cancel(forms.mean_in_system - rate * forms.ratio) == 0 and forms.mean_sojourn
assert forms.minimal_polynomial.all_coeffs() == [11, 11, -5, -18] and forms.radicals
assert abs(forms.congestion.evalf(20) - forms.certified.congestion.lower) < 1e-15
assert (forms.revenue, forms.profit) == (sympy.Rational(5, 7), sympy.Rational(3, 5))
assert forms.slope_factors and 0 < forms.worst_rate.evalf() < 2 and forms.sojourn > 1
assert json.dumps(forms.to_json()) and sq.derive(1, 1, 30).congestion == 2 / sympy.sqrt(3)

general = sq.derive(servers=1)
assert general.revenue == (general.cutoff + 1) / (general.cutoff + 2) and general.servers == 1
assert sq.derive().servers.is_Symbol and sq.derive(cutoff=2).cutoff == 2

least = sq.worst_case(demand="linear", servers=1, progress=None)
assert (least.demand, least.servers) == ("linear", 1) and least.certificate and least.parameters
assert Fraction("0.928") < least.share.lower < least.share.upper < Fraction("0.929")
assert least.share.decimal(4, "ROUND_FLOOR") == "0.9281"
hard = sq.solve(least.witness, servers=1)
assert round(hard.share(hard.best_static), 3) == 0.928
assert sq.worst_case("mhr", 1).share.lower == Fraction(7, 8)
assert sq.worst_case("regular", 2).witness.at("1/10").max_rate == 20

survey = sq.Demand.from_valuations([5, 8, 8, 8, 12, 12, 20], max_rate=10)
assert survey.expression is None and survey.max_rate == 10
assert round(sq.solve(survey, servers=2).best_static.objective, 4) == 25.6786
uniform = sq.Demand.from_valuations(valuations=stats.uniform(0, 10), max_rate=10)
assert round(sq.solve(uniform, servers=1).dynamic.objective, 5) == 5.80833

shown = sq.show("theorem-1")
step = shown.links[-1].step
assert (step.id, step.chain, step.name) == ("theorem-1/half", "theorem-1", "half")
assert step.kind == step.basis and step.why and step.statement and step.reason
assert step.claims and isinstance(step.given, tuple) and step.at(n=1).step is step
assert all(premise.id for link in shown.links for premise in link.premises)
assert all(theorem.name and theorem.commented for theorem in shown.formal) and shown.formal
assert all(str(name) and meaning for name, meaning in shown.names)
assert {each.kind for each in shown.trusted} <= {"cited", "words"}
assert sq.show("errata").claims[0].verdict == "erratum" and sq.show("lemma-4/partial").links

report = sq.verify("lemma-5", "theorem-2", parallel=False)
assert report.ok and report["lemma-5.revenue"].formal and report.errata[0].claims
assert report["theorem-2.g-2"].value > Fraction("1.5317")
