"""How a chart looks in cells: its lines, its ticks, its marks and its tints."""

import colorsys
import re
from itertools import chain, groupby, pairwise

import numpy as np
import pytest

from binval_tui.picture.charts.layers import Axis, Band, Bars, Chart, Curve, Diagram, Dots, Tick
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import PALETTES, Role, Theme, Tint, Tone, in_sixteen_colours
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing.braille import line_cells
from binval_tui.tui.drawing.diagram import draw_diagram
from tests.drawn.making import drawn_cells, exported
from tests.drawn.scenarios import BY_HAND, FIRST_BLOCK_DONE, IN_THE_LAST_BLOCK, seeded
from tests.drawn.svg import read_svg

DARK = PALETTES[Theme.DARK]
SHARES = Axis(0, 1.1, ticks=[Tick(1, "100"), Tick(0, "0"), Tick(0.5, "50")])


def lines_of(layer, y, height=12, palette=DARK, *, ascii_only=False):
    canvas = Canvas(40, height, palette, ascii_only=ascii_only)
    draw_diagram(canvas, Diagram.of(Chart(Axis(0, 10), y, [layer])))
    return ["".join(line) for line in canvas.glyphs]


def text_of(cells):
    return ["".join(cell.glyph for cell in line) for line in cells]


def test_a_line_sets_the_dots_that_it_passes():
    frame = Area(0, 0, 2, 2)
    diagonal = line_cells(np.array([0.25, 1.75]), np.array([0.125, 0.875]), frame)
    upright = line_cells(np.array([0.25, 0.25]), np.array([0.0, 2]), frame)
    assert list(diagonal) == [(0, 0, "⠑"), (1, 0, "⢄")]
    assert list(upright) == [(0, 0, "⡇"), (0, 1, "⡇")]


def test_in_ascii_a_curve_is_unbroken_and_has_no_braille():
    lines = lines_of(Curve([0, 10], [0, 1], Tone.FLIP), SHARES, ascii_only=True)
    inside = [line.split("│")[-1].split("┤")[-1] for line in lines[:-2]]
    assert "".join(inside).isascii()
    assert all(set(column) != {" "} for column in zip(*inside, strict=True))


@pytest.mark.parametrize("y", [SHARES, Axis(0, 6.5), Axis(0, 43), Axis(-0.5, 29.5, is_downward=True)], ids=str)
@pytest.mark.parametrize("layer", [Curve([0, 10], [0, 1], Tone.FLIP), Bars([0, 10], [1], [Role.ONE])], ids=type)
def test_the_ticks_of_a_y_axis_stand_equally_far_apart_at_every_height(y, layer):
    for height in range(10, 60):
        ticks = [line for line, text in enumerate(lines_of(layer, y, height)) if re.match(r" *\d+[│┤]", text)]
        assert len({lower - upper for upper, lower in pairwise(ticks)}) == 1, height


def test_the_ticks_of_bars_are_marked_at_the_edges_that_the_bars_reach():
    canvas = Canvas(40, 12, DARK)
    draw_diagram(canvas, Diagram.of(Chart(Axis(0, 10), SHARES, [Bars([0, 10], [0.5], [Role.ONE])])))
    marked = [y for y, pens in enumerate(canvas.pens) if any(pen.underline for pen in pens)]
    filled = [y for y, pens in enumerate(canvas.pens) if pens[20].paper == DARK.colour(Role.ONE)]
    _, half, zero = marked
    assert filled == list(range(half + 1, zero + 1))


def test_the_numbers_stand_under_the_marks_of_the_x_axis_if_there_is_room():
    curve = Curve([0, 10], [0, 1], Tone.FLIP)
    *_, axis, numbers = lines_of(curve, SHARES)
    assert axis[numbers.index("5")] == "┬"
    assert "─ 5 ─" in lines_of(curve, SHARES, height=5)[-1]


def test_without_shades_a_grey_bar_still_shows():
    lines = lines_of(Bars([0, 10], [1], [Role.ZERO]), SHARES, palette=in_sixteen_colours(DARK))
    assert "░" in "".join(lines)


