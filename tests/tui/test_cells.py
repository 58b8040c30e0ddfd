"""The cells of the grid, and the marks over them."""

import json
import re
from itertools import product

import pytest

from binval_tui.picture.palette import Role
from binval_tui.tui.drawing.glyphs import large_bit
from tests.controller.user import User
from tests.helpers import written
from tests.tui.reading import SIZES, digits_of, is_chip, jump, pane, pixels_of, row, ruler, text_of

MARK = "[-+✓IDC!✗q*▼]"
TOUCHING = re.compile(f"{MARK}[^ ]|[^ ]{MARK}")


@pytest.mark.parametrize("size", [(80, 24), (120, 36)])
@pytest.mark.parametrize("n", [12, 24, 60, 1000])
def test_marks_touch_neither_each_other_nor_a_number(n, size):
    user = User(size=size, n=n, mu=4, chi=4, block_length=6, seed=1)
    seen = set()
    for _ in range(60):
        user.press("right")
        marks = " ".join(ruler(user)[1:])
        assert not TOUCHING.search(marks), user.text
        seen |= set(re.findall(MARK, marks))
    assert len(seen) >= 4


@pytest.mark.parametrize("n", [12, 24, 60, 1000])
def test_the_pointer_of_a_what_if_always_shows_and_touches_no_mark(n):
    user = User(n=n, mu=4, block_length=6, seed=1, at=5)
    user.press("w")
    for key in ["left"] * 6 + ["space", "right", "right", "space", "left", "space", "right", "right"] * 3:
        user.press(key)
        marks = " ".join(ruler(user)[1:])
        assert marks.count("▼") == 1
        assert not TOUCHING.search(marks), user.text


def pointing_at(point, n, size):
    script = [{"run": 9, "say": "Here", "point": point}]
    user = User(written(json.dumps({"n": n, "mu": 4, "block_length": 4, "seed": 1, "script": script})), size)
    user.press("pagedown")
    return user


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("n", [6, 12, 24, 40])
@pytest.mark.parametrize("point", [{"bits": [3]}, {"ranks": [2]}, {"bits": [1, 2, 4, 5], "ranks": [1, 3, 4]}])
def test_pointing_covers_no_digit_and_changes_no_cells_colour_or_place(point, n, size):
    plain = pointing_at(None, n, size)
    before = pane(plain, "Population")
    after = pane(pointing_at(point, n, size), "Population")
    assert after != before
    colours = {colours.paper for colours in plain.palette.cells.values()}
    for old_line, new_line in zip(before, after, strict=True):
        for (old_glyph, old_pen), (new_glyph, new_pen) in zip(old_line, new_line, strict=True):
            if old_pen.paper in colours and not is_chip(plain, old_pen):
                assert new_pen.paper == old_pen.paper
                assert new_glyph == old_glyph or (old_glyph in " ─▁" and new_glyph == "┃")


@pytest.mark.parametrize("bit", "01")
def test_a_large_digit_is_centred_and_touches_no_edge(bit):
    faces = [large_bit(bit, width, lines, lines) for width, lines in product(range(1, 16, 2), range(1, 10))]
    assert any(faces)
    for face in filter(None, faces):
        pixels = pixels_of(face)
        ys = [y for y, line in enumerate(pixels) if "#" in line]
        xs = [x for line in pixels for x, pixel in enumerate(line) if pixel == "#"]
        assert min(xs) == len(pixels[0]) - 1 - max(xs) >= 1
        assert min(ys) == len(pixels) - 1 - max(ys) >= 1


def test_a_small_population_fills_its_pane_with_large_digits():
    user = User(size=(200, 60), n=8, mu=3, seed=1)
    lines = pane(user, "Population")
    colours = {colours.paper for colours in user.palette.cells.values()}
    filled = [[pen.paper in colours for _, pen in line] for line in lines]
    assert max(map(sum, filled)) > len(lines[0]) / 2
    assert sum(map(any, filled)) > len(lines) / 2
    assert any("█" in text_of(line) for line in lines)


@pytest.mark.parametrize("size", SIZES)
def test_the_lens_has_digits_in_its_block_alone(size):
    user = User(size=size, n=1000, mu=50, block_length=8, seed=1)
    for generation in (300, 2000, 9000):
        jump(user, generation)
        frame = user.scene.frame
        parent = f"{frame.before.individuals[frame.parent - 1]:01000b}"
        first = 8 * (frame.block - 1)
        assert "".join(digit for _, digit, _ in digits_of(user, "parent")) == parent[first : first + 8]
    finished = user.palette.roles[Role.FINISHED].paper
    assert {glyph for _, glyph, pen in row(user, "parent") if pen.paper == finished} == {" "}
