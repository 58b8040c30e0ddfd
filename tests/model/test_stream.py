import math
from collections import Counter
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.mutation import Standard, ZeroOne
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.algorithm.stream import GAMMA, Stream, mix
from binval_tui.model.replay.run import Run
from tests import reference
from tests.helpers import any_settings


def test_the_mixer_is_splitmix64():
    # Its first outputs from state 0, as Vigna's reference implementation gives them.
    outputs = mix(np.arange(1, 4, dtype=np.uint64) * GAMMA).tolist()
    assert outputs == [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F]


@given(any_settings(st.integers(1, 140)), st.lists(st.integers(1, 10**12), min_size=1, max_size=4))
def test_start_and_moves_are_those_of_the_documented_stream(settings, generations):
    run = Run(settings)
    mutation = settings.mutation
    assert [bits.as_text(row, settings.n) for row in run.start] == reference.start(
        settings.seed, settings.n, settings.mu
    )
    for generation in generations:
        expected = reference.move(settings.seed, settings.n, settings.mu, mutation.name, mutation.parameter, generation)
        assert run.move(generation) == expected


def test_a_rate_near_n_is_drawn_like_any_other():
    assert Run(Settings(300, 2, Standard(299.5), 8, 5)).move(77) == reference.move(5, 300, 2, "standard", 299.5, 77)


def assert_fits(counts, probabilities):
    """Pearson's statistic, within five standard deviations of its mean."""
    total = counts.total()
    freedom = len(probabilities) - 1
    assert counts.keys() <= probabilities.keys()
    statistic = sum((counts[key] - total * p) ** 2 / (total * p) for key, p in probabilities.items())
    assert statistic < freedom + 5 * math.sqrt(2 * freedom)


GENERATIONS = np.arange(1, 100_001, dtype=np.uint64)


@pytest.mark.parametrize("chi", [0.8, 1, 3.5])
def test_standard_mutation_flips_each_set_as_independent_coins_would(chi):
    n = 5
    rate = chi / 5
    sets = [tuple(position for position, on in enumerate(coins, 1) if on) for coins in product((0, 1), repeat=n)]
    probabilities = {flips: rate ** len(flips) * (1 - rate) ** (n - len(flips)) for flips in sets}
    assert_fits(Counter(Standard(chi).draw(Stream(1), GENERATIONS, n)), probabilities)


def test_parent_and_zero_one_flips_are_uniform_and_independent():
    moves = zip(Stream(2).one_of(3, 1, GENERATIONS).tolist(), ZeroOne(0.3).draw(Stream(2), GENERATIONS, 7), strict=True)
    flips = {(): 0.3} | {(position,): 0.1 for position in range(1, 8)}
    assert_fits(Counter(moves), {(parent, flip): p / 3 for parent in (1, 2, 3) for flip, p in flips.items()})


def test_neighbouring_seeds_are_unrelated():
    pairs = zip(*(Stream(seed).one_of(4, 1, GENERATIONS).tolist() for seed in (7, 8)), strict=True)
    assert_fits(Counter(pairs), dict.fromkeys(product(range(1, 5), repeat=2), 1 / 16))
