"""Any operator that treats all positions alike: its constants, its stream and its runs."""

import math
import random
import statistics
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from binval_tui.model.algorithm.mutation import OPERATORS, Mutation, Standard, Unbiased, ZeroOne
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof import bounds
from binval_tui.model.replay.run import Run
from tests import reference
from tests.helpers import FLIP_COUNTS, trace_of


def random_chances(seed, most):
    """Return a list with gaps, and with chances of very different sizes."""
    draw = random.Random(seed)
    weights = [draw.random() ** 4 * (count == 1 or draw.random() < 0.6) for count in range(most + 1)]
    return tuple(weight / sum(weights) for weight in weights)


def subsets(positions):
    return [frozenset(some) for size in range(len(positions) + 1) for some in combinations(positions, size)]


def constants_by_definition(chances, n):
    """Return the best constants in the paper's definition, taken over all sets of positions."""
    everything = frozenset(range(n))
    chances = [*chances, *[0] * n]
    outcomes = {flips: chances[len(flips)] / math.comb(n, len(flips)) for flips in subsets(everything)}
    p_safe = c1 = math.inf
    c2 = 0
    for some in subsets(everything)[1:]:
        hit = sum(chance for flips, chance in outcomes.items() if flips & some)
        safe = sum(chance for flips, chance in outcomes.items() if flips and flips <= some)
        p_safe = min(p_safe, safe / hit)
        c1 = min(c1, safe * n / len(some))
        for other in subsets(everything - some):
            given = {flips: chance for flips, chance in outcomes.items() if not other or flips & other}
            mean = sum(chance * len(flips & some) for flips, chance in given.items()) / sum(given.values())
            c2 = max(c2, mean * n / len(some))
    return {"p_clone": chances[0], "p_safe": p_safe, "c1": c1, "c2": c2}


@pytest.mark.parametrize("seed", range(30))
def test_the_constants_are_the_best_that_the_definition_allows(seed):
    n = 1 + seed % 6
    chances = random_chances(seed, n)
    assert vars(Unbiased(chances).constants(n)) == pytest.approx(constants_by_definition(chances, n))


@pytest.mark.parametrize(
    ("n", "chances", "p_safe", "c2"),
    [
        (6, (0.4, 0.3, 0.3), 0.333333, 1.090909),
        (100, (0.4, 0.3, 0.3), 0.333333, 1.005025),
        (100, (0.5, 0.45, *[0] * 8, 0.05), 0.473684, 4.784689),
    ],
)
def test_known_constants(n, chances, p_safe, c2):
    constants = Unbiased(chances).constants(n)
    assert (constants.p_safe, constants.c2) == pytest.approx((p_safe, c2), abs=1e-6)


@pytest.mark.parametrize("seed", range(20))
def test_at_a_large_n_no_size_of_a_set_gives_a_larger_c2(seed):
    draw = random.Random(seed)
    n = draw.randrange(500, 3000)
    weights = {1: 1.0} | {draw.randrange(2, 60): 10 ** draw.uniform(-5, 2) for _ in range(3)}
    chances = [weights.get(count, 0) / sum(weights.values()) for count in range(max(weights) + 1)]

    def g(size):
        flips = sum(
            count * weight * (1 - math.comb(n - 1 - size, count - 1) / math.comb(n - 1, count - 1))
            for count, weight in weights.items()
        )
        hits = sum(weight * (1 - math.comb(n - size, count) / math.comb(n, count)) for count, weight in weights.items())
        return flips / hits

    mean = sum(count * chance for count, chance in enumerate(chances))
    assert Unbiased(chances).constants(n).c2 == pytest.approx(max(mean, *map(g, range(1, n))), rel=1e-9)


@pytest.mark.parametrize("operator", [Standard(0.7), Standard(2.5), ZeroOne(0.3)])
def test_the_papers_operators_have_the_constants_of_their_lists(operator):
    n = 5
    assert vars(Unbiased(operator.count_chances(n)).constants(n)) == pytest.approx(vars(operator.constants(n)))


