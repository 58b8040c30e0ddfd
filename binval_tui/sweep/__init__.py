"""Many runs: the grid of settings, the engines, and the results file."""
