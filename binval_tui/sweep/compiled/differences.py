"""The loop for BinVal without crossover, whose cost for a generation does not grow with n.

It keeps each individual as a short list of differences, which `difference_lists` describes.

Each list also has its split: n − p for the first position p at which it differs from the list ranked above it, or 0 if
there is none. The splits give most offspring their rank without a comparison.

The lists get more room whenever they need it, so no capacity changes a result. Late in a run, most moves break the
fixated prefix. Those are sorted out in batches, so a late generation costs a fraction of an early one.
"""

from collections.abc import Callable

import numpy as np

from binval_tui.model.algorithm.stream import PARENT_LANE, RandomWords, Stream
from binval_tui.sweep.compiled.compiler import Compiled, Integers, ShortIndices, U, inlined, signed
from binval_tui.sweep.compiled.difference_lists import Lists, compare, leading_ones, move_base, mutate
from binval_tui.sweep.compiled.draws import Tables, draw_flips, skip_doomed, tables_of, uniform_below, word
from binval_tui.sweep.compiled.population import (
    GENERATION,
    NEVER,
    PREFIX,
    TO_DONE,
    insert,
    rank_rows,
    record_runtimes,
    start_rows,
)
from binval_tui.sweep.plan import Trial

FIRST_ROOM = 32  # entries for each list at first; the room is doubled whenever a list might outgrow it
_BATCH_GENERATIONS = 256
_LONGEST_WALK = 64  # ranks; beyond that, a search by halves is faster
_UNKNOWN = -1  # in place of a rank
_SPARE_LISTS = 2  # for `move_base`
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
def _rank_by_splits(ranking: ShortIndices, splits: Integers, child: int, parent_rank: np.uint64, lead: int) -> int:
    """Find the offspring's rank, or μ if it is rejected, and update the splits.

    `lead` is the result of `compare` for the offspring and its parent.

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
    bases: RandomWords, lists: Lists, base_of: ShortIndices, ranking: ShortIndices, splits: Integers, child: int, n: int
) -> int:
    """Find the offspring's rank by binary search, and update the splits. Slower than `_rank_by_splits`, but sure."""
    low = 0
    high = len(ranking)
    while low < high:
        middle = (low + high) >> 1
        is_above = compare(bases, lists, base_of, child, ranking[U(middle)], n) > 0
        low, high = (low, middle) if is_above else (middle + 1, high)
    if low < len(ranking):
        splits[child] = compare(bases, lists, base_of, ranking[low - 1], child, n) if low else n + 1
        splits[ranking[low]] = compare(bases, lists, base_of, child, ranking[low], n)
    return low


@Compiled
def _loop(  # noqa: C901 (one function, so that its counters stay in registers)
    counters: Integers,
    loop_counters: Integers,
    bases: RandomWords,
    lists: Lists,
    lengths: Integers,
    base_of: ShortIndices,
    user_counts: ShortIndices,
    free_lists: ShortIndices,
    ranking: ShortIndices,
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
    prefix = leading_ones(bases, lists, base_of, ranking[last_rank], counters[PREFIX], n)
    best_ones = leading_ones(bases, lists, base_of, ranking[0], loop_counters[_BEST_ONES], n)
    record_runtimes(counters, generation, best_ones, n, mu)
    if generation == 0:
        for lower_rank in range(1, mu):
            upper = ranking[lower_rank - 1]
            lower = ranking[lower_rank]
            splits[lower] = compare(bases, lists, base_of, upper, lower, n)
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
            needed_room = 2 * (longest_length + flip_count)  # `mutate` and `move_base` need twice a list's length
            if needed_room >= lists.shape[1]:
                generation -= 1  # the next call makes this generation again
                has_room = False
                break
            child = free_lists[U(free_count - 1)]
            base_of[child] = base_of[parent]
            is_fitter = mutate(bases, lists, lengths, longest_length, base_of[child], parent, child, flips, flip_count)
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
            best_ones = leading_ones(bases, lists, base_of, child, best_ones, n)
            record_runtimes(counters, generation, best_ones, n, mu)
        if move_countdown == 0 or best_ones == n:
            prefix = leading_ones(bases, lists, base_of, ranking[last_rank], prefix, n)
        if move_countdown == 0:
            longest_length = move_base(bases, lists, lengths, base_of, user_counts, ranking[mu // 2], n)
            move_countdown = _MOVE_INTERVAL_PER_INDIVIDUAL * mu + _MOVE_INTERVAL_EXTRA
    counters[GENERATION] = generation
    counters[PREFIX] = prefix
    counters[TO_DONE] = generation if prefix == n else NEVER
    loop_counters[_LONGEST_LENGTH] = longest_length
    loop_counters[_FREE_COUNT] = free_count
    loop_counters[_MOVE_COUNTDOWN] = move_countdown
    loop_counters[_BEST_ONES] = best_ones
    return has_room
