import statistics
from pathlib import Path

import pytest

from binval_tui.cli import output
from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.mutation import Standard, ZeroOne
from binval_tui.model.work import time_left
from binval_tui.sweep import estimates
from binval_tui.sweep.engines import Engine, run_trials
from binval_tui.sweep.estimates import TrialProgress
from binval_tui.sweep.plan import Configuration, Plan, Trial
from binval_tui.sweep.results import open_results
from binval_tui.sweep.runner import Sweep
from binval_tui.sweep.workers import local_workers
from tests.helpers import command


@pytest.mark.parametrize("engine", [Engine.COMPILED, Engine.STEPPER])
def test_a_long_trial_reports_before_it_ends(engine):
    plan = Plan((Configuration(500, 2, Standard(40.0)),), trials=1, budget=10**12)
    with open_results(Path("a.csv"), 0) as results, pytest.raises(KeyboardInterrupt), local_workers(engine, 1) as pool:
        seen = {}
        for status in Sweep(plan, results, engine).run(pool):
            seen |= {report.generation: status.share for report in status.under_way}
            if len(seen) == 3:
                raise KeyboardInterrupt
    assert list(seen) == sorted(seen)
    assert results.rows == []
    assert all(0 < share < 1 for share in seen.values())


def test_the_time_left_follows_from_the_share_done():
    trial = Trial.of(0, Configuration(9, 2, Standard(1.0)), 1)
    assert TrialProgress(trial, 100, share=0.2, seconds=10).seconds_left == pytest.approx(40)


@pytest.mark.parametrize(("mu", "is_too_small"), [(100, False), (1000, False), (3200, True), (6400, True)])
def test_the_default_budget_is_judged_as_measured(mu, is_too_small):
    with open_results(Path("a.csv"), 0) as results:
        sweep = Sweep(Plan((Configuration(100_000, mu, Standard(1.0)),)), results, Engine.COMPILED)
        assert bool(sweep.past_the_budget()) == is_too_small


def test_a_sweep_warns_of_its_budget_at_the_start_and_names_one_that_will_do():
    flags = ("--n", 300, "--mu", "1,40", "--trials", 3)
    warning, *_ = command("sweep", "--out", "a.csv", *flags, "--budget", 20_000).err.splitlines()
    assert "likely too small for 1 setting. At n 300, μ 40, χ 1, a trial" in warning
    assert "budget" not in command("sweep", "--out", "b.csv", *flags, "--budget", warning.split()[-1][:-1]).err


def test_no_time_is_told_from_the_first_moments():
    assert [time_left(*first) for first in ((0.3, 0.5), (2, 1e-5), (60, 0))] == [None] * 3
    assert (time_left(2, 0.25), time_left(20, 0.01)) == pytest.approx((6, 1980))


def test_setting_up_is_no_part_of_the_time_left(monkeypatch, capsys):
    times = iter([0, 100, 110])
    monkeypatch.setattr(output, "_QUIET_SECONDS", 1)
    monkeypatch.setattr(output, "perf_counter", lambda: next(times))
    with output.progress_line() as update:
        update("first", 0.1)
        update("second", 0.4)
    first, second = capsys.readouterr().err.splitlines()
    assert first.endswith("] first")
    assert second.endswith("] second, 0:00:20 left")


@pytest.mark.parametrize(
    "point",
    [
        *(Configuration(4000, 100, ZeroOne(p)) for p in (0, 0.02, 0.25, 0.95)),
        *(Configuration(4000, mu, Standard(chi)) for mu in (1, 100) for chi in (0.2, 1, 3)),
        *(Configuration(4000, 100, Standard(1), crossover=crossover) for crossover in (0.1, 0.5, 0.9)),
        Configuration(1000, 200, Standard(4), crossover=0.5),
        *(Configuration(4000, 100, each, Fitness.ONEMAX) for each in (Standard(1), ZeroOne(0))),
    ],
    ids=str,
)
def test_the_guess_at_a_trials_length_is_within_a_factor_of_two(point):
    rows = run_trials(list(Plan((point,), trials=3).trials_at(point)), 10**9, Engine.COMPILED)
    assert 0.5 < statistics.mean(row.to_done for row in rows) / estimates.generations(point) < 2