def test_the_drift_pays_one_over_p_safe_for_the_end_of_a_flip_phase():
    # By hand: c2 = 1.005025, C = 0.02·c2/0.4, and a spread takes at most 2(ln 2 + 1)/0.4.
    settings = Settings(100, 2, Unbiased((0.4, 0.3, 0.3)), 1, 0)
    success = (2 * math.e) ** (-0.02 * 1.005025 / 0.4)
    loss = 1.005025 / 100 * (5 * (math.log(2) + 1) + 3)
    assert bounds.bounds_of(settings).drift == pytest.approx(success / 3 - loss, rel=1e-6)


def test_without_clones_the_lemmas_do_not_apply():
    assert "p_clone > 0" in bounds.why_no_lemmas(Settings(9, 3, Unbiased((0, 0.5, 0.5)), 3, 0))


def test_the_first_flips_of_seed_one():
    run = Run(Settings(12, 3, Unbiased((0.2, 0.3, 0, 0.5)), 4, 1))
    assert [run.move(generation).flips for generation in range(1, 5)] == [(8, 9, 12), (2,), (3, 8, 9), (2, 11, 12)]


@pytest.mark.parametrize("chances", [*FLIP_COUNTS, (0.1, 0.1, *[0] * 38, 0.8)])
@pytest.mark.parametrize("spare", [0, 1, 100_000 - 40])
def test_the_moves_are_those_of_the_reference(chances, spare):
    n = len(chances) - 1 + spare
    run = Run(Settings(n, 3, Unbiased(chances), 1, 7))
    for generation in [*range(1, 80), 10**12]:
        assert run.move(generation) == reference.move(7, n, 3, "unbiased", chances, generation)


def test_a_list_of_two_has_the_runs_of_zero_one():
    runs = (Run(Settings(20, 4, operator, 5, 3)) for operator in (Unbiased((0.25, 0.75)), ZeroOne(0.25)))
    one, other = (trace_of(run)[1:] for run in runs)
    assert one == other


@pytest.mark.parametrize(
    ("n", "mu", "length", "chances", "means"),
    [
        (4, 3, 2, (0.4, 0.3, 0.3), (12.931209, 21.868820, 3.340986, 0.101301, 0.241520)),
        (5, 2, 3, (0.2, 0.3, 0, 0.5), (22.793340, 30.606474, 3.816604, 0.257929, 0.516411)),
    ],
)
def test_runs_have_the_exact_means(n, mu, length, chances, means):
    summaries = [Run(Settings(n, mu, Unbiased(chances), length, seed)).summary() for seed in range(1500)]
    rows = [
        (each.to_optimum, each.to_done, each.macro_steps, each.events["interference"], each.events["destruction"])
        for each in summaries
    ]
    for values, mean in zip(zip(*rows, strict=True), means, strict=True):
        assert statistics.fmean(values) == pytest.approx(mean, abs=4 * statistics.stdev(values) / len(values) ** 0.5)


@pytest.mark.parametrize(
    ("chances", "cause"),
    [
        ((0.5, 0.4), "sum to 0.9"),
        ((0.6, 0.5, -0.1), "negative"),
        ((0.5, 0, 0.5), "one flip must be above 0"),
        ((1,), "one flip must be above 0"),
        ((0.5, math.nan), "above 1"),
        ((0, 0.5, *[0] * 999, 0.5), "limit of 1,000"),
    ],
)
def test_a_bad_list_is_refused_with_its_cause(chances, cause):
    with pytest.raises(ValueError, match=cause):
        Unbiased(chances)


def test_the_last_threshold_is_certain_whatever_the_sum():
    thresholds = Unbiased((0.333333, 0.333333, 0.333333)).count_thresholds
    assert thresholds.tolist() == [math.floor(Fraction(share, 3) * 2**63) for share in (1, 2, 3)]
    assert thresholds.dtype == np.uint64


def test_an_operator_that_lacks_a_part_is_an_error():
    with pytest.raises(TypeError, match="lacks key"):

        @dataclass(frozen=True)
        class Forgetful(Mutation):
            name = "forgetful"


def test_no_two_operators_share_a_name_or_a_key():
    assert len({each.name for each in OPERATORS}) == len({each.key for each in OPERATORS}) == len(OPERATORS)
