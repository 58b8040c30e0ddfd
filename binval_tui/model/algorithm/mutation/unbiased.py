"""Any operator that treats all positions alike. It is given by the chances of flipping 0, 1, 2, … positions."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import Self

import numpy as np
from numpy.typing import NDArray

from binval_tui.model import limits
from binval_tui.model.algorithm.mutation.operator import Chances, Constants, Flips, Formulas, Mutation, Wording, exact
from binval_tui.model.algorithm.stream import CERTAIN, FLIP_LANE, RandomWords, Stream

_SUM_TOLERANCE = 1e-6
_MOST_CHANCES_IN_A_LABEL = 4
# The search for c2 tries every set size up to this n. For a larger n it samples this many, and refines the peaks.
_SIZES_AT_ONCE = 400
_SIZES_AROUND_A_PEAK = 24
_MOST_PEAKS = 4


@dataclass(frozen=True)
class Unbiased(Mutation):
    """Flip exactly j positions with chance `flip_counts[j]`, and choose them uniformly."""

    flip_counts: tuple[float, ...]

    name = "unbiased"
    key = "flip_counts"
    symbol = "flips"
    form = Chances()
    wording = Wording(
        title="unbiased mutation",
        rule="draw a number, and flip that many bits",
        definition="Mutation flips exactly 0, 1, 2, … random bits with these chances.",
        flag_help="The chances of 0, 1, 2, … flips: 0.4,0.3,0.3 or 0:0.5,1:0.4,10:0.1.",
        field_help="chances of 0, 1, …",
        family=(
            "A fixed list with clones is conservative. A family of lists, one for each n, is so only if its four "
            "constants stay bounded as n grows."
        ),
    )
    formulas = Formulas(
        p_clone=r"P[\text{0 flips}]",
        p_safe=r"P[\text{1 flip}]/E[\text{flips}]",
        c1=r"P[\text{1 flip}]",
        c2="",
        last_generation=r"1/p_\mathrm{safe}",
    )

    def __post_init__(self) -> None:
        """Check the chances, and drop the zeros at their end. Raises ValueError with the cause."""
        chances = [float(chance) for chance in self.flip_counts]
        while chances and chances[-1] == 0:
            chances.pop()
        if why := _why_no_distribution(chances):
            raise ValueError(why)
        object.__setattr__(self, "flip_counts", tuple(chances))

    @classmethod
    def of(cls, parameter: Sequence[float]) -> Self:
        return cls(tuple(parameter))

    @property
    def parameter(self) -> list[float]:
        return list(self.flip_counts)

    @cached_property
    def value(self) -> str:
        if len(self.flip_counts) <= _MOST_CHANCES_IN_A_LABEL:
            return ",".join(map(exact, self.flip_counts))
        entries = [f"{count}:{exact(chance)}" for count, chance in enumerate(self.flip_counts) if chance]
        if len(entries) < _MOST_CHANCES_IN_A_LABEL:
            return ",".join(entries)
        return f"up to {self.most_flips}, mean {self.mean_flips:.3g}"

    @cached_property
    def mean_flips(self) -> float:
        return math.fsum(count * chance for count, chance in enumerate(self._chances))

    @property
    def most_flips(self) -> int:
        return len(self.flip_counts) - 1

    @property
    def independent_chi(self) -> None:
        return None

    @cached_property
    def _chances(self) -> tuple[float, ...]:
        """The chances, scaled to sum to exactly 1."""
        total = math.fsum(self.flip_counts)
        return tuple(chance / total for chance in self.flip_counts)

    @cached_property
    def count_thresholds(self) -> RandomWords:
        """Return the cumulative chances of 0, 1, 2, … flips, scaled to the stream's integers.

        A generation flips j positions, where entry j is the first above its draw. The sums are exact fractions, so
        that they round alike on every platform.
        """
        sums = list(accumulate(map(Fraction, self.flip_counts)))
        total = sums[-1]
        return np.array([CERTAIN * partial_sum // total for partial_sum in sums], np.uint64)

    def misfit(self, n: int) -> str | None:
        if self.most_flips <= n:
            return None
        return f"flip_counts has a chance of {self.most_flips:,} flips, but a string has only n = {n:,} bits"

    def remedy(self, n: int) -> str:
        return "Flip fewer bits, or raise n."

    def objection(self, flips: Flips) -> str | None:
        count = len(flips)
        if count <= self.most_flips and self.flip_counts[count] > 0:
            return None
        return f"flip_counts gives no chance to {_flips_in_words(count)}"

    def constants(self, n: int) -> Constants:
        if why := self.misfit(n):
            raise ValueError(why)
        clone_chance, single_flip_chance, *_ = self._chances
        c2 = max(self.mean_flips, _most_flips_beside_a_hit(self._chances, n))
        return Constants(
            p_clone=clone_chance, p_safe=single_flip_chance / self.mean_flips, c1=single_flip_chance, c2=c2
        )

    def last_generation(self, n: int) -> float:
        """Return 1/p_safe: the phase ends on an accepted gain, and only a safe gain is sure to be accepted."""
        return self.mean_flips / self._chances[1]

    def count_chances(self, n: int) -> list[float]:
        return list(self._chances)

    def draw(self, stream: Stream, generations: RandomWords, n: int) -> list[Flips]:
        """Draw how many positions flip, and then which, by Floyd's method.

        To choose j positions, pick number i is uniform in 1..n − j + i. If it is taken already, n − j + i replaces it.
        """
        if why := self.misfit(n):
            raise ValueError(why)
        chances = stream.chances(FLIP_LANE, generations)
        counts = np.searchsorted(self.count_thresholds, chances, side="right")
        ends = np.cumsum(counts)
        # The picks of all generations lie in one flat array. `owners` has the index of each pick's generation.
        owners = np.repeat(np.arange(len(generations)), counts)
        picks_left = ends[owners] - 1 - np.arange(len(owners))
        lanes = (FLIP_LANE + counts[owners] - picks_left).astype(np.uint64)
        highest_positions = (n - picks_left).astype(np.uint64)
        picks = stream.one_of(highest_positions, lanes, generations[owners])
        # One sort orders the picks by generation and then by position, as each pair is packed into one number.
        radix = n + 1
        sorted_keys = np.sort(owners * radix + picks)
        all_flips = tuple((sorted_keys % radix).tolist())
        flips = [all_flips[start:end] for start, end in pairwise([0, *ends.tolist()])]
        is_repeat = np.diff(sorted_keys) == 0  # for each pick but the first
        owners_with_repeats = set(owners[1:][is_repeat].tolist())
        for owner in owners_with_repeats:  # few generations pick a position twice
            end = ends[owner]
            generation_picks = picks[end - counts[owner] : end]
            flips[owner] = _without_repeats(generation_picks.tolist(), n)
        return flips


def _flips_in_words(count: int) -> str:
    return "one flip" if count == 1 else f"{count:,} flips"


def _without_repeats(picks: list[int], n: int) -> Flips:
    """Apply Floyd's rule: replace each repeated pick by the highest position that it could have been."""
    chosen: set[int] = set()
    for highest_position, pick in enumerate(picks, n - len(picks) + 1):
        chosen.add(highest_position if pick in chosen else pick)
    return tuple(sorted(chosen))


