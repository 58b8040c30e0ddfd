"""A compact record of a run so far, for all that looks across generations: jumps, log, timeline and statistics."""

from bisect import bisect_right
from copy import copy
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.proof.macro_steps import MILESTONE, Milestones, has_flag
from binval_tui.model.proof.phases import (
    EVENT_FLAGS,
    FLAGS_DTYPE,
    MACRO_STEP_END,
    MILESTONES,
    Event,
    Events,
    Phase,
    flags_of,
    k_of,
)
from binval_tui.model.proof.simulator import Simulator

_EVENT_OF_FLAG = {flag: event for event, flag in EVENT_FLAGS.items()}
_LOG_ENTRY = np.dtype([("generation", "i8"), ("flag", FLAGS_DTYPE), ("first", "i4"), ("listed", "i4")])
_MOST_SAMPLES = 4096
_FIRST_CAPACITY = 64  # rows
_GROWTH_FACTOR = 1.5


class LogEntry(NamedTuple):
    """One event in the log. An event lists positions or blocks, but the log keeps only the first and the count."""

    generation: int
    event: Event
    first: int  # the first position or block that the event lists, or 0 if it lists none
    listed_count: int  # how many positions or blocks the event lists


class _Table:
    """Rows in order of generation, a few bytes each."""

    def __init__(self, row: np.dtype[np.void]) -> None:
        self._rows = np.zeros(_FIRST_CAPACITY, row)
        self._size = 0

    def append(self, *row: int) -> None:
        if self._size == len(self._rows):
            self._rows = np.resize(self._rows, int(self._size * _GROWTH_FACTOR))
        self._rows[self._size] = row
        self._size += 1

    def until(self, generation: int) -> NDArray[np.void]:
        count = bisect_right(self._rows["generation"], generation, hi=self._size)
        return self._rows[:count]

    def cut(self, generation: int) -> Self:
        table = copy(self)
        table._rows = self._rows.copy()
        table._size = len(self.until(generation))
        return table


def milestone_of(simulator: Simulator, events: Events, steps_before: int) -> tuple[int, ...]:
    """Return the `MILESTONE` row of the generation that the simulator has just made.

    `steps_before` is the number of macro steps that had ended before this generation.
    """
    labels = simulator.labels
    flags = flags_of(events)
    if simulator.macro_steps > steps_before:
        flags |= MACRO_STEP_END
    k = k_of(labels, simulator.fixated)
    is_spreading = labels.phase is Phase.SPREAD
    # The values are in the order of the fields of `MILESTONE`.
    return simulator.generation, flags, labels.prefix, k, is_spreading


class History:
    """A run's milestones, its log of events, and samples of how many positions are fixated."""

    def __init__(self, start: Simulator) -> None:
        self._milestones = _Table(MILESTONE)
        self._log = _Table(_LOG_ENTRY)
        self._macro_steps = 0
        self._fixated_counts: list[int] = []
        self.stride = 1
        self.note(start, events={})
        self.sample(start)

    def note(self, simulator: Simulator, events: Events) -> None:
        """Record the milestone that the simulator has just reached, and log its events."""
        self._milestones.append(*milestone_of(simulator, events, self._macro_steps))
        self._macro_steps = simulator.macro_steps
        for event, numbers in events.items():
            if event in MILESTONES:
                first = numbers[0] if numbers else 0
                self._log.append(simulator.generation, EVENT_FLAGS[event], first, len(numbers))

    def sample(self, simulator: Simulator) -> None:
        """Record how many positions are fixated.

        Call it at each multiple of `stride`, which doubles when there are too many samples.
        """
        self._fixated_counts.append(simulator.fixated.bit_count())
        if len(self._fixated_counts) > _MOST_SAMPLES:
            # Sample i belongs to generation i·stride, so keeping every second one fits the doubled stride.
            self._fixated_counts = self._fixated_counts[::2]
            self.stride = self.stride * 2

    def cut(self, simulator: Simulator) -> Self:
        """Return a copy of the history that ends at the simulator's generation."""
        history = copy(self)
        generation = simulator.generation
        history._milestones = self._milestones.cut(generation)
        history._log = self._log.cut(generation)
        history._fixated_counts = self._fixated_counts[: generation // self.stride + 1]
        history._macro_steps = simulator.macro_steps
        return history

    def milestones(self, until: int) -> Milestones:
        """Return the milestone rows from the start of the run up to and including generation `until`."""
        return self._milestones.until(until)

    def generations_with(self, flags: int, after: int, until: int) -> NDArray[np.int64]:
        """Return the generations in (after, until] whose milestone has one of these flags."""
        # The rows are in order of generation, so skipping as many as lie up to `after` leaves the later ones.
        earlier_count = len(self.milestones(after))
        rows = self.milestones(until)[earlier_count:]
        return np.asarray(rows["generation"][has_flag(rows, flags)], np.int64)

    def log_length(self, until: int) -> int:
        return len(self._log.until(until))

    def log(self, until: int, count: int, skip: int = 0) -> list[LogEntry]:
        """Return up to `count` entries of the log, newest first, after skipping the `skip` newest."""
        newest_first = self._log.until(until)[::-1]
        rows = newest_first[skip : skip + count].tolist()
        return [LogEntry(generation, _EVENT_OF_FLAG[flag], first, listed) for generation, flag, first, listed in rows]

    def fixated_near(self, generation: int) -> int:
        """Return the number of fixated positions at the last sample up to this generation."""
        sample_index = min(generation // self.stride, len(self._fixated_counts) - 1)
        return self._fixated_counts[sample_index]
