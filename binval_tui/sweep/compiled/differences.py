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
from binval_tui.sweep.compiled.draws import Tables, below, draw_flips, skip_doomed, tables_of, word
from binval_tui.sweep.compiled.population import (
    GENERATION,
    NEVER,
    PREFIX,
    TO_DONE,
    bit,
    flip,
    insert,
    note_the_fittest,
    ranking,
    start_rows,
)
from binval_tui.sweep.plan import Trial

Lists: TypeAlias = NDArray[np.int32]

FIRST_ROOM = 32  # entries for each list at first; the room is doubled whenever a list might outgrow it
_BATCH = 256  # generations
_LONGEST_WALK = 64  # ranks; beyond that, a search by halves is faster
_UNKNOWN = -1
_LONGEST, _FREE, _UNTIL_MOVED, _BEST = range(4)  # this loop's own counters


def advancer(trial: Trial, counters: Integers) -> Callable[[int], object]:
    """Set up the trial, and return a function that runs it up to a given generation and updates `counters`."""
    n, mu, mutation = trial.point[:3]
    bases = start_rows(trial)
    # For each list: its base, and the individuals that have it. One list more than μ leaves room for the offspring.
    base_of = np.arange(mu + 1, dtype=np.uint16)
    users = np.array([1] * mu + [0], np.uint16)
    ranked = ranking(bases, np.zeros(mu, np.int64))
    free = np.full(mu + 1, mu, np.uint16)
    own = np.array([0, 1, mu, 0])  # by _LONGEST, _FREE, _UNTIL_MOVED and _BEST
    lists = np.zeros((mu + 3, FIRST_ROOM), np.int32)  # the last two are spares for `_move_base`
    lengths = np.zeros(mu + 1, np.int64)  # without the closing 0
    splits = np.full(mu + 1, n + 1, np.int64)  # the fittest keeps this one, which is left of every position
    batch = np.zeros(_BATCH, np.int64)
    flips = np.zeros(n, np.int64)
    draws = batch, flips, Stream(trial.seed).key, tables_of(mutation, n)

    def advance(until: int) -> None:
        nonlocal lists
        while not _loop(counters, own, bases, lists, lengths, base_of, users, free, ranked, splits, *draws, until):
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
            in_a, in_b = abs(lists[a, i]) == n - position, abs(lists[b, j]) == n - position
            difference = (bit(bases, base_of[a], position) ^ in_a) - (bit(bases, base_of[b], position) ^ in_b)
            difference *= n - position
            i, j, position = i + U(in_a), j + U(in_b), position + 1
    return int(difference)


@inlined
def _rank_by_splits(ranked: Indices, splits: Integers, child: int, parent_rank: np.uint64, lead: int) -> int:
    """Find the offspring's rank, or μ if it is rejected, and update the splits. `lead` compares it with its parent.

    From its parent's rank, the offspring moves past every individual that agrees with the parent up to and including
    the first flipped position. The result is _UNKNOWN if those are too many, or if the next individual first differs
    from the parent at that same position.
    """
    mu, split, rank = U(len(ranked)), abs(lead), parent_rank
    if lead > 0:
        end = U(max(0, signed(rank) - _LONGEST_WALK))
        while rank > end and splits[ranked[rank]] < split:
            rank -= U(1)
        while rank > end and ranked[rank] == ranked[rank - U(1)]:
            rank -= U(1)
    else:
        end = min(mu, rank + U(_LONGEST_WALK))
        while rank < end and ranked[rank] == ranked[parent_rank]:
            rank += U(1)
        while rank < end and splits[ranked[rank]] < split:
            rank += U(1)
    if rank < mu:
        lower = ranked[rank]
        if rank > 0 and (rank == end or splits[lower] == split):
            return _UNKNOWN
        splits[child], splits[lower] = (splits[lower], split) if lead > 0 else (split, splits[lower])
    return int(signed(rank))


@inlined
def _rank_by_halves(
    bases: Words, lists: Lists, base_of: Indices, ranked: Indices, splits: Integers, child: int, n: int
) -> int:
    """Find the offspring's rank by binary search, and update the splits. Slower than `_rank_by_splits`, but sure."""
    low, high = 0, len(ranked)
    while low < high:
        middle = (low + high) >> 1
        is_above = _compare(bases, lists, base_of, child, ranked[U(middle)], n) > 0
        low, high = (low, middle) if is_above else (middle + 1, high)
    if low < len(ranked):
        splits[child] = _compare(bases, lists, base_of, ranked[low - 1], child, n) if low else n + 1
        splits[ranked[low]] = _compare(bases, lists, base_of, child, ranked[low], n)
    return low


@inlined
def _leading_ones(bases: Words, lists: Lists, base_of: Indices, a: int, known: int, n: int) -> int:
    """Count the leading ones of individual `a`, whose first `known` bits are known to be ones."""
    i = U(0)
    while known < n:
        while abs(lists[a, i]) > n - known:
            i += U(1)
        # The bit is 0 if the base has a 1 and the list differs there, or the base has a 0 and the list does not.
        if bit(bases, base_of[a], known) == (abs(lists[a, i]) == n - known):
            break
        known += 1
    return known


