"""The random stream, and a generation's flips. Each operator has a row in `TABLE_BUILDERS`."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.mutation import Mutation, Standard, Unbiased, ZeroOne, spared_thresholds
from binval_tui.model.algorithm.stream import CHANCE_BITS, FLIP_LANE, GAMMA, LANE_BITS, MIX_1, MIX_2, RandomWords
from binval_tui.sweep.compiled.compiler import Integers, U, inlined, memmove, signed

# A chance's leading bits are the number of its slice, which is its index in a guide.
_GUIDE_BITS = 12
_GUIDE_SHIFT = CHANCE_BITS - _GUIDE_BITS
_BY_GAPS, _AT_MOST_ONE, _BY_COUNT = range(3)  # the methods of drawing


class Tables(NamedTuple):
    """An operator as the loops know it."""

    method: int
    thresholds: RandomWords
    guide: NDArray[np.uint32]  # for each slice of the chances, where the search among the thresholds starts


def _standard_tables(mutation: Standard, n: int) -> Tables:
    thresholds = spared_thresholds(mutation.chi, n)
    slice_ends = np.arange(1, 2**_GUIDE_BITS + 1, dtype=U) << U(_GUIDE_SHIFT)
    highest_chances = slice_ends - U(1)
    fewest_spared = n - np.searchsorted(thresholds[::-1], highest_chances, side="right")
    return Tables(_BY_GAPS, thresholds, fewest_spared.astype(np.uint32))


def _zero_one_tables(mutation: ZeroOne, _n: int) -> Tables:
    no_guide = np.zeros(0, np.uint32)
    return Tables(_AT_MOST_ONE, np.array([mutation.clone_threshold], U), no_guide)


def _unbiased_tables(mutation: Unbiased, _n: int) -> Tables:
    lowest_chances = np.arange(2**_GUIDE_BITS, dtype=U) << U(_GUIDE_SHIFT)
    fewest_flips = np.searchsorted(mutation.count_thresholds, lowest_chances, side="right")
    return Tables(_BY_COUNT, mutation.count_thresholds, fewest_flips.astype(np.uint32))


TABLE_BUILDERS: dict[type[Mutation], Callable[[Any, int], Tables]] = {
    Standard: _standard_tables,
    ZeroOne: _zero_one_tables,
    Unbiased: _unbiased_tables,
}


@lru_cache(maxsize=16)
def tables_of(mutation: Mutation, n: int) -> Tables:
    """Build an operator's tables. Raises KeyError if it has no row."""
    return TABLE_BUILDERS[type(mutation)](mutation, n)


# All below is inlined into the loops, and tuned with them. It is dense because it avoids branches and signed indices.


@inlined
def word(key: np.uint64, lane: int, generation: int) -> np.uint64:
    """Draw one word of the random stream, as `Stream.words` does."""
    z = key + U(generation + (lane << LANE_BITS)) * GAMMA
    z = (z ^ z >> U(30)) * MIX_1
    z = (z ^ z >> U(27)) * MIX_2
    return z ^ z >> U(31)


@inlined
def uniform_below(count: int, random_word: np.uint64) -> np.uint64:
    """Turn a random word into a number in 0..count − 1. This is `Stream.one_of`, counting from 0."""
    high = random_word >> U(32)
    low = random_word & U(0xFFFFFFFF)
    carry = (low * U(count)) >> U(32)
    return (high * U(count) + carry) >> U(32)


@inlined
def is_doomed(key: np.uint64, generation: int, tables: Tables, prefix: int, n: int) -> bool:
    """Tell whether a quick look shows that this generation flips a bit of the fixated prefix. It may miss one."""
    chance = word(key, FLIP_LANE, generation) >> U(1)
    if tables.method == _BY_GAPS:
        return bool(chance >= tables.thresholds[U(prefix)])
    # Floyd's method picks among n or fewer positions, so its pick is at most the one among n.
    has_first_pick = chance >= tables.thresholds[0]
    first_pick = uniform_below(n, word(key, FLIP_LANE + 1, generation))
    first_pick_dooms = has_first_pick & (first_pick < U(prefix))
    if tables.method == _AT_MOST_ONE:
        return bool(first_pick_dooms)
    has_second_pick = chance >= tables.thresholds[1]
    second_pick = uniform_below(n, word(key, FLIP_LANE + 2, generation))
    second_pick_dooms = has_second_pick & (second_pick < U(prefix))
    return bool(first_pick_dooms | second_pick_dooms)


