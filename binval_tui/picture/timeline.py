"""A run over time, as columns: how much is fixated, the phase, and the events."""

from typing import NamedTuple

import numpy as np

from binval_tui.model.proof.phases import ANY_MILESTONE, Event, Phase, flags_of
from binval_tui.model.replay.run import Run
from binval_tui.picture.events import EVENT_STYLES


class Column(NamedTuple):
    generation: int
    fixated: int  # how many positions are
    phase: Phase | None  # None if the run has no phases, or is not known this far
    event: Event | None  # the most important of those nearest to this column
    event_at: int  # its generation


def columns_of(run: Run, last: int, count: int) -> list[Column]:
    """This many columns, evenly spaced over the generations from 0 to `last`."""
    rows = run.history.milestones(last)
    times = rows["generation"].copy()
    generations = np.round(np.linspace(0, last, count)).astype(np.int64)
    spreading = rows["spreading"][np.searchsorted(times, generations, side="right") - 1]
    events: dict[int, tuple[Event, int]] = {}
    for event in sorted(Event, key=lambda event: EVENT_STYLES[event].priority):
        when = times[rows["flags"] & (flags_of([event]) & ANY_MILESTONE) != 0]
        xs, firsts = np.unique((2 * when * (count - 1) + last) // max(1, 2 * last), return_index=True)
        events |= {x: (event, at) for x, at in zip(xs.tolist(), when[firsts].tolist(), strict=True)}
    columns = []
    for x, generation in enumerate(generations.tolist()):
        has_phase = run.settings.has_phases and generation <= run.explored
        phase = (Phase.SPREAD if spreading[x] else Phase.FLIP) if has_phase else None
        columns.append(Column(generation, run.fixated_near(generation), phase, *events.get(x, (None, 0))))
    return columns


def uncrowded(columns: list[Column]) -> set[int]:
    """The indices of the columns with the most important events, with two free columns between any two."""
    priorities = {x: EVENT_STYLES[column.event].priority for x, column in enumerate(columns) if column.event}
    chosen: set[int] = set()
    for x in sorted(priorities, key=lambda x: -priorities[x]):
        if not chosen & {x - 2, x - 1, x + 1, x + 2}:
            chosen.add(x)
    return chosen
