import json

import pytest

from binval_tui.cli.options import _join_versus_flags
from tests.helpers import command
from tests.sweep.helpers import sweep


@pytest.mark.parametrize(
    ("flag", "values"),
    [
        ("--n", ["8", "9,10"]),
        ("--mu", ["2", "4", "8"]),
        ("--chi", ["1", "2"]),
        ("--p", ["0", "0.5"]),
        ("--fitness", ["onemax", "linear"]),
        ("--crossover", ["0", "0.5"]),
    ],
)
def test_a_repeated_list_of_a_sweep_adds_its_values(flag, values):
    rows = sweep("a.csv", "--trials", 1, *(f"{flag}={value}" for value in values))
    assert rows == sweep("b.csv", "--trials", 1, flag, ",".join(values))
    assert len(rows) == 1 + len(",".join(values).split(","))


def test_repeated_weights_add_up():
    outcome = command("summary", "--json", "--weights", "5", "--weights", "300", "--weights=2,1")
    assert json.loads(outcome.out)["settings"]["weights"] == [5, 300, 2, 1]
    assert outcome.err == ""


@pytest.mark.parametrize(
    ("texts", "joined"),
    [
        (["onemax", "mu=8"], "fitness=onemax, mu=8"),
        (["weights=3,2,1", "{χ: 1/2}"], "weights=3 2 1, chi=0.5"),
        (["onemax", "none"], "none"),
        (["mu=2", "none", "mu=3"], "mu=3"),
    ],
)
def test_a_repeated_versus_adds_its_settings(texts, joined):
    assert _join_versus_flags(texts) == joined


@pytest.mark.parametrize(("first", "words"), [("mu=2", "gives a setting twice"), ("chi=99", "must be below n")])
def test_the_first_versus_is_not_dropped(first, words):
    outcome = command("summary", "--versus", first, "--versus", "mu=3")
    assert outcome.code == 2
    assert words in outcome.err


def test_of_a_flag_with_one_value_the_last_counts_with_a_warning():
    outcome = command("summary", "--json", "--json", "--mu", 2, "--μ=3")
    assert json.loads(outcome.out)["settings"]["mu"] == 3
    assert outcome.err == "warning: --mu is repeated, but takes one value. Only the last counts.\n"
