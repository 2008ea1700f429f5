"""The speed and memory of `verify`, and the speed of the checker."""

from pathlib import Path

from measure import Ratio, against_import, python

CHECKER = Path(__file__).parent.parent / "proofs" / "check.py"


def ratios() -> list[Ratio]:
    verify = ["-m", "staticq_sym", "verify"]
    ours, peer = python(*verify, repeats=1)[1], python("-c", "import sympy", repeats=1)[1]
    return [
        against_import("staticq verify", verify, at_most=10),
        Ratio("staticq verify, peak MB", ours, f"import sympy takes {peer:.0f} MB", at_most=200),
        against_import("proofs/check.py", [str(CHECKER)], at_most=10),
    ]
