"""The flips that a run drew in some generations, whether their offspring were accepted or not."""

from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.moves import Mating
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Progress, Work

_MOST_LISTED = 100_000


class DrawnFlips(NamedTuple):
    """Some flips. `total` is exact, but past a limit only an even selection of them is listed."""

    total: int = 0
    positions: NDArray[np.int64] = np.zeros(0, np.int64)
    generations: NDArray[np.int64] = np.zeros(0, np.int64)
    stride: int = 1  # one in this many is listed

    def extended(self, positions: NDArray[np.int64], generations: NDArray[np.int64]) -> "DrawnFlips":
        """Return a copy with these flips added. If the list grows too long, every second entry is dropped."""
        # A flip is listed if its index among all flips so far is a multiple of `stride`.
        first_listed_index = -self.total % self.stride
        selection = slice(first_listed_index, None, self.stride)
        total = self.total + len(positions)
        positions = np.append(self.positions, positions[selection])
        generations = np.append(self.generations, generations[selection])
        if len(positions) > _MOST_LISTED:
            return DrawnFlips(total, positions[::2], generations[::2], self.stride * 2)
        return DrawnFlips(total, positions, generations, self.stride)


def flips_between(run: Run, after: int, until: int, block: range) -> Work[tuple[DrawnFlips, DrawnFlips]]:
    """Return the flips in (after, until]: those inside the block, and all others. A crossover has none."""
    inside = DrawnFlips()
    outside = DrawnFlips()
    generation = after
    while generation < until:
        moves = run.moves.after(generation, until)
        flips_by_generation = [() if isinstance(flips, Mating) else flips for _, flips in moves]
        positions = np.fromiter(chain.from_iterable(flips_by_generation), np.int64)
        counts = [len(flips) for flips in flips_by_generation]
        generations = generation + 1 + np.repeat(np.arange(len(moves)), counts)
        is_inside = (block.start <= positions) & (positions < block.stop)
        inside = inside.extended(positions[is_inside], generations[is_inside])
        outside = outside.extended(positions[~is_inside], generations[~is_inside])
        generation += len(moves)
        yield Progress(generation - after, until - after)
    return inside, outside
