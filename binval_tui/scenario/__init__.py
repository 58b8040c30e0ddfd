"""YAML text to a validated Scenario to a Run, and back."""
