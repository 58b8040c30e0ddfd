import json
import math
from dataclasses import replace
from itertools import groupby, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from binval_tui import load
from binval_tui.model.algorithm.moves import Move
from binval_tui.model.algorithm.mutation import Constants, Standard, ZeroOne
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof import bounds, coupling
from binval_tui.model.proof.measurement import Measured, measure
from binval_tui.model.proof.statistics import Sample, student_95
from binval_tui.model.replay.lazy_run import LazyRun, lazy_run
from binval_tui.model.replay.run import Run
from binval_tui.model.work import finish
from binval_tui.picture.words.lemmas import lemmas
from tests.helpers import any_settings, command, trace_of

REGIME = Settings(48, 4, ZeroOne(0.75), 4, 0)


def test_zero_one_bounds():
    # By hand: C = 1/9, so success = (4e)^(-1/9); spread = (16/3)(ln 4 + 1); drift = success − (spread + 1)/48.
    # At n′ = 1, it is 48·(192 + spread).
    expected = bounds.Bounds(0.76710, 192, 12.72690, 0.48112, 12697.2, 9826.89, 1)
    assert vars(bounds.bounds_of(REGIME)) == pytest.approx(vars(expected), rel=2e-5)


def test_standard_bounds():
    # By hand: 0.99^100 = 0.366032, 0.99^99 = 0.369730, and C = 0.02/0.366032 = 0.054640.
    settings = Settings(100, 2, Standard(1.0), 1, 0)
    constants = Constants(0.366032, 0.369730, 0.369730, 1)
    assert vars(settings.mutation.constants(100)) == pytest.approx(vars(constants), rel=1e-5)
    expected = bounds.Bounds(0.911637, 270.468, 9.25135, 0.234546, 27_971.9, 27_971.9, 1)  # 100·(flip + spread)
    assert vars(bounds.bounds_of(settings)) == pytest.approx(vars(expected), rel=2e-5)
    assert bounds.advance_bound(settings, 1) == pytest.approx(0.183016, rel=1e-5)
    assert bounds.failure_bound(settings) == 0.01


@given(any_settings(st.integers(1, 200)))
def test_the_longest_block_with_drift_is_the_last_positive_one(settings):
    positive = [
        length
        for length in range(1, settings.n + 1)
        if bounds.terms_of(replace(settings, block_length=length)).drift > 0
    ]
    assert bounds.longest_block_with_drift(settings) == max(positive, default=0)


@pytest.mark.parametrize(
    ("given_settings", "length"),
    [
        ({"n": 24}, 1),
        ({"n": 24, "mu": 1}, 24),
        ({"p": 0}, 1),
        ({"n": 1000, "mu": 4, "p": 0.75}, 54),
        ({"mu": 2, "p": 0.999}, 24),
    ],
)
def test_the_papers_block_length(given_settings, length):
    assert load(block_length="paper", **given_settings).settings.block_length == length


@given(any_settings(), st.integers(0, 200))
def test_measurements_are_those_of_the_trace(settings, until):
    run = Run(settings)
    records = trace_of(run, until)
    frame = finish(run.seek(until))
    successes = []
    flips = []
    spreads = []
    falls = []
    began = 0
    k = records[0]["k"]
    for before, after in pairwise(records):
        ended = after["macro_steps"] > before["macro_steps"]
        events = after["events"]
        if "flip" in events:
            flips.append((after["generation"] - began) * before["k"])
        elif ended:
            spreads.append(after["generation"] - began)
        if ended or "flip" in events:
            began = after["generation"]
        if ended:
            successes.append(not events.keys() & {"interference", "destruction"})
            falls.append(k - (0 if "block" in events else after["k"]))
            k = after["k"]
    runtime = [frame.generation] if frame.phase == "done" else []
    expected = Measured(Sample.of(successes, is_share=True), *map(Sample.of, (flips, spreads, falls, runtime)))
    assert measure(run.history.milestones(frame.generation), run.settings) == expected


def test_intervals():
    tables = {1: 12.706, 4: 2.776, 5: 2.571, 9: 2.262, 49: 2.010, 1000: 1.962}
    assert {freedom: student_95(freedom) for freedom in tables} == pytest.approx(tables, abs=0.001)
    assert Sample.of([1, 2, 3]).interval() == pytest.approx((2 - 4.3027 / 3**0.5, 2 + 4.3027 / 3**0.5))
    assert Sample.of([1] * 8 + [0] * 2, is_share=True).interval() == pytest.approx((0.4902, 0.9433), abs=1e-4)
    assert Sample.of([5]).interval() is None


