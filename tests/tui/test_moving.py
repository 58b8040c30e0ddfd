import pytest

from tests.tui.driver import running

pytestmark = pytest.mark.anyio

SCREEN = """\
 (μ+1) EA on BinVal  A first run       n 24  μ 6  standard, χ 1  n′ 6  seed 775
    flip     ● SPREAD   block 1 of 4  q = 3               ╶─╮               ╷ ╷
  find a 1  pass it on  carriers 5 of 6 ■■■■■□       k =   ─┤  macro steps  ╰─┤
 generation 36                             left in block  ╶─╯   tries made    ╵
            ━ block 1 ━━ ─ block 2 ── ─ block 3 ── ─ block 4 ──
 population    2   4   6    8  10  12   14  16  18   20  22  24
 best first ▁▁▁▁ q▁▁  ╔D╗  ▁▁  ▁▁     ▁▁  ▁▁         ▁▁▁▁▁▁
 1        ●  1 1 1 1 0║1║ 0 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0      0 zero
 2        ●  1 1 1 1 0║1║ 0 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0
 3        ●  1 1 1 1 0║1║ 0 1 1 1 0 0│ 1 0 1 0 0 0│ 0 1 1 1 0 0      1 one
 4        ●  1 1 1 1 0║1║ 0 1 0 1 0 0│ 1 0 1 0 0 0│ 0 1 1 1 0 0
 5 new    ●  1 1 1 1 0*0║ 0 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0      1 fixated
 6 worst     1 1 0 1 1║1║ 1 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0
                      ║ ║                                            1 at q
 parent      1 1 1 1 0║1║ 0 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0
 offspring   1 1 1 1 0*0║ 0 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0     *1 flipped
 removed     1 1 0 1 1║1║ 1 1 1 1 0 0│ 1 1 1 0 0 0│ 0 1 1 1 0 0
                                                                    >1 decides
  D DESTRUCTION                                                   stop 10 of 12
 The other failure is a destruction. This offspring wins by its 1 at q, so it
 gets in although it has lost the fixated bit 6. That takes k from 2 up to 3.

 events   ━✓━━I━━▲━━━─I━━✓━━D━────+━━━━━✓─━━━B━━━━━━━✓─────────────────★━━B 320
 ←→ step  PgDn next  space play  e event  P pictures  o open  ? help  q quit"""


async def test_the_screen_at_80_by_24():
    async with running("first-run") as app:
        await app.press("d")
        assert app.text == SCREEN


async def test_clicking_the_log_or_the_timeline_goes_there():
    async with running("first-run", (118, 31)) as app:
        await app.press("d")
        await app.click(*app.find("I interference"))
        assert app.generation == 21
        await app.click(*app.find("★"))
        assert "optimum" in app.scene.events
        x, y = app.find("events  ")
        await app.click(x + 9, y)
        assert app.generation == 0


async def test_the_palette_runs_the_same_actions():
    async with running("first-run") as app:
        await app.tap("ctrl+p", *"next destr")
        await app.until(lambda: "Next destruction" in app.text and "A new seed" not in app.text)
        await app.tap("enter")
        await app.until(lambda: app.generation == 36)


async def test_it_opens_at_a_generation():
    async with running("first-run", app_options={"at": 36}) as app:
        assert "DESTRUCTION" in app.text
