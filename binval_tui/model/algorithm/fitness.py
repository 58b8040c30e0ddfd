"""The fitness functions. To add a linear one, add a row to `Fitness`: files, flags, sweeps and captions read it."""

from collections.abc import Callable, Sequence
from enum import StrEnum
from functools import lru_cache
from typing import Self

import numpy as np

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.mutation import Flips

_INT64_LIMIT = 2**63


class Fitness(StrEnum):
    """A fitness function, by its name in files and flags."""

    label: str  # in a line of settings
    noun: str  # after "the (μ+1) EA on"
    rule: str  # after "a string's fitness is"
    # Gives the weight of position i among n. BinVal needs none, as a string is its own value.
    weight: Callable[[int, int], int] | None

    BINVAL = "binval", "BinVal", "BinVal", "its value as a binary number", None
    ONEMAX = "onemax", "OneMax", "OneMax", "its number of ones", lambda i, n: 1
    LINEAR = (
        "linear",
        "linear",
        "a linear function",
        "the sum of the weights of its ones, where bit i weighs n + 1 − i",
        lambda i, n: n + 1 - i,
    )

    def __new__(cls, name: str, label: str, noun: str, rule: str, weight: Callable[[int, int], int] | None) -> Self:
        member = str.__new__(cls, name)
        member._value_ = name
        member.label = label
        member.noun = noun
        member.rule = rule
        member.weight = weight
        return member


def fitness_names(conjunction: str) -> str:
    """List every fitness function for a help text, like "binval, onemax or linear"."""
    *others, last = Fitness
    return f"{', '.join(others)} {conjunction} {last}"


class WeightedSum:
    """A linear function on strings of one length.

    Individuals are ranked by fitness, and equal ones by their BinVal value. So a ranked string has its fitness written
    in front of its bits. Ranked strings compare as integers, and the algorithm on them is the one of `generation`.
    """

    def __init__(self, weights: Sequence[int]) -> None:
        self.n = len(weights)
        self.weights = weights
        self.highest = sum(weights)
        are_whole_and_positive = isinstance(self.highest, int) and min(weights) >= 1
        if not are_whole_and_positive or self.highest >= _INT64_LIMIT:
            raise ValueError("weights must be whole numbers of at least 1, with a sum below 2^63")
        self._weight_array = np.array(weights, np.int64)

    def fitness(self, string: int) -> int:
        (row,) = bits.as_matrix([string], self.n)
        return int(row @ self._weight_array)

    def ranked(self, string: int) -> int:
        """Return the string with its fitness in the bits above its own n. The argument may be ranked already."""
        string = self.unranked(string)
        return (self.fitness(string) << self.n) | string

    def unranked(self, ranked: int) -> int:
        """Return the bits of a ranked string, without the fitness in front."""
        return ranked & bits.all_ones(self.n)

    def flipped(self, ranked: int, flips: Flips, n: int) -> int:
        """Flip these positions of a ranked string, and update the fitness in front of its bits."""
        gain = 0
        for position in flips:
            if bits.bit(ranked, position, n):
                gain -= self.weights[position - 1]
            else:
                gain += self.weights[position - 1]
        return bits.flipped(ranked, flips, n) + (gain << n)


@lru_cache(maxsize=8)
def weighted_sum(fitness: Fitness, n: int, weights: tuple[int, ...] | None) -> WeightedSum | None:
    """Build the fitness function on n bits, with these weights or else its usual ones. Return None for BinVal."""
    if fitness.weight is None:
        return None
    if not weights:
        return WeightedSum([fitness.weight(position, n) for position in range(1, n + 1)])
    if len(weights) != n:
        raise ValueError(f"weights has {len(weights):,} numbers, but n is {n:,}: give one for each position")
    return WeightedSum(weights)
