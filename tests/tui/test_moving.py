import pytest

from tests.tui.driver import running

pytestmark = pytest.mark.anyio

SCREEN = """\
 (μ+1) EA on BinVal  ·  A first run    n 24  μ 6  standard, χ 1  n′ 6  seed 775
  flip  ● SPREAD   q 3   carriers 5 of 6  k 3       macro steps  4  2 ✓ 1 I 1 D
╭─ Population ────────────────────────────────────────── generation 36 of 320 ─╮
│                   ━ block 1 ━━ ─ block 2 ── ─ block 3 ── ─ block 4 ──        │
│                      2 q 4   6    8  10  12   14  16  18   20  22  24        │
│              #1 ●  1 1 1 1 0┃1┃ 0 1 1 1 0 0  1 1 1 0 0 0  0 1 1 1 0 0        │
│              #2 ●  1 1 1 1 0┃1┃ 0 1 1 1 0 0  1 1 1 0 0 0  0 1 1 1 0 0        │
│              #3 ●  1 1 1 1 0┃1┃ 0 1 1 1 0 0  1 0 1 0 0 0  0 1 1 1 0 0        │
│              #4 ●  1 1 1 1 0┃1┃ 0 1 0 1 0 0  1 0 1 0 0 0  0 1 1 1 0 0        │
│          new #5 ●  1 1 1 1 0*0┃ 0 1 1 1 0 0  1 1 1 0 0 0  0 1 1 1 0 0        │
│        worst #6    1 1 0 1 1┃1┃ 1 1 1 1 0 0  1 1 1 0 0 0  0 1 1 1 0 0        │
│                                                                              │
│          parent    1 1 1 1 0┃1┃ 0 1 1 1 0 0  1 1 1 0 0 0  0 1 1 1 0 0        │
│       offspring    1 1 1 1 0*0┃ 0 1 1 1 0 0  1 1 1 0 0 0  0 1 1 1 0 0        │
│         removed    1 1 0 1 1┃1┃ 1 1 1 1 0 0  1 1 1 0 0 0  0 1 1 1 0 0        │
╰─ ■ one  ■ fixated  ■ carrier of q  ■ flipped  ■ interference  ■ destruction ─╯
▌  D DESTRUCTION  It can fail in another way                     stop 10 of 12
▌ This offspring wins by its 1 at q, so it gets in although it has lost the
▌ fixated bit 6. That is a destruction, and k rises from 2 to 3.
▌
      ▁ ▁▁     ▁▁▁▁▁▂▁▁  ▂▂▂▃▃▃▂▂▂▂▂▂▂▃▃▃▃▃▃▅▅▅▅▅▅▅▅▅▅▅▅▅▆▆▇▇▇▇▇▇▇▇▇▇▇▇▇▇▇▇▇▇▇
  ▁▃▃     ▇▇
      I   ▲                                                   fixated positions
 ←→ step  PgDn next  space play  e event  P pictures  o open  ? help  q quit"""


async def test_the_screen_at_80_by_24():
    async with running("first-run") as app:
        await app.press("d")
        assert app.text == SCREEN


async def test_clicking_the_log_or_the_timeline_goes_there():
    async with running("first-run", (118, 31)) as app:
        await app.press("d")
        await app.click(*app.find("21 interference"))
        assert app.generation == 21
        _, top = app.find("Fixated positions")
        await app.click(115, top + 1)
        assert app.generation == 320
        x, y = app.find("D  D")
        await app.click(x, y)
        assert "destruction" in app.scene.events
        await app.click(2, top + 1)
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
