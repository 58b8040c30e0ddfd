"""A stop's `title` and a talk's `heading`: where they hold, where they show, and that they tell no answer."""

import json
import re
from dataclasses import replace
from pathlib import Path

import pytest
from pypdf import PdfReader

from binval_tui import load
from binval_tui.controller.cues import cue_of
from binval_tui.controller.outline import outline_of_lecture
from binval_tui.export.drawing.shapes import WIDTH, Label, Rect
from binval_tui.export.pages.figure import figures_of
from binval_tui.model.algorithm.moves import Move
from binval_tui.model.work import finish
from binval_tui.picture.overview.headline import Headline, headline_of
from binval_tui.picture.palette import PALETTES, Theme
from binval_tui.picture.panels import scene_of
from binval_tui.scenario.files import find_source
from binval_tui.scenario.lecture import WhatIf
from binval_tui.scenario.slides import Slide
from binval_tui.scenario.talk import load_any
from binval_tui.scenario.views import View
from binval_tui.scenario.writer import save
from binval_tui.speaker.wording import title_of
from tests.controller.user import User
from tests.export.test_handout import frames, halves, pages
from tests.helpers import command, lecture_of, written

SCRIPT = [
    {"title": "Alpha", "say": "One."},
    {"run": 3},
    {"title": "Verdict", "ask": "Which?", "parent": 1, "flip": [1]},
    {"run": 3, "say": "Four."},
    {"ask": "And now?", "parent": 1, "flip": [2]},
    {"title": "Omega", "run": 2},
    {"title": "", "run": 1},
]


def file_of(*script, **top):
    head = {"title": "Mine", "n": 16, "mu": 3, "block_length": 4, "seed": 1}
    return written(json.dumps(head | top | {"script": script or SCRIPT}), "mine.yaml")


def talk_of(*parts):
    return written(json.dumps({"parts": parts}), "talk.yaml")


def titles(lecture):
    return [slide.title for slide in lecture.slides]


def headline(lecture, slide):
    return headline_of(finish(scene_of(lecture, slide)))


def shapes_of(lecture, index):
    (figure,) = figures_of(finish(scene_of(lecture, lecture.slides[index])), PALETTES[Theme.LIGHT])
    return figure.shapes


def test_a_title_holds_until_the_next_and_comes_with_the_answer():
    assert titles(lecture_of(file_of())) == [*["Alpha"] * 3, *["Verdict"] * 4, "Omega", ""]


def test_a_challenge_keeps_the_title_before_it():
    challenge = {"title": "Verdict", "challenge": "Try.", "parent": 1, "expect": "accepted"}
    assert titles(lecture_of(file_of({"title": "Alpha"}, challenge))) == ["Alpha", "Alpha", "Verdict"]


def test_a_title_comes_from_before_a_part_and_ends_with_it():
    file_of()
    written("seed: 1\nscript: [{say: Hello.}]", "other.yaml")
    path = talk_of({"heading": "Part A"}, {"scenario": "mine.yaml", "from": 2, "to": 2}, "other.yaml")
    talk = load_any(find_source(path))
    first, second = (finish(talk.lecture(index)) for index in (0, 1))
    assert headline(first, first.slides[0]) == Headline("Alpha", has_latex=False, section="Part A", number=1, total=2)
    assert headline(second, second.slides[0]) == Headline(
        "other.yaml", has_latex=False, section="Part A", number=2, total=2
    )


@pytest.mark.parametrize("settings", [{"seed": 2}, {"mu": 4}, {"block_length": 2}])
def test_titles_go_with_the_narration(settings):
    lecture = lecture_of(file_of(), **settings)
    assert set(titles(lecture)) == {""}
    finish(save(lecture, Path("saved.yaml")))
    assert {entry.title for entry in load("saved.yaml").script} == {None}


def test_a_title_for_any_blocks_does_not_reach_a_stop_that_has_lost_its_words():
    path = file_of({"title": "Alpha", "any_block_length": True}, {"run": 1})
    assert titles(lecture_of(path, block_length=2)) == ["Alpha", ""]


def test_no_title_holds_after_a_what_if():
    lecture = lecture_of(file_of()).with_what_if(WhatIf(1, Move(1, (3, 4, 5))))
    assert titles(lecture) == ["Alpha"]
    assert headline(lecture, Slide(3)).title == "Mine"


def test_saving_keeps_titles_and_their_ends():
    path = file_of({"title": 'Bit #3: a, {b} "c"'}, {"run": 1}, {"title": ""}, {"title": "null"})
    finish(save(lecture_of(path), Path("saved.yaml")))
    assert [entry.title for entry in load("saved.yaml").script] == ['Bit #3: a, {b} "c"', None, "", "null"]


