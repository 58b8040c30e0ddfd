import math
import statistics
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binval_tui.model.algorithm.mutation import Standard, ZeroOne
from binval_tui.sweep import curves
from binval_tui.sweep.engines import Engine, run_trials
from binval_tui.sweep.plan import Configuration, Trial
from binval_tui.sweep.results import read_rows
from tests.helpers import any_settings, any_variant
from tests.model.test_simulator import EXACT
from tests.model.test_variants import EXACT_VARIANTS
from tests.sweep.helpers import sweep


@settings(max_examples=150)
@given(
    any_settings(st.sampled_from([1, 2, 7, 63, 64, 65, 127, 128, 129, 200]), most_mu=9),
    st.sampled_from([1, 50, 20_000]),
)
def test_the_engines_agree(settings, budget):
    trials = [Trial(Configuration(settings.n, settings.mu, settings.mutation), 1, settings.seed)]
    assert run_trials(trials, budget, Engine.COMPILED) == run_trials(trials, budget, Engine.STEPPER)


@settings(max_examples=150)
@given(
    any_variant(any_settings(st.sampled_from([1, 2, 7, 63, 64, 65, 130]), most_mu=9)), st.sampled_from([1, 50, 5000])
)
def test_the_engines_agree_on_every_variant(settings, budget):
    point = Configuration(settings.n, settings.mu, settings.mutation, settings.fitness, settings.crossover)
    trials = [Trial(point, 1, settings.seed)]
    assert run_trials(trials, budget, Engine.COMPILED) == run_trials(trials, budget, Engine.STEPPER)


@pytest.mark.parametrize(("n", "mu", "mutation", "fitness", "crossover", "expected"), EXACT_VARIANTS)
def test_means_of_the_variants_agree_with_the_exact_figures(n, mu, mutation, fitness, crossover, expected):
    trials = [Trial.of(0, Configuration(n, mu, mutation, fitness, crossover), number) for number in range(10_000)]
    times = [(row.to_approximation, row.to_optimum, row.to_done) for row in run_trials(trials, 10**9, Engine.COMPILED)]
    for values, exact in zip(zip(*times, strict=True), expected, strict=True):
        assert abs(statistics.mean(values) - exact) < 3.5 * statistics.stdev(values) / 100


@pytest.mark.parametrize(
    "point",
    [Configuration(5000, 2, Standard(1.0)), Configuration(9, 3, Standard(8.5)), Configuration(70, 300, Standard(0.01))],
)
def test_the_engines_agree_at_the_edges(point):
    trials = [Trial.of(0, point, 1)]
    assert run_trials(trials, 150_000, Engine.COMPILED) == run_trials(trials, 150_000, Engine.STEPPER)


@pytest.mark.parametrize(("n", "mu", "_length", "mutation", "expected"), EXACT)
def test_means_agree_with_the_exact_figures(n, mu, _length, mutation, expected):
    rows = run_trials(
        [Trial.of(0, Configuration(n, mu, mutation), number) for number in range(10_000)], 10**9, Engine.COMPILED
    )
    for values, exact in zip(list(zip(*rows, strict=True))[1:3], expected[:2], strict=True):
        assert abs(statistics.mean(values) - exact) < 3.5 * statistics.stdev(values) / 100


# Means of to_optimum at n = 500 from benchmarks/baseline.c, with standard errors of at most 0.5%.
OPERATORS = [*map(Standard, (0.5, 1.0, 1.5)), *map(ZeroOne, (0.0, 0.25, 0.5, 0.75, 0.95))]
BASELINE = {
    1: (9_768, 7_884, 8_538, 3_039, 4_069, 6_101, 12_231, 60_653),
    10: (16_367, 16_468, 20_296, 24_265, 12_748, 12_559, 17_671, 66_072),
    100: (126_000, 153_325, 195_592, 247_511, 149_295, 124_042, 117_307, 168_934),
}


def test_the_papers_sweep_agrees_with_the_baseline():
    assert len(sweep("paper.csv", "--paper")) == 1 + 7 * 8 * 50
    samples = {
        outcome.point: [row.to_optimum for row in outcome.rows]
        for outcome in curves.outcomes_of(read_rows(Path("paper.csv")))
    }
    for mu, means in BASELINE.items():
        for mutation, mean in zip(OPERATORS, means, strict=True):
            times = samples[Configuration(500, mu, mutation)]
            assert abs(statistics.mean(times) - mean) < 3.5 * math.hypot(
                statistics.stdev(times) / 50**0.5, 0.005 * mean
            )
