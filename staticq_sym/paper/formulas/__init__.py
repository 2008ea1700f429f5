"""The formulas and constants that the paper prints, each beside the derivation that judges it."""
