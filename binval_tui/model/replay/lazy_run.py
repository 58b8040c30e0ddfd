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

_IDLE_COUNT_SPACING = 1024  # generations between two stored counts of idle steps


@dataclass(frozen=True)
class Coupled:
    """The lazy EA at one generation of the run."""

    segment: Segment
    lazy_frame: Frame
    is_idle: bool
    idle_steps: int
    first_mismatch: int | None


class LazyRun:
    """A second run on the segment's bits alone. It shares the run's moves, and never looks at its population again."""

    def __init__(self, run: Run, segment: Segment, origin: Frame) -> None:
        self.run = run
        self.segment = segment
        self.start_generation = origin.generation
        settings = run.settings
        length = len(segment.positions)
        # The lazy run never draws from this operator: it takes its moves from this object's `after`.
        lazy_settings = Settings(
            n=length,
            mu=settings.mu,
            mutation=settings.mutation,
            block_length=length,
            seed=settings.seed,
            crossover=settings.crossover,
        )
        lazy_start = map(self._restricted, origin.after.individuals)
        self.lazy = Run(lazy_settings, lazy_start, moves=self)
        self._whole_simulator = Simulator(settings, origin.after.individuals)
        self._lazy_simulator = Simulator(lazy_settings, self.lazy.start)
        # The segment's bits in the real population. `_compare` updates them with each offspring that is accepted.
        self._expected_population = sorted(self.lazy.start)
        self._idle_steps = 0
        self._idle_counts = [0]
        self._first_mismatch: int | None = None

    def after(self, generation: int, last: int) -> list[RawMove]:
        """Return the lazy versions of the run's moves. This makes the object the `MoveSource` of its lazy run."""
        moves = self._real_moves(generation, last)
        return [lazy_move(self.segment, rank, flips, self.run.settings) for rank, flips in moves]

    def at(self, generation: int) -> Work[Coupled]:
        """Return the lazy EA at this generation, which counts from the start of the real run."""
        steps = generation - self.start_generation
        yield from self._compare(steps)
        lazy_frame = yield from self.lazy.seek(steps)
        is_idle = False
        if steps > 0:
            _, flips = self.run.raw_move(generation)
            is_idle = idles(self.segment, flips)
        mismatch = self._first_mismatch
        if mismatch is not None and mismatch > generation:
            mismatch = None
        return Coupled(self.segment, lazy_frame, is_idle, self._idle_steps_in(steps), mismatch)

    def _real_moves(self, steps_made: int, last_step: int) -> list[RawMove]:
        """Return the real run's next batch of moves. Both arguments count from the lazy EA's start."""
        return self.run.moves.after(self.start_generation + steps_made, self.start_generation + last_step)

    def _restricted(self, string: int) -> int:
        """Return the string's bits within the segment."""
        return bits.substring(string, self.segment.positions, self.run.settings.n)

    def _compare(self, steps: int) -> Work[None]:
        """Step the run and the lazy EA side by side, and note the first generation in which they differ."""
        whole = self._whole_simulator
        lazy = self._lazy_simulator
        expected = self._expected_population
        while whole.generation < steps:
            for rank, flips in self._real_moves(whole.generation, steps):
                parent = whole.population.rising[-rank]
                offspring = bits.flipped(parent, whole.flips_of(rank, flips), whole.settings.n)
                if whole.step(rank, flips) is not None:
                    del expected[0]
                    insort(expected, self._restricted(offspring))
                lazy.step(*lazy_move(self.segment, rank, flips, self.run.settings))
                if expected != lazy.population.rising and self._first_mismatch is None:
                    self._first_mismatch = self.start_generation + whole.generation
                if idles(self.segment, flips):
                    self._idle_steps += 1
                if whole.generation % _IDLE_COUNT_SPACING == 0:
                    self._idle_counts.append(self._idle_steps)
            yield Progress(whole.generation, steps)

    def _idle_steps_in(self, steps: int) -> int:
        """Count the idle steps among the first `steps`, going on from the last stored count."""
        count = self._idle_counts[steps // _IDLE_COUNT_SPACING]
        steps_counted = steps - steps % _IDLE_COUNT_SPACING
        while steps_counted < steps:
            moves = self._real_moves(steps_counted, steps)
            count += sum(idles(self.segment, flips) for _, flips in moves)
            steps_counted += len(moves)
        return count


def lazy_run(run: Run, segment: Segment) -> Work[LazyRun]:
    """Start the lazy EA at the generation, already explored, in which the segment's turn came."""
    milestones = run.history.milestones(run.explored)
    has_turn = milestones["prefix"] >= segment.waits_for
    first_index = np.argmax(has_turn)  # the first that is true
    origin = yield from run.seek(int(milestones["generation"][first_index]))
    return LazyRun(run, segment, origin)


def coupled_at(run: Run, segment: Segment, generation: int) -> Work[Coupled]:
    """Return the segment's lazy EA at this generation of the run.

    The run keeps its latest lazy EA, so that a step need not start it again.
    """
    lazy = run.cache.get("lazy")
    if not (isinstance(lazy, LazyRun) and lazy.segment == segment):
        lazy = yield from lazy_run(run, segment)
        run.cache["lazy"] = lazy
    return (yield from lazy.at(generation))
