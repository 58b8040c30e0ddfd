"""Other fitness functions, crossover, and the time to approximate."""

import statistics
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binval_tui import Crossover, Move, load
from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.mutation import Standard, ZeroOne
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import FAILURES
from binval_tui.model.replay.run import Run
from binval_tui.model.replay.versus import last_disagreement, next_disagreement
from binval_tui.model.work import finish
from tests import reference
from tests.helpers import any_settings, any_variant, trace_of

# Exact expectations from solving the Markov chain: to_approximation, to_optimum, to_done.
EXACT_VARIANTS = [
    (4, 3, Standard(1.0), Fitness.BINVAL, 0, (5.822005, 10.635538, 20.588323)),
    (4, 3, Standard(1.0), Fitness.ONEMAX, 0, (5.706213, 10.067039, 19.926287)),
    (5, 2, Standard(1.0), Fitness.LINEAR, 0, (7.182593, 16.507812, 21.446955)),
    (4, 3, Standard(1.0), Fitness.BINVAL, 0.5, (9.769620, 17.160632, 23.418885)),
    (4, 3, ZeroOne(0.5), Fitness.ONEMAX, 0.25, (8.550652, 12.189740, 18.177646)),
]


def reference_trace(settings, generations):
    n = settings.n
    mu = settings.mu
    seed = settings.seed
    mutation = settings.mutation
    moves = (
        reference.move(seed, n, mu, mutation.name, mutation.parameter, generation, settings.crossover)
        for generation in range(1, generations + 1)
    )
    weights = None if settings.fitness == "binval" else settings.weights or reference.weights_of(settings.fitness, n)
    start = reference.start(seed, n, mu)
    return list(reference.trace(start, settings.block_length, moves, weights, crosses=settings.crossover > 0))


@settings(max_examples=150)
@given(any_variant(any_settings(st.sampled_from([1, 2, 5, 9, 70]))))
def test_every_variant_follows_the_definitions(settings):
    expected = reference_trace(settings, 80)
    records = trace_of(Run(settings), 80)
    del records[0]["settings"]
    assert records == expected
    assert Run(settings).summary(80).to_approximation == reference.to_approximation(expected)


@given(any_variant(), st.integers(0, 700))
def test_seeking_gives_the_frames_of_stepping(settings, generation):
    run = Run(settings)
    last = list(Run(settings).frames(generation))[-1]
    finish(run.explore(900))
    assert run.frame(last.generation) == last


@pytest.mark.parametrize(("n", "mu", "mutation", "fitness", "crossover", "expected"), EXACT_VARIANTS)
def test_seeded_means_agree_with_the_exact_figures(n, mu, mutation, fitness, crossover, expected):
    runs = (Run(Settings(n, mu, mutation, 2, seed, fitness, crossover=crossover)) for seed in range(1600))
    samples = [(each.to_approximation, each.to_optimum, each.to_done) for each in map(Run.summary, runs)]
    for values, exact in zip(zip(*samples, strict=True), expected, strict=True):
        assert abs(statistics.mean(values) - exact) <= 3.5 * statistics.stdev(values) / 40


@given(any_settings())
def test_a_crossover_causes_no_failure_and_the_other_generations_keep_their_moves(settings):
    plain = Run(settings)
    crossing = Run(replace(settings, crossover=0.6))
    for frame in list(crossing.frames(120))[1:]:
        if frame.mate:
            assert FAILURES.isdisjoint(frame.events)
        else:
            assert frame.move == plain.move(frame.generation)


def test_the_weights_of_binval_give_the_run_of_binval():
    weights = reference.weights_of("binval", 20)
    binval, linear = (load(n=20, mu=4, seed=3, weights=each).run().summary() for each in (None, weights))
    assert (linear.to_optimum, linear.to_done, linear.macro_steps) == (binval.to_optimum, binval.to_done, None)


@pytest.mark.parametrize("seed", range(4))
def test_disagreements_are_found_in_both_directions(seed):
    both = [Settings(60, 12, Standard(2.0), 8, seed, fitness) for fitness in (Fitness.BINVAL, Fitness.ONEMAX)]
    pairs = list(zip(*(Run(each).frames() for each in both), strict=False))
    expected = [one.generation for one, other in pairs if one.accepted != other.accepted]
    first, second = map(Run, both)
    for at in (0, expected[3], 2047, expected[-1], 10**6):
        assert finish(next_disagreement(first, second, at, 10**7)) == next((t for t in expected if t > at), None)
        assert finish(last_disagreement(first, second, at)) == max((t for t in expected if t <= at), default=None)


def test_a_crossover_by_hand():
    run = load(n=6, mu=2, seed=1, crossover=0.5).run()
    run = Run(run.settings, [0b110000, 0b001111]).with_move(1, Crossover(1, 2, (6, 2, 5)))
    frame = run.frame(1)
    assert (frame.offspring, frame.mate, frame.move) == (0b100011, 2, Move(1, (2, 5, 6)))
    with pytest.raises(ValueError, match="no rank 3"):
        run.with_move(1, Crossover(1, 3))
    with pytest.raises(ValueError, match="crossover 0"):
        load(n=6, mu=2).run().with_move(1, Crossover(1, 2))
