"""The dialogs that a newcomer meets first: Open and the help."""

import pytest

from binval_tui.controller import help as listed
from tests.tui.driver import running

pytestmark = pytest.mark.anyio


@pytest.mark.parametrize(
    ("keys", "preset"),
    [
        ([], "first-run"),
        (["up"], "first-run"),
        ([*"way", "down"], "destruction"),
        (["w", "down", *"ay", "pagedown", "pageup"], "interference"),
        ([*"way", "pagedown"], "destruction"),
        ([*"q", "backspace"], "first-run"),
        ([*"theorem"], "theorem"),
    ],
)
async def test_open_starts_on_the_first_row_and_moves_while_typing(keys, preset):
    async with running("rls") as app:
        await app.press("o", *keys, "enter")
        assert app.controller.state.scenario.source.preset == preset


async def test_a_click_opens_a_row():
    async with running("rls") as app:
        await app.press("o")
        await app.click(*app.find("make each event happen"))
        await app.until(lambda: app.controller.state.scenario.source.preset == "exercises")


@pytest.mark.parametrize("ascii_only", [False, True])
async def test_the_first_page_of_the_help_says_what_the_app_is_for_and_fits(ascii_only):
    async with running("first-run", app_options={"ascii_only": ascii_only}) as app:
        await app.press("?")
        assert listed.PURPOSE[0] in app.text
        assert [does for _, does in listed.main_keys(app.controller.state) if does not in app.text] == []
        await app.press("pagedown")
        assert "population" in app.text
        assert listed.PURPOSE[0] not in app.text


async def test_page_down_reads_the_whole_help_and_a_click_turns_to_a_page():
    async with running("exercises") as app:
        await app.press("?")
        seen = ""
        for _ in range(12):
            await app.press("pagedown")
            await app.pilot.pause()
            seen += app.text
        keys = [does for lines in listed.key_sections(app.controller.state).values() for _, does in lines]
        assert [words for words in [*keys, "the run has ended", "Signs"] if words[:40] not in seen] == []
        await app.click(*app.find("Legend"))
        assert "Cells" in app.text
