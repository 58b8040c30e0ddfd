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
_BATCH_GENERATIONS = 256
_LONGEST_WALK = 64  # ranks; beyond that, a search by halves is faster
_UNKNOWN = -1  # in place of a rank
_SPARE_LISTS = 2  # for `_move_base`
# The base is moved after a number of accepted mutations that grows with μ.
_MOVE_INTERVAL_PER_INDIVIDUAL = 4
_MOVE_INTERVAL_EXTRA = 8
_LONGEST_LENGTH, _FREE_COUNT, _MOVE_COUNTDOWN, _BEST_ONES = range(4)  # the indices of `loop_counters`


def set_up(trial: Trial, counters: Integers) -> Callable[[int], object]:
    """Set up the trial, and return a function that runs it up to a given generation and updates `counters`."""
    n, mu, mutation, *_ = trial.point
    bases = start_rows(trial)
    # Each list has a base, and a count of the individuals that use it. List μ is free at first, for the offspring.
    base_of = np.arange(mu + 1, dtype=np.uint16)
    user_counts = np.array([1] * mu + [0], np.uint16)
    ranking = rank_rows(bases, np.zeros(mu, np.int64))
    free_lists = np.full(mu + 1, mu, np.uint16)
    loop_counters = np.zeros(_BEST_ONES + 1, np.int64)
    loop_counters[_FREE_COUNT] = 1
    loop_counters[_MOVE_COUNTDOWN] = mu
    lists = np.zeros((mu + 1 + _SPARE_LISTS, FIRST_ROOM), np.int32)
    lengths = np.zeros(mu + 1, np.int64)  # without the closing 0
    splits = np.full(mu + 1, n + 1, np.int64)  # the fittest keeps this one, which is left of every position
    batch = np.zeros(_BATCH_GENERATIONS, np.int64)
    flips = np.zeros(n, np.int64)
    key = Stream(trial.seed).key
    tables = tables_of(mutation, n)

    def advance(until: int) -> None:
        nonlocal lists
        while True:
            population = bases, lists, lengths, base_of, user_counts, free_lists, ranking, splits
            has_room = _loop(counters, loop_counters, *population, batch, flips, key, tables, until)
            if has_room:
                return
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
            a_differs = abs(lists[a, i]) == n - position
            b_differs = abs(lists[b, j]) == n - position
            a_bit = bit(bases, base_of[a], position) ^ a_differs
            b_bit = bit(bases, base_of[b], position) ^ b_differs
            difference = (a_bit - b_bit) * (n - position)
            i += U(a_differs)
            j += U(b_differs)
            position += 1
    return int(difference)


@inlined
def _rank_by_splits(ranking: Indices, splits: Integers, child: int, parent_rank: np.uint64, lead: int) -> int:
    """Find the offspring's rank, or μ if it is rejected, and update the splits.

    `lead` is the result of `_compare` for the offspring and its parent.

    From its parent's rank, the offspring moves past every individual that agrees with the parent up to and including
    the first flipped position. The result is _UNKNOWN if those are too many, or if the next individual first differs
    from the parent at that same position.
    """
    mu = U(len(ranking))
    split = abs(lead)
    rank = parent_rank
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
    low = 0
    high = len(ranking)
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
    """Count an individual's leading ones, going on from the count `ones`, which is already known."""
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
    """Write the child's list. Return whether the first flip is a gain."""
    i = length = U(0)
    is_gain = False
    for index in range(flip_count):
        entry = len(flips) - flips[U(index)]
        while abs(lists[parent, i]) > entry:
            lists[child, length] = lists[parent, i]
            i += U(1)
            length += U(1)
        base_bit = bit(bases, base, flips[U(index)])
        differs = abs(lists[parent, i]) == entry
        # The parent has a 0 here if its list differs from a 1 of the base, or agrees with a 0.
        is_gain |= index == 0 and base_bit == differs
        lists[child, length] = -entry if base_bit else entry
        # Flipping a difference removes it: the parent's entry is skipped, and the one just written is overwritten.
        i += U(differs)
        length += U(not differs)
    # This copies more than is needed, as a steady length is faster.
    _copy(lists[parent, i:], lists[child, length:], longest_length + 1)
    lengths[child] = signed(length) + lengths[parent] - signed(i)
    return is_gain


