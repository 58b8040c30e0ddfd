"""The table of a run's macro steps. The pictures, the lemmas' measurements and the `steps` command all read it."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import EVENT_FLAGS, FAILURES, FLAGS_DTYPE, MACRO_STEP_END, Event, flags_of

# A row for the start, and for each generation with a milestone event. It holds the state after that generation.
Milestones: TypeAlias = NDArray[np.void]
MILESTONE = np.dtype([("generation", "i8"), ("flags", FLAGS_DTYPE), ("prefix", "i4"), ("k", "i4"), ("spreading", "?")])


class MacroStep(NamedTuple):
    """One attempt to fixate a bit. It began after generation `start`, and ended in generation `end`."""

    seed: int
    step: int  # from 1
    block: int  # the current block when the step began
    start: int
    end: int
    flip_length: int
    spread_length: int
    k_before: int
    k_after: int  # 0 if the block was finished
    fixation: int  # 1 if generation `end` has this event, else 0; so are the next two
    interference: int
    destruction: int
    succeeded: int  # 1 for a fixation with neither failure


StepTable: TypeAlias = NDArray[np.void]  # a row for each ended step, with the columns of MacroStep from `block` on
_STEP = np.dtype([(name, "i8") for name in MacroStep._fields if name not in ("seed", "step")])


def step_table(milestones: Milestones, settings: Settings) -> StepTable:
    """Return the macro steps that end within these milestones. The first milestone must start a step."""
    # The first row may end an earlier step, which does not count. Each step starts where the one before it ends.
    ends = 1 + np.flatnonzero(has_flag(milestones[1:], MACRO_STEP_END))
    starts = np.append(0, ends)[:-1]
    start_rows = milestones[starts]
    end_rows = milestones[ends]
    spread_start = _spread_starts(milestones, start_rows)
    table = np.zeros(len(ends), _STEP)
    table["block"] = start_rows["prefix"] // settings.block_length + 1
    table["start"] = start_rows["generation"]
    table["end"] = end_rows["generation"]
    table["flip_length"] = spread_start - table["start"]
    table["spread_length"] = table["end"] - spread_start
    table["k_before"] = start_rows["k"]
    finishes_block = has_flag(end_rows, EVENT_FLAGS[Event.BLOCK])
    table["k_after"] = np.where(finishes_block, 0, end_rows["k"])
    for event in (Event.FIXATION, Event.INTERFERENCE, Event.DESTRUCTION):
        table[event.value] = has_flag(end_rows, EVENT_FLAGS[event])
    table["succeeded"] = ~has_flag(end_rows, flags_of(FAILURES))
    return table


def _spread_starts(milestones: Milestones, start_rows: Milestones) -> NDArray[np.int64]:
    """Return the generation after which each step's spread phase began."""
    is_flip = has_flag(milestones, EVENT_FLAGS[Event.FLIP])
    flip_generations = milestones["generation"][is_flip]
    # A step that begins in a flip phase has exactly one flip event, which is the first after its start.
    next_flip_indices = np.searchsorted(flip_generations, start_rows["generation"], side="right")
    # A step with no later flip reads the padding. It begins in a spread phase, so that value is not used.
    padded_generations = np.append(flip_generations, 0)
    return np.where(start_rows["spreading"], start_rows["generation"], padded_generations[next_flip_indices])


def has_flag(milestones: Milestones, flags: int) -> NDArray[np.bool_]:
    """Tell for each milestone whether it has one of these flags."""
    return np.asarray((milestones["flags"] & flags) != 0)


def step_under_way(milestones: Milestones) -> Milestones:
    """Return the milestones from the start of the step that has not ended yet."""
    ends = np.flatnonzero(has_flag(milestones, MACRO_STEP_END))
    if not len(ends):
        return milestones
    return milestones[ends[-1] :]


def named_steps(table: StepTable, seed: int, first: int) -> Iterator[MacroStep]:
    """Yield the rows of a table as `MacroStep`s, numbered from `first`."""
    return (MacroStep(seed, number, *row) for number, row in enumerate(table.tolist(), first))
