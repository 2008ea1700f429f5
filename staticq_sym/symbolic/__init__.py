"""Derive with SymPy, starting from the balance equations."""
