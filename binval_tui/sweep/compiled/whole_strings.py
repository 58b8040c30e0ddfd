"""The loop for any fitness, with or without crossover. It copies and compares whole strings."""

from collections.abc import Callable
from functools import partial

import numpy as np

from binval_tui.model.algorithm.moves import crossover_threshold
from binval_tui.model.algorithm.stream import (
    BIG_ENDIAN_WORD,
    CROSS_LANE,
    MASK_LANE,
    MATE_LANE,
    PARENT_LANE,
    WORD_BITS,
    RandomWords,
    Stream,
)
from binval_tui.sweep.compiled.compiler import Compiled, Integers, ShortIndices, U, inlined, signed
from binval_tui.sweep.compiled.draws import Tables, draw_flips, is_doomed, tables_of, uniform_below, word
from binval_tui.sweep.compiled.population import (
    GENERATION,
    LAST_BIT,
    NEVER,
    PREFIX,
    TO_DONE,
    WORD_SHIFT,
    bit,
    flip,
    insert,
    rank_rows,
    record_runtimes,
    start_rows,
)
from binval_tui.sweep.plan import Trial


def set_up(trial: Trial, counters: Integers) -> Callable[[int], object]:
    """Set up the trial, and return a function that runs it up to a given generation and updates `counters`.

    On BinVal there are no weights, and all scores are 0.
    """
    settings = trial.settings
    rows = start_rows(trial)
    weighted_sum = settings.weighted_sum
    weights = np.array(weighted_sum.weights if weighted_sum else [], np.int64)
    scores = np.zeros(len(rows), np.int64)
    if len(weights):
        for index, row in enumerate(rows):
            row_bytes = row.astype(BIG_ENDIAN_WORD).view(np.uint8)
            scores[index] = np.unpackbits(row_bytes, count=settings.n) @ weights
    ranking = rank_rows(rows, scores)
    flips = np.zeros(settings.n, np.int64)
    key = Stream(trial.seed).key
    tables = tables_of(settings.mutation, settings.n)
    cross_threshold = U(crossover_threshold(settings.crossover))
    return partial(_loop, counters, rows, scores, weights, ranking, flips, key, tables, cross_threshold)


# All below is the inner loop, tuned as a whole. It is dense because it works on whole words, with few branches.


@inlined
def _is_fitter(rows: RandomWords, scores: Integers, a: int, b: int, fixated_words: np.uint64) -> bool:
    """Tell whether row `a` ranks above row `b`: by its score, or else by its first word that differs."""
    difference = signed(scores[a] - scores[b])
    index = fixated_words
    while difference == 0 and index < rows.shape[1]:
        difference = signed(rows[a, index] > rows[b, index]) - signed(rows[a, index] < rows[b, index])
        index += U(1)
    return bool(difference > 0)


@inlined
def _leading_ones(rows: RandomWords, row: int, ones: int, n: int) -> int:
    """Count a row's leading ones, going on from the count `ones`, which is already known."""
    while ones < n and bit(rows, row, ones):
        is_full_word = rows[row, U(ones >> WORD_SHIFT)] == ~U(0)
        ones = (ones | LAST_BIT) + 1 if is_full_word else ones + 1  # a word of ones is skipped at once
    return min(ones, n)


@inlined
def _cross(flips: Integers, rows: RandomWords, parent: int, mate: int, key: np.uint64, generation: int) -> int:
    """Write to `flips` the positions that are taken from the mate and differ from the parent. Return their number."""
    count = 0
    for index in range(rows.shape[1]):
        differing_bits = rows[parent, index] ^ rows[mate, index]
        if differing_bits:
            differing_bits &= word(key, MASK_LANE + index, generation)
            position = WORD_BITS * index
            while differing_bits:
                if differing_bits >> U(LAST_BIT):
                    flips[count] = position
                    count += 1
                differing_bits <<= U(1)
                position += 1
    return count


@Compiled
def _loop(  # noqa: C901 (one function, so that its counters stay in registers)
    counters: Integers,
    rows: RandomWords,
    scores: Integers,
    weights: Integers,
    ranking: ShortIndices,
    flips: Integers,
    key: np.uint64,
    tables: Tables,
    cross_threshold: np.uint64,
    until: int,
) -> None:
    """Make generations up to `until`, or until the run is done."""
    n = len(flips)
    mu = len(ranking)
    last_rank = U(mu - 1)
    # The offspring uses the one row of 0..μ that has no rank: the sum of all indices less the sum of the ranked ones.
    child = mu * (mu + 1) // 2 - signed(ranking.sum())
    generation = counters[GENERATION]
    prefix = counters[PREFIX]
    record_runtimes(counters, generation, _leading_ones(rows, ranking[0], prefix, n), n, mu)
    worst_ones = _leading_ones(rows, ranking[last_rank], prefix, n)
    while generation < until and worst_ones < n:
        generation += 1
        rank = uniform_below(mu, word(key, PARENT_LANE, generation))
        parent = ranking[rank]
        worst = ranking[last_rank]
        if cross_threshold and (word(key, CROSS_LANE, generation) >> U(1)) < cross_threshold:
            mate = ranking[uniform_below(mu, word(key, MATE_LANE, generation))]
            flip_count = _cross(flips, rows, parent, mate, key, generation)
        elif is_doomed(key, generation, tables, prefix, n):
            continue
        else:
            flip_count = draw_flips(flips, key, generation, tables)
            if flip_count and flips[0] < prefix:  # `is_doomed` may miss it, and the comparisons below skip the prefix
                continue

        scores[child] = scores[parent]
        if len(weights):
            for index in range(flip_count):
                scores[child] += weights[flips[index]] * (-1 if bit(rows, parent, flips[index]) else 1)
        if scores[child] < scores[worst]:
            continue
        fixated_words = U(prefix >> WORD_SHIFT)  # these words are all ones in every row
        for index in range(fixated_words, U(rows.shape[1])):
            rows[child, index] = rows[parent, index]
        for index in range(flip_count):
            flip(rows, child, flips[index])
        if not _is_fitter(rows, scores, child, worst, fixated_words):
            continue

        # Find the offspring's rank by bisection. A clone takes its parent's rank.
        low, high = (U(0), last_rank) if flip_count else (rank, rank)
        while low < high:
            middle = (low + high) >> U(1)
            is_above = _is_fitter(rows, scores, child, ranking[middle], fixated_words)
            low, high = (low, middle) if is_above else (middle + U(1), high)
        insert(ranking, low, child)
        child = worst  # the next offspring uses the row that has dropped out
        if low == 0:
            record_runtimes(counters, generation, _leading_ones(rows, ranking[0], prefix, n), n, mu)
        worst_ones = _leading_ones(rows, ranking[last_rank], prefix, n)
        prefix = 0 if len(weights) else worst_ones  # only on BinVal do the worst's leading ones stay fixated
    counters[GENERATION] = generation
    counters[PREFIX] = prefix
    counters[TO_DONE] = generation if worst_ones == n else NEVER
