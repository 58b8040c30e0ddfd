"""The random stream, and a generation's flips."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.mutation import Mutation, Standard, spared_thresholds
from binval_tui.model.algorithm.stream import FLIP_LANE, GAMMA, LANE_BITS, MIX_1, MIX_2, Words
from binval_tui.sweep.compiled.compiler import Integers, U, inlined, signed

_GUIDE_BITS = 12


@inlined
def word(key: np.uint64, lane: int, generation: int) -> np.uint64:
    z = key + U(generation + (lane << LANE_BITS)) * GAMMA
    z = (z ^ z >> U(30)) * MIX_1
    z = (z ^ z >> U(27)) * MIX_2
    return z ^ z >> U(31)


@inlined
def below(count: int, drawn: np.uint64) -> np.uint64:
    return ((drawn >> U(32)) * U(count) + ((drawn & U(0xFFFFFFFF)) * U(count) >> U(32))) >> U(32)


@inlined
def is_doomed(key: np.uint64, generation: int, spared: Words, guide: NDArray[np.uint32], prefix: int, n: int) -> bool:
    """Does this generation's first flip lie in the fixated prefix?"""
    chance = word(key, FLIP_LANE, generation) >> U(1)
    if len(guide) == 0:
        return bool((chance >= spared[0]) & (below(n, word(key, FLIP_LANE + 1, generation)) < U(prefix)))
    return bool(chance >= spared[U(prefix)])


@inlined
def skip_doomed(
    batch: Integers,
    key: np.uint64,
    first: int,
    until: int,
    spared: Words,
    guide: NDArray[np.uint32],
    prefix: int,
    n: int,
) -> np.uint64:
    """Write the next generations that are not doomed to `batch`, and return their number.

    The processor cannot foresee which they are, so it pays to sort them out without a branch. The last generation
    that is looked at is always kept, so that a loop over the batch ends there.
    """
    count, last = U(0), min(until, first + len(batch) - 1)
    for generation in range(first, last):
        batch[count] = generation
        count += U(not is_doomed(key, generation, spared, guide, prefix, n))
    batch[count] = last
    return count + U(1)


@inlined
def draw_flips(flips: Integers, key: np.uint64, generation: int, spared: Words, guide: NDArray[np.uint32]) -> int:
    """Write one generation's flips to `flips`, which has room for n, and return their number."""
    n, count = len(flips), 0
    chance = word(key, FLIP_LANE, generation) >> U(1)
    if len(guide) == 0:
        if chance >= spared[0]:
            flips[0], count = below(n, word(key, FLIP_LANE + 1, generation)), 1
    else:
        position = 0
        while chance >= spared[U(n - position)]:
            gap = U(guide[chance >> U(63 - _GUIDE_BITS)])
            while chance < spared[gap + U(1)]:
                gap += U(1)
            flips[U(count)] = position + signed(gap)
            position, count = position + signed(gap) + 1, count + 1
            chance = word(key, FLIP_LANE + count, generation) >> U(1)
    return count


@lru_cache(maxsize=16)
def tables(mutation: Mutation, n: int) -> tuple[Words, NDArray[np.uint32]]:
    """Build the tables for `draw_flips`: the thresholds, and for each slice of chances the fewest positions spared.

    For zero-one mutation, its one threshold and no guide.
    """
    if not isinstance(mutation, Standard):
        return np.array([mutation.clone_threshold], U), np.zeros(0, np.uint32)
    spared = spared_thresholds(mutation.chi, n)
    highest = (np.arange(1, 2**_GUIDE_BITS + 1, dtype=U) << U(63 - _GUIDE_BITS)) - U(1)
    return spared, (n - np.searchsorted(spared[::-1], highest, side="right")).astype(np.uint32)
