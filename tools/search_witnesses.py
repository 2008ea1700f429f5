"""Find the instances in `witnesses.toml` again, and print that file. It takes about ten minutes.

python -m tools.search_witnesses
"""

import json

from staticq_sym.pricing.experiment import COLUMNS, ROWS
from tools.box_search import worst_points

HEADER = """\
# For each cell of Table 1, the worst instance found in the whole sampling box: a, b and, for
# logistic demand, p0. Each is a witness, not a proved extreme. Printed by
#
#     python -m tools.search_witnesses"""


def section(family: str, servers: int, **effort: int) -> str:
    """The TOML table of one row."""
    lines = [f"[{family}-{servers}]"]
    for column, point in zip(COLUMNS, worst_points(family, servers, **effort), strict=True):
        parameters = [f"{number:.10g}" for number in point[: 3 if family == "logistic" else 2]]
        lines.append(f"{'-'.join(column)} = {json.dumps(parameters)}")
    return "\n".join(lines)


if __name__ == "__main__":
    print(HEADER)
    for row in ROWS:
        print(f"\n{section(*row)}", flush=True)
