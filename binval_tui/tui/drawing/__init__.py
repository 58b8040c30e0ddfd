"""The main screen, drawn on a canvas. Start at `screen`."""
