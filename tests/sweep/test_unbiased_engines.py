"""The unbiased operator in both engines, and in both compiled loops."""

import statistics

import numpy as np
import pytest

from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.mutation import Unbiased, ZeroOne
from binval_tui.model.algorithm.stream import Stream
from binval_tui.sweep import estimates, plan
from binval_tui.sweep.compiled.draws import draw_flips, is_doomed, tables_of
from binval_tui.sweep.engines import Engine, run_trials
from binval_tui.sweep.plan import Configuration, Trial


def by_count(chances):
    return Unbiased.of([chances.get(count, 0) for count in range(max(chances) + 1)])


UP_TO_TWO = Unbiased((0.4, 0.3, 0.3))
WITH_A_GAP = Unbiased((0.2, 0.3, 0, 0.5))
RARELY_1000 = by_count({0: 0.5, 1: 0.499, 1000: 0.001})
OFTEN_1000 = by_count({0: 0.2, 1: 0.7, 1000: 0.1})
ANY_UP_TO_12 = Unbiased((1 / 13,) * 13)


def compiled_flips(mutation, n, seed, generation):
    flips = np.zeros(n, np.int64)
    count = draw_flips(flips, Stream(seed).key, generation, tables_of(mutation, n))
    return tuple((flips[:count] + 1).tolist())


def test_the_first_flips_of_a_seed():
    drawn = [compiled_flips(WITH_A_GAP, 12, 1, generation) for generation in range(1, 5)]
    assert drawn == [(8, 9, 12), (2,), (3, 8, 9), (2, 11, 12)]


@pytest.mark.parametrize(
    ("mutation", "n"), [(UP_TO_TWO, 2), (WITH_A_GAP, 5), (ANY_UP_TO_12, 12), (OFTEN_1000, 1000), (OFTEN_1000, 100_000)]
)
def test_the_compiled_draw_is_the_models_and_dooms_only_flips_in_the_prefix(mutation, n):
    stream = Stream(3)
    prefix = n // 2
    for generation, flips in enumerate(mutation.draw(stream, np.arange(1, 400, dtype=np.uint64), n), 1):
        assert compiled_flips(mutation, n, 3, generation) == flips
        if is_doomed(stream.key, generation, tables_of(mutation, n), prefix, n):
            assert flips[0] <= prefix


@pytest.mark.parametrize(
    ("fitness", "crossover"), [(Fitness.BINVAL, 0), (Fitness.BINVAL, 0.3), (Fitness.ONEMAX, 0), (Fitness.LINEAR, 0.3)]
)
@pytest.mark.parametrize(
    ("n", "mu", "mutation"),
    [
        (1, 3, Unbiased((0, 1))),
        (2, 3, UP_TO_TWO),
        (65, 9, UP_TO_TWO),
        (130, 1, WITH_A_GAP),
        (12, 70, ANY_UP_TO_12),
        (200, 3, ANY_UP_TO_12),
        (1000, 2, RARELY_1000),
        (1500, 2, RARELY_1000),
    ],
)
def test_the_engines_agree(n, mu, mutation, fitness, crossover):
    trials = [Trial.of(0, Configuration(n, mu, mutation, fitness, crossover), 1)]
    rows = run_trials(trials, 10**6, Engine.COMPILED)
    assert rows == run_trials(trials, 10**6, Engine.STEPPER)
    assert rows[0].to_done


@pytest.mark.parametrize("mutation", [UP_TO_TWO, ANY_UP_TO_12, RARELY_1000, OFTEN_1000], ids=lambda each: each.value)
@pytest.mark.parametrize(("n", "mu"), [(1000, 150), (3000, 5)])
def test_both_loops_give_the_same_whole_runs(n, mu, mutation, monkeypatch):
    trials = [Trial.of(0, Configuration(n, mu, mutation), 1)]
    monkeypatch.setattr(plan, "_MOST_MEAN_FLIPS", n)
    by_differences = run_trials(trials, 10**9, Engine.COMPILED)
    monkeypatch.setattr(plan, "_MOST_MEAN_FLIPS", -1)
    assert by_differences == run_trials(trials, 10**9, Engine.COMPILED)
    assert by_differences[0].to_done


def test_two_chances_give_the_runs_of_zero_one_mutation():
    trials = [Trial(Configuration(300, 20, mutation), 1, 7) for mutation in (Unbiased((0.25, 0.75)), ZeroOne(0.25))]
    unbiased, zero_one = run_trials(trials, 10**9, Engine.COMPILED)
    assert unbiased[1:] == zero_one[1:]


@pytest.mark.parametrize(
    ("point", "to_optimum", "to_done"),
    [(Configuration(4, 3, UP_TO_TWO), 12.931209, 21.868820), (Configuration(5, 2, WITH_A_GAP), 22.793340, 30.606474)],
)
def test_means_agree_with_the_exact_figures(point, to_optimum, to_done):
    rows = run_trials([Trial.of(0, point, number) for number in range(10_000)], 10**9, Engine.COMPILED)
    for times, exact in (([row.to_optimum for row in rows], to_optimum), ([row.to_done for row in rows], to_done)):
        assert abs(statistics.mean(times) - exact) < 3.5 * statistics.stdev(times) / 100


@pytest.mark.parametrize("mu", [1, 100])
@pytest.mark.parametrize(
    "mutation",
    [UP_TO_TWO, WITH_A_GAP, ANY_UP_TO_12, RARELY_1000, Unbiased((0, 0.5, 0.5)), by_count({0: 0.4, 1: 0.1, 50: 0.5})],
    ids=lambda each: each.value,
)
def test_the_guess_at_a_trials_length_is_within_a_factor_of_three(mutation, mu):
    point = Configuration(2000, mu, mutation)
    rows = run_trials([Trial.of(0, point, number) for number in range(3)], 10**9, Engine.COMPILED)
    assert 1 / 3 < statistics.mean(row.to_done for row in rows) / estimates.generations(point) < 3
