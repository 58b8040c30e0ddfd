import asyncio
import json
from pathlib import Path

import pytest

from binval_tui import load
from binval_tui.controller import changes, playback
from binval_tui.scenario.presets import COURSE
from binval_tui.tui.app import BinValApp
from tests.helpers import trace_of, written
from tests.tui.driver import Driver, running

pytestmark = pytest.mark.anyio

PRESENTING = {"presenting": True}


@pytest.mark.parametrize("preset", COURSE)
async def test_the_page_keys_walk_each_preset_there_and_back(preset, monkeypatch):
    monkeypatch.setattr(playback, "_GLIDE_SECONDS", 0.01)
    texts = [text for entry in load(preset).script for text in (entry.ask, entry.say) if text]
    async with running(preset, app_options=PRESENTING) as app:
        screens = []
        for index, text in enumerate(texts):
            await app.press(*["pagedown"] * bool(index))
            assert text in app.words
            screens.append(app.picture)
            if preset not in COURSE[-2:] and (painter := app.main.board.main.painter):
                assert not painter.scrolls
                assert all(row.digits for row in painter.grid.population)
        if preset != COURSE[-1]:
            await app.press("pagedown")
            assert app.main.scenario.source.preset == COURSE[COURSE.index(preset) + 1]
            await app.press("pageup")
        for screen in reversed(screens):
            assert app.picture == screen
            await app.press("pageup")
        assert app.generation == 0


async def test_a_long_stop_glides_and_a_second_press_skips(monkeypatch):
    monkeypatch.setattr(playback, "_GLIDE_SECONDS", 1e6)
    async with running(written("n: 200\nseed: 1\nscript: [{run: 2000, say: There}]")) as app:
        await app.tap("pagedown")
        await app.until(lambda: app.generation > 0)
        assert "There" not in app.text
        await app.press("pagedown")
        assert (app.generation, "There" in app.text) == (2000, True)
        await app.press("pagedown")
        assert app.generation > 2000
        assert app.moment.scene.events
        await app.press("pageup")
        assert "There" in app.text


@pytest.mark.parametrize("keys", [[], ["p"], ["t"], ["c"], ["g"]])
async def test_an_open_question_gives_nothing_away(keys):
    """The same move, with the worst differing only far to the right of the screen: accepted, or rejected."""
    screens = []
    for worst in ("00", "11"):
        rows = ["1" * 4 + "0" * 300 + ending for ending in ("11", "11", worst)]
        script = [{"parent": 1, "flip": [306], "ask": "Accepted?"}]
        async with running(written(json.dumps({"seed": 1, "population": rows, "script": script}))) as app:
            await app.press("Z", "pagedown", *keys)
            screens.append((app.text, [pane.lines for pane in app.main.board.children]))
            await app.press("escape", "pagedown")
            assert app.moment.scene.frame.accepted == (worst == "00")
    assert screens[0] == screens[1]


async def test_a_question_hides_the_lamps_log_and_counter_of_its_generation():
    async with running("interference") as app:
        await app.press(*["pagedown"] * 5)
        assert "QUESTION" in app.text
        assert ("q = 7" in app.text, "interference" in app.text, "I" in app.text.split("events")[1]) == (
            True,
            False,
            False,
        )
        await app.press("right")
        assert "INTERFERENCE" in app.text


async def test_presenter_view_has_no_log_or_timeline():
    async with running("first-run") as app:
        for shown in (True, False, True):
            assert all((word in app.text) == shown for word in ("Events", "fixated  ", "320"))
            assert "stop 1 of 9" in app.text
            await app.press("p")


async def test_long_narration_is_never_cut_off():
    words = [f"word{number}" for number in range(400)]
    async with running(written(f"seed: 1\nscript:\n  - say: {' '.join(words)}\n  - say: Next")) as app:
        seen = []
        while "Next" not in app.text:
            seen += [word for word in app.text.split() if word.startswith("word")]
            await app.press("pagedown")
        assert seen == words