@pytest.mark.parametrize(
    ("values", "verdict"),
    [
        ([900] * 3, "too few yet"),
        ([100, 120] * 20, "holds"),
        ([100, 290] * 20, "consistent"),
        ([100, 400] * 20, "within noise"),
        ([900, 910] * 5, "within noise"),
        ([900, 910] * 20, "beyond bound"),
    ],
)
def test_noise_is_no_violation_but_a_violation_would_show(values, verdict):
    assert lemmas(REGIME, Measured(flip_duration=Sample.of(values)))[1].verdict == verdict


def theory(*flags):
    def refuse(constant):
        raise AssertionError(f"{constant} in the output")

    outcome = command("theory", *flags, "--json")
    assert outcome.code == 0
    return json.loads(outcome.out, parse_constant=refuse)


@pytest.mark.parametrize(
    "flags", ["proof-regime", "--n 100 --mu 2 --block-length 2 --seed 1", "--n 30 --mu 5 --chi 0.5 --seed 2"]
)
def test_no_interval_lies_beyond_its_bound(flags):
    report = theory(*flags.split(), "--trials", 80)
    assert report["measured"]["runtime"]["interval"][0] <= report["bounds"]["best_runtime"]
    for name, measured in report["measured"].items():
        bound = report["bounds"][name]
        (low, high) = measured["interval"]
        assert bound is None or (high >= bound if name in ("spread_success", "drift") else low <= bound)


@pytest.mark.parametrize("flags", ["--mu 1", "--p 0"])
def test_lemmas_that_do_not_apply_say_why(flags):
    report = theory(*flags.split(), "--trials", 2)
    assert set(report["bounds"].values()) == {None}
    assert any("The lemmas need" in note for note in report["notes"])


@pytest.mark.parametrize(
    "flags",
    [
        "--n 2000 --chi 1999.999",
        "--chi 1e-290",
        "--p 1e-290",
        "--p 0.9999999999999999",
        "--n 1000 --mu 10000 --chi 700",
    ],
)
def test_extreme_settings_give_no_nan(flags):
    flags = [*flags.split(), "--trials", 2, "--budget", 20, "--block-length", "paper"]
    assert theory(*flags)["measured"]["runtime"]["mean"] is None
    words = command("theory", *flags).out.lower().split()
    assert "runtime" in words
    assert not {"nan", "inf", "-inf"} & set(words)


def segmentes(settings, frame, split):
    prefix = frame.before.prefix
    return (
        coupling.current_part(settings.mutation.chi, settings.n, prefix)
        if split
        else coupling.current_block(settings, prefix)
    )


@given(any_settings(), st.booleans())
def test_the_coupling_holds_in_every_generation(settings, split):
    run = Run(settings)
    split = split and isinstance(settings.mutation, Standard)
    frames = list(run.frames(150))
    finish(run.explore(150))
    for segment, group in groupby(frames, lambda frame: segmentes(settings, frame, split)):
        pair = finish(lazy_run(run, segment))
        first = segment.positions.start
        idle = 0
        for frame in group:
            coupled = finish(pair.at(frame.generation))
            idle += any(position < first for position in frame.flips)
            assert (
                coupled.lazy_frame.population.tolist()
                == frame.population[:, first - 1 : segment.positions[-1]].tolist()
            )
            assert (coupled.first_mismatch, coupled.idle_steps) == (None, idle)


def test_the_comparison_can_fail():
    """Block 2 is no EA of its own while block 1 is still open."""
    run = Run(Settings(4, 1, Standard(1.0), 2, 0), [0b0001], {1: Move(1, (1, 4))})
    pair = LazyRun(run, coupling.Segment(2, range(3, 5), 2), run.frame(0))
    assert finish(pair.at(1)).first_mismatch == 1


def test_the_idle_share_is_p_idle():
    run = Run(Settings(400, 3, Standard(20.0), 350, 1), [(2**20 - 1) << 380] * 3)
    segment = coupling.Segment(1, range(21, 401), 20)
    pair = finish(lazy_run(run, segment))
    p_idle = coupling.p_idle(20, 400, segment)
    assert p_idle == pytest.approx(1 - 0.95**20)
    for steps in (5000, 3000):
        assert finish(pair.at(steps)).idle_steps == pytest.approx(steps * p_idle, abs=4 * math.sqrt(steps / 4))


def test_the_split():
    assert [part.positions for part in coupling.parts(3, 10)] == [range(1, 5), range(5, 9), range(7, 11)]
    assert 10 ** coupling.log10_slowdown(3, 18) == pytest.approx(1.2**18)


def test_single_bit_blocks_have_a_bound_without_drift():
    # 10·(20 + 8·(ln 4 + 1)) = 390.9
    assert "≤ 391" in command("theory", "--n", 10, "--mu", 4, "--p", 0.5, "--block-length", 1).out


def test_trials_cut_short_are_not_judged():
    measured = theory("proof-regime", "--budget", 150)["measured"]
    assert {row["verdict"] for row in measured.values()} == {"cut short"}
