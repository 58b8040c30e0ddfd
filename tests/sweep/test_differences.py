"""The loop that keeps individuals as differences from a base."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binval_tui.model.algorithm.mutation import Standard, ZeroOne
from binval_tui.sweep import compiled, plan
from binval_tui.sweep.compiled import differences
from binval_tui.sweep.engines import Engine, run_trials
from binval_tui.sweep.plan import Configuration, Trial
from binval_tui.sweep.results import read_rows
from tests.helpers import ROOT, any_settings


def test_large_runs_give_the_rows_of_the_first_release():
    rows = read_rows(ROOT / "tests" / "release" / "large-sweep.csv")
    found = run_trials([row.trial for row in rows], 10**9, Engine.COMPILED)
    assert (len(rows), [row[:3] for row in found]) == (5, [row[:3] for row in rows])


@settings(max_examples=60)
@given(any_settings(st.sampled_from([3, 40, 65, 300]), most_mu=60))
def test_no_capacity_and_no_length_of_a_chunk_changes_a_result(settings):
    trials = [Trial(Configuration(settings.n, settings.mu, settings.mutation), 1, settings.seed)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(differences, "FIRST_ROOM", 1)
        patch.setattr(compiled, "_FIRST_CHUNK_GENERATIONS", 1)
        patch.setattr(plan, "_MOST_MEAN_FLIPS", settings.n)
        cramped = run_trials(trials, 15_000, Engine.COMPILED)
    assert cramped == run_trials(trials, 15_000, Engine.STEPPER)


@pytest.mark.parametrize("mutation", [Standard(0.2), Standard(4.0), Standard(8.0), ZeroOne(0.0), ZeroOne(0.9)])
@pytest.mark.parametrize(("n", "mu"), [(12, 700), (400, 150), (700, 2)])
def test_both_loops_give_the_same_whole_runs(n, mu, mutation, monkeypatch):
    trials = [Trial.of(0, Configuration(n, mu, mutation), 1)]
    by_differences = run_trials(trials, 10**9, Engine.COMPILED)
    monkeypatch.setattr(plan, "_MOST_MEAN_FLIPS", -1)
    assert by_differences == run_trials(trials, 10**9, Engine.COMPILED)
    assert by_differences[0].to_done


@pytest.mark.parametrize("mutation", [Standard(1.0), ZeroOne(0.5)])
@pytest.mark.parametrize("mu", [64, 65, 66, 128, 129, 130])
def test_the_engines_agree_around_the_longest_walk_and_the_longest_short_ranking(mu, mutation):
    trials = [Trial.of(0, Configuration(24, mu, mutation), 1)]
    assert run_trials(trials, 10**9, Engine.COMPILED) == run_trials(trials, 10**9, Engine.STEPPER)


@pytest.mark.parametrize("mutation", [Standard(2.0), ZeroOne(0.5)])
def test_a_batch_never_runs_past_the_budget(mutation):
    trials = [Trial.of(0, Configuration(40, 5, mutation), 1)]
    (whole,) = run_trials(trials, 10**9, Engine.STEPPER)
    for budget in range(1, whole.to_done + 1):
        (row,) = run_trials(trials, budget, Engine.COMPILED)
        assert list(row[1:]) == [time if time <= budget else None for time in whole[1:]]
