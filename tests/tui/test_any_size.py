"""Each layout can be drawn at any size and in any palette, and stays within the screen."""

from itertools import cycle, product

import pytest

from binval_tui.picture.palette import PALETTES, in_256_colours, in_sixteen_colours, without_colour
from tests.controller.user import User

ALL_PALETTES = [
    each
    for palette in PALETTES.values()
    for each in (palette, in_256_colours(palette), in_sixteen_colours(palette), without_colour(palette))
]
WIDTHS = (1, 2, 3, 4, 5, 6, 9, 17, 40, 79, 100, 160)
HEIGHTS = (1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 14, 23, 30, 48)
SMALL_RUN = {"n": 24, "mu": 6, "seed": 775, "at": 36}

# name: what is opened, and the keys
SCREENS = {
    "tour": ({"name": "first-run"}, "pagedown"),
    "grid": (SMALL_RUN, ""),
    "what-if": (SMALL_RUN, "w space"),
    "lens": ({"n": 1000, "mu": 100, "seed": 1, "at": 500}, ""),
    "overview": ({"n": 1000, "mu": 100, "seed": 1, "at": 500}, "z"),
    "one-individual": ({"n": 12, "mu": 1, "seed": 1, "at": 3}, ""),
    "crossover": ({"name": "crossover", "at": 5}, ""),
    "two-runs": (SMALL_RUN, "2"),
    "picture": (SMALL_RUN, "P"),
    "proof": (SMALL_RUN, "t tab pagedown"),
    "board": ({"name": "course"}, ""),
}


@pytest.mark.parametrize("presenting", [False, True])
@pytest.mark.parametrize("name", SCREENS)
def test_every_size_is_filled_exactly(name, presenting):
    opened, keys = SCREENS[name]
    user = User(presenting=presenting, **opened)
    user.press(*keys.split())
    looks = cycle(product(ALL_PALETTES, [False, True]))
    for user.size in product(WIDTHS, HEIGHTS):
        user.palette, user.ascii_only = next(looks)
        canvas = user.look()
        width, height = user.size
        assert [len(line) for line in canvas.glyphs] == [len(line) for line in canvas.pens] == [width] * height
