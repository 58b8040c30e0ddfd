"""A milestone is the start, or a generation with an event other than `collateral`, and the state after it."""

from collections.abc import Iterable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.proof.phases import Event

Milestones: TypeAlias = NDArray[np.void]  # in order, with the column `generation` and these:
COLUMNS = {"flags": "u1", "prefix": "i4", "k": "i4", "spreading": "?"}

_KINDS = list(Event)
MACRO_STEP_END = 1 << len(_KINDS)


def flags_of(events: Iterable[Event]) -> int:
    return sum(1 << _KINDS.index(event) for event in events)


# All but collateral damage, which in a long run is most of what happens, and ends nothing.
ANY_MILESTONE = flags_of(set(Event) - {Event.COLLATERAL})
