"""Section 2: the reduction to μ = c = 1."""

from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import DEFINITION, PREVIOUS, Step, by, induction

CHANGE = Step(
    "section-2/change",
    "μ > 0, c > 0, unit > 0, rate(n) = rate0(n)/μ",
    "A rate is now counted per mean service. Names with a circle or a 0 are in the original units.",
    DEFINITION,
)
NEW_DEMAND = Step(
    "section-2/new-demand",
    "r(b) = r0(μ*b)/unit",
    "The revenue rate in the new units.",
    DEFINITION,
)
ORIGINAL = Step(
    "section-2/original",
    "v0(n + 1) = v0(n)*rate0(n)/(μ*m(n + 1)), Occ0(n + 1) = Occ0(n) + (n + 1)*v0(n + 1), "
    "Rev0(n + 1) = Rev0(n) + r0(rate0(n + 1))*v0(n + 1), "
    "Flow0(n + 1) = Flow0(n) + rate0(n + 1)*v0(n + 1)",
    "The balance equations with service rate μ. Each long-run mean is the limit of one of these "
    "sums, divided by the total weight.",
    DEFINITION,
)
SCALED = Step(
    "section-2/scaled",
    "v(n + 1) = v(n)*rate(n)/m(n + 1), Occ(n + 1) = Occ(n) + (n + 1)*v(n + 1), "
    "Rev(n + 1) = Rev(n) + r(rate(n + 1))*v(n + 1), Flow(n + 1) = Flow(n) + rate(n + 1)*v(n + 1)",
    "The same with service rate 1.",
    DEFINITION,
)
FIRST_TERMS = Step(
    "section-2/first-terms",
    "v0(0) = 1, Occ0(0) = 0, Rev0(0) = r0(rate0(0)), Flow0(0) = rate0(0), "
    "v(0) = 1, Occ(0) = 0, Rev(0) = r(rate(0)), Flow(0) = rate(0)",
    "The empty state has weight 1.",
    DEFINITION,
)

SAME_LAW = Step(
    "section-2/same-law",
    "v0(n) = v(n), Occ0(n) = Occ(n), Rev0(n) = unit*Rev(n), Flow0(n) = μ*Flow(n)",
    "μ cancels from every weight, so each sum only changes its unit.",
    induction(
        "n >= 0",
        by(CHANGE.at(n=0), FIRST_TERMS, NEW_DEMAND.at(b="rate(0)")),
        by(
            CHANGE.at(),
            CHANGE.at(n="n - 1"),
            ORIGINAL.at(n="n - 1"),
            SCALED.at(n="n - 1"),
            NEW_DEMAND.at(b="rate(n)"),
            PREVIOUS,
        ),
    ),
)
OCCUPANCY = Step(
    "section-2/occupancy",
    "unit = c => Rev0(n) - c*Occ0(n) = c*(Rev(n) - Occ(n))",
    "With c as the unit, every policy's objective is c times its objective at μ = c = 1.",
    by(SAME_LAW.at()),
)
SOJOURN = Step(
    "section-2/sojourn",
    "μ*unit = c, Flow(n) > 0 => c*Occ0(n)/Flow0(n) = unit*Occ(n)/Flow(n)",
    "With c/μ as the unit, the sojourn penalty scales as revenue does.",
    by(CHANGE.at(), SAME_LAW.at()),
)
REGULAR = Step(
    "section-2/regular",
    "r0(α*μ*λ + (1 - α)*μ*ν) >= α*r0(μ*λ) + (1 - α)*r0(μ*ν) "
    "=> r(α*λ + (1 - α)*ν) >= α*r(λ) + (1 - α)*r(ν)",
    "Scaling both axes keeps a function concave.",
    by(CHANGE.at(n=0), NEW_DEMAND),
)

CHAIN = Chain(
    "section-2",
    "The reduction to μ = c = 1",
    "Measure time in mean services, and revenue per unit of time in units of c. Every policy keeps "
    "its stationary law, its mean rate is divided by μ, and its revenue, congestion and objective "
    "are all divided by c, so no ratio changes. A regular demand stays regular. For the sojourn "
    "penalty the unit is c/μ.",
    __name__,
    (CHANGE, NEW_DEMAND, ORIGINAL, SCALED, FIRST_TERMS, SAME_LAW, OCCUPANCY, SOJOURN, REGULAR),
)
