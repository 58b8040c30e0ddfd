"""Charts as plain values (`layers`), and where their axes and words go on any surface (`layout`)."""