@pytest.mark.parametrize("theme", Theme)
@pytest.mark.parametrize("paint", [*Tone, Role.CARRIER, Role.FIXATED])
def test_a_tint_is_a_clear_colour_or_the_grey_of_a_zero_and_never_brown(theme, paint):
    palette = PALETTES[theme]
    tint = palette.colour(Tint(paint))
    hue, lightness, saturation = colorsys.rgb_to_hls(*(channel / 255 for channel in bytes.fromhex(tint[1:])))
    is_brown = lightness < 0.5 and 10 < 360 * hue < 70
    assert tint == palette.colour(Role.ZERO) or (saturation > 0.5 and not is_brown)


@pytest.mark.parametrize("size", [(80, 24), (120, 29)])
def test_each_mark_of_a_macro_step_is_a_chip_with_nothing_beside_it(size):
    cells = drawn_cells(seeded("macro-steps", FIRST_BLOCK_DONE), "pagedown", size)
    papers = {DARK.colour(tone) for tone in (Tone.GOOD, Tone.INTERFERENCE, Tone.DESTRUCTION)}
    glyphs = []
    for line in cells:
        for x, cell in enumerate(line):
            if cell.glyph in "ID✓" and cell.paper in papers:
                glyphs.append(cell.glyph)
                reach = 2 if line[x - 1].paper == cell.paper else 1
                assert line[x + reach].glyph == " "
                assert line[x + reach].paper == DARK.background
    assert all(glyphs.count(glyph) > 1 for glyph in "ID✓")  # one of each is in the key


def test_on_a_small_screen_the_mark_on_the_drift_bound_has_its_label():
    lines = text_of(drawn_cells(seeded("drift", IN_THE_LAST_BLOCK), "pagedown", (80, 24)))
    y = next(y for y, line in enumerate(lines) if "◆" in line)
    assert "n′ = 8" in "".join(lines[y - 1 : y + 2])


def test_the_chain_names_its_bars_and_its_way_to_failure_has_one_colour():
    cells = drawn_cells(seeded("chain", 50), "pagedown", (120, 36))
    lines = text_of(cells)
    y = next(y for y, line in enumerate(lines) if "▶ failure" in line)
    arrow = cells[y][lines[y].index("┗") : lines[y].index("▶")]
    assert {cell.ink for cell in arrow} == {DARK.colour(Tone.DESTRUCTION)}
    assert any("All strings:" in line for line in lines)


def test_q_and_a_failure_are_chips_over_wide_cells_of_the_terminal():
    lines = drawn_cells(BY_HAND, "pagedown pagedown pagedown", (120, 36))
    tones = PALETTES[Theme.DARK].tones
    for glyph, tone in (("q", Tone.SPREAD), ("I", Tone.INTERFERENCE)):
        stretches = (
            cells for line in lines for paper, cells in groupby(line, lambda cell: cell.paper) if paper == tones[tone]
        )
        assert f" {glyph} " in ["".join(cell.glyph for cell in cells) for cells in stretches]


def test_in_a_file_the_marks_are_much_larger_than_the_numbers_and_a_rank_has_its_sign():
    _, elements = read_svg(exported(BY_HAND, "--at 2", "svg"))
    sizes = {each.text: float(each.attributes["font-size"]) for each in elements if each.tag == "text"}
    assert "new #1" in sizes
    assert sizes["I"] > 1.8 * sizes["12"]


@pytest.mark.parametrize("width", range(30, 60, 3))
def test_dots_stay_on_their_own_side_of_a_bands_edges(width):
    band = Band([150.5, 155.5], [0, 0], [1.1, 1.1], Tint(Role.CARRIER))
    inside = Dots([151, 155], [0.2, 0.4], Tone.FLIP, "i", band=band)
    outside = Dots([150, 156], [0.6, 0.8], Tone.FLIP, "o", band=band)
    canvas = Canvas(width, 14, DARK)
    draw_diagram(canvas, Diagram.of(Chart(Axis(0.5, 300.5), SHARES, [band, inside, outside])))
    cells = zip(chain(*canvas.glyphs), chain(*canvas.pens), strict=True)
    found = [(glyph, pen.paper == DARK.colour(band.paint)) for glyph, pen in cells if glyph in "io"]
    assert sorted(found) == [("i", True)] * 2 + [("o", False)] * 2