@inlined
def skip_doomed(
    batch: Integers, key: np.uint64, first: int, until: int, tables: Tables, prefix: int, n: int
) -> np.uint64:
    """Write the next generations that are not doomed to `batch`, and return their number.

    The processor cannot foresee which they are, so it pays to sort them out without a branch. The last generation
    that is looked at is always kept, so that a loop over the batch ends there.
    """
    count = U(0)
    last = min(until, first + len(batch) - 1)
    for generation in range(first, last):
        batch[count] = generation
        count += U(not is_doomed(key, generation, tables, prefix, n))
    batch[count] = last
    return count + U(1)


@inlined
def draw_flips(flips: Integers, key: np.uint64, generation: int, tables: Tables) -> int:
    """Write one generation's flips in rising order to `flips`, which has room for n, and return their number."""
    if tables.method == _BY_GAPS:
        return int(_draw_by_gaps(flips, key, generation, tables.thresholds, tables.guide))
    if tables.method == _AT_MOST_ONE:
        return int(_draw_at_most_one(flips, key, generation, tables.thresholds[0]))
    return int(_draw_by_count(flips, key, generation, tables.thresholds, tables.guide))


@inlined
def _draw_by_gaps(
    flips: Integers, key: np.uint64, generation: int, thresholds: RandomWords, guide: NDArray[np.uint32]
) -> int:
    """Draw the flips from the left, each by the number of positions that are spared before it."""
    n = len(flips)
    position = 0
    count = 0
    chance = word(key, FLIP_LANE, generation) >> U(1)
    while chance >= thresholds[U(n - position)]:
        gap = U(guide[chance >> U(_GUIDE_SHIFT)])
        while chance < thresholds[gap + U(1)]:
            gap += U(1)
        flips[U(count)] = position + signed(gap)
        position += signed(gap) + 1
        count += 1
        chance = word(key, FLIP_LANE + count, generation) >> U(1)
    return count


@inlined
def _draw_at_most_one(flips: Integers, key: np.uint64, generation: int, clone_threshold: np.uint64) -> int:
    chance = word(key, FLIP_LANE, generation) >> U(1)
    if chance < clone_threshold:
        return 0
    flips[0] = uniform_below(len(flips), word(key, FLIP_LANE + 1, generation))
    return 1


@inlined
def _draw_by_count(
    flips: Integers, key: np.uint64, generation: int, thresholds: RandomWords, guide: NDArray[np.uint32]
) -> int:
    """Draw how many positions flip, and then which, by Floyd's method."""
    chance = word(key, FLIP_LANE, generation) >> U(1)
    count = signed(guide[chance >> U(_GUIDE_SHIFT)])
    while chance >= thresholds[U(count)]:
        count += 1
    for pick_count in range(count):
        last = len(flips) - count + pick_count
        pick = signed(uniform_below(last + 1, word(key, FLIP_LANE + 1 + pick_count, generation)))
        _insert_pick(flips, U(pick_count), pick, last)
    return int(count)


@inlined
def _insert_pick(flips: Integers, pick_count: np.uint64, pick: int, last: int) -> None:
    """Add `pick` to the rising positions that are taken. If it is among them, add `last`, which is above them all."""
    low = U(0)
    high = pick_count
    while low < high:
        middle = (low + high) >> U(1)
        low, high = (middle + U(1), high) if flips[middle] < pick else (low, middle)
    if low < pick_count and flips[low] == pick:
        flips[pick_count] = last
        return
    if low < pick_count:
        entry_bytes = U(flips.itemsize)
        address = U(flips.ctypes.data) + entry_bytes * low
        memmove(address + entry_bytes, address, entry_bytes * (pick_count - low))
    flips[low] = pick
