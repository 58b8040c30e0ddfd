import json

import pytest
from textual import events

from binval_tui.picture.palette import Theme
from tests.helpers import MARKUP, written
from tests.tui.driver import running

pytestmark = pytest.mark.anyio

SCREENS = [
    [],
    ["p"],
    ["t"],
    ["t", "tab"],
    ["t", "shift+tab"],
    ["c"],
    ["c", "tab"],
    ["w"],
    ["?"],
    ["?", "right"],
    ["o"],
    ["o", "e", "down"],
    ["J"],
    ["s"],
    ["g"],
    ["x"],
    ["ctrl+s"],
    ["ctrl+p"],
]


@pytest.mark.parametrize("keys", SCREENS, ids="-".join)
async def test_each_screen_survives_shrinking_and_is_ascii_on_request(keys):
    async with running("high-rate", app_options={"ascii_only": True}) as app:
        await app.press("i", *keys)
        await app.pilot.pause(0.1)
        before = app.text
        assert before.isascii()
        assert "??" not in before
        for size in ((1, 1), (4, 30), (200, 3), (30, 10), (200, 60), (80, 24)):
            await app.resize(*size)
            assert app.text.isascii()
        await app.until(lambda: app.text == before)


async def test_users_text_shows_as_typed():
    text = f"{MARKUP}\x1b"
    script = [{"say": text}, {"parent": 1, "ask": text, "say": "日本語 🧬"}]
    path = written(json.dumps({"title": text, "script": script}), "x[i] [bold].yaml")
    async with running(path, (160, 40)) as app:
        for _ in range(2):
            assert app.text.count(MARKUP) == 2
            assert "\x1b" not in app.text
            await app.press("pagedown")
        assert "日本語 🧬" in app.text
        assert {strip.cell_length for strip in app.strips()} == {160}
        for keys in (["o"], ["ctrl+s", "end"], ["x", "end"]):
            await app.press(*keys)
            assert "x[i] [bold]" in app.text
            await app.press("escape")
        await app.press("J")
        assert f"1  {MARKUP}" in app.text
        await app.press("escape")
        written(json.dumps({text: 1}), path)
        await app.until(lambda: "x[i] [bold].yaml, line 1" in app.text and MARKUP[:30] in app.text)


async def test_states_can_be_told_by_glyph_alone(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with running("destruction") as app:
        await app.press("right")
        assert all(
            text in app.text for text in ("● FLIP", "offspring ✗", "[0]", ">1<", "block 1 ✓", "━ block 2 ━", "▁")
        )
        await app.press("d")
        assert all(text in app.text for text in ("● SPREAD", "new #2 ●", "[0]  [0]", "q    6    D    D", "2 of 3"))
        assert all(len(set(style.bgcolor.triplet)) == 1 for line in app.picture for _, style in line)


async def test_themes_change_the_colours_only():
    async with running("first-run", app_options={"theme": Theme.LIGHT}) as app:
        await app.press("escape")  # any key lights up the tour
        text = app.text
        backgrounds = []
        for _ in range(3):
            backgrounds.append(app.picture[5][0][1].bgcolor.name)
            await app.press("a")
            await app.pilot.pause()
            assert app.text == text
        assert backgrounds == ["#ffffff", "#000000", "#10141b"]


async def test_the_wheel_scrolls_down_and_with_shift_sideways():
    async with running(size=(100, 30), n=1000, mu=100, seed=1) as app:
        await app.press("d", "Z")
        widget = app.main.widget
        for shift in (True, False):
            wheel = events.MouseScrollDown(
                widget, 30, 12, 0, 0, 0, shift, meta=False, ctrl=False, screen_x=30, screen_y=12
            )
            widget.post_message(wheel)
            await app.pilot.pause()
            viewport = app.controller.state.viewport
            assert viewport.first_position
            assert bool(viewport.centre_rank) is not shift


@pytest.mark.parametrize("size", [(80, 24), (160, 48)])
async def test_the_words_of_the_legend_stand_next_to_their_swatch(size):
    async with running("first-run", size) as app:
        await app.press("?", "right", "right")
        assert "[1]  Flipped in this generation" in app.text
