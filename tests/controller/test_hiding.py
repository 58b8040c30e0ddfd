"""`hide` keeps things from the room until they are explained."""

import json
import re
from pathlib import Path

import pytest

from binval_tui import ScenarioError, load
from binval_tui.model.work import finish
from binval_tui.picture.palette import Role
from binval_tui.scenario.writer import save
from tests.controller.user import User
from tests.helpers import command, lecture_of, written

SIGNS = {
    "blocks": r"block \d|n′",
    "phase": "SPREAD|flip +|FLIP",
    "q": r"q = |carriers|\bq\b",
    "k": r"\bk\b",
    "macro-steps": "macro",
    "settings": "standard",
    "caption": "A copy|is cloned|offspring gains",
    "generation": "generation",
}


def lecture(*script, **settings):
    return written(json.dumps({"n": 12, "mu": 3, "block_length": 4, "seed": 1, "script": script} | settings))


@pytest.mark.parametrize("name", SIGNS)
def test_it_holds_in_presenter_view_and_in_exports_until_the_next_hide(name):
    path = lecture({"until": "flip", "hide": [name]}, {"hint": " "}, {"hide": []})
    user = User(path, presenting=True)
    assert command("export", path, "--out", "a.svg").code == 0
    for number, is_shown in ((2, False), (3, False), (4, True)):
        user.press("pagedown")
        exported = " ".join(re.findall(">([^<]+)</text>", Path(f"a-00{number}.svg").read_text(encoding="utf-8")))
        assert bool(re.search(SIGNS[name], user.text)) is is_shown
        assert bool(re.search(SIGNS[name], exported)) is is_shown


def test_the_ordinary_screen_shows_everything():
    hiding = User(lecture({"say": "Hi", "hide": list(SIGNS)}))
    plain = User(lecture({"say": "Hi"}))
    assert hiding.picture == plain.picture


def test_it_holds_between_stops_and_in_a_what_if():
    user = User(lecture({"say": "Hi", "hide": ["macro-steps"]}, {"run": 50, "hide": []}), presenting=True)
    user.press("right", "right")
    assert "macro" not in user.text
    user.press("w")
    assert "macro" not in user.text


def test_fixated_columns_can_keep_their_colour_for_later():
    user = User(written("population: ['1101', '1100']\nscript: [{say: Hi, hide: [fixated, blocks]}]"), presenting=True)
    green = user.palette.roles[Role.FIXATED].paper
    assert green not in {pen.paper for line in user.picture for _, pen in line}
    user.press("p")
    assert green in {pen.paper for line in user.picture for _, pen in line}


@pytest.mark.parametrize(("view", "bound"), [("success", "lemma's bound"), ("drift", "lemma"), ("theory", "≤")])
def test_bounds_can_be_hidden(view, bound):
    user = User(lecture({"run": 40, "view": view, "hide": "bounds"}), (120, 36), presenting=True)
    user.press("pagedown")
    assert bound not in user.text
    user.press("p")
    assert bound in user.text


def test_saving_keeps_the_new_keys():
    script = [{"say": "A", "hide": ["k", "q"], "point": {"bits": [5, 7]}}, {"hide": [], "any_block_length": False}]
    path = lecture(*script, {"point": {"bits": 2, "ranks": [1, 3]}})
    finish(save(lecture_of(path), Path("saved.yaml")))
    assert [entry.model_dump() for entry in load("saved.yaml").script] == [
        entry.model_dump() for entry in load(path).script
    ]


@pytest.mark.parametrize(
    ("stop", "words"),
    [
        ({"hide": ["blokcs"]}, 'Did you mean "blocks"'),
        ({"point": 5}, "point names bits, ranks or both"),
        ({"point": {"bit": 5}}, 'Did you mean "bits"'),
        ({"point": {"bits": [13]}}, "no bit 13 to point at"),
        ({"point": {"ranks": [0]}}, "no rank 0 to point at"),
        ({"point": {"bits": "five"}}, "five"),
    ],
)
def test_a_mistake_is_named(stop, words):
    with pytest.raises(ScenarioError, match=words):
        load(lecture(stop))


def test_another_run_ends_up_hiding_what_the_whole_script_would():
    path = written("n: 8\nseed: 1\nscript:\n  - {parent: 1, hide: [k, q]}\n  - {say: This is k., hide: [q]}\n")
    (entry,) = load(path, chi=2).script
    assert list(entry.hide) == ["q"]


@pytest.mark.parametrize(
    "detour",
    [
        ["left"],
        ["home"],
        ["end"],
        ["w", "left", "space", "enter"],
        ["left", "w", "left", "space", "enter", "left", "left"],
        ["right_square_bracket", "home"],
        ["r"],
        ["right"] * 9,
    ],
)
@pytest.mark.parametrize(("left", "others"), [(["k"], []), ([], ["k"])])
def test_a_detour_keeps_the_hide_of_the_stop_that_it_left(detour, left, others):
    script = [{"say": "A", "hide": others}, {"run": 4, "say": "B", "hide": left}, {"run": 4, "hide": others}]
    user = User(lecture(*script), presenting=True)
    user.press("pagedown")
    for key in detour:
        user.press(key)
        assert user.shown.hidden == set(left)


def test_a_start_at_a_generation_hides_what_the_stop_before_it_hides():
    path = lecture({"say": "A", "hide": ["q"]}, {"run": 4, "hide": ["k"]}, {"run": 4, "hide": []})
    assert User(path, presenting=True, at=6).shown.hidden == {"k"}
