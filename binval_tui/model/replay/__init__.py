"""A run that can be sought: its history and its checkpoints. Nothing here is needed to understand the proof."""
