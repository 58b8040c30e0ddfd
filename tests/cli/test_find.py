import itertools
from pathlib import Path

import pytest

from binval_tui import load
from binval_tui.model.proof.phases import Event
from binval_tui.model.replay.search import why_never_in_order
from tests import reference
from tests.helpers import command, lecture_of, written

SMALL = ("--n", 8, "--mu", 3, "--chi", 2, "--block-length", 4)
SCRIPTED = """
population: [0000 0000, 0000 0000, 0000 0000]
block_length: 4
chi: 2
seed: 99
script:
  - {parent: 1, flip: 4, say: Old words., notes: Old notes.}
  - run: 2
  - {parent: 1, flip: 8}
"""


def records(seed, within, n=8, mu=3, chi=2, length=4, rows=None, by_hand=None):
    moves = ((by_hand or {}).get(t) or reference.move(seed, n, mu, "standard", chi, t) for t in range(1, within + 1))
    return list(reference.trace(rows or reference.start(seed, n, mu), length, moves))


def earliest(trace, events):
    rest = iter(trace)
    found = [next((record["generation"] for record in rest if event in record["events"]), None) for event in events]
    return None if None in found else found


def expected_lines(events, within, count, first=0, **run):
    found = ((seed, earliest(records(seed, within, **run), events.split(","))) for seed in itertools.count(first))
    lines = (" ".join(map(str, [seed, *generations])) for seed, generations in found if generations)
    return list(itertools.islice(lines, count))


@pytest.mark.parametrize(
    "events", [*Event, "flip,interference,fixation", "fixation,fixation", "fixation,block", "optimum,destruction"]
)
def test_it_prints_the_first_seeds_with_their_earliest_generations(events):
    outcome = command("find", "--events", events, "--within", 40, "--count", 3, *SMALL)
    assert outcome.out.splitlines() == expected_lines(events, 40, 3)
    assert outcome.code == 0


def test_it_counts_up_from_a_given_seed_and_joins_repeated_lists():
    outcome = command("find", "--events", "Flip", "--events", "fixation, block", "--within", 30, "--seed", 50, *SMALL)
    assert outcome.out.splitlines() == expected_lines("flip,fixation,block", 30, 5, first=50)


def test_without_a_scenario_the_defaults_are_the_base():
    outcome = command("find", "--events", "fixation", "--count", 1)
    assert outcome.out.splitlines() == expected_lines("fixation", 1000, 1, n=24, mu=6, chi=1, length=8)


def test_a_scenario_gives_its_start_and_its_moves():
    outcome = command("find", written(SCRIPTED), "--events", "flip,interference", "--within", 20)
    by_hand = {1: (1, (4,)), 4: (1, (8,))}
    assert outcome.out.splitlines() == expected_lines("flip,interference", 20, 5, rows=["0" * 8] * 3, by_hand=by_hand)


@pytest.mark.parametrize("base", [SMALL, ("lecture.yaml",), (*SMALL, "--crossover", 0.3, "--versus", "onemax")])
def test_the_file_passes_check_and_stops_at_each_event(base):
    written(SCRIPTED)
    outcome = command("find", "--events", "flip,destruction,fixation", "--out", "found.yaml", *base)
    seed, *generations = map(int, outcome.out.splitlines()[0].split())
    checked = command("check", "found.yaml")
    assert "3 expectations met" in checked.out
    assert checked.err == ""
    lecture = lecture_of("found.yaml")
    assert [stop.generation for stop in lecture.stops if stop.entry.expect] == generations
    assert "Old" not in Path("found.yaml").read_text(encoding="utf-8")
    traced = command("trace", *base, "--seed", seed, "--population").out.splitlines()
    assert command("trace", "found.yaml", "--population").out.splitlines() == traced


def test_an_existing_file_is_refused_before_the_search():
    path = written("mine")
    outcome = command("find", "--events", "flip", "--out", path)
    assert outcome.code == 2
    assert "exists, and is left as it is" in outcome.err
    assert outcome.out == ""
    assert path.read_text() == "mine"


def test_it_gives_up_and_says_how_far_it_looked(monkeypatch):
    monkeypatch.setattr("binval_tui.cli.find.MOST_SEEDS", 30)
    monkeypatch.setattr("binval_tui.cli.output._QUIET_SECONDS", 0)
    outcome = command("find", "--events", "flip,optimum", "--within", 5, "--n", 200, "--mu", 2, "--out", "found.yaml")
    assert outcome.code == 1
    assert "Tried 1 seed, found 0 of 5" in outcome.err
    assert "Gave up after seeds 0 to 29, each for at most 5 generations." in outcome.err
    assert "a larger --within, or --seed 30 to go on" in outcome.err
    assert not Path("found.yaml").exists()


