"""Searches that are run by hand, from the root of a clone. They are not shipped, nor trusted."""
