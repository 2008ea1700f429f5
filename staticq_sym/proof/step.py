"""A step of a proof."""


class Step:
    """One statement, with its reason."""
