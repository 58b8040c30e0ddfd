"""Placing parts and breaking lines, in the units of the terminal or of a page."""
