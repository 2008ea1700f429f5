"""What survives when service times are not exponential: the paper's first open question."""
