import random
import tracemalloc
from collections import deque

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from binval_tui import load
from binval_tui.model.algorithm.moves import Move
from binval_tui.model.proof.phases import ANY_MILESTONE, Event, flags_of
from binval_tui.model.replay import checkpoints
from binval_tui.model.replay.run import Run
from binval_tui.model.work import finish
from tests.helpers import any_settings, trace_of


@given(any_settings(), st.lists(st.integers(0, 700), max_size=12))
def test_a_frame_is_the_same_however_it_is_reached(settings, generations):
    run = Run(settings)
    frames = list(Run(settings).frames(700))
    for generation in generations:
        assert finish(run.seek(generation)) == frames[min(generation, len(frames) - 1)]


def test_seeking_survives_thinned_checkpoints_and_abandoned_seeks(monkeypatch):
    monkeypatch.setattr(checkpoints, "_BUDGET_BYTES", 0)
    run = load(n=450, mu=14, seed=4).run()
    chance = random.Random(0)
    frames = list(run.frames())
    assert len(frames) > 8 * 2048
    for generation in chance.sample(range(1, len(frames)), 60):
        next(run.seek(chance.randrange(len(frames))), None)
        assert (run.frame(generation), run.frame(generation - 1)) == (frames[generation], frames[generation - 1])
    finish(run.explore(10**6))
    noted = [frame.generation for frame in frames if frame.events.keys() - {Event.COLLATERAL}]
    assert run.history.generations_with(ANY_MILESTONE, 0, run.end).tolist() == noted
    for generation in range(0, run.end, 37 * run.history.stride):
        assert run.history.fixated_near(generation) == frames[generation].population.all(axis=0).sum()


def test_frames_outside_the_run_are_refused():
    run = load(n=4, mu=2, seed=1).run()
    for generation in (-1, run.summary().to_done + 1):
        with pytest.raises(IndexError, match=f"no generation {generation}"):
            run.frame(generation)


@pytest.mark.parametrize("generation", [1, 256, 257, 700])
def test_a_move_by_hand_shifts_no_other_and_keeps_the_history_true(generation):
    run = load(n=60, mu=8, seed=2).run()
    move = Move(8, (58, 59, 60))
    finish(run.explore(10**6))
    run.frame(generation)
    edited = run.with_move(generation, move)
    fresh = Run(run.settings, by_hand={generation: move})
    assert [t for t in range(1, 900) if edited.move(t) != run.move(t)] == [generation]
    assert finish(edited.seek(10**6)) == finish(fresh.seek(10**6))
    assert edited.history.milestones(10**6).tolist() == fresh.history.milestones(10**6).tolist()
    assert trace_of(edited.with_move(generation, None)) == trace_of(run)


@pytest.mark.parametrize("move", [Move(0), Move(7), Move(1, (25,)), Move(1, (3, 3))])
def test_impossible_moves_are_refused(move):
    with pytest.raises(ValueError, match=r"rank|position"):
        load(seed=1).run().with_move(1, move)


@given(any_settings())
def test_the_block_length_only_labels_a_run(settings):
    runs = Run(settings), Run(settings).relabelled(1)
    ours, relabelled = ([record["population"] for record in trace_of(run, 100)] for run in runs)
    assert ours == relabelled


def test_find_gives_the_next_event_or_none():
    run = load("first-run").run()
    expected = [frame.generation for frame in run.frames() if "destruction" in frame.events]
    found = [finish(run.find(flags_of([Event.DESTRUCTION]), after, 10**6)) for after in [0, *expected]]
    assert found == [*expected, None]


def peak_bytes(action):
    tracemalloc.start()
    try:
        action()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_frames_stream_in_constant_memory():
    run = load(n=400, mu=10, chi=20, seed=1).run()
    short, long = (peak_bytes(lambda count=count: deque(run.frames(count), 1)) for count in (3000, 15_000))
    assert long < 1.2 * short


def test_numpy_integers_make_the_same_move():
    run = load(n=100, seed=1).run()
    assert run.with_move(np.int64(1), Move(np.int64(1), np.array([3]))).frame(np.int64(1)) == run.with_move(
        1, Move(1, (3,))
    ).frame(1)
