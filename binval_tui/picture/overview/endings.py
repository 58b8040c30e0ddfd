"""How the macro steps so far have ended. Each step counts once."""

from typing import NamedTuple

import numpy as np

from binval_tui.model.proof.phases import MACRO_STEP_END, Event, flags_of
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.palette import Tone
from binval_tui.picture.scene import Scene


class Ending(NamedTuple):
    name: str
    glyph: str
    tone: Tone
    steps: int


def endings_of(scene: Scene) -> tuple[Ending, ...]:
    """The steps that succeeded, those of each failure and, if there are any, those with both failures."""
    flags = scene.run.history.milestones(scene.generation)["flags"]
    ended = flags[flags & MACRO_STEP_END != 0]
    interfered = ended & flags_of([Event.INTERFERENCE]) != 0
    destroyed = ended & flags_of([Event.DESTRUCTION]) != 0
    both = np.count_nonzero(interfered & destroyed)
    endings = (
        _ending("succeeded", Event.FIXATION, len(ended) - np.count_nonzero(interfered | destroyed)),
        _ending("interfered", Event.INTERFERENCE, np.count_nonzero(interfered) - both),
        _ending("destroyed", Event.DESTRUCTION, np.count_nonzero(destroyed) - both),
    )
    if not both:
        return endings
    return (*endings, Ending("both", "ID", Tone.COLLATERAL, int(both)))


def _ending(name: str, event: Event, steps: int | np.integer) -> Ending:
    style = EVENT_STYLES[event]
    return Ending(name, style.glyph, style.tone, int(steps))
