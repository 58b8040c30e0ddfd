"""Frames and sweep plots as files."""
