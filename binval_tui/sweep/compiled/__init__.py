"""The one deliberate second copy of the model: the stream, the operators and selection, on packed words, for numba.

It tracks no phases. Tests hold it to the very same runs as the stepper.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numba
import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.mutation import Mutation, Standard, spared_thresholds
from binval_tui.model.algorithm.stream import FLIP_LANE, GAMMA, LANE_BITS, MIX_1, MIX_2, PARENT_LANE, Stream, Words
from binval_tui.sweep.plan import Result, Trial

# Indices are unsigned, which spares numba the check for negative ones.
U = np.uint64
_signed: Any = np.int64
_ALL = ~U(0)
_GUIDE_BITS = 12
_CHECK_EVERY = 4095  # a mask on the generation
_NEVER = -1

_inlined: Callable[[Callable[..., Any]], Any] = numba.njit(inline="always")

# Set to 1, it ends every loop in this process. Ctrl+C cannot reach into compiled code.
abandon = np.zeros(1, np.uint8)


class _Compiled:
    """A function that is compiled on first use. The cache on disk only saves time, so it may fail in any way."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._uncached: Any = numba.njit(nogil=True)(function)
        try:
            self._in_use: Any = numba.njit(nogil=True, cache=True)(function)
        except Exception:  # no folder is writable
            self._in_use = self._uncached

    def __call__(self, *arguments: object) -> Any:
        try:
            return self._in_use(*arguments)
        except Exception:  # a full disk or a damaged cache, met before the function has touched its arguments
            self._in_use = self._uncached
            return self._uncached(*arguments)


@_inlined
def _word(key: np.uint64, lane: int, generation: int) -> np.uint64:
    z = key + U(generation + (lane << LANE_BITS)) * GAMMA
    z = (z ^ z >> U(30)) * MIX_1
    z = (z ^ z >> U(27)) * MIX_2
    return z ^ z >> U(31)


@_inlined
def _below(count: int, word: np.uint64) -> np.uint64:
    return ((word >> U(32)) * U(count) + ((word & U(0xFFFFFFFF)) * U(count) >> U(32))) >> U(32)


@_inlined
def _compare(rows: Words, a: np.uint32, b: np.uint32, settled: np.uint64) -> int:
    for word in range(settled, U(rows.shape[1])):
        if rows[a, word] != rows[b, word]:
            return 1 if rows[a, word] > rows[b, word] else -1
    return 0


@_inlined
def _leading_ones(rows: Words, row: np.uint32, known: int, n: int) -> int:
    while known < n and rows[row, U(known >> 6)] >> U(63 - (known & 63)) & U(1):
        known += 1
    return known


@_Compiled
def _loop(
    rows: Words,
    ranked: NDArray[np.uint32],
    n: int,
    key: np.uint64,
    spared: Words,
    guide: NDArray[np.uint32],
    budget: int,
    abandoned: NDArray[np.uint8],
) -> tuple[int, int]:
    """`rows` has a spare last row for the offspring. For zero-one, `guide` is empty and `spared` has its threshold."""
    mu, words, standard = len(ranked), U(rows.shape[1]), len(guide) > 0
    last, child = U(mu - 1), np.uint32(mu)
    prefix, best = _leading_ones(rows, ranked[last], 0, n), _leading_ones(rows, ranked[0], 0, n)
    to_optimum = 0 if best == n else _NEVER
    if prefix == n:
        return 0, 0
    for generation in range(1, budget + 1):
        if generation & _CHECK_EVERY == 0 and abandoned[0]:
            break
        # An offspring that loses a bit of the fixated prefix is rejected, and needs no further draw.
        chance, position = _word(key, FLIP_LANE, generation) >> U(1), n
        if standard:
            if chance >= spared[U(prefix)]:
                continue
            clone = chance < spared[U(n)]
        else:
            clone = chance < spared[0]
            if not clone:
                position = _signed(_below(n, _word(key, FLIP_LANE + 1, generation)))
                if position < prefix:
                    continue
        rank = _below(mu, _word(key, PARENT_LANE, generation))
        parent, worst, settled = ranked[rank], ranked[last], U(prefix >> 6)
        for word in range(settled, words):  # the words before these are all ones in every row
            rows[child, word] = rows[parent, word]
        if standard:
            lane, position = FLIP_LANE, 0
            while chance >= spared[U(n - position)]:
                gap = U(guide[chance >> U(63 - _GUIDE_BITS)])
                while chance < spared[gap + U(1)]:
                    gap += U(1)
                position += _signed(gap)
                rows[child, U(position >> 6)] ^= U(1) << U(63 - (position & 63))
                lane, position = lane + 1, position + 1
                chance = _word(key, lane, generation) >> U(1)
        elif not clone:
            rows[child, U(position >> 6)] ^= U(1) << U(63 - (position & 63))
        if _compare(rows, child, worst, settled) <= 0:
            continue
        low, high = (rank, rank) if clone else (U(0), last)
        while low < high:
            middle = (low + high) >> U(1)
            if _compare(rows, child, ranked[middle], settled) > 0:
                high = middle
            else:
                low = middle + U(1)
        for step in range(last - low):
            ranked[last - step] = ranked[last - step - U(1)]
        ranked[low], child = child, worst
        if low == 0 and to_optimum == _NEVER:
            best = _leading_ones(rows, ranked[0], best, n)
            to_optimum = generation if best == n else _NEVER
        prefix = _leading_ones(rows, ranked[last], prefix, n)
        if prefix == n:
            return to_optimum, generation
    return to_optimum, _NEVER


@lru_cache(maxsize=16)
def _tables(mutation: Mutation, n: int) -> tuple[Words, NDArray[np.uint32]]:
    """The thresholds, and for each slice of chances the fewest positions spared, to start a short search from."""
    if not isinstance(mutation, Standard):
        return np.array([mutation.clone_threshold], U), np.zeros(0, np.uint32)
    spared = spared_thresholds(mutation.chi, n)
    highest = (np.arange(1, 2**_GUIDE_BITS + 1, dtype=U) << U(63 - _GUIDE_BITS)) - U(1)
    return spared, (n - np.searchsorted(spared[::-1], highest, side="right")).astype(np.uint32)


def run_trial(trial: Trial, budget: int) -> Result:
    (n, mu, mutation), stream = trial.point, Stream(trial.seed)
    rows = np.vstack([stream.start_words(n, mu), np.full((1, -(-n // 64)), _ALL)])
    if n % 64:
        rows[:, -1] |= _ALL >> U(n % 64)
    ranked = np.lexsort(rows[:mu].T[::-1])[::-1].astype(np.uint32)
    times = _loop(rows, ranked, n, stream.key, *_tables(mutation, n), budget, abandon)
    return Result(trial, *(None if time == _NEVER else time for time in times))