@pytest.mark.parametrize("keys", [[], ["t"], ["c"], ["tab"]])
async def test_a_clicker_works_whatever_was_clicked_and_never_quits(keys):
    async with running("destruction", (118, 36)) as app:
        await app.press(*keys)
        for pane in app.main.board.children[:5]:
            await app.click(*pane.region.offset)
            await app.press("home", ".", "f5", "escape", "pagedown", "pagedown")
            assert app.generation == 2
            await app.press("pageup", "pageup")
            assert app.generation == 0


WHAT_IF = ["w", "down", "space", "right", "right", "right", "space"]


async def test_a_what_if_is_previewed_made_and_undone():
    async with running("destruction") as app:
        await app.press("pagedown")
        before, original = app.picture[:-1], trace_of(app.moment.run)
        await app.press(*WHAT_IF)
        assert "what if: accepted + FLIP D DESTRUCTION" in app.words
        await app.press("escape")
        assert app.picture[:-1] == before
        await app.press(*WHAT_IF, "enter")
        assert app.moment.scene.frame.move == (2, (5, 8))
        assert "edited" in app.text
        assert "Now bit 5 spreads" not in app.text
        await app.press("left")
        assert "Selection protects bit 8" in app.words
        await app.press("u")
        assert (app.picture[:-1], trace_of(app.moment.run)) == (before, original)


async def test_a_what_if_by_mouse_keeps_to_the_operator():
    async with running("rls") as app:
        await app.press("w", "space")
        assert "always flips one position" in app.text
        await app.click(*app.find("3 worst"))
        await app.click(app.find(" 11 ")[0] + 2, app.find("offspring ")[1])
        await app.press("enter")
        assert app.moment.scene.frame.move == (3, (11,))


@pytest.mark.parametrize("keys", [["q"], ["ctrl+c"], ["ctrl+q"], ["r"], ["o", "enter"], ["s", "up", "9", "enter"]])
async def test_unsaved_what_ifs_need_a_yes(keys):
    async with running("destruction") as app:
        await app.press(*WHAT_IF, "enter", *keys)
        assert "discard the what-ifs" in app.words
        await app.press("enter")
        assert (app.app.return_code, len(app.moment.lecture.what_ifs)) == (None, 1)
        await app.tap(*keys, "y")
        await app.until(lambda: app.app.return_code == 0 or not app.moment.lecture.what_ifs)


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
        assert trace_of(load(path).run()) == trace_of(app.moment.run)
        await app.tap("q")
        assert app.app.return_code == 0


async def test_a_changed_file_reloads_at_the_same_stop():
    text = "script:\n  - say: One\n  - {run: 1, say: Two}\n  - say: Three\n"
    async with running(written(text)) as app:
        await app.press("pagedown")
        seed = app.moment.run.settings.seed
        written(text.replace("run: 1, say: Two", "run: 3, say: Second"))
        await app.until(lambda: "Second" in app.text)
        assert (app.generation, app.moment.run.settings.seed) == (3, seed)
        written(text.replace("run", "rnu"))
        await app.until(lambda: 'line 3: unknown key "rnu"' in app.words)
        assert app.generation == 3
        written(text)
        await app.until(lambda: "Two" in app.text and "unknown key" not in app.text)


async def test_an_edit_between_reading_and_the_first_frame_is_reloaded():
    app = BinValApp(load(written("script: [say: Before]")))
    written("script: [say: Afterwards]")
    async with app.run_test() as pilot:
        driver = Driver(app, pilot)
        await driver.until(lambda: "Reloaded" in driver.text)
        assert "Afterwards" in driver.text


async def test_an_edit_while_an_opened_script_runs_is_reloaded(monkeypatch):
    opened = changes.opened

    def edited_meanwhile(moment, scenario):
        written("script: [say: Afterwards]")
        return opened(moment, scenario)

    async with running("first-run") as app:
        monkeypatch.setattr(changes, "opened", edited_meanwhile)
        await app.press("o", "tab")
        await app.enter(str(written("script: [say: Before]")))
        await app.until(lambda: "Reloaded" in app.text)
        assert "Afterwards" in app.text


