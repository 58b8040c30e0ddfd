"""One pass counts the macro steps of every block length as the reference does for each alone."""

from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from binval_tui import Move, load
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.replay import success
from binval_tui.model.replay.run import Run
from binval_tui.model.replay.success import Successes
from binval_tui.model.work import finish
from tests import reference
from tests.helpers import any_settings

BUDGET = 250


def reference_counts(run, length):
    """Return the macro steps that end within the budget, and those that succeed."""
    rows = [f"{string:0{run.settings.n}b}" for string in run.start]
    records = reference.trace(rows, length, map(run.move, range(1, BUDGET + 1)))
    ends = [after["events"] for before, after in pairwise(records) if after["macro_steps"] > before["macro_steps"]]
    return len(ends), sum(not events.keys() & {"interference", "destruction"} for events in ends)


def counts(successes):
    return {length: (sample.size, sample.total) for length, sample in successes.by_length.items()}


def assert_agrees_with_the_reference(run):
    lengths = range(1, run.settings.n + 1)
    successes = Successes(run)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(success, "BUDGET", BUDGET)
        finish(successes.work_for(lengths))
    assert counts(successes) == {length: reference_counts(run, length) for length in lengths}
    assert successes.is_cut_short == (run.summary(BUDGET).to_done is None)


@given(any_settings(), st.sampled_from([0, 0, 0.5]))
def test_each_block_length_has_the_counts_of_the_reference(settings, crossover):
    assert_agrees_with_the_reference(Run(replace(settings, crossover=crossover)))


@pytest.mark.parametrize("preset", ["interference", "destruction", "collateral"])
def test_moves_by_hand_count(preset):
    assert_agrees_with_the_reference(load(preset).run())


def test_a_lost_bit_fails_a_fixation_only_in_blocks_that_reach_it():
    run = Run(load(n=4, mu=2, seed=1).settings, [0b1111, 0b0111], {1: Move(1, (3,))})
    assert run.frame(1).after.individuals == (0b1111, 0b1101)
    assert_agrees_with_the_reference(run)


def test_all_lengths_take_one_pass_in_small_slices(monkeypatch):
    run = load(n=100, mu=10, seed=1).run()
    generations = run.summary().generations
    made = []
    step = Simulator.step
    monkeypatch.setattr(Simulator, "step", lambda *arguments: made.append(1) or step(*arguments))
    successes = Successes(run)
    reached = [progress.done for progress in successes.work_for([1, 5, 20, 100])]
    assert len(made) == reached[-1] == generations
    assert max(after - before for before, after in pairwise([0, *reached])) <= 512 < generations
    assert successes.work_for([5, 100]) is None


def test_work_goes_on_where_it_was_left_and_starts_again_once_cancelled():
    run = load(n=100, mu=10, seed=1).run()
    whole = Successes(run)
    finish(whole.work_for([5, 20]))
    interrupted = Successes(run)
    first = next(interrupted.work_for([5, 20]))
    assert next(interrupted.work_for([20, 5])).done > first.done
    interrupted.work_for([5, 20]).close()
    finish(interrupted.work_for([5]))
    finish(interrupted.work_for([5, 20]))
    assert counts(interrupted) == counts(whole)
