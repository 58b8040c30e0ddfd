"""The carriers of q in each of the latest generations, and the events that began and ended their spreads."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.proof.frame import State
from binval_tui.model.proof.phases import Event, Events, carriers_of, ends_macro_step, is_milestone
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Progress, Work

_LEAST_SLACK = 256  # generations that are recorded before those asked for, so that stepping back is cheap
_MOST_OLD_SLACKS = 8  # a recorder is replaced once it holds more than this many times the slack in older generations


class Turn(NamedTuple):
    """A generation with a milestone."""

    generation: int
    block: int | None  # the current block before this generation
    events: Events
    ends_step: bool


class RecentSpreads(NamedTuple):
    carriers: NDArray[np.int64]  # after each generation: μ if it fixated q, and else 0 in a flip phase
    turns: list[Turn]


class _Recorder:
    """Replays a run from a state on. Its work may be dropped, and begun again, at any point."""

    def __init__(self, run: Run, state: State) -> None:
        self.start = state.summary.generations
        self.carriers: list[int] = []
        self.turns: list[Turn] = []
        self._moves = run.moves
        self._simulator = Simulator(run.settings, state.individuals, state.summary)

    @property
    def end(self) -> int:
        return self._simulator.generation

    def record(self, until: int) -> Work[None]:
        while self.end < until:
            self._record_batch(until)
            yield Progress(self.end - self.start, until - self.start)

    def _record_batch(self, until: int) -> None:
        simulator = self._simulator
        carriers = self._count_carriers()
        for rank, flips in self._moves.after(self.end, until):
            previous_labels = simulator.labels
            events = simulator.step(rank, flips)
            if events is not None:
                carriers = self._count_carriers()
            if events and is_milestone(events):
                ends_step = ends_macro_step(previous_labels.phase, events)
                self.turns.append(Turn(self.end, previous_labels.block, events, ends_step))
            if events and Event.FIXATION in events:
                self.carriers.append(simulator.settings.mu)
            else:
                self.carriers.append(carriers)

    def _count_carriers(self) -> int:
        """Count the carriers of q, which are 0 in a flip phase."""
        simulator = self._simulator
        return carriers_of(simulator.labels, simulator.population, simulator.settings.n) or 0


def spreads_between(run: Run, after: int, until: int) -> Work[RecentSpreads]:
    """Return the spreads of the generations in (after, until]. The run caches them, so a nearby range costs little."""
    slack = max(_LEAST_SLACK, until - after)
    recorder = run.cache.get("recent spreads")
    if not (isinstance(recorder, _Recorder) and _can_serve(recorder, after, slack)):
        frame = yield from run.seek(max(0, after - slack))
        recorder = _Recorder(run, frame.after)
        run.cache["recent spreads"] = recorder
    yield from recorder.record(until)
    window = slice(after - recorder.start, until - recorder.start)
    carriers = np.array(recorder.carriers[window], np.int64)
    turns = [turn for turn in recorder.turns if after < turn.generation <= until]
    return RecentSpreads(carriers, turns)


def _can_serve(recorder: _Recorder, after: int, slack: int) -> bool:
    """Tell whether the recorder can serve a range that begins at `after`, without a long replay or much old data."""
    is_near = recorder.start <= after <= recorder.end + slack
    old_generations = after - recorder.start
    return is_near and old_generations <= _MOST_OLD_SLACKS * slack
