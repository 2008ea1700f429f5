"""The step-by-step proofs of our own results."""
