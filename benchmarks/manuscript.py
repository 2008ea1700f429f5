"""The speed of `verify` on a manuscript, and on claims of one's own."""

import runpy
from pathlib import Path
from tempfile import TemporaryDirectory

from measure import Ratio, against_import, python

#: The paper's text is not ours to ship, so this is the tests' stand-in, which has all its numbers.
STAND_IN = Path(__file__).parent.parent / "tests" / "stand_in.py"
QUANTITIES = ("revenue", "congestion", "sojourn", "increase")
PAPER_LENGTH = 72_000


def claims(count: int) -> str:
    """No two share their servers and cutoff, so none reuses another's work."""
    return "".join(
        f'[claims.c{n}]\nquantity = "{QUANTITIES[n % 4]}"\ndigits = 4\n'
        f"servers = {n % 25 + 1}\ncutoff = {n % 25 + n // 25}\n"
        for n in range(count)
    )


def ratios() -> list[Ratio]:
    text = runpy.run_path(str(STAND_IN))["TEXT"]
    filler = "Customers join a line of servers when the price is low enough for them.\n"
    with TemporaryDirectory() as folder:

        def verify(*arguments: str, content: str) -> list[str]:
            path = Path(folder, f"{len(content)}.txt")
            path.write_text(content, "utf-8")
            return ["-m", "staticq_sym", "verify", *arguments, str(path)]

        paper = verify("--paper", content=text + filler * (PAPER_LENGTH // len(filler)))
        few, many = (verify("mine", "--claims", content=claims(count)) for count in (100, 1000))
        short, long = python(*few)[0], python(*many, repeats=2)[0]
        return [
            against_import("staticq verify --paper", paper, at_most=6),
            against_import("100 claims of one's own", few, at_most=3),
            Ratio("1,000 claims / 100", long / short, f"{long:.2f} s / {short:.2f} s", at_most=12),
        ]
