"""A stand-in for the paper, with its numbers in our words. The benchmarks read it too."""

from staticq_sym.paper.records import load_records

LISTS = (
    "An M/M/1 queue keeps at least 50, 66, 75, or 80% of the revenue, for at most a 0, 16, 54, or "
    "100% increase in its line, respectively."
)
TEN = "With 10 servers, one price keeps at least 78.5%."
BOTH = "Given ten servers, it keeps at least 90% of the revenue for at most a 20% increase in line."
EXAMPLE = (
    r"Let $a = 1000$ and $\kappa = 1.05$: the best policy earns 0.37 while an open door earns "
    r"0.0006, which is a share of $\frac{0.0006}{0.37} = 1.6\%$."
)
LAST = "No sample fell below a share of 0.891. Improving on it is open."
CELLS = [each.printed.text for name, each in load_records().items() if name.startswith("table")]
ROWS = "\n".join(
    "\t".join([str((1, 3, 5, 10)[row % 4]), *CELLS[6 * row : 6 * row + 6]]) for row in range(24)
)
TEXT = rf"""{LISTS} One price is at most 4% sub-optimal in the mean.

1. Introduction

{LISTS} More help is better.
{TEN} Theorem 4 adds a waiting line.
{BOTH}
Our samples recover 89.70% of the optimum, and are at most 4% sub-optimal in the mean.

3. Approximation guarantees

Theorem 1 is a 50% universal bound.
Theorem 2 has the factor 1.532, if $\gamma = 2$. Lemma 3 has 1.532, if $\gamma = 2$.
{EXAMPLE}

4. Multi-server static prices

Ten servers keep at least 78% of the profit (against the 50% guarantee for a single server).
With 3 servers, asking at least 85% of the revenue costs at most roughly 1.4 times the congestion.

5. Numerical experiments

We sample a from [0.1, 5], b from [.5, 10] and p0 from [0, 20], in 1000 replications.
All of them attain 89.1% of the optimum.

{ROWS}

Even 1 server loses at most 4% on average. The widest gap is 0.7% when $C = 1$.

6. Sojourn time penalty

For $b = 6000$ and $a = 5000$, the optimum is $\approx 0.17 > 0$ and ours is $\approx -0.4 < 0$.

7. Conclusion

{LAST}
"""