def _why_no_distribution(chances: Sequence[float]) -> str | None:
    for count, chance in enumerate(chances):
        if chance < 0:
            return f"the chance of {_flips_in_words(count)} is {chance:g}, but no chance can be negative"
        if not chance <= 1 + _SUM_TOLERANCE:  # written with `not`, so that it refuses NaN too
            return f"the chance of {_flips_in_words(count)} is {chance:g}, but no chance can be above 1"
    most_flips = len(chances) - 1
    if most_flips > limits.FLIP_COUNT:
        return f"{most_flips:,} flips are past the limit of {limits.FLIP_COUNT:,}, so cut off the list's tail"
    total = math.fsum(chances)
    tolerance = _SUM_TOLERANCE * (1 + _SUM_TOLERANCE)  # a little wider, so that 0.999999 passes however it is rounded
    if abs(total - 1) > tolerance:
        return f"the chances sum to {total:.10g}, but must sum to 1"
    if most_flips < 1 or chances[1] == 0:
        return "the chance of one flip must be above 0, or a run might never end"
    return None


@lru_cache(maxsize=16)
def _most_flips_beside_a_hit(chances: tuple[float, ...], n: int) -> float:
    """Return the largest g(s) for s from 1 to n − 1, or 0 if n is 1. `_flips_beside_a_hit` defines g.

    g is smooth in ln s. So for a large n, sizes that are evenly spaced in ln s are enough to locate the peaks, and a
    finer search near each of the highest finds its top.
    """
    if n == 1:
        return 0
    sizes = _first_sizes(n)
    values = _flips_beside_a_hit(chances, n, sizes)
    padded = np.pad(values, 1, constant_values=-math.inf)
    left_values = padded[:-2]
    right_values = padded[2:]
    peaks = np.flatnonzero((values >= left_values) & (values >= right_values))
    highest_first = np.argsort(-values[peaks])
    highest_peaks = peaks[highest_first[:_MOST_PEAKS]]
    return max(_maximum_near(chances, n, sizes, peak) for peak in highest_peaks.tolist())


