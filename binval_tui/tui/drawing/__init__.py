"""The parts of the main screen. Each draws one Moment, and remembers none."""
