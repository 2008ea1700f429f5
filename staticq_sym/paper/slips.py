"""Slips of notation and wording. A reader's eye finds them; the tests check their numbers."""

#: The place and the slip. One marked † may come from turning the paper into text.
SLIPS = (
    ("Section 3.1", r"The objective is once written $`\mathcal{P}`$ for $`\mathcal{Z}`$."),
    (
        "Theorems 1 and 3",
        r"The last step of each proof needs $`\mathcal{Z}(\pi^*) \ge 0`$. That is true, since "
        "never selling earns 0, but is not said.",
    ),
    (
        "Theorems 1 and 2, Section 3.4",
        r"Tightness needs a sequence of instances. Single ones attain only $`g(1)`$ and $`g(2)`$; "
        "the other bounds are approached.",
    ),
    (
        "Section 3",
        r"For $`\gamma = 3`$ the unconstrained maximum is said to lie outside $`[0, 1]`$. It lies "
        r"at $`\tilde\lambda = 1`$ exactly, so $`g(3) = 2`$ stands.",
    ),
    ("Equation (8)", r"The sum should stop at $`\gamma`$, not run to $`\infty`$."),
    (
        "Lemma 2, proof",
        r"The blocking bound has $`\pi^{\tilde\lambda, i}`$ and $`\pi^{1, i}`$, where the second "
        r"superscript should be $`\gamma`$.",
    ),
    (
        "Lemma 3, proof",
        r"The coefficients' sum is called positive. It is 0 at $`\gamma = 3`$, which is enough.",
    ),
    (
        "Theorems 4 and 5",
        'The words say "less than" where the formulas rightly have "at most". Equality does occur.',
    ),
    (
        "Equation (12)",
        r"The policy is $`\pi^{\tilde\lambda, \gamma}`$, not $`\pi^{\tilde\lambda, C}`$.",
    ),
    ("Section 5 †", r"The logistic demand has $`\alpha`$ in its denominator for $`a`$."),
    ("Section 5", r'The average loss is given as "4\$" for "4%".'),
    (
        "Section 6",
        "Price and valuation are swapped: customers join if their valuation exceeds the price.",
    ),
    (
        "Section 6",
        r"The two penalties' guarantees are said to differ most at $`\gamma = 1`$ or $`2`$. That "
        "is so for one server. For 3, 5 and 10 servers they are equal there, and their quotient is "
        "largest at cutoffs 5, 7 and 14.",
    ),
    ("Section 6 †", r"The mean rate is at times $`\bar\lambda`$ for $`\tilde\lambda`$."),
)
