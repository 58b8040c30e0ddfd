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

_LEAST_AXIS_GENERATIONS = 16  # while a question is open
_CROWDED_SHARE = 0.25  # if a larger share of the columns has a failure, a letter for each would be noise


class Column(NamedTuple):
    generation: int
    share: float  # of the positions that are fixated
    phase: Phase | None  # None if the run is done, or has no phases
    failures: int  # how many of the column's generations have a failure
    failure: Event | None  # the commoner kind of failure
    failure_at: int | None  # the column's first generation with a failure


@dataclass(frozen=True, eq=False)
class Timeline:
    """Columns that are evenly spaced over the generations from 0 to `last`."""

    columns: Sequence[Column]
    last: int

    def column_of(self, generation: int) -> int:
        return int(_nearest_columns(np.array(generation), self.last, len(self.columns)))

    @cached_property
    def is_crowded(self) -> bool:
        columns_with_failures = sum(1 for column in self.columns if column.failures)
        return columns_with_failures > _CROWDED_SHARE * len(self.columns)

    def stands_alone(self, index: int) -> bool:
        """Return whether a column and its two neighbours hold exactly one failure, on an uncrowded timeline."""
        neighbourhood = self.columns[max(0, index - 1) : index + 2]
        return not self.is_crowded and sum(column.failures for column in neighbourhood) == 1


def timeline_of(scene: Scene, count: int) -> Timeline:
    """Return a scene's timeline in `count` columns. With an open question, it uses no later generation."""
    if not scene.has_open_question:
        return _timeline(scene.run, known=scene.explored, last=scene.explored, count=count)
    # The axis must not give the run's length away, so it ends at a power of two, over twice the generation.
    next_power_of_two = 1 << scene.generation.bit_length()
    last = max(_LEAST_AXIS_GENERATIONS, 2 * next_power_of_two)
    return _timeline(scene.run, known=scene.generation, last=last, count=count)


@lru_cache(maxsize=2)
def _timeline(run: Run, known: int, last: int, count: int) -> Timeline:
    """Return `count` columns for the generations from 0 to `last`. Nothing after generation `known` is used."""
    milestones = run.history.milestones(known)
    generations = np.round(np.linspace(0, last, count)).astype(np.int64)
    latest_milestones = np.searchsorted(milestones["generation"], generations, side="right") - 1
    is_spreading = milestones["spreading"][latest_milestones]
    is_failure = (milestones["flags"] & flags_of(FAILURES)) != 0
    failure_milestones = milestones[is_failure]
    failure_columns = _nearest_columns(failure_milestones["generation"], last, count)
    failure_counts = np.bincount(failure_columns, minlength=count)
    is_destruction = (failure_milestones["flags"] & flags_of([Event.DESTRUCTION])) != 0
    destruction_counts = np.bincount(failure_columns[is_destruction], minlength=count)
    first_failure_indices = np.searchsorted(failure_columns, np.arange(count))
    columns = []
    for x, generation in enumerate(generations.tolist()):
        share = run.fixated_near(min(generation, known)) / run.settings.n
        phase = None
        if run.settings.has_phases and generation != run.end:
            phase = Phase.SPREAD if is_spreading[x] else Phase.FLIP
        column = Column(generation, share, phase, failures=0, failure=None, failure_at=None)
        if failure_counts[x]:
            is_mostly_destruction = 2 * destruction_counts[x] >= failure_counts[x]
            kind = Event.DESTRUCTION if is_mostly_destruction else Event.INTERFERENCE
            first_generation = int(failure_milestones["generation"][first_failure_indices[x]])
            column = column._replace(failures=int(failure_counts[x]), failure=kind, failure_at=first_generation)
        columns.append(column)
    return Timeline(columns, last)


def _nearest_columns(generations: NDArray[np.int64], last: int, count: int) -> NDArray[np.int64]:
    """Return each generation's column: generation / last * (count - 1), rounded half up in integer arithmetic."""
    return (2 * generations * (count - 1) + last) // max(1, 2 * last)
