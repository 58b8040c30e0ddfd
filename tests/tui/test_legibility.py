"""What a room must be able to read."""

from itertools import combinations

import pytest

from binval_tui.picture.palette import Role
from binval_tui.tui.drawing.glyphs import large_number
from tests.controller.user import User
from tests.tui.reading import pixels_of


def test_any_two_large_digits_differ_by_a_whole_stroke():
    for one, other in combinations(("".join(pixels_of(large_number(digit, 1))) for digit in "0123456789"), 2):
        assert sum(a != b for a, b in zip(one, other, strict=True)) >= 2


@pytest.mark.parametrize(("size", "scale"), [((120, 36), 1), ((160, 48), 2)])
def test_the_counter_is_as_large_as_the_screen_allows(size, scale):
    user = User("first-run", size, at=99)
    assert user.scene.state.summary.macro_steps == 16
    assert all(line.strip() in user.text for line in large_number("16", scale))


@pytest.mark.parametrize(("size", "k"), [((80, 24), "k 2"), ((120, 36), "2 to go")])
def test_in_ascii_the_counters_are_plain_digits(size, k):
    user = User("first-run", size, at=99)
    user.ascii_only = True
    assert k in user.text
    chip = user.palette.roles[Role.FLIPPED].paper
    chips = ["".join(glyph for glyph, pen in line if pen.paper == chip) for line in user.picture]
    assert any(text.endswith(" 16 ") for text in chips)
