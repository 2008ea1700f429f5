"""What the results of the solvers share: they are equal when their numbers are."""

from dataclasses import dataclass, fields

import numpy as np


@dataclass(frozen=True, eq=False)
class Policy:
    """A base for dataclasses of numbers or arrays. Padding of NaN equals itself."""

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        pairs = ((getattr(self, each.name), getattr(other, each.name)) for each in fields(self))
        return all(np.array_equal(ours, theirs, equal_nan=True) for ours, theirs in pairs)

    def __hash__(self) -> int:
        return hash(float(np.sum(vars(self)["objective"])))
