"""The names of the commands. Each has a row in `commands`."""

NAMES = (
    "play",
    "notes",
    "presets",
    "check",
    "schema",
    "find",
    "trace",
    "summary",
    "steps",
    "theory",
    "export",
    "sweep",
    "plot",
)
