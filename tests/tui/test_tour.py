"""The tour keeps dim what it has not explained yet."""

import pytest

from binval_tui.picture.palette import Tone
from binval_tui.picture.words.captions import narration
from tests.controller.user import User
from tests.tui.reading import SIZES, pane


def is_dim(user, words):
    x, y = user.find(words)
    cells = user.picture[y][x : x + len(words)]
    return {pen.ink for glyph, pen in cells if glyph != " "} == {user.palette.tones[Tone.DIM]}


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize(
    ("words", "explanation"), [("● SPREAD", "spread phase"), ("carriers ", "The carriers"), (" k ", "The number k")]
)
def test_a_fact_is_dim_until_the_stop_that_explains_it(words, explanation, size):
    user = User("first-run", size)
    for _ in range(12):
        if explanation in narration(user.scene):
            break
        assert is_dim(user, words)
        user.press("pagedown")
    assert not is_dim(user, words)


@pytest.mark.parametrize("size", SIZES)
def test_the_counter_is_dim_until_its_stop(size):
    user = User("first-run", size)
    name = "macro steps" if size == (80, 24) else "Macro steps"
    user.press(*["pagedown"] * 4)
    assert is_dim(user, name)
    user.press("pagedown")
    assert "is a macro step" in user.words
    assert not is_dim(user, name)


@pytest.mark.parametrize("title", ["Block", "Macro steps", "Events", "Fixated positions"])
def test_the_first_frame_has_every_pane_in_its_place_but_dim(title):
    user = User("first-run", (120, 36))
    place = user.find(f"╭─ {title}")
    inks = {pen.ink for line in pane(user, title) for glyph, pen in line if glyph != " "}
    assert inks <= {user.palette.tones[Tone.DIM], user.palette.panel}
    user.press("escape")
    assert user.find(f"╭─ {title}") == place
    assert not is_dim(user, title)


@pytest.mark.parametrize("key", ["right", "space", "escape", "z", "f12"])
def test_any_other_key_lights_it_all_for_good(key):
    user = User("first-run")
    user.press("pagedown", "pageup")
    facts = ["● ", "carriers", " k ", "macro steps", "seed 775"]
    assert all(is_dim(user, words) for words in facts)
    user.tap(key)
    assert not any(is_dim(user, words) for words in facts)
    user.press("home", "pagedown")
    assert not any(is_dim(user, words) for words in facts)
