"""Standard bit mutation."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Self

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.mutation.operator import Constants, Flips, Formulas, Mutation, Number, Wording, exact
from binval_tui.model.algorithm.stream import CERTAIN, FLIP_LANE, RandomWords, Stream

_MOST_DEVIATIONS = 6  # flip counts more than this many standard deviations above the mean are negligible
_GUARD_BITS = 64


@dataclass(frozen=True)
class Standard(Mutation):
    """Flip each position independently with probability χ/n."""

    chi: float

    name = "standard"
    key = "chi"
    symbol = "χ"
    form = Number(default=1.0, above=0)
    wording = Wording(
        title="standard mutation",
        rule=r"each bit flips with chance $\chi/n$",
        definition="Mutation flips each bit with probability χ/n.",
        flag_help="Flip each bit with probability χ/n.",
        field_help="flips expected",
    )
    formulas = Formulas(
        p_clone=r"(1-\chi/n)^n",
        p_safe=r"(1-\chi/n)^{n-1}",
        c1=r"\chi\,p_\mathrm{safe}",
        c2=r"\chi",
        last_generation="1",
    )

    @classmethod
    def of(cls, parameter: float) -> Self:
        return cls(parameter)

    @property
    def parameter(self) -> float:
        return self.chi

    @property
    def value(self) -> str:
        return exact(self.chi)

    @property
    def mean_flips(self) -> float:
        return self.chi

    @property
    def most_flips(self) -> None:
        return None

    @property
    def independent_chi(self) -> float:
        return self.chi

    def misfit(self, n: int) -> str | None:
        if self.chi < n:
            return None
        return f"chi is {self.chi:g}, but must be below n = {n:,}"

    def remedy(self, n: int) -> str:
        return f"Give a smaller chi, like {n / 2:g}."

    def objection(self, flips: Flips) -> None:
        return None

    def constants(self, n: int) -> Constants:
        log_spare_chance = log_spared(self.chi, n)
        p_safe = math.exp((n - 1) * log_spare_chance)
        return Constants(p_clone=math.exp(n * log_spare_chance), p_safe=p_safe, c1=self.chi * p_safe, c2=self.chi)

    def last_generation(self, n: int) -> float:
        """Return 1, since the flips right of the first gain are independent of acceptance."""
        return 1

    def count_chances(self, n: int) -> list[float]:
        most_flips = min(n, math.ceil(self.chi + _MOST_DEVIATIONS * math.sqrt(self.chi)))
        return [math.exp(self._log_chance(count, n)) for count in range(most_flips + 1)]

    def _log_chance(self, count: int, n: int) -> float:
        log_ways = math.lgamma(n + 1) - math.lgamma(count + 1) - math.lgamma(n - count + 1)
        log_flipped = math.log(self.chi) - math.log(n)
        return log_ways + count * log_flipped + (n - count) * log_spared(self.chi, n)

    def draw(self, stream: Stream, generations: RandomWords, n: int) -> list[Flips]:
        """Draw each generation's flips from the left.

        Each lane gives the number of positions spared before the next flip.
        """
        rising_thresholds = spared_thresholds(self.chi, n)[::-1]
        gaps_per_round = math.ceil(self.chi) + 1
        lanes = np.arange(FLIP_LANE, FLIP_LANE + gaps_per_round, dtype=np.uint64)
        # Each round draws `gaps_per_round` gaps for every generation that has not yet stepped past position n.
        unfinished = np.arange(len(generations))
        last_positions = np.zeros(len(generations), np.int64)
        owner_parts = []  # for each flip in `position_parts`, the index of its generation
        position_parts = []
        while len(unfinished):
            chances = stream.chances(lanes, generations[unfinished, None])
            gaps = n - np.searchsorted(rising_thresholds, chances, side="right")
            positions = last_positions[:, None] + np.cumsum(gaps + 1, axis=1)
            is_inside = positions <= n
            owner_parts.append(np.repeat(unfinished, is_inside.sum(axis=1)))
            position_parts.append(positions[is_inside])
            is_unfinished = is_inside[:, -1]
            unfinished = unfinished[is_unfinished]
            last_positions = positions[is_unfinished, -1]
            lanes = lanes + np.uint64(gaps_per_round)
        return _flips_by_generation(np.concatenate(owner_parts), np.concatenate(position_parts), len(generations))


def _flips_by_generation(owners: NDArray[np.int64], positions: NDArray[np.int64], generation_count: int) -> list[Flips]:
    """Group the flipped positions by generation. `owners` has the index of each position's generation."""
    order = np.argsort(owners, kind="stable")
    all_flips = tuple(positions[order].tolist())
    counts = np.bincount(owners, minlength=generation_count)
    ends = np.cumsum(counts).tolist()
    return [all_flips[start:end] for start, end in pairwise([0, *ends])]


def log_spared(chi: float, n: int) -> float:
    """Return ln(1 − χ/n), accurately at both ends of χ's range."""
    if chi < n / 2:
        return math.log1p(-chi / n)
    return math.log((n - chi) / n)


@lru_cache(maxsize=16)
def spared_thresholds(chi: float, n: int) -> RandomWords:
    """Return the thresholds that turn a chance into a gap between flips.

    Entry j is (1 − χ/n)^j: a chance below it spares at least j positions.

    The thresholds are computed in integers with guard bits, since `pow` rounds differently on each platform.
    """
    numerator, denominator = (1 - Fraction(chi) / n).as_integer_ratio()
    power = CERTAIN << _GUARD_BITS
    thresholds = []
    for _ in range(n + 1):
        thresholds.append(power >> _GUARD_BITS)
        power = power * numerator // denominator
    return np.array(thresholds, np.uint64)
