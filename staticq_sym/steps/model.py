"""Section 2: the model, as definitions, classical facts and one argument in words."""

from staticq_sym.steps.logic.chains import Chain
from staticq_sym.steps.logic.step import DEFINITION, IN_WORDS, Step, cited
from staticq_sym.steps.notation import THEORY

ERGODIC = cited("the stationary law of an ergodic birth-death chain")

REVENUE_RATE = Step("model/revenue-rate", "r(λ) = λ*p(λ)", "Sales times price.", DEFINITION)
BUSY_BELOW = Step("model/busy-below", "n <= C => m(n) = n", "Nobody waits.", DEFINITION)
BUSY_ABOVE = Step("model/busy-above", "n >= C => m(n) = C", "Every server is busy.", DEFINITION)
SQUARE_ROOT = Step(
    "model/square-root", "u > 0 => sqrt(u)^2 = u, sqrt(u) > 0", "The positive root.", DEFINITION
)

# Any stable policy π.

FEASIBLE = Step(
    "model/feasible",
    "rate(n) <= Λ, rate(n) >= 0",
    "A price can only turn customers away.",
    DEFINITION,
)
BALANCE = Step(
    "model/balance",
    "rate(n)*P(n) = m(n + 1)*P(n + 1), P(n + 1) >= 0, P(0) > 0",
    "The flow up from a state equals the flow back down, and the empty state recurs.",
    ERGODIC,
)
PARTIAL_SUMS = Step(
    "model/partial-sums",
    "U(0) = P(0), T(0) = 0, U(n + 1) = U(n) + P(n + 1), T(n + 1) = T(n) + rate(n)*P(n)",
    "The partial sums of the probabilities and of the mean rate.",
    DEFINITION,
)
PROBABILITY = Step("model/probability", "U(n) <= 1", "Probabilities add up to 1.", DEFINITION)
MEAN_RATE = Step(
    "model/mean-rate",
    "θ >= 0, far(ε) >= 0, T(far(ε)) > θ - ε",
    "The mean rate is the limit of its partial sums, whose terms are nonnegative.",
    DEFINITION,
)
NONNEGATIVE = Step(
    "model/nonnegative",
    "θ >= 0, Rπ >= 0",
    "Rates are nonnegative. We only speak of a π whose revenue is too, as that of an optimal "
    "policy is: it does at least as well as never selling.",
    DEFINITION,
)
OBJECTIVE = Step("model/objective", "Zπ = Rπ - Lπ", "Revenue less congestion.", DEFINITION)
JENSEN = Step(
    "model/jensen",
    "Rπ <= r(θ)",
    "Revenue is the mean of the concave function r at the policy's rates: equations (4) and (11).",
    cited("Jensen's inequality"),
)
LITTLE = Step(
    "model/little",
    "Lπ = θ*Wπ",
    "The mean number in system is the arrival rate times the mean sojourn.",
    cited("Little's law"),
)
SERVICE = Step(
    "model/service",
    "Wπ >= 1",
    "A sojourn is a wait plus a service of mean 1. If nobody ever joins, it is taken to be 1.",
    cited("a customer stays for at least their own service"),
)
KINK = Step(
    "model/kink",
    "kink >= C",
    "So if Δ rises by 1/C at this state, it does so at every state from C on.",
    DEFINITION,
)
VERIFICATION = Step(
    "model/verification",
    "Δ(kink + 1) = Δ(kink) + 1/C => "
    "best >= 0, Zπ <= r(rate(best)) - best - rate(best)*Δ(best) + m(best)*Δ(best - 1)",
    "Charge each arrival Δ and refund it on departure. By the balance equations this leaves the "
    "mean reward unchanged, since Δ grows linearly, and some state earns at least "
    "the mean.",
    IN_WORDS,
)

# The static policy with cutoff γ and rate λ.

