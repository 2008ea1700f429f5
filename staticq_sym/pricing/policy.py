"""What the results of the solvers share: they are equal when their numbers are."""

import numpy as np


class Policy:
    """A base for dataclasses of numbers or arrays. Padding of NaN equals itself."""

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        pairs = ((value, vars(other)[name]) for name, value in vars(self).items())
        return all(np.array_equal(ours, theirs, equal_nan=True) for ours, theirs in pairs)

    def __hash__(self) -> int:
        return hash(float(np.sum(vars(self)["objective"])))
