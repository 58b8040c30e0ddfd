import re
from pathlib import Path

import pytest
from pypdf import PdfReader

from binval_tui import load
from binval_tui.controller.dialogs import Confirm, ExportRequest, Problems
from binval_tui.picture.palette import Theme
from binval_tui.scenario.built_in import talk_file
from tests.controller.user import User

ONE = "title: One\nseed: 1\nscript: [{say: Alpha}, {run: 1, say: Beta}]\n"
TWO = """title: Two
description: Described
seed: 2
script:
  - {run: 3, say: Cut, hide: [k]}
  - {run: 4, say: Gamma, notes: Secret}
  - {run: 1, ask: Asked, say: Answered}
  - {run: 9, say: Dropped}
"""
TALK = "parts:\n- one.yaml\n- {scenario: two.yaml, from: 2, to: 3, heading: Later}\n- plain.yaml\n"


def write(**texts):
    for name, text in texts.items():
        Path(f"{name}.yaml").write_text(text, encoding="utf-8")


def speaker(talk=TALK, **options):
    write(one=ONE, two=TWO, plain="seed: 3\ndescription: Plain", talk=talk)
    return User("talk.yaml", **options)


def test_the_clicker_walks_the_chosen_stops_under_one_counter():
    user = speaker()
    shown = [("Alpha", 1), ("Beta", 2), ("Gamma", 3), ("Asked", 4), ("Answered", 4), ("Plain", 5)]
    for key, order in (("pagedown", shown), ("pageup", shown[::-1])):
        for words, number in order:
            assert words in user.text
            assert f"stop {number} of 5" in user.text
            assert "R returns" not in user.text
            user.press(key)
        assert order[-1][0] in user.text


@pytest.mark.parametrize(
    ("part", "words"), [("two.yaml", "Described"), ("{scenario: two.yaml, from: 1}", "Cut"), ("asks.yaml", "Why")]
)
def test_a_description_shows_only_where_a_part_has_no_other_start(part, words):
    write(asks="description: Described\nscript: [{ask: Why, say: Because}]")
    assert words in speaker(f"parts: [{part}]").text


def test_a_hide_from_before_the_first_stop_holds():
    user = speaker(presenting=True, flags={"stop": 3})
    assert "Gamma" in user.text
    assert not re.search(r"\bk \d", user.text)
    user.press("p")
    assert re.search(r"\bk \d", user.text)


def test_page_up_before_a_parts_first_stop_leads_to_the_part_before():
    user = speaker(flags={"stop": 3})
    user.press("home", "pageup")
    assert "Beta" in user.text


def test_the_next_part_is_computed_before_the_press():
    write(long="n: 3000\nseed: 1\nscript: [{run: 100000, say: Far}]")
    user = speaker("parts: [one.yaml, {scenario: long.yaml, from: 1}]", flags={"stop": 2})
    user.until(user.controller.is_at_rest)
    user.tap("pagedown")
    assert "Far" in user.text


def test_the_list_has_questions_but_no_answers_or_notes():
    user = speaker()
    user.press("pagedown", "J")
    assert user.dialog.current == 2
    assert user.dialog.parts == [
        ("", "One", {1: "Alpha", 2: "Beta"}),
        ("Later", "Two", {3: "Gamma", 4: "Asked"}),
        ("", "plain.yaml", {5: "Plain"}),
    ]
    user.answer(4)
    assert "Asked" in user.text


def test_a_lone_scenario_has_a_list_and_opens_at_a_stop():
    write(two=TWO)
    user = User("two.yaml", flags={"stop": 4})
    assert "Dropped" in user.text
    user.press("J")
    user.answer(2)
    assert "Gamma" in user.text
    assert "stop 2 of 4" in user.text


@pytest.mark.parametrize("name", ["talk.yaml", "two.yaml"])
@pytest.mark.parametrize(
    "detour",
    ["right right", "left", "end", "t", "P tab", "]", "r", "r pagedown pagedown", "w space", "space", "v right"],
)
def test_one_key_returns_from_any_detour(name, detour):
    speaker()
    user = User(name, flags={"stop": 3 if name == "talk.yaml" else 2})
    before = user.scene
    user.press(*detour.split(), "R")
    assert user.scene.slide == before.slide
    assert user.scene.settings == before.settings
    assert not user.draft
    assert not user.is_playing