EMPTY = Step(
    "model/empty",
    "w(0, λ) = 1, S(0, λ) = 1, M(0, λ) = 0, Q(0, λ) = 0, N(0, λ) = t(0)",
    "The empty state has weight 1, and starts each sum.",
    DEFINITION,
)
WEIGHT = Step(
    "model/weight",
    "n >= 1 => w(n, λ) = λ*w(n - 1, λ)/m(n)",
    "Weights solve the balance equations, as in equations (2) and (10).",
    DEFINITION,
)
SUM = Step("model/sum", "n >= 1 => S(n, λ) = S(n - 1, λ) + w(n, λ)", "Total weight.", DEFINITION)
FIRST_MOMENT = Step(
    "model/first-moment",
    "n >= 1 => M(n, λ) = M(n - 1, λ) + n*w(n, λ)",
    "Weighted number in system.",
    DEFINITION,
)
SECOND_MOMENT = Step(
    "model/second-moment",
    "n >= 1 => Q(n, λ) = Q(n - 1, λ) + n^2*w(n, λ)",
    "Weighted square of the number in system.",
    DEFINITION,
)
STAY = Step(
    "model/stay",
    "t(n) = (n + 1)/m(n + 1)",
    "Who finds n >= C others waits for n + 1 - C departures at rate C, and is then served.",
    cited("exponential service has no memory"),
)
STAY_SUM = Step(
    "model/stay-sum",
    "n >= 1 => N(n, λ) = N(n - 1, λ) + t(n)*w(n, λ)",
    "Weighted sojourn.",
    DEFINITION,
)
BLOCKING = Step(
    "model/blocking",
    "B(γ, λ) = w(γ + 1, λ)/S(γ + 1, λ)",
    "Probabilities are normalised weights, and state γ + 1 is the one that does not sell.",
    ERGODIC,
)
CONGESTION = Step(
    "model/congestion",
    "L(γ, λ) = M(γ + 1, λ)/S(γ + 1, λ)",
    "The mean of the stationary law.",
    ERGODIC,
)
VARIANCE = Step(
    "model/variance",
    "Var(γ, λ) = Q(γ + 1, λ)/S(γ + 1, λ) - L(γ, λ)^2",
    "The variance of the stationary law.",
    DEFINITION,
)
SOJOURN = Step(
    "model/sojourn",
    "W(γ, λ) = N(γ, λ)/S(γ, λ)",
    "An admitted customer finds the stationary law, given that there is room.",
    cited("Poisson arrivals see time averages"),
)
THROUGHPUT = Step(
    "model/throughput", "X(γ, λ) = λ*(1 - B(γ, λ))", "The rate of admitted customers.", DEFINITION
)
STATIC_REVENUE = Step(
    "model/static-revenue",
    "R(γ, λ) = r(λ)*(1 - B(γ, λ))",
    "Equation (1), for a policy that earns r(λ) unless it is blocking.",
    DEFINITION,
)
STATIC_OBJECTIVE = Step(
    "model/static-objective", "Z(γ, λ) = R(γ, λ) - L(γ, λ)", "Revenue less congestion.", DEFINITION
)
NO_CUTOFF = Step(
    "model/no-cutoff",
    "λ < C, b < Zinf(λ) => deep(λ, b) >= C, Z(deep(λ, b), λ) > b",
    "With no cutoff the queue is stable for λ < C, and its objective is the limit as γ grows.",
    ERGODIC,
)

# The congestion ratio.

RATIO = Step(
    "model/ratio",
    "f(γ, λ) = N(γ, λ)/S(γ + 1, λ)",
    "The ratio L(γ, λ)/λ, with λ cancelled so that it has a value at 0.",
    DEFINITION,
)
WORST_CASE = Step(
    "model/worst-case", "λ <= C => f(γ, λ) <= g(γ)", "g is the maximum of f.", DEFINITION
)
ATTAINED = Step(
    "model/attained",
    "peak(γ) >= 0, peak(γ) <= C, g(γ) = f(γ, peak(γ))",
    "f is a rational function with a positive denominator, so it is continuous on [0, C].",
    cited("the extreme value theorem"),
)
DERIVATIVE = Step(
    "model/derivative",
    "λ > 0 => df(γ, λ) = "
    "((Q(γ + 1, λ) - M(γ + 1, λ))*S(γ + 1, λ) - M(γ + 1, λ)^2)/(λ*S(γ + 1, λ))^2",
    "A weight is a multiple of λ^n, so λ S' = M and λ M' = Q; and f = M/(λ S).",
    cited("the power and quotient rules"),
)
MEAN_VALUE = Step(
    "model/mean-value",
    "λ < ν => between(γ, λ, ν) > λ, between(γ, λ, ν) < ν, "
    "f(γ, ν) - f(γ, λ) = (ν - λ)*df(γ, between(γ, λ, ν))",
    "f is differentiable for λ >= 0.",
    cited("the mean value theorem"),
)
STATIONARY = Step(
    "model/stationary",
    "peak(γ) > 0 => df(γ, peak(γ)) >= 0, (C - peak(γ))*df(γ, peak(γ)) = 0",
    "The slope is zero at a maximum inside [0, C], and nonnegative at one on its right end.",
    cited("Fermat's condition for a maximum"),
)

CHAIN = Chain(
    "model",
    "The model",
    "C servers each work at rate 1, and each customer in the system costs 1 per unit of time. "
    "A price p(λ) draws Poisson arrivals at rate λ, and the demand is regular: λ p(λ) is concave. "
    "π is any policy that sets a rate in each state and keeps the mean queue finite, with a "
    "revenue of at least 0. A static policy sets one rate λ while at most γ customers are present, "
    "and then stops selling.",
    __name__,
    (
        *THEORY.ambient, REVENUE_RATE, BUSY_BELOW, BUSY_ABOVE, SQUARE_ROOT, FEASIBLE, BALANCE,
        PARTIAL_SUMS, PROBABILITY, MEAN_RATE, NONNEGATIVE, OBJECTIVE, JENSEN, LITTLE, SERVICE, KINK,
        VERIFICATION, EMPTY, WEIGHT, SUM, FIRST_MOMENT, SECOND_MOMENT, STAY, STAY_SUM, BLOCKING,
        CONGESTION, VARIANCE, SOJOURN, THROUGHPUT, STATIC_REVENUE, STATIC_OBJECTIVE, NO_CUTOFF,
        RATIO, WORST_CASE, ATTAINED, DERIVATIVE, MEAN_VALUE, STATIONARY,
    ),
)  # fmt: skip
