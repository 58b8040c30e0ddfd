import pytest

from binval_tui import load
from binval_tui.controller import navigation
from binval_tui.tui.keys import markdown_tables
from tests.helpers import ROOT
from tests.tui.driver import running

pytestmark = pytest.mark.anyio

SCREEN = """\
 (μ+1) EA on BinVal  A first run       n 24  μ 6  standard, χ 1  n′ 6  seed 775
                        block    1 of 4  k = 3           macro  █ █  generation
    flip     ● SPREAD   mutation q = 3                   steps  ▀▀█  36
                        carriers ■ ■ ■ ■ ■ □  5 of 6              ▀
            ━ block 1 ━━ ─ block 2 ── ─ block 3 ── ─ block 4 ──  Events      gen
             1 2 3 4 5 6  7 8 9 10 12   14  16  18   20  22  24  D destruct.  36
            ▁▁▁▁ q▁▁   D   ▁▁  ▁▁     ▁▁  ▁▁         ▁▁▁▁▁▁      I interfer.  21
 1        ●  1 1 1 1 0 1┃ 0 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0  + flip       14
 2        ●  1 1 1 1 0 1┃ 0 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0  ✓ fixation   11
 3        ●  1 1 1 1 0 1┃ 0 1 1 1 0 0│ 1 0 1 0 0 0│ 0 1 1 1 0 0  ✓ fixation    7
 4        ●  1 1 1 1 0 1┃ 0 1 0 1 0 0│ 1 0 1 0 0 0│ 0 1 1 1 0 0
 5 new    ●  1 1 1 1 0*0┃ 0 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0
 6 worst     1 1 0 1 1 1┃ 1 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0

 parent      1 1 1 1 0 1┃ 0 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0
 offspring   1 1 1 1 0*0┃ 0 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0
 removed     1 1 0 1 1 1┃ 1 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0
  D DESTRUCTION                                                     stop 6 of 9
 The other failure, a destruction. This offspring wins by carrying q, so it
 gets in although it has lost the fixated bit 6.
 fixated   ▁▂▃▄▄▄▄▄▃▄▄▄▄▄▅▅▅▄▄▅▅▅▅▅▅▅▅▅▅▅▆▅▅▆▆▇▇▇▇▇▇▆▇▇▇▇▇▇▇▇▇▇
 phase    ━━━━━━━▲━━━─━━━━━━━━────━━━━━━━─━━━━━━━━━━━──────────────────━━━─ 320
 events    ✓✓+I  DD✓ BI  ✓I DD✓   +     ✓+   B✓      ✓                 ★  B
 ←→ step  PgDn stop  space play  e event  o open  w what if  ? help  q quit"""


async def test_the_screen_at_80_by_24():
    async with running("first-run") as app:
        await app.press("d")
        assert app.text == SCREEN


async def test_a_generation_looks_the_same_however_it_is_reached():
    async with running("first-run", (118, 31)) as app:
        await app.press(*["right"] * 21)
        forwards = app.picture
        for keys in (
            ["right", "left"],
            ["home", "i"],
            ["end", "g", "2", "1", "enter"],
            ["d", "E"],
            ["d", "pageup"],
        ):
            await app.press(*keys)
            assert app.picture == forwards, keys


@pytest.mark.parametrize(
    ("key", "counts"),
    [
        ("e", lambda frame: frame.events.keys() - {"collateral"}),
        ("m", lambda frame: frame.macro_steps > frame.before.summary.macro_steps),
        ("i", lambda frame: "interference" in frame.events),
        ("d", lambda frame: "destruction" in frame.events),
        ("b", lambda frame: "block" in frame.events),
    ],
)
async def test_jumps_visit_exactly_their_generations(key, counts):
    expected = [frame.generation for frame in load("first-run").run().frames() if counts(frame)]
    async with running("first-run") as app:
        for press, generations, refusal in (
            (key, expected, "no further"),
            (key.upper(), expected[-2::-1], "no earlier"),
        ):
            for generation in generations:
                await app.press(press)
                assert app.generation == generation
            await app.press(press)
            assert refusal in app.text


@pytest.mark.parametrize("preset", [None, "first-run"])
async def test_the_end_shows_both_runtimes_and_the_counts(preset):
    summary = load(preset, seed=775).run().summary()
    async with running(preset, seed=775) as app:
        await app.press("end", "right")
        assert f"to optimum {summary.to_optimum} " in app.words
        assert f"to done {summary.to_done} " in app.words
        assert all(f"{event} {count}" in app.words for event, count in summary.events.items() if event != "optimum")


async def test_clicking_the_log_or_the_timeline_goes_there():
    async with running("first-run", (118, 31)) as app:
        await app.press("d")
        await app.click(*app.find("I interference"))
        assert app.generation == 21
        await app.click(*app.find("★"))
        assert "optimum" in app.moment.scene.events
        x, y = app.find("phase  ")
        await app.click(x + 9, y)
        assert app.generation == 0


async def test_playing_can_pause_on_failures():
    async with running("first-run") as app:
        await app.press("!", *"+" * 20)
        for generation in (21, 36):
            await app.press("space")
            await app.until(lambda: not app.main.playback)
            assert app.generation == generation
        await app.press("!", "space")
        await app.until(lambda: not app.main.playback)
        assert "DONE" in app.text


async def test_a_run_without_end_can_be_paused_cancelled_and_left(monkeypatch):
    monkeypatch.setattr(navigation, "SEARCH_REACH", 3000)
    async with running(n=1000, mu=1, chi=20, block_length=1000, seed=1) as app:
        await app.tap(*"+" * 20, "space")
        await app.until(lambda: app.generation > 5000)
        await app.tap("space")
        assert not app.main.playback
        paused = app.generation
        await app.tap("end")
        await app.until(lambda: "generations. Escape cancels" in app.text)
        await app.tap("escape")
        assert (app.main.job, app.generation) == (None, paused)
        await app.press("b")
        assert "No finished block up to generation" in app.text
        await app.press("i")
        assert "No interference can occur: with μ = 1" in app.text
        await app.tap("end", "q")
        assert app.app.return_code == 0


async def test_slow_motion_takes_three_beats_each_way():
    async with running("flip-and-spread") as app:
        await app.press("v", "v", "v", "right", "right", "right")
        seen = []
        for _ in range(3):
            await app.press("right")
            seen.append(app.text)
        parent, mutation, result = seen
        assert ("3 parent" in parent, "[1]" in parent, "[1]" in mutation, "accepted" in mutation) == (
            True,
            False,
            True,
            False,
        )
        assert "3/3 accepted" in result
        assert ">0<" in result
        for expected in (mutation, parent):
            await app.press("left")
            assert app.text == expected


async def test_the_palette_runs_the_same_actions():
    async with running("first-run") as app:
        await app.tap("ctrl+p", *"next destr")
        await app.until(lambda: "Next destruction" in app.text and "A new seed" not in app.text)
        await app.tap("enter")
        await app.until(lambda: app.generation == 36)


async def test_it_opens_at_a_generation():
    async with running("first-run", app_options={"at": 36}) as app:
        assert "DESTRUCTION" in app.text


def test_the_manual_lists_the_keys_as_they_are():
    assert markdown_tables() in (ROOT / "docs" / "keys.md").read_text(encoding="utf-8")
