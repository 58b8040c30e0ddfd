"""What is said about a run, in plain words and numbers."""