@inlined
def _move_base(
    bases: Words, lists: Lists, lengths: Integers, base_of: Indices, user_counts: Indices, median: int, n: int
) -> int:
    """Make the median individual the base of all who share its base. Return the length of the longest list."""
    base = base_of[median]
    longest_length = 0
    median_copy = len(user_counts)  # the first spare list
    old_copy = median_copy + 1
    _copy(lists[median], lists[median_copy], lengths[median] + 1)
    for index in range(lengths[median]):
        flip(bases, base, n - abs(lists[median_copy, index]))
    for individual in range(len(user_counts)):
        if user_counts[individual] and base_of[individual] == base:
            _copy(lists[individual], lists[old_copy], lengths[individual] + 1)
            i = j = length = U(0)
            while lists[old_copy, i] != 0 or lists[median_copy, j] != 0:
                old_entry = lists[old_copy, i]
                median_entry = lists[median_copy, j]
                lists[individual, length] = old_entry if abs(old_entry) > abs(median_entry) else -median_entry
                i += U(abs(old_entry) >= abs(median_entry))
                j += U(abs(old_entry) <= abs(median_entry))
                length += U(old_entry != median_entry)  # a difference that both have is none any more
            lists[individual, length] = 0
            lengths[individual] = length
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
    n = len(flips)
    mu = len(ranking)
    last_rank = U(mu - 1)
    has_room = True
    generation = counters[GENERATION]
    longest_length = loop_counters[_LONGEST_LENGTH]
    free_count = loop_counters[_FREE_COUNT]
    move_countdown = loop_counters[_MOVE_COUNTDOWN]
    # `prefix` is updated only now and then, so it may be too short. Once the optimum is there, it is exact.
    prefix = _leading_ones(bases, lists, base_of, ranking[last_rank], counters[PREFIX], n)
    best_ones = _leading_ones(bases, lists, base_of, ranking[0], loop_counters[_BEST_ONES], n)
    record_runtimes(counters, generation, best_ones, n, mu)
    if generation == 0:
        for lower_rank in range(1, mu):
            upper = ranking[lower_rank - 1]
            lower = ranking[lower_rank]
            splits[lower] = _compare(bases, lists, base_of, upper, lower, n)
    batch_index = U(0)
    batch_length = U(0)
    while generation < until and prefix < n:
        if batch_index == batch_length:
            batch_index = U(0)
            batch_length = skip_doomed(batch, key, generation + 1, until, tables, prefix, n)
        generation = batch[batch_index]
        batch_index += U(1)
        flip_count = draw_flips(flips, key, generation, tables)
        rank = uniform_below(mu, word(key, PARENT_LANE, generation))
        parent = ranking[rank]
        child = parent  # a clone shares its parent's list. It may replace its equal, which changes nothing
        worst = ranking[last_rank]
        if flip_count:
            needed_room = 2 * (longest_length + flip_count)  # `_mutate` and `_move_base` need twice a list's length
            if needed_room >= lists.shape[1]:
                generation -= 1  # the next call makes this generation again
                has_room = False
                break
            child = free_lists[U(free_count - 1)]
            base_of[child] = base_of[parent]
            is_fitter = _mutate(bases, lists, lengths, longest_length, base_of[child], parent, child, flips, flip_count)
            lead = n - flips[0] if is_fitter else flips[0] - n
            new_rank = _rank_by_splits(ranking, splits, child, rank, lead)
            if new_rank == _UNKNOWN:
                new_rank = _rank_by_bisection(bases, lists, base_of, ranking, splits, child, n)
            rank = U(new_rank)
            if rank == mu:  # the offspring is rejected
                continue
            longest_length = max(longest_length, lengths[child])
            free_count -= 1
            move_countdown -= 1

        insert(ranking, rank, child)
        user_counts[child] += 1
        user_counts[worst] -= 1
        # Push the worst's list onto the stack. To spare a branch, it is always written, but counted only if unused.
        free_lists[U(free_count)] = worst
        free_count += user_counts[worst] == 0
        if flip_count and rank == 0:
            best_ones = _leading_ones(bases, lists, base_of, child, best_ones, n)
            record_runtimes(counters, generation, best_ones, n, mu)
        if move_countdown == 0 or best_ones == n:
            prefix = _leading_ones(bases, lists, base_of, ranking[last_rank], prefix, n)
        if move_countdown == 0:
            longest_length = _move_base(bases, lists, lengths, base_of, user_counts, ranking[mu // 2], n)
            move_countdown = _MOVE_INTERVAL_PER_INDIVIDUAL * mu + _MOVE_INTERVAL_EXTRA
    counters[GENERATION] = generation
    counters[PREFIX] = prefix
    counters[TO_DONE] = generation if prefix == n else NEVER
    loop_counters[_LONGEST_LENGTH] = longest_length
    loop_counters[_FREE_COUNT] = free_count
    loop_counters[_MOVE_COUNTDOWN] = move_countdown
    loop_counters[_BEST_ONES] = best_ones
    return has_room
