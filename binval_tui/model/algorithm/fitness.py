"""Other linear functions than BinVal, for comparison.

Individuals are ranked by fitness, and equal ones by their BinVal value. So we write a string's fitness in front of its
bits. Such ranked strings compare as integers, and the algorithm on them is the one of `generation`.
"""

from functools import lru_cache

import numpy as np

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.mutation import Flips
from binval_tui.model.algorithm.settings import Fitness, Settings


class Weighted:
    """OneMax, or a linear function."""

    def __init__(self, settings: Settings) -> None:
        n = self.n = settings.n
        default = (1,) * n if settings.fitness is Fitness.ONEMAX else range(n, 0, -1)
        self.weights = list(settings.weights or default)
        if len(self.weights) != n:
            raise ValueError(f"weights has {len(self.weights):,} numbers, but n is {n:,}: give one for each position")
        self.highest = sum(self.weights)
        self._array = np.array(self.weights, np.int64)

    def fitness(self, string: int) -> int:
        return int(bits.as_matrix([string], self.n)[0] @ self._array)

    def ranked(self, string: int) -> int:
        string = self.unranked(string)
        return self.fitness(string) << self.n | string

    def unranked(self, ranked: int) -> int:
        return ranked & bits.all_ones(self.n)

    def mutated(self, ranked: int, flips: Flips) -> int:
        gain = sum(self.weights[position - 1] * (-1 if bits.bit(ranked, position, self.n) else 1) for position in flips)
        return bits.flipped(ranked, flips, self.n) + (gain << self.n)


@lru_cache(maxsize=8)
def weighted(settings: Settings) -> Weighted:
    return Weighted(settings)
