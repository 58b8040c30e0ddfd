"""A command says what it leaves out of a scenario, and nothing more."""

import json

import pytest

from tests.helpers import command, written

PLAIN = "population: ['0100', '0010']\nseed: 1\n"
WITH_WORDS = PLAIN + "script: [{say: Look}, {run: 2}]"
WITH_MOVES = PLAIN + "script: [{parent: 1, flip: 1}]"
WITH_CROSSOVER = PLAIN + "crossover: 0.5\nscript: [{parent: 1, mate: 2, take: [3]}]"
MOVES = "moves are ignored"
VERSUS = "(versus) is ignored"
TRIALS = ["theory --trials 2", "theory --trials 2 --json", "steps --trials 2"]
ONE_RUN = ["trace", "summary", "summary --json", "steps", "find --events fixation --count 1"]


def outcome_of(line, text, *flags):
    outcome = command(*line.split(), written(text), *flags)
    assert outcome.code == 0
    return outcome


def said(line, text, *flags):
    outcome = outcome_of(line, text, *flags)
    return outcome.out + outcome.err


@pytest.mark.parametrize("line", TRIALS)
@pytest.mark.parametrize("text", [WITH_MOVES, WITH_CROSSOVER])
def test_trials_say_that_they_ignore_moves(line, text):
    assert said(line, text).count(MOVES) == 1
    assert said(line, text, "--seed", 2).count(MOVES) == 1


@pytest.mark.parametrize("line", ONE_RUN)
def test_a_command_that_makes_the_moves_does_not(line):
    assert "ignored" not in said(line, WITH_MOVES)


@pytest.mark.parametrize("line", TRIALS + ONE_RUN)
def test_a_command_says_that_it_ignores_a_second_run(line):
    assert said(line, PLAIN + "versus: {mu: 3}").count(VERSUS) == 1
    assert said(line, PLAIN, "--versus", "onemax").count(VERSUS) == 1
    assert "ignored" not in said(line, WITH_WORDS)


@pytest.mark.parametrize("line", ["steps --trials 2", *ONE_RUN])
def test_the_data_stay_as_they_are(line):
    assert outcome_of(line, WITH_MOVES, "--versus", "onemax").out == outcome_of(line, WITH_MOVES).out


def test_theory_adds_a_note_and_changes_nothing_else():
    plain, scripted = (json.loads(outcome_of("theory --trials 2 --json", text).out) for text in (PLAIN, WITH_MOVES))
    assert MOVES in scripted["notes"].pop()
    assert scripted == plain
