"""A run over time, as columns: how much is fixated, the phase, and the failures."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.proof.phases import FAILURES, Event, Phase, flags_of
from binval_tui.model.replay.run import Run
from binval_tui.picture.scene import Scene

_SHORTEST_VEILED_AXIS = 16  # generations
_CROWDED_SHARE = 0.25  # if a larger share of the columns has a failure, a letter for each would be noise


class Column(NamedTuple):
    generation: int
    share: float  # of the positions that are fixated
    phase: Phase | None  # None if the run is done, or has no phases
    failures: int  # how many of the column's generations have a failure
    failure: Event | None  # the commoner kind
    failure_at: int  # the column's first generation with a failure, or 0


@dataclass(frozen=True, eq=False)
class Timeline:
    """Columns that are evenly spaced over the generations from 0 to `last`."""

    columns: Sequence[Column]
    last: int

    def column_of(self, generation: int) -> int:
        return int(_nearest_columns(np.array(generation), self.last, len(self.columns)))

    @cached_property
    def is_crowded(self) -> bool:
        return sum(column.failures > 0 for column in self.columns) > _CROWDED_SHARE * len(self.columns)

    def stands_alone(self, index: int) -> bool:
        """Does the column with its two neighbours hold exactly one failure? Never true on a crowded timeline."""
        around = self.columns[max(0, index - 1) : index + 2]
        return not self.is_crowded and sum(column.failures for column in around) == 1


def timeline_of(scene: Scene, count: int) -> Timeline:
    """Return a scene's timeline in `count` columns. With an open question, it uses no later generation."""
    if not scene.has_open_question:
        return _timeline(scene.run, scene.explored, scene.explored, count)
    # The axis must not give the run's length away, so it ends at a power of two, over twice the generation.
    last = max(_SHORTEST_VEILED_AXIS, 2 << scene.generation.bit_length())
    return _timeline(scene.run, scene.generation, last, count)


@lru_cache(maxsize=2)
def _timeline(run: Run, known: int, last: int, count: int) -> Timeline:
    milestones = run.history.milestones(known)
    generations = np.round(np.linspace(0, last, count)).astype(np.int64)
    latest = np.searchsorted(milestones["generation"], generations, side="right") - 1
    is_spreading = milestones["spreading"][latest]
    failed = milestones[milestones["flags"] & flags_of(FAILURES) != 0]
    failure_columns = _nearest_columns(failed["generation"], last, count)
    failures = np.bincount(failure_columns, minlength=count)
    is_destruction = failed["flags"] & flags_of([Event.DESTRUCTION]) != 0
    destructions = np.bincount(failure_columns[is_destruction], minlength=count)
    first_failures = np.searchsorted(failure_columns, np.arange(count))
    columns = []
    for x, generation in enumerate(generations.tolist()):
        share = run.fixated_near(min(generation, known)) / run.settings.n
        phase = None
        if run.settings.has_phases and generation != run.end:
            phase = Phase.SPREAD if is_spreading[x] else Phase.FLIP
        column = Column(generation, share, phase, failures=0, failure=None, failure_at=0)
        if failures[x]:
            is_mostly_destruction = 2 * destructions[x] >= failures[x]
            kind = Event.DESTRUCTION if is_mostly_destruction else Event.INTERFERENCE
            first = int(failed["generation"][first_failures[x]])
            column = column._replace(failures=int(failures[x]), failure=kind, failure_at=first)
        columns.append(column)
    return Timeline(columns, last)


def _nearest_columns(generations: NDArray[np.int64], last: int, count: int) -> NDArray[np.int64]:
    """Return each generation's column: generation / last * (count - 1), rounded half up in integer arithmetic."""
    return (2 * generations * (count - 1) + last) // max(1, 2 * last)