async def test_opening_a_preset_or_a_file():
    async with running("first-run") as app:
        await app.press("d", "o", "down")
        assert load("flip-and-spread").description[:30] in app.words
        await app.press("tab")
        await app.enter(str(written("n: 0", "bad.yaml")))
        assert "bad.yaml, line 1" in app.text
        await app.press("escape")
        await app.enter(str(written("script: [until: done, run: 1]", "worse.yaml")))
        assert "the run has ended" in app.text
        await app.press("escape")
        assert app.generation == 36
        await app.press("o", "down", "enter")
        assert "Flip and spread" in app.text


async def test_settings_apply_at_once_and_home_keeps_them(monkeypatch):
    monkeypatch.setattr("binval_tui.tui.run_screen.new_seed", lambda: 4242)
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
        assert app.moment.run.settings.n == 20
        assert app.moment.run.settings.seed == 4242


async def test_a_new_block_length_relabels_the_same_run_in_place():
    async with running("first-run") as app:
        await app.press("d")
        before, rows = app.picture[:-1], app.moment.scene.state.individuals
        await app.press("s", "up", "up")
        await app.enter("5")
        assert (app.generation, app.moment.scene.state.individuals) == (36, rows)
        assert "COLLATERAL" in app.text
        assert "destruction" not in app.text
        await app.press("]")
        await app.until(lambda: app.picture[:-1] == before)


async def test_exporting_from_the_app():
    async with running("destruction") as app:
        await app.press(*WHAT_IF, "enter", "x")
        await app.enter("figure.doc")
        assert "no known ending" in app.words
        await app.tap("ctrl+u", *"figure.svg", "down", "down", "right", "enter")
        await app.until(lambda: "Wrote 1 frame" in app.text)
    assert 'fill="#10141b"' in Path("figure.svg").read_text(encoding="utf-8")
    assert "D DESTRUCTION" in Path("figure.svg").read_text(encoding="utf-8")


async def test_after_a_detour_the_clicker_walks_the_run_and_then_goes_on():
    async with running("block-by-block", app_options=PRESENTING) as app:
        await app.press("r", "pagedown")
        assert ("Block by block" in app.text, app.generation > 0) == (True, True)
        await app.press("end", "pagedown")
        assert "Single-bit blocks" in app.text


async def test_a_declined_reload_comes_after_the_undo():
    async with running(written("seed: 1\nscript: [say: One]")) as app:
        await app.press(*WHAT_IF, "enter")
        written("seed: 1\nscript: [say: Changed]")
        await app.until(lambda: "discard the what-ifs" in app.words)
        await app.press("n", "u")
        await app.until(lambda: "Changed" in app.text)


async def test_a_name_that_cannot_be_written_is_refused_in_the_dialog():
    async with running("rls") as app:
        await app.press("ctrl+s")
        app.app.screen.query_one("Input").value = "x" * 300
        await app.press("enter")
        assert "cannot be written" in app.words


async def test_the_first_frame_comes_before_a_long_script_and_escape_leaves_it_out(monkeypatch):
    monkeypatch.setattr("binval_tui.model.algorithm.moves._BATCH", 1)  # so that it takes minutes on any machine
    path = written("title: Slow\nchi: 1e-9\npopulation: [1111 0000, 1111 0000]\nscript: [run: 2000000]")
    app = BinValApp(load(path))
    async with app.run_test() as pilot:
        driver = Driver(app, pilot)
        await driver.until(lambda: "Running the script" in driver.text and "1 of 1" in driver.text)
        await driver.tap("s", "ctrl+s", "x")
        assert app.screen is app.main
        await driver.press("escape")
        assert ("Slow" in driver.text, driver.moment.run.start, driver.moment.lecture.stops) == (True, (240, 240), ())


async def test_a_script_that_turns_out_not_to_run_ends_the_app_with_its_error():
    app = BinValApp(load(written("n: 4\nscript: [until: done, run: 1]")))
    async with app.run_test():
        while app.return_code is None:
            await asyncio.sleep(0.01)
    assert "the run has ended" in str(app.return_value)
