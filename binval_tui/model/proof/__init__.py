"""What the proof reads from a run: phases, events, bounds, measurements and the coupling. Start at `phases`."""
