"""Many runs: their plan, the engines, and the results file."""
