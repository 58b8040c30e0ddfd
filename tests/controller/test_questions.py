"""Nothing shows the answer to an open question."""

import json
from functools import partial

import pytest

from binval_tui.controller.actions.view import turn_to
from binval_tui.picture.panels import pending_work
from binval_tui.scenario.views import View
from tests.controller.user import User
from tests.helpers import written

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


@pytest.mark.parametrize("view", [view for view in View if view not in (View.BOARD, View.SUCCESS)])
@pytest.mark.parametrize("presses", [0, 1])
def test_before_a_question_no_view_depends_on_its_answer(view, presses):
    """`success` is about the whole run, and says so."""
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