def test_what_was_found_before_giving_up_is_kept(monkeypatch):
    monkeypatch.setattr("binval_tui.cli.find.MOST_GENERATIONS", 100)
    outcome = command("find", "--events", "fixation", "--count", 500, "--out", "found.yaml", *SMALL)
    lines = outcome.out.splitlines()
    assert outcome.code == 1
    assert f"Found {len(lines)} of 500." in outcome.err
    assert load("found.yaml").settings.seed == int(lines[0].split()[0])


@pytest.mark.parametrize(
    ("flags", "why"),
    [
        ("--events interference --block-length 1", "interference cannot occur: a block of one bit"),
        ("--events flip --fitness onemax", "there are no phases"),
        ("--events optimum,flip", "flip cannot occur after optimum"),
        ("--events optimum,optimum", "the optimum is already there"),
        ("--events optimum,fixation --mu 1", "the run ends at the optimum"),
        ("--events block,block,block,fixation", "the run ends with its last block"),
        ("--events block,block,collateral", "nothing lies right of the last block"),
        ("--events fixation,fixation,fixation --n 2 --block-length 1", "more than n = 2 times"),
        ("--events flip,flip --within 1", "give at least 2"),
        ("--events interferance", 'Did you mean "interference"?'),
        ("--events ,", "name at least one"),
        ("--events flip --count 0", "out of range"),
    ],
)
def test_what_cannot_be_found_is_refused_at_once(flags, why):
    outcome = command("find", *flags.split())
    assert outcome.code == 2
    assert why in outcome.err


@pytest.mark.parametrize(
    ("mu", "length", "rows"),
    [(1, 2, None), (2, 1, None), (3, 2, None), (2, 4, None), (2, 2, ["1111", "0100"]), (2, 2, ["1101", "1100"])],
)
def test_no_run_has_an_order_that_is_called_impossible(mu, length, rows):
    settings = load(n=4, mu=mu, chi=2, block_length=length).settings
    start = rows and tuple(int(row, 2) for row in rows)
    orders = (order for size in (1, 2, 3) for order in itertools.product(Event, repeat=size))
    impossible = [order for order in orders if why_never_in_order(order, settings, start)]
    assert impossible
    for seed in range(60):
        trace = [record for record in records(seed, 80, 4, mu, 2, length, rows) if record["events"]]
        assert [order for order in impossible if earliest(trace, order)] == []


@pytest.mark.parametrize(
    ("mu", "event", "company"),
    [
        *((3, event, []) for event in ("flip", "fixation", "interference", "destruction", "collateral")),
        (3, "block", ["fixation"]),
        (3, "optimum", ["flip"]),
        (1, "flip", ["fixation"]),
        (1, "fixation", ["flip"]),
        (1, "destruction", ["flip", "fixation"]),
        (1, "block", ["flip", "fixation"]),
        (1, "optimum", ["flip", "fixation", "block"]),
    ],
)
def test_an_event_that_is_alone_has_only_the_company_that_brings_it_about(mu, event, company):
    def lines():
        for seed in itertools.count():
            for record in records(seed, 40, mu=mu):
                if set(record["events"]) - {"collateral", *company} | {event} == {event} and event in record["events"]:
                    yield f"{seed} {record['generation']}"
                    break

    settings = ("--n", 8, "--mu", mu, "--chi", 2, "--block-length", 4)
    outcome = command("find", "--events", event, "--alone", "--within", 40, "--count", 8, *settings)
    assert outcome.out.splitlines() == list(itertools.islice(lines(), 8))


def test_the_file_passes_over_an_earlier_event_that_is_not_alone():
    def interferences(seed):
        return [record for record in records(seed, 40) if "interference" in record["events"]]

    def are_alone(seed):
        return [set(record["events"]) <= {"interference", "collateral"} for record in interferences(seed)]

    seed = next(seed for seed in itertools.count() if are_alone(seed)[:2] == [False, True])
    command("find", "--events", "interference", "--alone", "--seed", seed, "--count", 1, "--out", "found.yaml", *SMALL)
    assert [stop.generation for stop in lecture_of("found.yaml").stops] == [interferences(seed)[1]["generation"]]
    assert command("check", "found.yaml").code == 0
