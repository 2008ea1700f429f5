"""A user's own demand, given as a formula for the price or as the customers' valuations."""
