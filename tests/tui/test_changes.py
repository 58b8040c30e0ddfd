"""The codes for a change of canvas, fed to a terminal emulator, must leave the new canvas on its screen."""

import random

import pyte
import pytest
from rich.console import Console

from binval_tui.picture.palette import PALETTES, Theme
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.changes import Changes
from binval_tui.tui.filters import ASCII_ONLY, NO_BOLD_DARK_INK

WIDTH = 20
HEIGHT = 6
COLOURS = ["#102030", "#f0e0d0", "#00a0b0"]
TRUE_COLOUR = Console(color_system="truecolor")


def blank():
    return Canvas(WIDTH, HEIGHT, PALETTES[Theme.DARK])


def scribbled(chance, texts):
    canvas = blank()
    for _ in range(chance.randrange(12)):
        pen = Pen(*chance.choices(COLOURS, k=2), chance.random() < 0.3, chance.random() < 0.3)
        x = chance.randrange(-3, WIDTH)
        top = chance.randrange(HEIGHT)
        text = chance.choice(texts)
        for y in range(top, top + chance.choice([1, 3])):
            canvas.put(x, y, text, pen)
    return canvas


def seen(glyph, ink, paper, bold, underline):
    return (glyph, paper) if glyph == " " and not underline else (glyph, ink, paper, bold, underline)


def terminal_with(*canvases, filters=()):
    screen = pyte.Screen(WIDTH, HEIGHT)
    old = blank().part(0, 0, WIDTH, HEIGHT, "#010101")
    for canvas in canvases:
        pyte.Stream(screen).feed(Changes(old, canvas, filters).codes(TRUE_COLOUR))
        old = canvas
    return screen


@pytest.mark.parametrize("seed", range(30))
def test_the_screen_ends_up_as_the_last_canvas(seed):
    chance = random.Random(seed)
    canvases = [scribbled(chance, ["  ", "▀▀▀▀", "a b", "11111", " "]) for _ in range(4)]
    screen = terminal_with(*canvases)
    last = canvases[-1]
    for y in range(HEIGHT):
        cells = (screen.buffer[y][x] for x in range(WIDTH))
        shown = [seen(cell.data, f"#{cell.fg}", f"#{cell.bg}", cell.bold, cell.underscore) for cell in cells]
        assert shown == [seen(glyph, *pen) for glyph, pen in zip(last.glyphs[y], last.pens[y], strict=True)]


def test_wide_characters_come_and_go_whole():
    wide = blank()
    narrow = blank()
    wide.put(wide.put(1, 0, "進化 x"), 0, "!")
    narrow.put(2, 0, "ab")
    assert terminal_with(narrow, wide).display[0].rstrip() == " 進化 x!"
    assert terminal_with(wide, narrow).display[0].rstrip() == "  ab"


def test_the_filters_apply():
    canvas = blank()
    canvas.put(0, 0, "──│")
    assert terminal_with(canvas, filters=(ASCII_ONLY,)).display[0].rstrip() == "--|"


def test_with_sixteen_colours_bold_ends_before_dark_ink():
    canvas = blank()
    screen = pyte.Screen(WIDTH, HEIGHT)
    for x, ink in enumerate(["#ffffff", "#000000"]):
        canvas.put(x, 0, "1", Pen(ink, "#00aa00", bold=True))
    changes = Changes(blank(), canvas, (NO_BOLD_DARK_INK,))
    pyte.Stream(screen).feed(changes.codes(Console(color_system="standard")))
    assert screen.buffer[0][0].bold
    assert screen.buffer[0][1].fg == "black"
    assert not screen.buffer[0][1].bold


def test_only_what_changed_is_sent():
    old = blank()
    new = blank()
    for canvas, count in ((old, "41"), (new, "42")):
        canvas.put(canvas.put(0, 3, "generation "), 3, count, bold=True)
    screen = pyte.Screen(WIDTH, HEIGHT)
    pyte.Stream(screen).feed(Changes(old, new, ()).codes(TRUE_COLOUR))
    assert "".join(screen.display).strip() == "42"
