"""The loop for BinVal without crossover, whose cost for a generation does not grow with n.

An individual is kept as a base, which is one of the strings of the start, and a short list of its differences from
that base. Soon all have the same base, and now and then it is moved to the median individual.

The list runs from the left, and ends with 0. A difference at position p is n − p where the individual has the 1, and
p − n where the base has it. So two lists on one base compare, entry by entry, as their strings do. Clones share a list.

Each list also has its split: n − p for the first position p at which it differs from the list ranked above it, or 0 if
there is none. The splits give most offspring their rank without a comparison.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.stream import PARENT_LANE, Stream, Words
from binval_tui.sweep.compiled.compiler import Compiled, Indices, Integers, U, inlined, memmove, signed
from binval_tui.sweep.compiled.draws import Tables, draw_flips, skip_doomed, tables_of, uniform_below, word
from binval_tui.sweep.compiled.population import (
    GENERATION,
    NEVER,
    PREFIX,
    TO_DONE,
    bit,
    flip,
    insert,
    rank_rows,
    record_runtimes,
    start_rows,
)
from binval_tui.sweep.plan import Trial

Lists: TypeAlias = NDArray[np.int32]

FIRST_ROOM = 32  # entries for each list at first; the room is doubled whenever a list might outgrow it
_BATCH_GENERATIONS = 256  # generations
_LONGEST_WALK = 64  # ranks; beyond that, a search by halves is faster
_UNKNOWN = -1
_LONGEST_LENGTH, _FREE_COUNT, _MOVE_COUNTDOWN, _BEST_ONES = range(4)  # this loop's own counters


def set_up(trial: Trial, counters: Integers) -> Callable[[int], object]:
    """Set up the trial, and return a function that runs it up to a given generation and updates `counters`."""
    n, mu, mutation = trial.point[:3]
    bases = start_rows(trial)
    # For each list: its base, and the individuals that have it. One list more than μ leaves room for the offspring.
    base_of = np.arange(mu + 1, dtype=np.uint16)
    user_counts = np.array([1] * mu + [0], np.uint16)
    ranking = rank_rows(bases, np.zeros(mu, np.int64))
    free_lists = np.full(mu + 1, mu, np.uint16)
    loop_counters = np.array([0, 1, mu, 0])  # by _LONGEST, _FREE, _UNTIL_MOVED and _BEST
    lists = np.zeros((mu + 3, FIRST_ROOM), np.int32)  # the last two are spares for `_move_base`
    lengths = np.zeros(mu + 1, np.int64)  # without the closing 0
    splits = np.full(mu + 1, n + 1, np.int64)  # the fittest keeps this one, which is left of every position
    batch = np.zeros(_BATCH_GENERATIONS, np.int64)
    flips = np.zeros(n, np.int64)
    draws = batch, flips, Stream(trial.seed).key, tables_of(mutation, n)

    def advance(until: int) -> None:
        nonlocal lists
        while not _loop(
            counters,
            loop_counters,
            bases,
            lists,
            lengths,
            base_of,
            user_counts,
            free_lists,
            ranking,
            splits,
            *draws,
            until,
        ):
            lists = np.hstack([lists, np.zeros_like(lists)])

    return advance


# All below is the inner loop, tuned as a whole. It is dense because it counts with comparisons where it could branch.


@inlined
def _compare(bases: Words, lists: Lists, base_of: Indices, a: int, b: int, n: int) -> int:
    """Compare two individuals. The result is n − p if a wins at position p, p − n if b does, and else 0."""
    i = j = U(0)
    if base_of[a] == base_of[b]:
        while lists[a, i] == lists[b, i] and lists[a, i] != 0:
            i += U(1)
        difference = signed(lists[a, i] if abs(lists[a, i]) > abs(lists[b, i]) else -lists[b, i])
    else:
        difference = position = 0
        while difference == 0 and position < n:
            a_differs, b_differs = abs(lists[a, i]) == n - position, abs(lists[b, j]) == n - position
            difference = (bit(bases, base_of[a], position) ^ a_differs) - (bit(bases, base_of[b], position) ^ b_differs)
            difference *= n - position
            i, j, position = i + U(a_differs), j + U(b_differs), position + 1
    return int(difference)


@inlined
def _rank_by_splits(ranking: Indices, splits: Integers, child: int, parent_rank: np.uint64, lead: int) -> int:
    """Find the offspring's rank, or μ if it is rejected, and update the splits. `lead` compares it with its parent.

    From its parent's rank, the offspring moves past every individual that agrees with the parent up to and including
    the first flipped position. The result is _UNKNOWN if those are too many, or if the next individual first differs
    from the parent at that same position.
    """
    mu, split, rank = U(len(ranking)), abs(lead), parent_rank
    if lead > 0:
        end = U(max(0, signed(rank) - _LONGEST_WALK))
        while rank > end and splits[ranking[rank]] < split:
            rank -= U(1)
        while rank > end and ranking[rank] == ranking[rank - U(1)]:
            rank -= U(1)
    else:
        end = min(mu, rank + U(_LONGEST_WALK))
        while rank < end and ranking[rank] == ranking[parent_rank]:
            rank += U(1)
        while rank < end and splits[ranking[rank]] < split:
            rank += U(1)
    if rank < mu:
        lower = ranking[rank]
        if rank > 0 and (rank == end or splits[lower] == split):
            return _UNKNOWN
        splits[child], splits[lower] = (splits[lower], split) if lead > 0 else (split, splits[lower])
    return int(signed(rank))


@inlined
def _rank_by_bisection(
    bases: Words, lists: Lists, base_of: Indices, ranking: Indices, splits: Integers, child: int, n: int
) -> int:
    """Find the offspring's rank by binary search, and update the splits. Slower than `_rank_by_splits`, but sure."""
    low, high = 0, len(ranking)
    while low < high:
        middle = (low + high) >> 1
        is_above = _compare(bases, lists, base_of, child, ranking[U(middle)], n) > 0
        low, high = (low, middle) if is_above else (middle + 1, high)
    if low < len(ranking):
        splits[child] = _compare(bases, lists, base_of, ranking[low - 1], child, n) if low else n + 1
        splits[ranking[low]] = _compare(bases, lists, base_of, child, ranking[low], n)
    return low


