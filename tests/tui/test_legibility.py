"""What a room must be able to read."""

from itertools import combinations

import pytest

from binval_tui.tui.drawing.glyphs import large_digit
from tests.controller.user import User


@pytest.mark.parametrize(("height", "stroke"), [(3, 1), (5, 5)])
def test_any_two_large_digits_differ_by_a_whole_stroke(height, stroke):
    for one, other in combinations(("".join(large_digit(digit, height)) for digit in "0123456789"), 2):
        assert sum(a != b for a, b in zip(one, other, strict=True)) >= stroke


@pytest.mark.parametrize(("size", "height"), [((80, 24), 3), ((160, 48), 5)])
def test_the_counter_is_as_large_as_the_screen_allows(size, height):
    user = User("first-run", size, presenting=True, at=99)
    assert user.scene.state.summary.macro_steps == 16
    for one, six in zip(large_digit("1", height), large_digit("6", height), strict=True):
        assert (one + six).strip() in user.text


def test_in_ascii_the_counters_are_plain_digits():
    user = User("first-run", at=99)
    user.ascii_only = True
    assert "k = 2" in user.text
    assert "macro steps 16" in user.text
