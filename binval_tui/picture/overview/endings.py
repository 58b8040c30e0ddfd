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
    """Count the steps that succeeded, those of each failure and, if there are any, those with both failures."""
    flags = scene.run.history.milestones(scene.generation)["flags"]
    step_flags = flags[(flags & MACRO_STEP_END) != 0]
    has_interference = (step_flags & flags_of([Event.INTERFERENCE])) != 0
    has_destruction = (step_flags & flags_of([Event.DESTRUCTION])) != 0
    double_failures = np.count_nonzero(has_interference & has_destruction)
    endings = (
        _ending("succeeded", Event.FIXATION, len(step_flags) - np.count_nonzero(has_interference | has_destruction)),
        _ending("interfered", Event.INTERFERENCE, np.count_nonzero(has_interference) - double_failures),
        _ending("destroyed", Event.DESTRUCTION, np.count_nonzero(has_destruction) - double_failures),
    )
    if double_failures == 0:
        return endings
    return (*endings, Ending("both", "ID", Tone.COLLATERAL, int(double_failures)))


def _ending(name: str, event: Event, steps: int | np.integer) -> Ending:
    style = EVENT_STYLES[event]
    return Ending(name, style.glyph, style.tone, int(steps))