@inlined
def _mutate(
    bases: Words,
    lists: Lists,
    lengths: Integers,
    longest: int,
    base: int,
    parent: int,
    child: int,
    flips: Integers,
    count: int,
) -> bool:
    """Write the child's list. Returns whether the first flip is a gain."""
    i = length = U(0)
    is_gain = False
    for index in range(count):
        entry = len(flips) - flips[U(index)]
        while abs(lists[parent, i]) > entry:
            lists[child, length] = lists[parent, i]
            i, length = i + U(1), length + U(1)
        in_base, differs = bit(bases, base, flips[U(index)]), abs(lists[parent, i]) == entry
        is_gain |= index == 0 and in_base == differs
        lists[child, length] = -entry if in_base else entry
        i, length = i + U(differs), length + U(not differs)
    _copy(lists[parent, i:], lists[child, length:], longest + 1)  # more than needed, as a steady length is faster
    lengths[child] = signed(length) + lengths[parent] - signed(i)
    return is_gain


@inlined
def _move_base(
    bases: Words, lists: Lists, lengths: Integers, base_of: Indices, users: Indices, median: int, n: int
) -> int:
    """Make the median individual the base of all who share its base. Returns the length of the longest list."""
    base, longest = base_of[median], 0
    move, old = len(users), len(users) + 1  # two spare lists
    _copy(lists[median], lists[move], lengths[median] + 1)
    for index in range(lengths[median]):
        flip(bases, base, n - abs(lists[move, index]))
    for a in range(len(users)):
        if users[a] and base_of[a] == base:
            _copy(lists[a], lists[old], lengths[a] + 1)
            i = j = length = U(0)
            while lists[old, i] != 0 or lists[move, j] != 0:
                own, moved = lists[old, i], lists[move, j]
                lists[a, length] = own if abs(own) > abs(moved) else -moved
                i += U(abs(own) >= abs(moved))
                j += U(abs(own) <= abs(moved))
                length += U(own != moved)  # a difference that both have is none any more
            lists[a, length], lengths[a] = 0, length
        longest = max(longest, lengths[a] if users[a] else 0)
    return longest


@inlined
def _copy(source: Lists, target: Lists, count: int) -> None:
    memmove(target.ctypes.data, source.ctypes.data, U(count * source.itemsize))


@Compiled
def _loop(  # noqa: C901 (one function, so that its counters stay in registers)
    counters: Integers,
    own: Integers,
    bases: Words,
    lists: Lists,
    lengths: Integers,
    base_of: Indices,
    users: Indices,
    free: Indices,
    ranked: Indices,
    splits: Integers,
    batch: Integers,
    flips: Integers,
    key: np.uint64,
    tables: Tables,
    until: int,
) -> bool:
    """Make generations up to `until`.

    Returns False if the lists need more room first. `free` is a stack of the lists that no individual uses.
    """
    n, mu, last, has_room = len(flips), len(ranked), U(len(ranked) - 1), True
    generation, longest, free_count, until_moved = counters[GENERATION], own[_LONGEST], own[_FREE], own[_UNTIL_MOVED]
    prefix = _leading_ones(bases, lists, base_of, ranked[last], counters[PREFIX], n)  # may lag until the optimum
    best = _leading_ones(bases, lists, base_of, ranked[0], own[_BEST], n)
    note_the_fittest(counters, generation, best, n, mu)
    if generation == 0:
        for lower in range(1, mu):
            splits[ranked[lower]] = _compare(bases, lists, base_of, ranked[lower - 1], ranked[lower], n)
    taken = drawn = U(0)  # of the batch
    while generation < until and prefix < n:
        if taken == drawn:
            taken, drawn = U(0), skip_doomed(batch, key, generation + 1, until, tables, prefix, n)
        generation, taken = batch[taken], taken + U(1)
        count = draw_flips(flips, key, generation, tables)
        rank = below(mu, word(key, PARENT_LANE, generation))
        child = parent = ranked[rank]  # a clone may replace its equal, which changes nothing
        worst = ranked[last]
        if count:
            if 2 * (longest + count) >= lists.shape[1]:  # `_mutate` and `_move_base` need twice a list's room
                generation, has_room = generation - 1, False
                break
            child = free[U(free_count - 1)]
            base_of[child] = base_of[parent]
            is_fitter = _mutate(bases, lists, lengths, longest, base_of[child], parent, child, flips, count)
            found = _rank_by_splits(ranked, splits, child, rank, n - flips[0] if is_fitter else flips[0] - n)
            rank = U(_rank_by_halves(bases, lists, base_of, ranked, splits, child, n) if found == _UNKNOWN else found)
            if rank == mu:
                continue
            longest, free_count, until_moved = max(longest, lengths[child]), free_count - 1, until_moved - 1

        insert(ranked, rank, child)
        users[child] += 1
        users[worst] -= 1
        free[U(free_count)] = worst
        free_count += users[worst] == 0
        if count and rank == 0:
            best = _leading_ones(bases, lists, base_of, child, best, n)
            note_the_fittest(counters, generation, best, n, mu)
        if until_moved == 0 or best == n:
            prefix = _leading_ones(bases, lists, base_of, ranked[last], prefix, n)
        if until_moved == 0:
            longest, until_moved = _move_base(bases, lists, lengths, base_of, users, ranked[mu // 2], n), 4 * mu + 8
    counters[GENERATION], counters[PREFIX] = generation, prefix
    counters[TO_DONE] = generation if prefix == n else NEVER
    own[_LONGEST], own[_FREE], own[_UNTIL_MOVED], own[_BEST] = longest, free_count, until_moved, best
    return has_room