def test_the_headline_falls_back_off_the_script():
    lecture = lecture_of(file_of())
    first = lecture.slides[0]
    assert headline(lecture, first) == Headline("Alpha", has_latex=False, section="Mine", number=1, total=7)
    assert headline(lecture, Slide(6)) == Headline("Mine", has_latex=False, section="", number=3, total=7)
    assert headline(lecture, replace(first, view=View.CHAIN)).title == "Chain"
    proof = finish(scene_of(lecture, replace(first, view=View.SUM)))
    assert headline_of(proof).title == proof.proof_page.headline
    assert headline(lecture_of(seed=1), Slide(5)) == Headline(
        "(μ+1) EA on BinVal", has_latex=False, section="", number=0, total=0
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("script:\n  - run: 1\n  - title: [a, b]", "line 3: title: YAML reads this as a list"),
        ("latex: true\nscript:\n  - title: $\\nonsense$", "line 3: the formula"),
        ("script:\n  - title: $\\frac{n}{k}$", "add `latex: true`"),
        ("script:\n  - say: Hello.\n    title: Mine", "at the top level, not indented"),
        ("title: Mine\nscript:\n  - say: Hello.\ntitle: Alpha", "A stop's title is indented"),
        ("script:\n  - titel: Alpha", 'Did you mean "title"?'),
    ],
)
def test_check_explains_a_slip(text, expected):
    outcome = command("check", written(text))
    assert expected in outcome.out + outcome.err


def test_a_title_is_read_with_the_usual_spellings():
    scenario = load(written("script:\n  - Title: “Bit #3”\n  - TITLE: 12"))
    assert [entry.title for entry in scenario.script] == ["Bit #3", "12"]


def test_a_title_that_runs_on_into_notes_does_not_show_them():
    text = "script:\n  - title: |\n      Alpha\n      notes: Secret\n  - say: Two.\n    notes: More"
    assert titles(lecture_of(written(text))) == ["Alpha", "Alpha"]


def test_the_list_of_stops_has_own_titles_but_no_answer():
    (part,) = outline_of_lecture(lecture_of(file_of()))
    assert list(part[2].values())[:6] == ["Alpha", "The run goes on", "Which?", "Four.", "And now?", "Omega"]


def test_the_speaker_sees_the_title():
    assert title_of(cue_of(User(file_of()).app)) == "Alpha"


def test_a_worksheet_keeps_an_answers_title_for_the_answers():
    body, answers = halves(file_of())
    assert "Alpha" in body
    assert "Omega" in body
    assert "Verdict" not in body
    assert answers.count("Verdict") == 1


def test_each_page_has_its_title_section_and_count():
    file_of()
    texts = pages(talk_of({"heading": "Part A"}, "mine.yaml"))
    expected = [*["Alpha"] * 3, *["Verdict"] * 4, "Omega", "Mine"]
    assert [text.partition(" Part A")[0] for text in texts] == expected
    assert [re.search(r"(\d) / 7$", text)[1] for text in texts] == list("123345567")
    assert all("Part A" in sheet or "Answers" in sheet for sheet in pages("talk.yaml", "--handout"))


def test_the_contents_have_titles_but_no_answer():
    pages(file_of())
    assert [entry.title for entry in PdfReader("a.pdf").outline] == ["Alpha", "Omega", "Mine"]
    frames("mine.yaml")
    buttons = re.findall(r'data-frame="(\d+)">(\w+)', Path("a.html").read_text(encoding="utf-8"))
    assert buttons == [("1", "Alpha"), ("8", "Omega"), ("9", "Mine")]


def test_the_bar_grows_with_the_stops():
    lecture = lecture_of(file_of())
    track, bar = [shape for shape in shapes_of(lecture, 1) if isinstance(shape, Rect)][-2:]
    assert bar.x == track.x
    assert bar.width / track.width == pytest.approx(2 / 7)


@pytest.mark.parametrize("view", ["history", "sum"])
def test_a_panels_own_title_stands_once(view):
    lecture = lecture_of(file_of({"view": view}))
    (text,) = pages("mine.yaml")
    assert text.count(headline(lecture, lecture.slides[0]).title) == 1


@pytest.mark.parametrize("count", [1, 12, 25, 60, 400])
def test_a_long_title_is_whole_or_ends_in_dots(count):
    labels = [each for each in shapes_of(lecture_of(file_of({"title": "Word " * count})), 0) if isinstance(each, Label)]
    lines = [label for label in labels if "Word" in label.text]
    is_whole = sum(line.text.count("Word") for line in lines) == count
    assert is_whole == (count < 400)
    assert is_whole != any(label.text.endswith("…") for label in labels)
    assert all(line.y < 73 and line.x < WIDTH for line in lines)


def test_a_bare_figure_has_no_title():
    assert not re.search("Alpha|Mine|/ 7", " ".join(pages(file_of(), "--bare")))
