"""The step-by-step proofs, one module for each chain of steps. The claims are in `paper`."""
