"""The coupling's lazy EA as a run in which you can jump. Each generation is compared with the real run's."""

from bisect import insort
from dataclasses import dataclass

import numpy as np

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.moves import RawMove
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.coupling import Segment, idles, lazy_move
from binval_tui.model.proof.frame import Frame
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Progress, Work

_MARK_EVERY = 1024  # generations between two stored counts of idle steps


@dataclass(frozen=True)
class Coupled:
    """The lazy EA at one generation of the run."""

    segment: Segment
    lazy: Frame
    idle: bool
    idle_steps: int
    first_mismatch: int | None


class LazyRun:
    """A second run on the segment's bits alone. It shares the run's moves, and never looks at its population again."""

    def __init__(self, run: Run, segment: Segment, origin: Frame) -> None:
        self.run = run
        self.segment = segment
        self.began = origin.generation
        settings = run.settings
        length = len(segment.positions)
        # The lazy run never draws from this operator: it takes its moves from this object's `after`.
        small = Settings(length, settings.mu, settings.mutation, length, settings.seed, crossover=settings.crossover)
        self.lazy = Run(small, map(self._restricted, origin.after.individuals), moves=self)
        self._whole = Simulator(settings, origin.after.individuals)
        self._small = Simulator(small, self.lazy.start)
        self._segment_of_whole = sorted(self.lazy.start)  # kept up with each offspring that the whole run accepts
        self._idle_steps = 0
        self._idle_marks = [0]
        self._first_mismatch: int | None = None

    def after(self, generation: int, last: int) -> list[RawMove]:
        moves = self.run.moves.after(self.began + generation, self.began + last)
        return [lazy_move(self.segment, rank, flips, self.run.settings) for rank, flips in moves]

    def at(self, generation: int) -> Work[Coupled]:
        steps = generation - self.began
        yield from self._compare(steps)
        lazy = yield from self.lazy.seek(steps)
        idle = steps > 0 and idles(self.segment, self.run.raw_move(generation)[1])
        mismatch = self._first_mismatch
        if mismatch is not None and mismatch > generation:
            mismatch = None
        return Coupled(self.segment, lazy, idle, self._idle_steps_in(steps), mismatch)

    def _restricted(self, string: int) -> int:
        """The string's bits within the segment."""
        return bits.substring(string, self.segment.positions, self.run.settings.n)

    def _compare(self, steps: int) -> Work[None]:
        """Step the run and the lazy EA side by side, and note the first generation in which they differ."""
        whole = self._whole
        small = self._small
        expected = self._segment_of_whole
        while whole.generation < steps:
            for rank, flips in self.run.moves.after(self.began + whole.generation, self.began + steps):
                parent = whole.population.rising[-rank]
                offspring = bits.flipped(parent, whole.flips_of(rank, flips), whole.settings.n)
                if whole.step(rank, flips) is not None:
                    del expected[0]
                    insort(expected, self._restricted(offspring))
                small.step(*lazy_move(self.segment, rank, flips, self.run.settings))
                if expected != small.population.rising:
                    self._first_mismatch = self._first_mismatch or self.began + whole.generation
                self._idle_steps += idles(self.segment, flips)
                if whole.generation % _MARK_EVERY == 0:
                    self._idle_marks.append(self._idle_steps)
            yield Progress(whole.generation, steps)

    def _idle_steps_in(self, steps: int) -> int:
        """Count the idle steps among the first `steps`, going on from the last stored count."""
        count = self._idle_marks[steps // _MARK_EVERY]
        counted = steps - steps % _MARK_EVERY
        while counted < steps:
            moves = self.run.moves.after(self.began + counted, self.began + steps)
            count += sum(idles(self.segment, flips) for _, flips in moves)
            counted += len(moves)
        return count


def lazy_run(run: Run, segment: Segment) -> Work[LazyRun]:
    """Start the lazy EA at the generation, already explored, in which the segment's turn came."""
    rows = run.history.milestones(run.explored)
    first = np.argmax(rows["prefix"] >= segment.waits_for)
    origin = yield from run.seek(int(rows["generation"][first]))
    return LazyRun(run, segment, origin)


def coupled_at(run: Run, segment: Segment, generation: int) -> Work[Coupled]:
    """The segment's lazy EA at this generation of the run.

    The run keeps its latest lazy EA, so that a step need not start it again.
    """
    lazy = run.kept.get("lazy")
    if not (isinstance(lazy, LazyRun) and lazy.segment == segment):
        lazy = yield from lazy_run(run, segment)
        run.kept["lazy"] = lazy
    return (yield from lazy.at(generation))
