"""What both loops keep: rows of bits, their ranking, and the times that a trial records."""

import math

import numpy as np

from binval_tui.model.algorithm.stream import WORD_BITS, Stream, Words
from binval_tui.sweep.compiled.compiler import Indices, Integers, U, inlined, memmove, signed
from binval_tui.sweep.plan import Trial

# A loop keeps its counters in one array, so that it can be left and taken up again.
GENERATION, PREFIX, TO_OPTIMUM, TO_DONE, TO_APPROXIMATION = range(5)
NEVER = -1

_SHORT_RANKING_LENGTH = 128


def start_rows(trial: Trial) -> Words:
    """A row of words for each individual, filled up with ones, and a spare row for the offspring."""
    n, mu = trial.point[:2]
    all_ones = ~U(0)
    spare_row = np.full((1, math.ceil(n / WORD_BITS)), all_ones)
    rows = np.vstack([Stream(trial.seed).start_words(n, mu), spare_row])
    if n % WORD_BITS:
        rows[:, -1] |= all_ones >> U(n % WORD_BITS)
    return rows


def rank_rows(rows: Words, scores: Integers) -> Indices:
    """Return the indices of the rows, fittest first, without the spare row.

    The result is a view of a longer array, because `insert` may write past its end.
    """
    strings = rows[:-1].astype(">u8").view(f"S{8 * rows.shape[1]}")[:, 0]
    ranking = np.zeros(len(strings) + _SHORT_RANKING_LENGTH, np.uint16)[: len(strings)]
    ranking[:] = np.lexsort((strings, scores[: len(strings)]))[::-1]
    return ranking


@inlined
def bit(rows: Words, row: int, position: int) -> int:
    """Read one bit of a row. Positions count from 0 in the compiled loops."""
    return int(signed(rows[row, U(position >> 6)] >> U(63 - (position & 63)) & U(1)))


@inlined
def flip(rows: Words, row: int, position: int) -> None:
    rows[row, U(position >> 6)] ^= U(1) << U(63 - (position & 63))


@inlined
def insert(ranking: Indices, rank: np.uint64, row: int) -> None:
    """Insert a row at this rank, in an array that `rank_rows` made. The last one drops out."""
    entry_bytes = U(2)  # of an entry, in bytes
    address = U(ranking.ctypes.data) + entry_bytes * rank
    if len(ranking) <= _SHORT_RANKING_LENGTH:  # moving a fixed number of bytes takes no call and no branch
        memmove(address + entry_bytes, address, entry_bytes * U(_SHORT_RANKING_LENGTH))
    else:
        memmove(address + entry_bytes, address, entry_bytes * (U(len(ranking) - 1) - rank))
    ranking[rank] = row


@inlined
def record_runtimes(counters: Integers, generation: int, leading_ones: int, n: int, mu: int) -> None:
    if counters[TO_APPROXIMATION] == NEVER and leading_ones >= n - n // mu:
        counters[TO_APPROXIMATION] = generation
    if counters[TO_OPTIMUM] == NEVER and leading_ones == n:
        counters[TO_OPTIMUM] = generation
