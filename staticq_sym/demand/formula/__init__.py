"""Read a price formula, and establish that its revenue is concave."""
