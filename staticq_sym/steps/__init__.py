"""The step-by-step proofs: stored certificates, which `proofs/check.py` replays."""