@inlined
def _leading_ones(bases: Words, lists: Lists, base_of: Indices, individual: int, ones: int, n: int) -> int:
    """Count the leading ones of individual `individual`, whose first `ones` bits are known to be ones."""
    i = U(0)
    while ones < n:
        while abs(lists[individual, i]) > n - ones:
            i += U(1)
        # The bit is 0 if the base has a 1 and the list differs there, or the base has a 0 and the list does not.
        if bit(bases, base_of[individual], ones) == (abs(lists[individual, i]) == n - ones):
            break
        ones += 1
    return ones


@inlined
def _mutate(
    bases: Words,
    lists: Lists,
    lengths: Integers,
    longest_length: int,
    base: int,
    parent: int,
    child: int,
    flips: Integers,
    flip_count: int,
) -> bool:
    """Write the child's list. Returns whether the first flip is a gain."""
    i = length = U(0)
    is_gain = False
    for index in range(flip_count):
        entry = len(flips) - flips[U(index)]
        while abs(lists[parent, i]) > entry:
            lists[child, length] = lists[parent, i]
            i, length = i + U(1), length + U(1)
        base_bit, differs = bit(bases, base, flips[U(index)]), abs(lists[parent, i]) == entry
        is_gain |= index == 0 and base_bit == differs
        lists[child, length] = -entry if base_bit else entry
        i, length = i + U(differs), length + U(not differs)
    _copy(
        lists[parent, i:], lists[child, length:], longest_length + 1
    )  # more than needed, as a steady length is faster
    lengths[child] = signed(length) + lengths[parent] - signed(i)
    return is_gain


@inlined
def _move_base(
    bases: Words, lists: Lists, lengths: Integers, base_of: Indices, user_counts: Indices, median: int, n: int
) -> int:
    """Make the median individual the base of all who share its base. Returns the length of the longest list."""
    base, longest_length = base_of[median], 0
    median_copy, old_copy = len(user_counts), len(user_counts) + 1  # two spare lists
    _copy(lists[median], lists[median_copy], lengths[median] + 1)
    for index in range(lengths[median]):
        flip(bases, base, n - abs(lists[median_copy, index]))
    for individual in range(len(user_counts)):
        if user_counts[individual] and base_of[individual] == base:
            _copy(lists[individual], lists[old_copy], lengths[individual] + 1)
            i = j = length = U(0)
            while lists[old_copy, i] != 0 or lists[median_copy, j] != 0:
                old_entry, median_entry = lists[old_copy, i], lists[median_copy, j]
                lists[individual, length] = old_entry if abs(old_entry) > abs(median_entry) else -median_entry
                i += U(abs(old_entry) >= abs(median_entry))
                j += U(abs(old_entry) <= abs(median_entry))
                length += U(old_entry != median_entry)  # a difference that both have is none any more
            lists[individual, length], lengths[individual] = 0, length
        longest_length = max(longest_length, lengths[individual] if user_counts[individual] else 0)
    return longest_length


