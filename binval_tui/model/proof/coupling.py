"""The paper's coupling: once all left of it is fixated, a stretch of the string is a lazy EA of its own."""

import math
from bisect import insort
from dataclasses import dataclass

import numpy as np

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.moves import RawMove
from binval_tui.model.algorithm.mutation import Flips, Standard, ZeroOne
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.bounds import log_spared
from binval_tui.model.proof.frame import Frame
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Progress, Work

_MARK_EVERY = 1024


@dataclass(frozen=True)
class Stretch:
    """Consecutive positions, which take their turn once the first `waits_for` positions are fixated."""

    number: int
    positions: range
    waits_for: int


def current_block(settings: Settings, prefix: int) -> Stretch:
    block = settings.block_of(min(prefix + 1, settings.n))
    positions = settings.positions_of(block)
    return Stretch(block, positions, positions.start - 1)


def parts(chi: float, n: int) -> list[Stretch]:
    """⌈χ⌉ parts of equal length. The last is shifted left to fit; any that would repeat it are left out."""
    length = math.ceil(n / math.ceil(chi))
    return [
        Stretch(number, range(min(done, n - length) + 1, min(done + length, n) + 1), done)
        for number, done in enumerate(range(0, n, length), 1)
    ]


def current_part(chi: float, n: int, prefix: int) -> Stretch:
    return next(part for part in reversed(parts(chi, n)) if part.waits_for <= prefix)


def lazy_chi(chi: float, n: int, stretch: Stretch) -> float:
    return chi * len(stretch.positions) / n


def p_idle(chi: float, n: int, stretch: Stretch) -> float:
    return abs(math.expm1((stretch.positions.start - 1) * log_spared(chi, n)))


def log10_slowdown(chi: float, n: int) -> float:
    """Of (1 − χ/n)^(−n), which itself soon outgrows a float."""
    return -n * log_spared(chi, n) / math.log(10)


@dataclass(frozen=True)
class Coupled:
    """The lazy EA at one generation of the run."""

    stretch: Stretch
    lazy: Frame
    idle: bool
    idle_steps: int
    first_mismatch: int | None


class Coupling:
    """A second run on the stretch's bits alone. It shares the run's moves, and never looks at its population again."""

    def __init__(self, run: Run, stretch: Stretch, origin: Frame) -> None:
        self.run, self.stretch, self.began = run, stretch, origin.generation
        settings, length = run.settings, len(stretch.positions)
        mutation = settings.mutation
        # The operator is for the record only: the moves come from `after`.
        operator: Standard | ZeroOne = (
            Standard(lazy_chi(mutation.chi, settings.n, stretch)) if isinstance(mutation, Standard) else mutation
        )
        small = Settings(length, settings.mu, operator, length, settings.seed)
        self.lazy = Run(small, map(self._restricted, origin.after.individuals), moves=self)
        self._whole = Simulator(settings, origin.after.individuals)
        self._small = Simulator(small, self.lazy.start)
        self._stretch_of_whole = sorted(self.lazy.start)  # kept up with each offspring that the whole run accepts
        self._idle_steps, self._idle_marks = 0, [0]
        self._first_mismatch: int | None = None

    def after(self, generation: int, last: int) -> list[RawMove]:
        moves = self.run.moves.after(self.began + generation, self.began + last)
        return [self._lazy_move(rank, flips) for rank, flips in moves]

    def at(self, generation: int) -> Work[Coupled]:
        steps = generation - self.began
        yield from self._compare(steps)
        lazy = yield from self.lazy.seek(steps)
        idle = steps > 0 and self._idles(self.run.move(generation).flips)
        mismatch = self._first_mismatch if (self._first_mismatch or 0) <= generation else None
        return Coupled(self.stretch, lazy, idle, self._idle_steps_in(steps), mismatch)

    def _idles(self, flips: Flips) -> bool:
        return bool(flips) and flips[0] < self.stretch.positions.start

    def _lazy_move(self, rank: int, flips: Flips) -> RawMove:
        if self._idles(flips):
            return self.run.settings.mu, ()  # a clone of the worst changes nothing
        positions = self.stretch.positions
        return rank, tuple(position - positions.start + 1 for position in flips if position in positions)

    def _restricted(self, string: int) -> int:
        return bits.substring(string, self.stretch.positions, self.run.settings.n)

    def _compare(self, steps: int) -> Work[None]:
        """Step both side by side, and hold them equal after every generation."""
        whole, small, seen = self._whole, self._small, self._stretch_of_whole
        while whole.generation < steps:
            for rank, flips in self.run.moves.after(self.began + whole.generation, self.began + steps):
                parent = whole.population.rising[-rank]
                if whole.step(rank, flips) is not None:
                    del seen[0]
                    insort(seen, self._restricted(bits.flipped(parent, flips, whole.settings.n)))
                small.step(*self._lazy_move(rank, flips))
                if seen != small.population.rising:
                    self._first_mismatch = self._first_mismatch or self.began + whole.generation
                self._idle_steps += self._idles(flips)
                if whole.generation % _MARK_EVERY == 0:
                    self._idle_marks.append(self._idle_steps)
            yield Progress(whole.generation, steps)

    def _idle_steps_in(self, steps: int) -> int:
        count, counted = self._idle_marks[steps // _MARK_EVERY], steps - steps % _MARK_EVERY
        while counted < steps:
            moves = self.run.moves.after(self.began + counted, self.began + steps)
            count += sum(self._idles(flips) for _, flips in moves)
            counted += len(moves)
        return count


def couple(run: Run, stretch: Stretch) -> Work[Coupling]:
    """Start the lazy EA at the generation, already explored, in which the stretch's turn came."""
    rows = run.history.milestones(run.explored)
    origin = yield from run.seek(int(rows["generation"][np.argmax(rows["prefix"] >= stretch.waits_for)]))
    return Coupling(run, stretch, origin)
