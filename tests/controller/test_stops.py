import json
import re

import pytest

from binval_tui.picture.parts import steps_in
from binval_tui.scenario.presets import TALKS
from tests.controller.user import User
from tests.helpers import written


def words_without_say(scene):
    """Return the title of a page of words, or the words of a proof page's line in hand."""
    if not scene.proof_page:
        return scene.slide.title
    steps = steps_in(scene.panel)
    return steps.lines[steps.latest].words


@pytest.mark.parametrize("talk", TALKS)
def test_the_page_keys_walk_a_built_in_talk_there_and_back(talk):
    user = User(talk, presenting=True)
    screens = []
    for part in user.app.talk.parts:
        for entry in (part.scenario.script[stop - 1] for stop in part.stops):
            for text in [*filter(None, (entry.ask, entry.challenge)), entry.say]:
                user.press(*["pagedown"] if screens else [])
                assert user.app.scenario is part.scenario
                assert (text or words_without_say(user.scene)) in user.words
                screens.append(user.picture)
    for screen in reversed(screens):
        assert user.picture == screen
        user.press("pageup")
    assert user.generation == 0


def test_a_long_stop_glides_and_a_second_press_skips():
    user = User(written("n: 200\nseed: 1\nscript: [{run: 2000, say: There}]"))
    user.tap("pagedown")
    user.until(lambda: user.generation > 0)
    assert "There" not in user.text
    user.press("pagedown")
    assert user.generation == 2000
    assert "There" in user.text
    user.press("pagedown")
    assert user.generation > 2000
    assert user.scene.events
    user.press("pageup")
    assert "There" in user.text


@pytest.mark.parametrize("keys", [[], ["p"], ["t", "shift+tab"], ["c"], ["g"]])
def test_an_open_question_gives_nothing_away(keys):
    """The same move, with the worst differing only far to the right of the screen: accepted, or rejected."""
    screens = []
    for worst in ("00", "11"):
        rows = ["1" * 4 + "0" * 300 + ending for ending in ("11", "11", worst)]
        script = [{"parent": 1, "flip": [306], "ask": "Accepted?"}]
        user = User(written(json.dumps({"seed": 1, "population": rows, "script": script})))
        user.press("Z", "pagedown", *keys)
        screens.append((user.picture, [getattr(dialog, "label", "") for dialog in user.app.dialogs]))
        user.press("escape", "pagedown")
        assert user.scene.frame.accepted == (worst == "00")
    assert screens[0] == screens[1]


def test_a_question_hides_the_lamps_log_and_counter_of_its_generation():
    user = User("interference")
    user.press(*["pagedown"] * 5)
    assert "QUESTION" in user.text
    assert "q 7" in user.text
    assert "0 I" in user.text
    assert "I" not in user.text.split("▌")[-1]  # the timeline, under the card
    user.size = (120, 36)
    assert "0 interfered" in user.text
    assert not re.search(r"\d interference", user.text)
    user.press("right")
    assert "INTERFERENCE" in user.text
    assert "1 interfered" in user.text
    assert re.search(r"\d interference", user.text)


def test_presenter_view_has_no_log_or_timeline():
    user = User("first-run", (120, 36), flags={"stop": 10})
    for shown in (True, False, True):
        assert all((word in user.text) == shown for word in ("Events", "Fixated positions", "320"))
        assert ("stop 10 of 12" if shown else "10 / 12") in user.text
        user.press("p")


def test_long_narration_is_never_cut_off():
    words = [f"word{number}" for number in range(400)]
    user = User(written(f"seed: 1\nscript:\n  - say: {' '.join(words)}\n  - say: Next"))
    seen = []
    while "Next" not in user.text:
        seen += [word for word in user.text.split() if word.startswith("word")]
        user.press("pagedown")
    assert seen == words


def test_after_a_detour_the_clicker_walks_the_run_and_then_goes_on():
    user = User("block-by-block", presenting=True)
    user.press("r", "pagedown")
    assert "Block by block" in user.text
    assert user.generation > 0
    user.press("end", "pagedown")
    assert "0/1 mutation" in user.text


def test_a_page_of_the_proof_closes_on_the_way_to_a_stop_without_it():
    user = User("spreading")
    user.press(*["pagedown"] * 5)
    assert "such a mutation conservative" in user.words
    user.tap("pagedown")
    user.until(lambda: user.generation > 0)
    assert user.scene.slide.index is None
    assert user.scene.panel == ()
    assert "Fourth" not in user.words
