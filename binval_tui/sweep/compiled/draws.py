"""What the compiled loops share: the random stream, a generation's flips, and the times that they record."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeAlias

import numba
import numpy as np
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from binval_tui.model.algorithm.mutation import Mutation, Standard, spared_thresholds
from binval_tui.model.algorithm.stream import FLIP_LANE, GAMMA, LANE_BITS, MIX_1, MIX_2, Stream, Words
from binval_tui.sweep.plan import Trial

# The loops allocate nothing, and counting references to their arrays would take most of their time.
_OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False}

U = np.uint64  # indices are unsigned, which spares numba the check for negative ones
signed: Any = np.int64
inlined: Callable[[Callable[..., Any]], Any] = numba.njit(forceinline=True, **_OPTIONS)
Integers: TypeAlias = NDArray[np.int64]
Indices: TypeAlias = NDArray[np.uint16]

# A loop keeps its counters in one array, so that it can be left and taken up again.
GENERATION, PREFIX, TO_OPTIMUM, TO_DONE, TO_APPROXIMATION = range(5)
NEVER = -1
DOOMED = -1
_GUIDE_BITS = 12


class Compiled:
    """A function that is compiled on first use. The cache on disk only saves time, so it may fail in any way."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._uncached: Any = numba.njit(**_OPTIONS)(function)
        try:
            self._in_use: Any = numba.njit(cache=True, **_OPTIONS)(function)
        except Exception:  # no folder is writable
            self._in_use = self._uncached

    def __call__(self, *arguments: object) -> Any:
        try:
            return self._in_use(*arguments)
        except Exception:  # a full disk or a damaged cache, met before the function has touched its arguments
            self._in_use = self._uncached
            return self._uncached(*arguments)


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
def bit(rows: Words, row: int, position: int) -> int:
    """Positions count from 0 in the compiled loops."""
    return int(signed(rows[row, U(position >> 6)] >> U(63 - (position & 63)) & U(1)))


@inlined
def flip(rows: Words, row: int, position: int) -> None:
    rows[row, U(position >> 6)] ^= U(1) << U(63 - (position & 63))


@inlined
def draw_flips(
    flips: Integers, key: np.uint64, generation: int, spared: Words, guide: NDArray[np.uint32], prefix: int
) -> int:
    """Writes them to `flips`, which has room for n, and returns their number, or DOOMED if one lies in the prefix."""
    n, count = len(flips), 0
    chance = word(key, FLIP_LANE, generation) >> U(1)
    if len(guide) == 0:
        if chance >= spared[0]:
            flips[0] = below(n, word(key, FLIP_LANE + 1, generation))
            count = 1 if flips[0] >= prefix else DOOMED
    elif chance >= spared[U(prefix)]:
        count = DOOMED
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


def _generate_memmove(_: Any, target: Any, source: Any, size: Any) -> tuple[Any, Any]:
    """numba has none, and a loop in its place moves one entry at a time."""

    def generate(_context: Any, builder: Any, _signature: Any, values: Any) -> None:
        pointers = (builder.inttoptr(address, cgutils.voidptr_t) for address in values[:2])
        memmove: Any = cgutils.raw_memmove
        memmove(builder, *pointers, values[2], 1)

    return numba.void(target, source, size), generate


_memmove: Any = intrinsic(_generate_memmove)


@inlined
def insert(ranked: Indices, rank: np.uint64, row: int) -> None:
    """The last one drops out."""
    start, size = U(ranked.ctypes.data), U(ranked.itemsize)
    _memmove(start + size * (rank + U(1)), start + size * rank, size * (U(len(ranked) - 1) - rank))
    ranked[rank] = row


@inlined
def note_the_fittest(counters: Integers, generation: int, leading_ones: int, n: int, mu: int) -> None:
    if counters[TO_APPROXIMATION] == NEVER and leading_ones >= n - n // mu:
        counters[TO_APPROXIMATION] = generation
    if counters[TO_OPTIMUM] == NEVER and leading_ones == n:
        counters[TO_OPTIMUM] = generation


@lru_cache(maxsize=16)
def tables(mutation: Mutation, n: int) -> tuple[Words, NDArray[np.uint32]]:
    """The thresholds, and for each slice of chances the fewest positions spared, to start a short search from.

    For zero-one mutation, its one threshold and no guide.
    """
    if not isinstance(mutation, Standard):
        return np.array([mutation.clone_threshold], U), np.zeros(0, np.uint32)
    spared = spared_thresholds(mutation.chi, n)
    highest = (np.arange(1, 2**_GUIDE_BITS + 1, dtype=U) << U(63 - _GUIDE_BITS)) - U(1)
    return spared, (n - np.searchsorted(spared[::-1], highest, side="right")).astype(np.uint32)


def start_rows(trial: Trial) -> Words:
    """A row of words for each individual, filled up with ones, and a spare row for the offspring."""
    n, mu = trial.point[:2]
    rows = np.vstack([Stream(trial.seed).start_words(n, mu), np.full((1, math.ceil(n / 64)), ~U(0))])
    if n % 64:
        rows[:, -1] |= ~U(0) >> U(n % 64)
    return rows


def ranking(rows: Words, scores: Integers) -> Indices:
    """The fittest first, without the spare row."""
    strings = rows[:-1].astype(">u8").view(f"S{8 * rows.shape[1]}")[:, 0]
    return np.lexsort((strings, scores[: len(strings)]))[::-1].astype(np.uint16)