def test_the_way_back_is_hinted_at_but_not_to_one_who_only_explores():
    user = speaker()
    user.press("pagedown", "right")
    assert "R returns to stop 2" in user.text
    student = User("first-run")
    student.press("right")
    assert "R returns" not in student.text


def test_the_talk_waits_while_another_file_is_shown():
    user = speaker(flags={"stop": 3})
    user.press("o")
    assert "Files in this folder" in user.dialog.offer("")
    user.enter("rls")
    user.press("pagedown", "pagedown")
    assert "R returns to the talk" in user.text
    write(two=TWO.replace("Gamma", "Changed"))
    user.press("R")
    assert "Changed" in user.text
    assert "stop 3 of 5" in user.text


@pytest.mark.parametrize("keys", ["J", "end pagedown"])
def test_unsaved_what_ifs_are_not_lost_in_silence(keys):
    user = speaker(flags={"stop": 2})
    user.press("w", "space", "enter", *keys.split())
    if keys == "J":
        user.answer(3)
    assert isinstance(user.dialog, Confirm)
    user.answer(answer=False)
    assert user.scene.lecture.what_ifs


def test_a_reload_keeps_the_stop_when_parts_move_or_change():
    user = speaker(flags={"stop": 3})
    write(talk=TALK.replace("parts:", "parts:\n- plain.yaml"))
    user.poll_the_file()
    assert "Gamma" in user.text
    assert "stop 4 of 6" in user.text
    write(one=ONE.replace("[", "[{say: New}, "))
    user.poll_the_file()
    assert "stop 5 of 7" in user.text
    user.press("right", "R")
    assert "stop 5 of 7" in user.text


def test_a_missing_part_leaves_the_talk_as_it_was_until_it_is_written():
    user = speaker()
    write(talk=TALK + "- new.yaml")
    user.poll_the_file()
    assert isinstance(user.dialog, Problems)
    assert "stop 1 of 5" in user.text
    write(new=ONE)
    user.poll_the_file()
    assert not user.app.dialogs
    assert "stop 1 of 7" in user.text


def test_arrows_can_walk_the_stops_even_past_a_challenge():
    write(task="seed: 1\nscript: [{challenge: Try, parent: 1, flip: [], expect: accepted, say: Solved}]")
    user = speaker("parts: [one.yaml, {scenario: task.yaml, from: 1}]", flags={"arrows_walk_stops": True})
    user.press("right", "right")
    assert "Try" in user.text
    user.press("right")
    assert "Solved" in user.text
    user.press("shift+right")
    assert user.generation == 2


def test_the_first_run_reads_no_talk_and_leads_into_the_course_and_back():
    talk_file.cache_clear()
    user = User("first-run")
    user.look()
    assert talk_file.cache_info().currsize == 0
    user.press("J")
    user.answer(len(user.scene.lecture.stops))
    last = user.scene.slide
    assert "PgDn goes on to the course" in user.text
    user.press("pagedown")
    assert user.app.talk.source.preset == "course"
    user.press("pageup")
    assert user.scene.slide == last


def test_the_app_exports_the_whole_talk_and_saves_a_part():
    user = speaker(flags={"stop": 3})
    user.press("x")
    assert user.dialog.suggestion == "talk.pdf"
    user.answer(ExportRequest(Path("talk.pdf"), user.dialog.frames["Whole talk"], Theme.LIGHT))
    assert len(PdfReader("talk.pdf").pages) == 6
    user.press("ctrl+s")
    with pytest.raises(ValueError, match="the talk's own file"):
        user.dialog.read("talk.yaml")
    user.enter("kept.yaml")
    assert load("kept.yaml").script == load("two.yaml").script


def test_a_lone_preset_leads_to_the_part_after_it():
    user = User("rls", flags={"stop": len(load("rls").script)})
    user.press(*["pagedown"] * user.scene.slide.is_question)
    assert "PgDn goes on to same-mean" in user.text
    user.press("pagedown")
    assert user.app.scenario.source.preset == "same-mean"
