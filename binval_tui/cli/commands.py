"""Every command, in the order of the help."""

from collections.abc import Callable

from binval_tui.cli import experiments, find, notes, play, runs, scenarios, steps
from binval_tui.cli.names import NAMES

COMMANDS: dict[str, Callable[..., None]] = {
    "play": play.play,
    "notes": notes.notes,
    "presets": scenarios.presets,
    "check": scenarios.check,
    "schema": scenarios.schema,
    "find": find.find,
    "trace": runs.trace,
    "summary": runs.summary,
    "steps": steps.steps,
    "theory": runs.theory,
    "export": runs.export,
    "sweep": experiments.sweep,
    "plot": experiments.plot,
}
_unmatched = set(NAMES).symmetric_difference(COMMANDS)
if _unmatched:
    raise LookupError(f"the command {_unmatched.pop()} needs both a name and a row")
