"""Search the experiment's box for the instances that are worst in each column.

The ratios have many local minima, and those of revenue and congestion jump where the best cutoff
changes. So the search uses no derivatives: it scatters points over the box and its faces, takes
the worst point of each neighbourhood, and refines the worst of those in shrinking clouds. What it
finds is a witness, not a proved minimum.
"""

import numpy as np

from staticq_sym.pricing.curves import Floats
from staticq_sym.pricing.experiment import BOX, SIGNS, ratios, selling

#: Points lie on a decimal grid, so that they can be written down exactly.
DECIMALS = 5
_NEIGHBOURHOODS = 12
_ROUNDS = 40
_CLOUD = 40


def worst_points(family: str, servers: int, scatter: int = 200_000, starts: int = 96) -> Floats:
    """The worst a, b and p0 found for each column. Without a p0, the third number is 0."""
    random = np.random.default_rng(0)
    # Drawing from a larger box and clipping puts points on the faces, edges and corners too.
    points = selling(family, _snap(family, random.uniform(-0.1, 1.1, (scatter, 3))))
    chunks = np.array_split(points, len(points) // 2000 + 1)
    shares = np.hstack([ratios(family, servers, chunk) for chunk in chunks])
    found = []
    for column, sign in enumerate(SIGNS):
        order = points[np.argsort(sign * shares[column], kind="stable")]
        _, first = np.unique(np.floor(_unit(order) * _NEIGHBOURHOODS), axis=0, return_index=True)
        found.append(_refine(family, servers, column, order[np.sort(first)[:starts]], random))
    return np.array(found)


def _refine(
    family: str, servers: int, column: int, centres: Floats, random: np.random.Generator
) -> Floats:
    each = np.arange(len(centres))
    for radius in np.geomspace(0.05, 1e-6, _ROUNDS):
        steps = radius * random.standard_normal((_CLOUD, *centres.shape))
        # Some steps leave a parameter alone, so that a point can slide along a face.
        steps *= random.random(steps.shape) < 0.7
        steps[0] = 0
        clouds = _snap(family, _unit(centres) + steps)
        if family == "linear":
            clouds = np.where(clouds[..., :1] < clouds[..., 1:2], clouds, centres)
        scores = SIGNS[column] * ratios(family, servers, clouds.reshape(-1, 3))[column]
        # Rounded, so that the last bits of a flat ratio do not steer the search.
        scores = scores.round(10).reshape(_CLOUD, -1)
        centres = clouds[scores.argmin(axis=0), each]
    return np.array(centres[scores.min(axis=0).argmin()])


def _unit(points: Floats) -> Floats:
    low, high = np.array(BOX)
    return np.asarray((points - low) / (high - low))


def _snap(family: str, unit: Floats) -> Floats:
    low, high = np.array(BOX)
    points: Floats = (low + (high - low) * unit.clip(0, 1)).round(DECIMALS)
    if family != "logistic":
        points[..., 2] = 0
    return points
