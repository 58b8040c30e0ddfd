"""The names of the commands, which can be read without importing them. Each has a row in `commands.COMMANDS`."""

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
