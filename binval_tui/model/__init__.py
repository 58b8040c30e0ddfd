"""The algorithm and the terms of its proof. NumPy and the standard library only."""
