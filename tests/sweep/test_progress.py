from pathlib import Path

import pytest

from binval_tui.model.algorithm.mutation import Standard
from binval_tui.sweep.engines import Engine
from binval_tui.sweep.headway import Headway
from binval_tui.sweep.plan import Plan, Point, Trial
from binval_tui.sweep.results import open_results
from binval_tui.sweep.runner import Sweep
from binval_tui.sweep.workers import local_workers
from tests.helpers import command


@pytest.mark.parametrize("engine", [Engine.COMPILED, Engine.STEPPER])
def test_a_long_trial_reports_before_it_ends(engine):
    plan = Plan((Point(500, 2, Standard(40.0)),), trials=1, budget=10**12)
    with open_results(Path("a.csv"), 0) as results, pytest.raises(KeyboardInterrupt), local_workers(engine, 1) as pool:
        seen = {}
        for status in Sweep(plan, results, engine).run(pool):
            seen |= {headway.generation: status.share for headway in status.under_way}
            if len(seen) == 3:
                raise KeyboardInterrupt
    assert list(seen) == sorted(seen)
    assert (results.rows, all(0 < share < 1 for share in seen.values())) == ([], True)


def test_the_time_left_follows_from_the_share_done():
    trial = Trial.of(0, Point(9, 2, Standard(1.0)), 1)
    assert Headway(trial, 100, share=0.2, seconds=10).seconds_left == pytest.approx(40)


@pytest.mark.parametrize(("mu", "is_too_small"), [(100, False), (1000, False), (3200, True), (6400, True)])
def test_the_default_budget_is_judged_as_measured(mu, is_too_small):
    with open_results(Path("a.csv"), 0) as results:
        sweep = Sweep(Plan((Point(100_000, mu, Standard(1.0)),)), results, Engine.COMPILED)
        assert bool(sweep.past_the_budget()) == is_too_small


def test_a_sweep_warns_of_its_budget_at_the_start_and_names_one_that_will_do():
    flags = ("--n", 300, "--mu", "1,40", "--trials", 3)
    warning, *_ = command("sweep", "--out", "a.csv", *flags, "--budget", 20_000).err.splitlines()
    assert "likely too small for 1 setting. At n 300 and μ 40" in warning
    assert "budget" not in command("sweep", "--out", "b.csv", *flags, "--budget", warning.split()[-1][:-1]).err
