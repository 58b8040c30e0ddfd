import json
from fractions import Fraction
from pathlib import Path

import jsonschema
import numpy as np
import pytest

from binval_tui import ScenarioError, load
from binval_tui.model.algorithm.mutation import Standard, Unbiased, ZeroOne
from binval_tui.model.work import finish
from binval_tui.scenario.document import json_schema
from binval_tui.scenario.scenario import load_with_flags
from binval_tui.scenario.writer import save
from tests.controller.user import User
from tests.helpers import command, lecture_of, trace_of, written

DENSE = Unbiased((0.4, 0.3, 0.3))
SPARSE = Unbiased((0.5, 0.4, *[0] * 8, 0.1))
TEXTS = [
    ("0.4,0.3,0.3", DENSE),
    ("0.4 .3 3e-1 0", DENSE),
    ("2/5, 3 / 10, 3/10,", DENSE),
    ("[0.4, 0.3, 0.3]", DENSE),
    ("“0.4”, “0.3”, “0.3”", DENSE),
    ("0,4; 0,3; 0,3", DENSE),
    ("0,4 0,3 0,3", DENSE),
    ("0,4, 0,3, 0,3", DENSE),
    ("0,1", Unbiased((0, 1))),
    ("0,1 0,9", Unbiased((0.1, 0.9))),
    ("0:0.5,1:0.4,10:0.1", SPARSE),
    ("0:0,5,1:0,4,10:0,1", SPARSE),
    ("{10: 0.1, 0: 1/2, 1: 0.4}", SPARSE),
    ('{"0": 0.5, "1": 0.4, "10": 0.1}', SPARSE),
]


@pytest.mark.parametrize(("text", "meant"), TEXTS)
def test_a_text_reads_alike_in_a_flag_in_versus_and_in_a_file(text, meant):
    assert load_with_flags(None, {"flip_counts": text}).settings.mutation == meant
    for versus in (f"flip_counts={text},mu=8", f"mu=8, flip-counts: {text}"):
        second = load_with_flags(None, {"versus": versus}).versus
        assert (second.mutation, second.mu) == (meant, 8)
    assert load(written(f"flip_counts: {text}")).settings.mutation == meant


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("Flip Counts: ['0.4', 3/10, 0.3]", DENSE),
        ("mutation: unbiased\nflip-counts:\n  - 0,4\n  - 0,3\n  - 0,3", DENSE),
        ("flip_counts:\n  0: 0,5\n  1: 0,4\n  1e1: 0,1", SPARSE),
        ("flip_counts:\n  - 0: 0.5\n  - 1: 0.4\n  - 10: 0.1", SPARSE),
        ("flip_counts: {0:0.5,1:0.4,10:0.1}", SPARSE),
    ],
)
def test_lists_and_mappings_in_a_file(text, meant):
    assert load(written(text)).settings.mutation == meant


@pytest.mark.parametrize(
    ("value", "meant"),
    [
        ([0.4, 0.3, 0.3, 1e-310], DENSE),
        ((Fraction(2, 5), 0.3, "0.3"), DENSE),
        (np.array([0.4, 0.3, 0.3], np.float32), DENSE),
        (np.array(SPARSE.flip_counts), SPARSE),
        ({0: 0.5, 1: 0.4, np.int64(10): np.float64(0.1)}, SPARSE),
        ({"0": 0.5, "1": 0.4, "10": 0.1}, SPARSE),
    ],
)
def test_load_takes_python_values(value, meant):
    assert load(flip_counts=value).settings.mutation == meant
    assert load(versus={"flip_counts": value, "mu": 2}).versus.mutation == meant


