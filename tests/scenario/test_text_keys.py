"""What every text key of a stop must do. A new key is tested here as soon as it is declared."""

import json
from dataclasses import astuple
from pathlib import Path

import pytest
from pydantic import create_model

from binval_tui import load
from binval_tui.model.work import finish
from binval_tui.picture.formulas.checking import unshowable_formulas
from binval_tui.scenario.document import NARRATION_KEYS, json_schema, text_keys
from binval_tui.scenario.scenario import without_narration
from binval_tui.scenario.values import CleanText
from binval_tui.scenario.writer import save
from tests.helpers import lecture_of, written

each_key = pytest.mark.parametrize("key", NARRATION_KEYS)


def file_with(key, text):
    stop = {"parent": 1, "flip": [1], "expect": "accepted", key: text}
    return written(json.dumps({"latex": True, "population": "zeros", "script": [stop]}))


@each_key
def test_it_is_cleaned_and_then_saved_as_it_is(key):
    finish(save(lecture_of(file_with(key, "Bit #3: a\x1b, {b}")), Path("saved.yaml")))
    assert getattr(load("saved.yaml").script[0], key) == "Bit #3: a, {b}"


@each_key
def test_it_reaches_a_slide(key):
    slides = lecture_of(file_with(key, "Some words")).slides
    assert "Some words" in [value for slide in slides for value in astuple(slide)]


@each_key
def test_it_goes_with_the_narration(key):
    assert "Some words" not in repr(without_narration(load(file_with(key, "Some words")).script[0]))


@each_key
def test_its_formulas_are_checked(key):
    (problem,) = unshowable_formulas(load(file_with(key, r"$\nonsense$")))
    assert "cannot be shown" in problem.in_full().message


@each_key
def test_the_schema_describes_it(key):
    assert json_schema()["$defs"]["Entry"]["properties"][key]["description"]


@pytest.mark.parametrize("declared", [(str, ""), (CleanText | None, None), (CleanText, "words")])
def test_a_key_that_is_not_declared_as_text_is_an_error(declared):
    with pytest.raises(TypeError, match=r"Declare Stop\.notes as Text"):
        text_keys(create_model("Stop", notes=declared), others=())
