"""A stop's `point` and the user's clicks frame bits, individuals and cells."""

import json
import re
from pathlib import Path

import pytest

from binval_tui.export.drawing.grid_layout import GridLayout
from binval_tui.export.pages.figure import MIDDLE
from binval_tui.picture.grid.pointing import Spot
from binval_tui.picture.palette import PALETTES, Theme, Tone
from tests.controller.user import User
from tests.helpers import command, written
from tests.tui.reading import digits_of

LIGHT = PALETTES[Theme.LIGHT]


def lecture(point, n=12, mu=4, **stop):
    script = [{"say": "Here", "point": point, **stop}, {"run": 1}]
    return written(json.dumps({"n": n, "mu": mu, "block_length": 4, "seed": 1, "script": script}))


def marked(user):
    """Return the text of the numbers, labels and digits that are inverted in the pointing colour."""
    colour = user.palette.tones[Tone.POINTED]
    lines = ("".join(glyph if pen.paper == colour else " " for glyph, pen in line) for line in user.picture)
    return " ".join(lines).split()


def digits(user):
    return [[digit for _, digit, _ in digits_of(user, f"#{rank}")] for rank in range(1, 5)]


@pytest.mark.parametrize("n", [12, 18, 28])
def test_two_bars_hold_the_cell_and_cover_no_digit(n):
    plain = User(lecture(None, n))
    user = User(lecture({"bits": [6], "ranks": [2]}, n))
    bit = user.scene.frame.record(population=True)["population"][1][5]
    assert re.findall("┃ *([01]) *┃", user.text) == [bit]
    assert digits(user) == digits(plain)


def test_the_narrowest_cells_are_marked_by_their_number_and_label():
    user = User(lecture({"bits": [6], "ranks": [2]}, n=48))
    assert marked(user) == ["6", "#2"]
    assert user.app.visible.grid.zoom.width == 1


def test_the_lens_gives_what_is_pointed_at_a_cell_of_its_own():
    user = User(lecture({"bits": [222], "ranks": [25]}, n=300, mu=40))
    grid = GridLayout(user.scene, MIDDLE)
    (outline,) = grid.outlines
    assert [grid.grid.columns.positions_under(column) for column in outline.columns] == [range(222, 223)]
    assert [grid.grid.bands[row] for row in outline.rows] == [range(25, 26)]
    assert marked(user)[0] == "222"


def test_a_scrolled_view_brings_it_into_sight():
    user = User(lecture({"bits": [222], "ranks": [25]}, n=300, mu=40))
    user.press("pagedown", "z", "z", "shift+right", "j", "pageup")
    assert user.app.visible.grid.zoom.width
    assert marked(user)[:2] == ["222", "#25"]


def test_both_runs_of_versus_are_framed():
    user = User(lecture({"ranks": [2]}, view="versus"))
    assert marked(user) == ["#2", "#2"]


def test_an_export_frames_the_column():
    assert command("export", path := lecture({"bits": [6]}), "--at", 0, "--out", "a.svg").code == 0
    rectangles = f'<rect x="([.\\d]+)" y="[.\\d]+" width="5" height="[.\\d]+" fill="{LIGHT.tones[Tone.POINTED]}"'
    sides = [float(x) + 2.5 for x in re.findall(rectangles, Path("a.svg").read_text(encoding="utf-8"))]
    assert sides == pytest.approx(GridLayout(User(path).scene, MIDDLE).spans[5], abs=0.1)


def places(user):
    """Where to click for the column of bit 7, the individual of rank 4, and the cell where they cross."""
    (x, y) = user.find(" 7 ")
    (label, row) = user.find("worst #4")
    bits = range(7, 8)
    ranks = range(4, 5)
    return {(x + 1, y): Spot(bits=bits), (label, row): Spot(ranks=ranks), (x + 1, row): Spot(bits, ranks)}


def test_a_click_points_and_a_second_takes_that_away():
    user = User(lecture(None))
    before = user.picture
    for place, spot in places(user).items():
        user.click(*place)
        assert user.app.viewport.clicked_spots == (spot,)
        assert "┃" in user.text
        user.click(*place)
        assert user.picture == before


@pytest.mark.parametrize("key", ["right", "pagedown", "w"])
def test_clicks_add_up_and_go_when_the_scene_moves_on(key):
    user = User(lecture(None))
    for place in (spots := places(user)):
        user.click(*place)
    assert user.app.viewport.clicked_spots == tuple(spots.values())
    user.press(key)
    assert "┃" not in user.text