def test_load_refuses_a_set():
    with pytest.raises(TypeError, match="no order"):
        load(flip_counts={0.4, 0.6})


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("[0.4, 0.3]", "sum to 0.7"),
        ("[-0.1, 0.8, 0.3]", "negative"),
        ("[0.5, 0, 0.5]", "one flip must be above 0"),
        ("{1: 0.5, 13: 0.5}", "13 flips, but a string has only n = 12"),
        ("{1: 0.5, 1001: 0.5}", "limit of 1,000"),
        pytest.param(str([0, 0.5, *[0] * 999, 0.5]), "limit of 1,000", id="long"),
        ("{1e9: 1}", "limit of 1,000"),
        ("{1e999: 1}", "limit of 1,000"),
        ("{-1: 0.5, 1: 0.5}", "out of range"),
        ("{1: 0.5, 1.0: 0.5}", "count 1 is given twice"),
        ("{1: 0.5, 1.5: 0.5}", 'count "1.5" is not a whole number'),
        ("0,4,0,3,0,3", "with a point"),
        ("0.4,,0.6", "empty"),
        ("[]", "no chances"),
        ("[0.5, half]", "not a number"),
    ],
)
def test_bad_chances_are_refused_with_their_cause_and_line(value, cause):
    for text in (f"flip_counts: {value}", f"versus:\n  flip_counts: {value}"):
        with pytest.raises(ScenarioError, match=cause) as refusal:
            load(written(f"n: 12\n{text}"))
        assert [problem.line in (2, 3) for problem in refusal.value.problems] == [True]
    outcome = command("summary", "--n", 12, "--flip-counts", value)
    assert outcome.code == 2
    assert outcome.err.startswith("--flip-counts: ")
    assert cause in outcome.err


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("mutation: unbiased", 1, "unbiased mutation needs flip_counts"),
        ("versus: {mutation: unbiased}", 1, "unbiased mutation needs flip_counts"),
        ("mutation: unbiased\nchi: 1", 2, "chi belongs to standard mutation, not to unbiased"),
        ("p: 0.5\nflip_counts: [0, 1]", 2, "flip_counts belongs to unbiased mutation, and p to zero-one"),
        ("mutation: unbiased\nflip_counts: [0.5]", 2, "sum to 0.5"),
        ("flip_counts: {0: 0,5, 1: 0,5}", 1, "decimal point"),
        ("flip_counts: [0,4, 0,3, 0,3]", 1, "with a point"),
        ("flip_counts: [[0.5, 0.5]]", 1, "one plain list"),
        ("n: 4\nblock_length: paper\nflip_counts: {1: 0.5, 9: 0.5}", 3, "only n = 4"),
        ("flip_counts: [0.5, 0.5]\nscript:\n  - {parent: 1, flip: [1, 2]}", 3, "no chance to 2 flips"),
        ("flip_counts: [0, 1]\nscript:\n  - {parent: 1}", 3, "no chance to 0 flips"),
    ],
)
def test_one_slip_gives_one_message(text, line, cause):
    with pytest.raises(ScenarioError, match=cause) as refusal:
        load(written(text))
    assert [problem.line for problem in refusal.value.problems] == [line]


def test_an_override_replaces_the_operator():
    path = written("flip_counts: [0.4, 0.3, 0.3]\nversus: {mutation: unbiased, mu: 2}")
    assert load(path).versus.mutation == DENSE
    assert load(path, mutation="unbiased").settings.mutation == DENSE
    assert load(path, chi=2, versus="none").settings.mutation == Standard(2)
    assert load(path, mutation="zero-one", versus="none").settings.mutation == ZeroOne(0.5)
    assert load(written("p: 0.5"), flip_counts=DENSE.parameter).settings.mutation == DENSE


def test_saving_keeps_both_runs_and_writes_a_sparse_list_as_a_mapping():
    lecture = lecture_of(n=12, seed=3, flip_counts=[1 / 3, 2 / 3], versus={"flip_counts": SPARSE.parameter})
    path = Path("saved.yaml")
    finish(save(lecture, path))
    assert "versus: {flip_counts: {0: 0.5, 1: 0.4, 10: 0.1}}" in path.read_text(encoding="utf-8")
    assert (load(path).settings, load(path).versus) == (lecture.run.settings, lecture.scenario.versus)
    assert trace_of(load(path).run()) == trace_of(lecture.run)


def test_the_commands_take_the_flag():
    flags = ["--n", 12, "--mu", 2, "--seed", 1, "--flip-counts", "0:0.5,1:0.4,10:0.1"]
    for words in (["trace", "--generations", 0], ["summary", "--json"], ["theory", "--json", "--trials", 1]):
        settings = json.loads(command(*words, *flags).out)["settings"]
        assert (settings["mutation"], settings["flip_counts"]) == ("unbiased", SPARSE.parameter)
    assert command("find", "--events", "fixation", "--count", 1, "--out", "found.yaml", *flags).code == 0
    assert load("found.yaml").settings.mutation == SPARSE
    assert command("check", "found.yaml").code == 0
    assert len(command("steps", *flags).out.splitlines()) > 1
    assert "second run" in command("summary", *flags, "--versus", "flip_counts=0:0.5,1:0.5", "--versus", "mu=8").err


def test_the_schema_takes_both_forms():
    validator = jsonschema.Draft202012Validator(json_schema())
    assert validator.is_valid({"mutation": "unbiased", "flip_counts": [0.5, 0.5], "versus": {"flip_counts": {"1": 1}}})
    assert not validator.is_valid({"flip_counts": [-0.5, 1.5]})


def test_the_settings_dialog_changes_the_operator_and_shows_a_sparse_list_as_pairs():
    user = User(n=12, seed=1, chi=2)
    user.change(flip_counts="0.5 0.4 0 0 0 0 0 0 0 0 0.1")
    assert user.scene.settings.mutation == SPARSE
    user.press("s")
    assert user.dialog.fields["flip_counts"] == "0:0.5, 1:0.4, 10:0.1"
    user.close_dialogs()
    user.change(p="0.25")
    assert user.scene.settings.mutation == ZeroOne(0.25)
