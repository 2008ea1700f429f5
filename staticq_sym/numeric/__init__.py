"""Cross-check and optimise in floating point, without SymPy or the other layers."""
