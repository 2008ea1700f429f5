"""A second opinion in floating point, without SymPy or an interval library."""