@inlined
def _copy(source: Lists, target: Lists, count: int) -> None:
    memmove(target.ctypes.data, source.ctypes.data, U(count * source.itemsize))


@Compiled
def _loop(  # noqa: C901 (one function, so that its counters stay in registers)
    counters: Integers,
    loop_counters: Integers,
    bases: Words,
    lists: Lists,
    lengths: Integers,
    base_of: Indices,
    user_counts: Indices,
    free_lists: Indices,
    ranking: Indices,
    splits: Integers,
    batch: Integers,
    flips: Integers,
    key: np.uint64,
    tables: Tables,
    until: int,
) -> bool:
    """Make generations up to `until`.

    Returns False if the lists need more room first. `free_lists` is a stack of the lists that no individual uses.
    """
    n, mu, last_rank, has_room = len(flips), len(ranking), U(len(ranking) - 1), True
    generation, longest_length, free_count, move_countdown = (
        counters[GENERATION],
        loop_counters[_LONGEST_LENGTH],
        loop_counters[_FREE_COUNT],
        loop_counters[_MOVE_COUNTDOWN],
    )
    prefix = _leading_ones(bases, lists, base_of, ranking[last_rank], counters[PREFIX], n)  # may lag until the optimum
    best_ones = _leading_ones(bases, lists, base_of, ranking[0], loop_counters[_BEST_ONES], n)
    record_runtimes(counters, generation, best_ones, n, mu)
    if generation == 0:
        for lower_rank in range(1, mu):
            splits[ranking[lower_rank]] = _compare(
                bases, lists, base_of, ranking[lower_rank - 1], ranking[lower_rank], n
            )
    batch_index = batch_length = U(0)  # of the batch
    while generation < until and prefix < n:
        if batch_index == batch_length:
            batch_index, batch_length = U(0), skip_doomed(batch, key, generation + 1, until, tables, prefix, n)
        generation, batch_index = batch[batch_index], batch_index + U(1)
        flip_count = draw_flips(flips, key, generation, tables)
        rank = uniform_below(mu, word(key, PARENT_LANE, generation))
        child = parent = ranking[rank]  # a clone may replace its equal, which changes nothing
        worst = ranking[last_rank]
        if flip_count:
            if (
                2 * (longest_length + flip_count) >= lists.shape[1]
            ):  # `_mutate` and `_move_base` need twice a list's room
                generation, has_room = generation - 1, False
                break
            child = free_lists[U(free_count - 1)]
            base_of[child] = base_of[parent]
            is_fitter = _mutate(bases, lists, lengths, longest_length, base_of[child], parent, child, flips, flip_count)
            quick_rank = _rank_by_splits(ranking, splits, child, rank, n - flips[0] if is_fitter else flips[0] - n)
            rank = U(
                _rank_by_bisection(bases, lists, base_of, ranking, splits, child, n)
                if quick_rank == _UNKNOWN
                else quick_rank
            )
            if rank == mu:
                continue
            longest_length, free_count, move_countdown = (
                max(longest_length, lengths[child]),
                free_count - 1,
                move_countdown - 1,
            )

        insert(ranking, rank, child)
        user_counts[child] += 1
        user_counts[worst] -= 1
        free_lists[U(free_count)] = worst
        free_count += user_counts[worst] == 0
        if flip_count and rank == 0:
            best_ones = _leading_ones(bases, lists, base_of, child, best_ones, n)
            record_runtimes(counters, generation, best_ones, n, mu)
        if move_countdown == 0 or best_ones == n:
            prefix = _leading_ones(bases, lists, base_of, ranking[last_rank], prefix, n)
        if move_countdown == 0:
            longest_length, move_countdown = (
                _move_base(bases, lists, lengths, base_of, user_counts, ranking[mu // 2], n),
                4 * mu + 8,
            )
    counters[GENERATION], counters[PREFIX] = generation, prefix
    counters[TO_DONE] = generation if prefix == n else NEVER
    (
        loop_counters[_LONGEST_LENGTH],
        loop_counters[_FREE_COUNT],
        loop_counters[_MOVE_COUNTDOWN],
        loop_counters[_BEST_ONES],
    ) = longest_length, free_count, move_countdown, best_ones
    return has_room
