"""The figures that Section 4 quotes from Theorems 3 and 4.

It names no cutoff for its example with three servers. We take 6, the least that meets the revenue.
"""

from functools import partial

from staticq_sym.paper import checks
from staticq_sym.verdicts.claim import Claim

SERVERS, CUTOFF = 3, 6

CLAIMS = (
    Claim(
        "section-4.ten-servers",
        "With ten servers, a static policy keeps at least this share of the objective.",
        partial(checks.profit, 10),
        formal=("theorem_3", "numbers_for_ten_servers"),
    ),
    Claim(
        "section-4.one-server",
        "With one server, Theorem 3 guarantees this share of the objective.",
        partial(checks.profit, 1),
        formal=("theorem_3", "constants_for_one_server"),
    ),
    Claim(
        "section-4.three-servers-revenue",
        f"With three servers, a cutoff (we take {CUTOFF}) keeps at least this share of revenue.",
        partial(checks.revenue, SERVERS, CUTOFF),
        formal=("theorem_4", "numbers_for_three_servers"),
    ),
    Claim(
        "section-4.three-servers-congestion",
        f"With three servers, that cutoff ({CUTOFF}) multiplies congestion by at most this.",
        partial(checks.congestion, SERVERS, CUTOFF),
        formal=("theorem_4", "numbers_for_three_servers"),
    ),
)
