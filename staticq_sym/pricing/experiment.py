"""Section 5's experiment: static against dynamic pricing, on random instances with μ = c = 1.

A row is a family of demand and a number of servers. Its instances are drawn uniformly from the
box a ∈ [0.1, 5], b ∈ [0.5, 10], p0 ∈ [0, 20]; a linear one that would never sell is drawn again.

Each row has a stream of its own, made from the raw bits of PCG64, which NumPy promises not to
change. A longer run therefore starts with the instances of a shorter one, on any machine. The
instances are solved in chunks and only summaries are kept, so memory does not grow with the run.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from staticq_sym.pricing.curves import Floats
from staticq_sym.pricing.demand import Exponential, Linear, Logistic
from staticq_sym.pricing.dynamic import DynamicPolicy, optimal_dynamic
from staticq_sym.pricing.recurrence import by_cutoff
from staticq_sym.pricing.static import StaticPolicy, best_static, matched_static

FAMILIES = ("linear", "exponential", "logistic")
SERVERS = (1, 3, 5, 10)
ROWS = tuple((family, servers) for family in FAMILIES for servers in SERVERS)
COLUMNS = tuple(
    (measure, policy)
    for measure in ("objective", "revenue", "congestion")
    for policy in ("best", "matched")
)
#: The least and the greatest a, b and p0.
BOX = ((0.1, 0.5, 0.0), (5.0, 10.0, 20.0))
#: A ratio times its column's sign is lower when it is worse.
SIGNS = tuple(-1 if measure == "congestion" else 1 for measure, _ in COLUMNS)
#: The theorems are tried with every cutoff below this.
THEOREM_CUTOFFS = 21
CHUNK = 1000


def demand_at(family: str, points: Floats) -> Linear | Exponential | Logistic:
    """The instances whose a, b and p0 are the columns of `points`."""
    a, b, p0 = points.T
    if family == "logistic":
        return Logistic(a, b, p0)
    return Linear(a, b) if family == "linear" else Exponential(a, b)


def selling(family: str, points: Floats) -> Floats:
    """The points that the experiment does not reject."""
    return points[points[:, 0] < points[:, 1]] if family == "linear" else points


def in_box(family: str, point: Floats) -> bool:
    """Whether the experiment could draw this a, b and p0."""
    low, high = BOX
    return bool(((point >= low) & (point <= high)).all() and selling(family, point[None]).size)


def draw(family: str, stream: np.random.PCG64, count: int) -> Floats:
    """The next `count` points of a stream."""
    low, high = np.array(BOX)
    points = np.empty((0, 3))
    while len(points) < count:
        uniform = (stream.random_raw((count - len(points), 3)) >> 11) * 2.0**-53
        points = np.vstack([points, selling(family, low + (high - low) * uniform)])
    return points


def ratios(family: str, servers: int, points: Floats) -> Floats:
    """Static over dynamic, with a row for each of `COLUMNS` and a column for each point.

    >>> ratios("linear", 1, np.array([[1.0, 10.0, 0.0]]))[0].round(4)
    array([0.9438])
    """
    return _compare(family, servers, points)[0]


def _compare(family: str, servers: int, points: Floats) -> tuple[Floats, Floats]:
    demand = demand_at(family, points)
    dynamic = optimal_dynamic(demand, servers)
    static = {
        "best": best_static(demand, servers),
        "matched": matched_static(demand, servers, rate=dynamic.mean_rate),
    }
    shares = [
        getattr(static[policy], measure) / getattr(dynamic, measure) for measure, policy in COLUMNS
    ]
    return np.array(shares), _theorem_ratios(servers, dynamic, static["matched"])


def _theorem_ratios(servers: int, dynamic: DynamicPolicy, matched: StaticPolicy) -> Floats:
    """The worst objective, revenue and congestion ratios at the rate λ̃, for each cutoff."""
    worst = np.empty((3, THEOREM_CUTOFFS))
    for cutoff, (served, waiting) in enumerate(by_cutoff(matched.rate, servers, THEOREM_CUTOFFS)):
        revenue, mean = matched.price * served, served + waiting
        worst[:, cutoff] = (
            ((revenue - mean) / dynamic.objective).min(),
            (revenue / dynamic.revenue).min(),
            (mean / dynamic.congestion).max(),
        )
    return worst


@dataclass(frozen=True)
class RowSample:
    """One row of the tables. `means`, `deviations` and `worst_first` follow `COLUMNS`.

    The last three hold the worst ratios of the theorems' policy, with the rate λ̃, by cutoff.
    """

    means: list[float]
    deviations: list[float]
    worst_first: list[list[float]]
    least_objective: list[float]
    least_revenue: list[float]
    most_congestion: list[float]


def sample_row(
    family: str,
    servers: int,
    replications: int,
    seed: int,
    keep: int,
    advance: Callable[[int], None] = lambda count: None,
) -> RowSample:
    """Solve a row's instances, keeping the `keep` worst ratios of each column.

    `advance` hears how many instances of the row are done.
    """
    stream = np.random.PCG64([ROWS.index((family, servers)), seed])
    signs = np.array(SIGNS)[:, None]
    total, squares = np.zeros((2, len(COLUMNS)))
    worst = np.empty((len(COLUMNS), 0))
    theorems = np.full((3, THEOREM_CUTOFFS), np.inf)
    theorem_signs = signs[::2]
    for done in range(0, replications, CHUNK):
        points = draw(family, stream, min(CHUNK, replications - done))
        shares, by_cutoff = _compare(family, servers, points)
        # Summed as distances from 1, or a column that is nearly all 1 would lose its variance.
        total += (shares - 1).sum(axis=1)
        squares += ((shares - 1) ** 2).sum(axis=1)
        worst = np.sort(np.hstack([worst, signs * shares]))[:, :keep]
        theorems = np.minimum(theorems, theorem_signs * by_cutoff)
        advance(done + len(points))
    variances = np.maximum(squares - total**2 / replications, 0) / max(replications - 1, 1)
    return RowSample(
        (1 + total / replications).tolist(),
        np.sqrt(variances).tolist(),
        (signs * worst).tolist(),
        *(theorem_signs * theorems).tolist(),
    )
