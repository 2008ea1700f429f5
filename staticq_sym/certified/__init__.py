"""Enclose, by exact or outward-rounded arithmetic."""
