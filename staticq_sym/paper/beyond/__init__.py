"""Results of our own, which are not in the text that we check."""
