import asyncio
from pathlib import Path

import pytest

from binval_tui import load
from binval_tui.tui.app import BinValApp
from tests.helpers import trace_of, written
from tests.tui.driver import running

pytestmark = pytest.mark.anyio

PRESENTING = {"presenting": True}


@pytest.mark.parametrize("keys", [[], ["t"], ["c"], ["tab"]])
async def test_a_clicker_works_whatever_was_clicked_and_never_quits(keys):
    async with running("destruction", (118, 36)) as app:
        await app.press(*keys)
        for spot in ((0, 0), (2, 2), (40, 12), (100, 7), (5, 26)):
            await app.click(*spot)
            await app.press("home", ".", "f5", "escape", "pagedown", "pagedown")
            assert app.generation == 2
            await app.press("pageup", "pageup")
            assert app.generation == 0


WHAT_IF = ["w", "home", "down", "left", "left", "left", "space"]  # adds a gain of bit 5 to the loss of bit 8


@pytest.mark.parametrize("keys", [["q"], ["ctrl+c"], ["ctrl+q"], ["o", "enter"], ["?", "q"]])
async def test_unsaved_what_ifs_need_a_yes(keys):
    async with running("destruction") as app:
        await app.press(*WHAT_IF, "enter", *keys)
        assert "discard the what-ifs" in app.words
        await app.press("enter")
        assert (app.app.return_code, len(app.scene.lecture.what_ifs)) == (None, 1)
        await app.tap(*keys, "y")
        await app.until(lambda: app.app.return_code == 0 or not app.scene.lecture.what_ifs)


async def test_saving():
    path = written("old", "mine.yaml")
    async with running("destruction") as app:
        await app.press(*WHAT_IF, "enter", "ctrl+s")
        await app.enter("nowhere/mine")
        assert "there is no folder" in app.text
        await app.enter("mine")
        await app.press("n")
        assert path.read_text() == "old"
        await app.press("ctrl+s")
        await app.enter("mine")
        await app.press("y")
        assert trace_of(load(path).run()) == trace_of(app.scene.run)
        await app.tap("q")
        assert app.app.return_code == 0


async def test_a_changed_file_is_reloaded_and_its_problems_go_once_it_is_fixed():
    async with running(written("script: [say: One]")) as app:
        written("script: [sya: Two]")
        await app.until(lambda: 'unknown key "sya"' in app.words)
        written("script: [say: Three]")
        await app.until(lambda: "Three" in app.text and "unknown key" not in app.text)


async def test_typing_in_the_picker_names_a_preset():
    async with running("first-run") as app:
        await app.press("o", *"rls", "enter")
        assert app.controller.state.scenario.source.preset == "rls"


async def test_opening_a_preset_or_a_file():
    following = load("flip-and-spread")
    async with running("first-run") as app:
        await app.press("d", "o", *["down"] * 4)
        assert following.description[:30] in app.words
        await app.enter(str(written("n: 0", "bad.yaml")))
        assert "bad.yaml, line 1" in app.text
        await app.press("escape")
        await app.enter(str(written("script: [until: done, run: 1]", "worse.yaml")))
        assert "the run has ended" in app.text
        await app.press("escape")
        assert app.generation == 36
        await app.press("o", *"winning", "enter")
        assert following.title in app.text


async def test_settings_apply_at_once_and_home_keeps_them(monkeypatch):
    monkeypatch.setattr("binval_tui.controller.actions.settings.new_seed", lambda: 4242)
    async with running("destruction") as app:
        await app.press("s")
        await app.enter("1,5")
        assert "not a whole number" in app.text
        await app.tap("ctrl+u", *"2e1", "down", "down", "down", "down")
        await app.enter("1/4")
        await app.press("right", "home")
        assert "n 20 μ 3 zero-one, p 0.25 n′ 4 seed 1" in app.words
        assert "Are they safe" not in app.text
        await app.press("r")
        assert app.scene.run.settings.n == 20
        assert app.scene.run.settings.seed == 4242


async def test_exporting_from_the_app():
    async with running("destruction") as app:
        await app.press(*WHAT_IF, "enter", "x")
        await app.enter("figure.doc")
        assert "no known ending" in app.words
        await app.tap("ctrl+u", *"figure.svg", "down", "down", "right", "enter")
        await app.until(lambda: "Wrote 1 frame" in app.text)
    assert 'fill="#10141b"' in Path("figure.svg").read_text(encoding="utf-8")
    assert "D DESTRUCTION" in Path("figure.svg").read_text(encoding="utf-8")


async def test_the_open_panel_is_exported():
    async with running("proof-regime") as app:
        await app.press("c", "x")
        await app.enter("figure.svg")
        await app.until(lambda: "Wrote 1 frame" in app.text)
    assert "The lazy 4-bit EA" in Path("figure.svg").read_text(encoding="utf-8")


async def test_a_name_that_cannot_be_written_is_refused_in_the_dialog():
    async with running("rls") as app:
        await app.press("ctrl+s")
        app.app.screen.query_one("Input").value = "x" * 300
        await app.press("enter")
        assert "cannot be written" in app.words


async def test_a_script_that_turns_out_not_to_run_ends_the_app_with_its_error():
    app = BinValApp(load(written("n: 4\nscript: [until: done, run: 1]")))
    async with app.run_test():
        while app.return_code is None:
            await asyncio.sleep(0.01)
    assert "the run has ended" in str(app.return_value)


async def test_a_typed_number_chooses_a_stop_in_the_list():
    script = ", ".join(f"{{say: Word{number}.}}" for number in range(1, 41))
    async with running(written(f"script: [{script}]")) as app:
        await app.press("J", "3", "7")
        assert "37  Word37." in app.text
        await app.press("enter")
        assert "stop 37 of 40" in app.text
