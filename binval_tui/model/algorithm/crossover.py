"""Uniform crossover. With some probability, a generation crosses its parent with a mate instead of mutating it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.mutation import Flips
from binval_tui.model.algorithm.stream import CERTAIN, CROSS_LANE, MASK_LANE, MATE_LANE, Stream, Words


class Crossover(NamedTuple):
    """A move: the ranks of the parent and the mate, and the positions that are taken from the mate."""

    parent: int
    mate: int
    take: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Mating:
    """What a crossover has in place of flips. The mask has a 1 at each position that is taken."""

    mate: int
    mask: int

    def flips(self, rising: Sequence[int], rank: int, n: int) -> Flips:
        """Where the offspring differs from its parent."""
        return bits.ones((rising[-rank] ^ rising[-self.mate]) & self.mask, n)


def threshold(crossover: float) -> int:
    return math.floor(Fraction(crossover) * CERTAIN)


def matings(stream: Stream, generations: Words, n: int, mu: int, crossover: float) -> dict[int, Mating]:
    """For those of these generations that cross, by their index."""
    indices = np.flatnonzero(stream.chances(CROSS_LANE, generations) < np.uint64(threshold(crossover)))
    mates = stream.one_of(mu, MATE_LANE, generations[indices]).tolist()
    lanes = np.arange(MASK_LANE, MASK_LANE + math.ceil(n / 64), dtype=np.uint64)
    masks = stream.words(lanes, generations[indices, None]).astype(">u8")
    return {
        index: Mating(mate, bits.from_bytes(mask.tobytes(), n))
        for index, mate, mask in zip(indices.tolist(), mates, masks, strict=True)
    }
