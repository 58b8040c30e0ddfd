"""The two mutation operators. Each draws the flips of many generations at once."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import ClassVar, TypeAlias

import numpy as np

from binval_tui.model.algorithm.stream import CERTAIN, FLIP_LANE, Stream, Words

Flips: TypeAlias = tuple[int, ...]


@dataclass(frozen=True)
class Standard:
    """Flip each position independently with probability χ/n."""

    chi: float
    name: ClassVar[str] = "standard"
    key: ClassVar[str] = "chi"
    symbol: ClassVar[str] = "χ"

    @property
    def parameter(self) -> float:
        return self.chi

    @property
    def mean_flips(self) -> float:
        return self.chi

    def fits(self, n: int) -> bool:
        """Can it mutate strings of n bits? The rate χ/n must be below 1."""
        return self.chi < n

    def objection(self, flips: Flips) -> str | None:
        """Why this operator never makes these flips, if so."""
        return None

    def draw(self, stream: Stream, generations: Words, n: int) -> list[Flips]:
        """Draw each generation's flips from the left.

        Each lane gives the number of positions spared before the next flip.
        """
        rising = spared_thresholds(self.chi, n)[::-1]
        width = math.ceil(self.chi) + 1
        lanes = np.arange(FLIP_LANE, FLIP_LANE + width, dtype=np.uint64)
        walking, reached = np.arange(len(generations)), np.zeros(len(generations), np.int64)
        owners, positions = [], []
        while len(walking):
            chances = stream.chances(lanes, generations[walking, None])
            spared = n - np.searchsorted(rising, chances, side="right")
            landed = reached[:, None] + np.cumsum(spared + 1, axis=1)
            inside = landed <= n
            owners.append(np.repeat(walking, inside.sum(axis=1)))
            positions.append(landed[inside])
            walking, reached = walking[inside[:, -1]], landed[inside[:, -1], -1]
            lanes = lanes + np.uint64(width)
        owner = np.concatenate(owners)
        flat = tuple(np.concatenate(positions)[np.argsort(owner, kind="stable")].tolist())
        ends = np.cumsum(np.bincount(owner, minlength=len(generations))).tolist()
        return [flat[start:end] for start, end in pairwise([0, *ends])]


@dataclass(frozen=True)
class ZeroOne:
    """Flip nothing with probability p, else one uniform position."""

    p: float
    name: ClassVar[str] = "zero-one"
    key: ClassVar[str] = "p"
    symbol: ClassVar[str] = "p"

    @property
    def parameter(self) -> float:
        return self.p

    @property
    def mean_flips(self) -> float:
        return 1 - self.p

    @property
    def clone_threshold(self) -> int:
        return math.floor(Fraction(self.p) * CERTAIN)

    def objection(self, flips: Flips) -> str | None:
        if len(flips) > 1:
            return "zero-one mutation flips at most one position"
        if not flips and self.p == 0:
            return "zero-one mutation with p = 0 always flips one position"
        return None

    def draw(self, stream: Stream, generations: Words, n: int) -> list[Flips]:
        """Draw each generation's flips: none, or one position."""
        clones = stream.chances(FLIP_LANE, generations) < np.uint64(self.clone_threshold)
        positions = np.where(clones, 0, stream.one_of(n, FLIP_LANE + 1, generations))
        return [(position,) if position else () for position in positions.tolist()]


Mutation: TypeAlias = Standard | ZeroOne


@lru_cache(maxsize=16)
def spared_thresholds(chi: float, n: int) -> Words:
    """The thresholds that turn a chance into a gap between flips.

    Entry j is (1 − χ/n)^j: a chance below it spares at least j positions.

    Integers with 64 guard bits, since `pow` rounds differently from one platform to the next.
    """
    spared, whole = (1 - Fraction(chi) / n).as_integer_ratio()
    power, thresholds = CERTAIN << 64, []
    for _ in range(n + 1):
        thresholds.append(power >> 64)
        power = power * spared // whole
    return np.array(thresholds, np.uint64)