def _first_sizes(n: int) -> NDArray[np.int64]:
    """Return the set sizes to try first: all from 1 to n − 1, or a sample of them if they are many."""
    if n <= _SIZES_AT_ONCE:
        return np.arange(1, n)
    return _whole_sizes(np.geomspace(1, n - 1, _SIZES_AT_ONCE))


def _maximum_near(chances: tuple[float, ...], n: int, sizes: NDArray[np.int64], peak: int) -> float:
    """Return the largest g(s) between the two neighbours of `sizes[peak]`."""
    while True:
        low = sizes[max(0, peak - 1)]
        high = sizes[min(peak + 1, len(sizes) - 1)]
        sizes = _whole_sizes(np.linspace(low, high, _SIZES_AROUND_A_PEAK))
        values = _flips_beside_a_hit(chances, n, sizes)
        if len(sizes) > high - low:  # every whole size from `low` to `high` has been tried
            return float(values.max())
        peak = int(values.argmax())


def _whole_sizes(sizes: NDArray[np.float64]) -> NDArray[np.int64]:
    return np.unique(np.rint(sizes).astype(np.int64))


def _flips_beside_a_hit(chances: tuple[float, ...], n: int, sizes: NDArray[np.int64]) -> NDArray[np.float64]:
    """Return g(s) for each size s.

    g(s) is n times the chance that a given position flips, if a disjoint set of s positions is hit.
    """
    count_chances = np.array(chances[1:])
    counts = np.arange(1, len(chances))
    # The matrices hold chances, with a row for each size and a column for each number j of flips.
    others_miss = _other_flips_miss(n, sizes, counts)
    flips_and_hits = ((1 - others_miss) * counts * count_chances).sum(axis=1)
    given_flip_misses = 1 - sizes[:, None] / n
    hit_chances = ((1 - given_flip_misses * others_miss) * count_chances).sum(axis=1)
    return np.asarray(flips_and_hits / hit_chances)


def _other_flips_miss(n: int, sizes: NDArray[np.int64], counts: NDArray[np.int64]) -> NDArray[np.float64]:
    """Return the chance that the j − 1 flips beside a given one all miss the set, for each size and each count j."""
    # The matrix has megabytes, so it is filled in place: copies of it would double the time.
    chances = np.ones((len(sizes), len(counts)))
    next_flip_misses = chances[:, 1:]
    next_flip_misses -= sizes[:, None] / (n - counts[:-1])
    np.maximum(0, next_flip_misses, out=next_flip_misses)
    return np.asarray(np.cumprod(chances, axis=1, out=chances))
