"""What both loops keep: rows of bits, their ranking, and the times that a trial records."""

import math

import numpy as np

from binval_tui.model.algorithm.stream import BIG_ENDIAN_WORD, WORD_BITS, RandomWords, Stream
from binval_tui.sweep.compiled.compiler import Integers, ShortIndices, U, inlined, memmove, signed
from binval_tui.sweep.plan import Trial

# A loop keeps its counters in one array, so that it can be left and taken up again. These are their indices.
GENERATION, PREFIX, TO_OPTIMUM, TO_DONE, TO_APPROXIMATION = range(5)
NEVER = -1

# A position's word is `position >> WORD_SHIFT`, and its place in that word, from the left, is `position & LAST_BIT`.
WORD_SHIFT = 6
LAST_BIT = WORD_BITS - 1

_SHORT_RANKING_LENGTH = 128  # up to this length, `insert` always moves this many entries


def start_counters() -> Integers:
    """Return the counters of a trial that has not begun."""
    counters = np.full(TO_APPROXIMATION + 1, NEVER, np.int64)
    counters[GENERATION] = 0
    counters[PREFIX] = 0
    return counters


def runtimes_of(counters: Integers) -> list[int | None]:
    """Return the runtimes in the order of `Result`, with None for each that is not reached."""
    times = counters[[TO_OPTIMUM, TO_DONE, TO_APPROXIMATION]].tolist()
    return [None if time == NEVER else time for time in times]


def start_rows(trial: Trial) -> RandomWords:
    """Return a row of words for each individual, filled up with ones, and a spare row for the offspring."""
    n, mu, *_ = trial.point
    all_ones = ~U(0)
    spare_row = np.full((1, math.ceil(n / WORD_BITS)), all_ones)
    rows = np.vstack([Stream(trial.seed).start_words(n, mu), spare_row])
    if n % WORD_BITS:
        rows[:, -1] |= all_ones >> U(n % WORD_BITS)
    return rows


def rank_rows(rows: RandomWords, scores: Integers) -> ShortIndices:
    """Return the indices of the rows, fittest first, without the spare row.

    The result is a view of a longer array, because `insert` may write past its end.
    """
    mu = len(rows) - 1
    row_bytes = rows.shape[1] * rows.itemsize
    strings = rows[:mu].astype(BIG_ENDIAN_WORD).view(f"S{row_bytes}")[:, 0]  # as bytes, which sort as the bits do
    worst_first = np.lexsort((strings, scores[:mu]))  # by score, and then by string
    ranking = np.zeros(mu + _SHORT_RANKING_LENGTH, np.uint16)[:mu]
    ranking[:] = worst_first[::-1]
    return ranking


@inlined
def bit(rows: RandomWords, row: int, position: int) -> int:
    """Read one bit of a row. Positions count from 0 in the compiled loops."""
    word = rows[row, U(position >> WORD_SHIFT)]
    shift = U(LAST_BIT - (position & LAST_BIT))
    return int(signed((word >> shift) & U(1)))


@inlined
def flip(rows: RandomWords, row: int, position: int) -> None:
    shift = U(LAST_BIT - (position & LAST_BIT))
    rows[row, U(position >> WORD_SHIFT)] ^= U(1) << shift


@inlined
def insert(ranking: ShortIndices, rank: np.uint64, row: int) -> None:
    """Insert a row at this rank, in an array that `rank_rows` made. The last row drops out."""
    entry_bytes = U(2)
    address = U(ranking.ctypes.data) + entry_bytes * rank
    if len(ranking) <= _SHORT_RANKING_LENGTH:  # moving a fixed number of bytes takes no call and no branch
        memmove(address + entry_bytes, address, entry_bytes * U(_SHORT_RANKING_LENGTH))
    else:
        memmove(address + entry_bytes, address, entry_bytes * (U(len(ranking) - 1) - rank))
    ranking[rank] = row


@inlined
def record_runtimes(counters: Integers, generation: int, leading_ones: int, n: int, mu: int) -> None:
    """Record when the fittest, with this many leading ones, first approximates or is the optimum."""
    if counters[TO_APPROXIMATION] == NEVER and leading_ones >= n - n // mu:
        counters[TO_APPROXIMATION] = generation
    if counters[TO_OPTIMUM] == NEVER and leading_ones == n:
        counters[TO_OPTIMUM] = generation
