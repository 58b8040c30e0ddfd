import json
import random
import re

import pytest
from textual import events

from binval_tui.picture.palette import Theme
from binval_tui.tui.keys import RUN_KEYS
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
    ["o"],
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
        for key in ("o", "ctrl+s", "x"):
            await app.press(key, "end")
            assert "x[i] [bold]" in app.text
            await app.press("escape")
        written(json.dumps({text: 1}), path)
        await app.until(lambda: "x[i] [bold].yaml, line 1" in app.text and MARKUP[:30] in app.text)


async def test_states_can_be_told_by_glyph_alone(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with running("destruction") as app:
        await app.press("right")
        assert all(text in app.text for text in ("● FLIP", "offspring✗", "[0]", ">1<", "block 1 ✓", "━ block 2 ━", "▁"))
        await app.press("d")
        assert all(text in app.text for text in ("● SPREAD", "2 new    ●", "[0][0]", "q     D  D", "■ ■ □"))
        assert all(len(set(style.bgcolor.triplet)) == 1 for line in app.picture for _, style in line)


async def test_themes_change_the_colours_only():
    async with running("first-run", app_options={"theme": Theme.LIGHT}) as app:
        text, backgrounds = app.text, []
        for _ in range(3):
            backgrounds.append(app.picture[5][0][1].bgcolor.name)
            await app.press("a")
            await app.pilot.pause()
            assert app.text == text
        assert backgrounds == ["#ffffff", "#000000", "#10141b"]


async def test_cells_grow_with_the_terminal():
    async with running("first-run") as app:
        zooms = []
        for size in ((80, 24), (118, 31), (240, 70)):
            await app.resize(*size)
            zooms.append(app.main.board.main.painter.zoom)
        assert zooms == [(2, 1), (3, 1), (7, 4)]


@pytest.mark.parametrize("size", [(80, 24), (160, 48)])
async def test_block_q_and_events_show_at_every_zoom(size):
    async with running(size=size, n=1000, mu=100, seed=1) as app:
        await app.press("d")
        assert app.main.board.main.painter.grid.shaded
        seen = set()
        for _ in range(5):
            painter = app.main.board.main.painter
            seen.add(painter.zoom)
            blocks, ruler, marks = [line.text for line in app.main.board.main.lines if line.text.strip()][:3]
            assert re.search("━ (block )?4 ", blocks)
            assert {"q", "D", "C"} <= set(ruler + marks)
            assert {1, 5, 100} <= {band.start for band in painter.grid.bands}
            await app.press("z")
        assert len(seen) == 5


async def test_scrolling_and_following():
    async with running(size=(100, 30), n=1000, mu=100, seed=1) as app:
        await app.press("d", "Z", "f")
        pane = app.main.board.main
        following = pane.lines

        def view():
            return pane.painter.columns.positions.start, pane.painter.grid.bands

        left, ranks = view()
        await app.press("l", "l", "h", *["down"] * 9, "right", "left")
        assert view()[0] > left
        assert view()[1] != ranks
        assert f"{view()[0]}-" in app.text
        assert "f follows" in app.text
        for shift, changes in ((True, [True, False]), (False, [False, True])):
            before = view()
            pane.post_message(events.MouseScrollDown(pane, 0, 0, 0, 0, 0, shift, False, False))
            await app.pilot.pause()
            assert [old != new for old, new in zip(before, view(), strict=True)] == changes
        await app.press("f")
        assert pane.lines == following


async def test_the_theory_panel_follows_the_cursor():
    async with running("proof-regime") as app:
        await app.press("t", "m", "m")
        early = app.text
        assert re.search(r"spread success +≥ 0.767 +1 .* 2 +too few yet", early)
        await app.press("end")
        assert re.search(r"runtime +≤ 12,697 +862", app.text)
        await app.press("home", "m", "m")
        assert app.text == early
        await app.press("d", "tab")
        assert all(text in app.words for text in ("[2]", "[F]", "p_clone·i/μ = 0.375", "c2·n′/n = 0.0208"))
        await app.press("tab")
        assert all(text in app.words for text in ("n′ = 4: drift ≥ 0.481", "up to n′ = 8", "destruction 1"))
        await app.press(*"[[[")
        assert all(text in app.words for text in ("now n′ = 1", "interference 0, destruction 0"))
        await app.press("t")
        assert "offspring" in app.text


@pytest.mark.parametrize(
    ("preset", "key", "words"),
    [
        ("first-run", "t", "the proof promises no runtime"),
        ("one-plus-one", "t", "The lemmas need μ ≥ 2"),
        ("rls", "t", "Not conservative"),
        ("zero-one", "c", "proposition is about"),
        ("high-rate", "c", "(1−χ/n)^(−n) = 26.6"),
    ],
)
async def test_the_panels_say_what_does_not_apply(preset, key, words):
    async with running(preset) as app:
        await app.press("right", key)
        assert words in app.words


EXTREMES = [
    {"n": 1, "mu": 1, "chi": 0.5},
    {"n": 2, "mu": 2, "p": 0},
    {"n": 9, "mu": 40, "block_length": 1},
    {"n": 300, "mu": 3, "chi": 299.9, "block_length": 300},
    {"n": 100_000, "mu": 2, "p": 0.5},
    {"n": 30, "mu": 10_000, "chi": 1e-200},
]


@pytest.mark.parametrize("settings", EXTREMES, ids=str)
async def test_random_keys_at_extreme_settings(settings):
    chance, leaves = random.Random(1), {"o", "s", "g", "x", "q", "r", "ctrl+s", "ctrl+p", "question_mark", "w"}
    keys = [names.split(",")[0] for key in RUN_KEYS for names, *_ in ([key.keys], key.back or [key.keys])]
    async with running(seed=1, **settings) as app:
        for key in chance.choices([key for key in keys if key not in leaves] + ["t", "tab", "c"] * 3, k=45):
            await app.tap(key, "escape")
            if chance.random() < 0.15:
                await app.resize(chance.randint(20, 200), chance.randint(8, 60))
            assert not {"nan", "inf", "-inf"} & set(app.text.split())
        assert app.app.return_code is None
