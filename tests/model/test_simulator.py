import json
import statistics
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.moves import Move
from binval_tui.model.algorithm.mutation import Standard, ZeroOne
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import Event, why_never
from binval_tui.model.replay.run import Run
from tests import reference
from tests.helpers import ROOT, any_settings, command, trace_of


def assert_follows_the_definitions(run, generations):
    rows = [bits.as_text(row, run.settings.n) for row in run.start]
    moves = map(run.move, range(1, generations + 1))
    records = trace_of(run, generations)
    del records[0]["settings"]
    assert records == list(reference.trace(rows, run.settings.block_length, moves))


@pytest.mark.parametrize("case", sorted((ROOT / "tests" / "cases").glob("*.yaml")), ids=lambda path: path.stem)
def test_each_case_gives_its_records(case):
    expected = case.with_suffix(".jsonl").read_text().splitlines()
    lines = command("trace", case, "--population", "--generations", len(expected) - 1).out.splitlines()
    start = json.loads(lines[0])
    assert start.pop("settings")["block_length"] == 4
    assert [json.dumps(start), *lines[1:]] == expected


def test_every_kind_of_event_occurs_in_a_case():
    lines = (line for case in (ROOT / "tests" / "cases").glob("*.jsonl") for line in case.read_text().splitlines())
    assert {event for line in lines for event in json.loads(line)["events"]} == set(Event)


@settings(max_examples=200)
@given(any_settings(), st.booleans())
def test_the_simulator_follows_the_definitions(settings, from_zeros):
    assert_follows_the_definitions(Run(settings, [0] * settings.mu if from_zeros else None), 150)


@pytest.mark.parametrize("n", [1, 54, 63, 64, 65, 1025, 15_000])
def test_the_last_bit_counts_at_any_length(n):
    settings = Settings(n, 2, Standard(0.5), min(n, 8), seed=0)
    run = Run(settings, [2**n - 2] * 2, {1: Move(1, (n,)), 2: Move(1)})
    assert run.frame(1).accepted
    assert (run.frame(1).q, run.summary().to_optimum, run.summary().to_done) == (n, 1, 2)
    assert run.frame(1).population[:, -1].tolist() == [1, 0]
    assert "generation=1" in repr(run.frame(1))
    assert_follows_the_definitions(Run(settings), 5)


def test_very_many_flips_follow_the_definitions():
    assert_follows_the_definitions(Run(Settings(203, 4, Standard(120.0), 50, seed=3)), 40)


@given(any_settings())
def test_what_is_said_never_to_happen_does_not(settings):
    counts = Run(settings).summary(400).events
    assert not [event for event in Event if why_never(event, settings) and counts[event]]


# Exact expectations from solving the Markov chain: to_optimum, to_done, macro_steps, interference, destruction.
EXACT = [
    (4, 1, 2, ZeroOne(0.0), (5.604167, 5.604167, 1.583333, 0, 0)),
    (6, 1, 3, Standard(1.0), (22.388534, 22.388534, 2.838975, 0, 0.315140)),
    (4, 2, 2, Standard(1.0), (10.925702, 15.727067, 2.878173, 0.112729, 0.238096)),
    (4, 3, 4, Standard(1.0), (10.635538, 20.588323, 3.887020, 0.289097, 0.685794)),
    (4, 3, 2, ZeroOne(0.5), (10.762581, 17.552344, 3.053210, 0.082126, 0.150003)),
    (5, 3, 4, Standard(1.5), (17.719164, 35.122999, 4.754220, 0.304648, 0.749157)),
]


@pytest.mark.parametrize(("n", "mu", "length", "mutation", "expected"), EXACT)
def test_seeded_means_agree_with_the_exact_figures(n, mu, length, mutation, expected):
    settings = Settings(n, mu, mutation, length, 0)
    trials = 2500
    summaries = [Run(replace(settings, seed=seed)).summary() for seed in range(trials)]
    samples = [
        (each.to_optimum, each.to_done, each.macro_steps, each.events["interference"], each.events["destruction"])
        for each in summaries
    ]
    for values, exact in zip(zip(*samples, strict=True), expected, strict=True):
        assert abs(statistics.mean(values) - exact) <= 3.5 * statistics.stdev(values) / trials**0.5
