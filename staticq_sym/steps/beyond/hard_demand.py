"""The demand on which static policies do worst, and a dynamic policy that does well on it."""

from staticq_sym.steps import erlang
from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import DEFINITION, IN_WORDS, Have, Step, by
from staticq_sym.steps.model import REVENUE_RATE

#: The policy with rate C/ε while a server is free, and ε² while nobody waits.
TWO_RATES = "Ztwo(C/ε, ε^2)"

CONSTANTS = Step(
    "beyond.hard-demand/constants",
    "K = J*(J - 1) - C, Y = (J - 1)^2",
    "K is chosen so that the best static rate is C, where Theorem 3 is tight.",
    DEFINITION,
)
DEMAND = Step(
    "beyond.hard-demand/demand",
    "d = hard(ε) => Λ = C/ε, p(λ) = 1 + ε + ε*K/(λ + ε^3)",
    "The largest rate, and the price.",
    DEFINITION,
)
DYNAMIC = Step(
    "beyond.hard-demand/dynamic",
    "Ztwo(u, ν) = (r(u)*(S(C, u) - w(C, u)) + r(ν)*w(C, u) - M(C, u) - (C + 1)*w(C, u)*ν/C)"
    "/(S(C, u) + w(C, u)*ν/C)",
    "Up to state C the weights are those of rate u, and state C + 1 has ν/C times the last.",
    IN_WORDS,
)

SIZES = Step(
    "beyond.hard-demand/sizes",
    "K > 0, Y >= 1, C + K >= 2, K <= Y",
    "J is at least 2, J (J - 1) exceeds C, and J is at most C + 1 by Erlang's recursion.",
    by(
        erlang.INVERSE_IS,
        erlang.SPREAD,
        CONSTANTS,
        Have("K > 0"),
        Have("Y >= 1"),
        Have("C + K >= 2"),
        erlang.ERLANG_RANGE.at(n="C - 1", λ="C"),
        erlang.ERLANG_POSITIVE.at(n="C - 1", λ="C"),
        erlang.ERLANG_STEP.at(n="C", λ="C"),
        erlang.INVERSE,
    ),
)
REGULAR = Step(
    "beyond.hard-demand/regular",
    "d = hard(ε), λ < ν => p(λ) > p(ν), r(α*λ + (1 - α)*ν) >= α*r(λ) + (1 - α)*r(ν)",
    "The price falls, and the revenue rate is concave.",
    by(
        SIZES,
        REVENUE_RATE,
        DEMAND,
        Have("α*λ + (1 - α)*ν + ε^3 > 0", "α*λ + (1 - α)*ν + ε^3"),
        gap="K*ε^4*α*(1 - α)*(ν - λ)^2/((λ + ε^3)*(ν + ε^3)*(α*λ + (1 - α)*ν + ε^3))",
    ),
)
MARGIN = Step(
    "beyond.hard-demand/margin",
    "d = hard(ε) => r(λ) - λ <= ε*(K + λ)",
    "Beyond the cost of service, the trickle brings at most ε K, and the crowd ε each.",
    by(SIZES, REVENUE_RATE, DEMAND),
)
IN_ERLANG = Step(
    "beyond.hard-demand/in-erlang",
    "Ztwo(u, ν) = ((1 - E(C, u))*(r(u) - u) + E(C, u)*(r(ν) - ν - ν/C))/(1 + E(C, u)*ν/C)",
    "Divide by the weight of the states up to C.",
    by(
        DYNAMIC.at(),
        erlang.LOW_STATES.at(n="C", λ="u"),
        erlang.ERLANG.at(n="C", λ="u"),
        erlang.TERM_SIGN.at(n="C", λ="u"),
    ),
)
_BUSY = "E(C, C/ε)"
_EARNED = f"(1 - {_BUSY})*(r(C/ε) - C/ε) + {_BUSY}*(r(ε^2) - ε^2 - ε^2/C)"
EARNINGS = Step(
    "beyond.hard-demand/earnings",
    f"d = hard(ε), ε <= 1 => {_EARNED} >= ε*(C + K)/(1 + ε) - ε^2",
    "The servers are nearly always busy, and both rates take in nearly all of the trickle.",
    by(
        SIZES,
        REVENUE_RATE,
        DEMAND,
        erlang.ERLANG_RANGE.at(n="C", λ="C/ε"),
        erlang.CARRIED.at(u="C/ε"),
        gap=f"ε*(C/ε*(1 - {_BUSY}) - C*(C/ε)/(C + C/ε))"
        f" + (1 - {_BUSY})*K*ε^2*((C - 1) + (1 - ε)*(1 + ε + ε^2))/((C + ε^4)*(1 + ε))"
        f" + ε^2*((1 - {_BUSY}) + {_BUSY}*(C - 1)/C)",
    ),
)
LOWER = Step(
    "beyond.hard-demand/lower",
    f"d = hard(ε), ε <= 1/4 => ε^2 <= Λ, {TWO_RATES} >= ε*(C + K)*(1 - 2*ε)",
    "Both rates are feasible, and the one waiting place is hardly ever taken.",
    by(
        SIZES,
        DEMAND.at(λ=0),
        Have("ε^2 <= Λ", "((C - 1) + (1 - ε)*(1 + ε + ε^2))/ε"),
        erlang.ERLANG_RANGE.at(n="C", λ="C/ε"),
        IN_ERLANG.at(u="C/ε", ν="ε^2"),
        EARNINGS.at(),
        gap=f"(({_EARNED} - (ε*(C + K)/(1 + ε) - ε^2))"
        f" + ε^3*(C + K)*(1 - 2*ε)*((1 - {_BUSY}) + {_BUSY}*(C - 1)/C)"
        f" + ε^2*((C + K - 2)/2 + (C + K)*((1 - ε)/2 + ε^2 + 2*ε^3)/(1 + ε)))"
        f"/(1 + {_BUSY}*ε^2/C)",
    ),
)

CHAIN = Chain(
    "beyond.hard-demand",
    "The hard demand",
    "A huge crowd will pay barely more than the cost of its own service, and a trickle of "
    "customers will pay far more. The demand is regular. A dynamic policy fills the servers from "
    "the crowd and goes on selling to the trickle while they are busy, so it earns about "
    "ε (C + K) from the two together.",
    __name__,
    (CONSTANTS, DEMAND, DYNAMIC, SIZES, REGULAR, MARGIN, IN_ERLANG, EARNINGS, LOWER),
)
