"""Nothing shows the answer to an open question."""

import json
from functools import partial

import pytest
from pypdf import PdfReader

from binval_tui.controller.actions.view import turn_to
from binval_tui.export.pages.handout import sections_of
from binval_tui.export.selection import Chapter
from binval_tui.model.work import finish
from binval_tui.picture.panels import pending_work
from binval_tui.picture.words.captions import banners
from binval_tui.scenario.views import View
from tests.controller.user import User
from tests.helpers import command, lecture_of, written

QUESTION = """
n: 24
mu: 6
seed: 775
script:
  - {say: Only the strings., hide: [blocks, phase, q, k, macro-steps]}
  - {until: interference, hide: [], ask: What becomes of q?, say: A better mutation takes over.}
"""


@pytest.mark.parametrize("presenting", [False, True])
@pytest.mark.parametrize("way", [[], ["left"], ["]"], ["2"], ["v"], ["P"]])
def test_a_what_if_judges_the_move_of_a_question_only_once_it_is_edited(presenting, way):
    user = User(written(QUESTION), presenting=presenting)
    user.press("pagedown", *way, "w")
    for keys, tells_fate in (([], False), (["left"], False), (["space"], True), (["space"], False)):
        user.press(*keys)
        assert user.shown.tells_fate is tells_fate
        assert ("Change it to see" in user.words) is not tells_fate


@pytest.mark.parametrize("view", [view for view in View if view is not View.BOARD])
@pytest.mark.parametrize("presses", [0, 1])
def test_before_a_question_no_view_depends_on_its_answer(view, presses):
    pictures = []
    for flips in ([1, 2, 3, 4], [8]):
        script = [{"say": "Zeros."}, {"parent": 1, "flip": [5]}, {"ask": "Well?", "parent": 1, "flip": flips}]
        user = User(written(json.dumps({"seed": 1, "population": ["00000000"] * 2, "script": script})), (120, 40))
        user.press(*["pagedown"] * presses)
        user.controller.perform(partial(turn_to, view=view))
        user.until(lambda user=user: not (user.app.job or pending_work(user.scene)))
        user.controller.perform(partial(turn_to, view=view))
        user.wait()
        pictures.append(user.picture)
    assert pictures[0] == pictures[1]


def test_the_future_returns_with_the_answer():
    user = User(written(QUESTION))
    assert "320" not in user.text
    user.press("pagedown", "pagedown")
    assert "320" in user.text


def test_a_question_that_a_talk_leaves_out_hides_nothing():
    written(QUESTION, "part.yaml")
    assert "320" in User(written("parts: [{scenario: part.yaml, to: 1}]")).text


@pytest.mark.parametrize("page", ["board: Hit with chance one half.", "view: theory", "view: luck", "view: problem"])
@pytest.mark.parametrize("presenting", [False, True])
def test_a_page_without_the_move_has_no_caption_of_it(page, presenting):
    user = User(written(f"{QUESTION}  - {page}"), (120, 36), presenting=presenting)
    user.press(*["pagedown"] * 3)
    assert user.scene.slide.stop == 3
    assert not banners(user.shown, presenting=presenting)
    assert "The offspring gains" not in user.words


@pytest.mark.parametrize("page", ["view: chain", "view: spread-lemma", "view: history", "say: So."])
def test_a_handout_keeps_what_shows_the_move_of_a_question_for_the_answers(page):
    lecture = lecture_of(written(f"{QUESTION}  - {page}"))
    sheet, answers = finish(sections_of([Chapter(lecture, lecture.slides)]))
    assert [item.slide.stop for item in sheet.items] == [1, 2]
    assert [item.slide.stop for item in answers.items] == [2, 3]


def test_a_board_on_a_worksheet_tells_nothing_of_the_move_before_it():
    path = written(f"{QUESTION}  - board: Hit with chance one half.")
    assert command("export", path, "--handout", "--out", "a.pdf").code == 0
    text = " ".join(page.extract_text() for page in PdfReader("a.pdf").pages)
    sheet, _, answers = text.partition("Answers")
    assert "Hit with chance one half." in sheet
    for words in ("left of q", "fails"):
        assert words not in sheet
        assert words in answers


@pytest.mark.parametrize("presenting", [False, True])
def test_the_way_back_from_a_what_if_asks_nothing_and_can_be_undone(presenting):
    user = User(written(QUESTION), presenting=presenting)
    user.press("pagedown")
    question = user.scene.slide
    user.press("w", "left", "space", "enter")
    what_ifs = user.scene.lecture.what_ifs
    user.press("R")
    assert (user.app.dialogs, user.scene.slide, user.scene.lecture.what_ifs) == ((), question, ())
    user.press("u")
    assert user.scene.lecture.what_ifs == what_ifs != ()


def test_a_talk_goes_on_past_a_what_if_without_a_question_to_the_room():
    written("{n: 4, mu: 2, seed: 1, script: [say: First]}", "part.yaml")
    user = User(written("parts: [part.yaml, {scenario: rls, to: 1}, {scenario: onemax, to: 1}]"), presenting=True)
    user.press("w", "space", "enter")
    what_ifs = user.scene.lecture.what_ifs
    user.press("end", "pagedown", "pagedown")
    assert (user.app.dialogs, user.scene.lecture.place.part) == ((), 2)
    user.press("u")
    assert user.scene.lecture.place.part == 0
    assert user.scene.lecture.what_ifs == what_ifs != ()


def test_the_move_of_a_question_cannot_be_made_unedited():
    user = User(written(QUESTION))
    user.press("pagedown", "w", "enter")
    assert not user.shown.tells_fate
    assert "Change the move first." in user.words


def test_a_question_returns_with_its_block_length():
    user = User(written(QUESTION), presenting=True)
    user.press("pagedown", "]", "[")
    assert "What becomes of q?" in user.words
