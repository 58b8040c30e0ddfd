import random
import re

import pytest

from binval_tui.controller.keys import Key, keymap, keys_of
from binval_tui.controller.viewport import LENS, OVERVIEW
from tests.controller.user import User
from tests.tui.reading import ruler


def test_cells_grow_with_the_terminal():
    user = User("first-run")
    zooms = []
    for size in ((80, 24), (118, 31), (240, 70)):
        user.size = size
        user.look()
        zooms.append(user.app.visible.grid.zoom)
    assert zooms == [(2, 1), (3, 1), (7, 5)]


@pytest.mark.parametrize("size", [(80, 24), (160, 48)])
def test_block_q_and_events_show_at_every_zoom(size):
    user = User(size=size, n=1000, mu=100, seed=1)
    user.press("d")
    user.look()
    assert user.app.visible.grid.zoom == LENS
    seen = set()
    for _ in range(6):
        blocks, *marks = ruler(user)
        rows = user.text.splitlines()[user.find("━")[1] + 1 + len(marks) : user.find("offspring ")[1]]
        zoom = user.app.visible.grid.zoom
        seen.add(zoom)
        assert re.search("━ (block )?4 ", blocks)
        assert {"D", "C"} <= set("".join(marks))
        assert "q" in "".join(rows if zoom == OVERVIEW else marks)  # the overview has q and D in one column
        labels = [int(found[1]) for row in rows if (found := re.match(r"│ +(?:new |worst )?#?(\d+)", row))]
        assert sum(labels) == 100 if zoom == LENS else {1, 5, 100} <= set(labels)
        user.press("z")
    assert len(seen) == 6


def test_the_theory_panel_follows_the_cursor():
    user = User("proof-regime")
    user.press("t", "shift+tab", "m", "m")
    early = user.text
    assert re.search(r"spread success +≥ 0.767 +1 .* 2 +too few yet", early)
    user.press("end")
    assert re.search(r"runtime +≤ 12,697 +862", user.text)
    user.press("home", "m", "m")
    assert user.text == early
    user.press("d", "shift+tab")
    assert "[failure]" in user.text
    assert "[2]" not in user.text
    user.press("right")
    assert all(text in user.words for text in ("[3]", "i/μ = 0.562", "c₂n′/n = 0.0208"))
    user.press("P", "shift+tab")
    assert "a mean fall of at least 0.48" in user.words
    user.press(*"[[[")
    assert "n′ = 1" in user.words
    assert "0 raised it" in user.words
    user.press("P")
    assert "offspring" in user.text


@pytest.mark.parametrize(
    ("preset", "keys", "words"),
    [
        ("first-run", "t shift+tab", "The best is 2,649, at n′ = 1"),
        ("one-plus-one", "t shift+tab", "The lemmas need μ ≥ 2"),
        ("rls", "t shift+tab", "Not conservative"),
        ("zero-one", "c", "rates are about standard mutation alone"),
        ("high-rate", "c", "(1 − χ/n)⁻ⁿ = 26.6"),
    ],
)
def test_the_panels_say_what_does_not_apply(preset, keys, words):
    user = User(preset)
    user.press("right", *keys.split())
    assert words in user.words


def test_scrolling_and_following():
    user = User(size=(100, 30), n=1000, mu=100, seed=1)
    user.press("d", "Z", "f")
    following = user.picture
    left = user.app.visible.grid.positions.start
    user.press("l", "l", "h", *["down"] * 9, "right", "left")
    assert "f follows" in user.text
    assert (first := user.app.visible.grid.positions.start) > left
    assert f"{first}-" in user.text
    assert f"#{user.app.viewport.centre_rank}" in user.words.split()
    user.press("f")
    assert user.picture == following


def test_the_parts_of_the_lens_stay_in_place():
    user = User(size=(120, 36), n=1000, mu=50, seed=3)
    places = set()
    for _ in range(12):
        user.press("m")
        blocks = user.text.splitlines()[user.find("━")[1]]
        places.add((user.find("offspring "), blocks.index("━"), blocks.rindex("━")))
    assert len(places) == 1


def test_a_what_if_by_mouse_in_the_lens():
    user = User(n=1000, mu=50, seed=3, at=37_340)
    user.press("w", "home")
    user.click(*user.find("worst 1 ×"))
    user.click(user.find("329")[0] + 6, user.find("offspring ")[1])
    user.click(77, user.find("offspring ")[1])
    parent, (inside, outside) = user.draft.move
    assert parent == 50
    assert inside == 330
    assert outside > 900
    user.click(77, user.find("offspring ")[1])
    assert user.draft.move.flips == (330,)


@pytest.mark.parametrize("keys", [["t", *["shift+tab"] * 4], ["c"]])
def test_a_panel_shows_the_block_of_the_status(keys):
    user = User("high-rate", (120, 36))
    user.press("b", *keys)
    assert set(re.findall(r"[Bb]lock (\d)", "\n".join(user.text.splitlines()[:20]))) == {"2"}
    assert "Block 2" in user.text


def test_presenter_view_has_only_the_banners_that_the_stop_is_about():
    user = User("block-by-block", presenting=True)
    user.press("end")
    assert "B BLOCK" in user.text
    assert "FIXATION" not in user.text
    user.press("p")
    assert "FIXATION" in user.text


EXTREMES = [
    {"n": 1, "mu": 1, "chi": 0.5},
    {"n": 2, "mu": 2, "p": 0},
    {"n": 9, "mu": 40, "block_length": 1},
    {"n": 300, "mu": 3, "chi": 299.9, "block_length": 300},
    {"n": 100_000, "mu": 2, "p": 0.5},
    {"n": 30, "mu": 10_000, "chi": 1e-200},
]


@pytest.mark.parametrize("settings", EXTREMES, ids=str)
def test_random_keys_at_extreme_settings(settings):
    chance = random.Random(1)
    user = User(seed=1, **settings)
    names = [key.names[0] for key in keys_of(user.app) if key.label not in ("q", "r")]
    for name in chance.choices(names + ["t", "tab", "tab", "c", "enter"] * 3, k=120):
        user.tap(name, *["escape"] * (chance.random() < 0.8 or bool(user.app.job)))
        user.close_dialogs()
        if chance.random() < 0.15:
            user.size = chance.randint(1, 200), chance.randint(1, 60)
        assert not {"nan", "inf", "-inf"} & set(user.text.split())


def test_a_key_that_is_bound_twice_is_an_error():
    with pytest.raises(ValueError, match='the key x is bound to both "One" and "Another"'):
        keymap(Key(("x",), "One", None), Key(("y", "x"), "Another", None))
