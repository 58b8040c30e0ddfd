"""Each picture is as it was when it was last looked at. `make stored-pictures` remakes them."""

from pathlib import Path

import pytest

from tests.drawn.making import drawn_cells, exported
from tests.drawn.scenarios import BOARD, BY_HAND, FIRST_BLOCK_DONE, IN_THE_LAST_BLOCK, LARGE, TOUR, seeded
from tests.drawn.storing import screen_as_text, svg_as_text

STORED = Path(__file__).parent / "stored"
SMALL_SCREEN = (80, 24)
LARGE_SCREEN = (120, 36)

# name: scenario, keys, size
SCREENS = {
    "grid": (BY_HAND, "pagedown pagedown pagedown", SMALL_SCREEN),
    "grid-large-screen": (BY_HAND, "pagedown pagedown pagedown", LARGE_SCREEN),
    "tour": (TOUR, "", LARGE_SCREEN),
    "slide": (BY_HAND, "p pagedown pagedown pagedown", SMALL_SCREEN),
    "slide-with-panes": (BY_HAND, "p pagedown pagedown pagedown", LARGE_SCREEN),
    "panel-large-screen": (seeded("spread-lemma", 50), "pagedown", LARGE_SCREEN),
    "question": (BY_HAND, "pagedown pagedown", SMALL_SCREEN),
    "lens": (LARGE, "pagedown", SMALL_SCREEN),
    "board": (BOARD, "", SMALL_SCREEN),
    "table": (seeded("theory", IN_THE_LAST_BLOCK), "pagedown", SMALL_SCREEN),
    "chain": (seeded("chain", 50), "pagedown", SMALL_SCREEN),
    "grids-in-a-panel": (seeded("coupling", 100), "pagedown", SMALL_SCREEN),
    "proof-page": (seeded("spread-lemma", 50), "pagedown", SMALL_SCREEN),
    "history": (seeded("history", IN_THE_LAST_BLOCK), "pagedown", SMALL_SCREEN),
    "macro-steps": (seeded("macro-steps", FIRST_BLOCK_DONE), "pagedown", SMALL_SCREEN),
    "rain": (seeded("rain", 100), "pagedown", SMALL_SCREEN),
    "success": (seeded("success", 100), "pagedown", SMALL_SCREEN),
    "drift": (seeded("drift", IN_THE_LAST_BLOCK), "pagedown", SMALL_SCREEN),
}

# name: scenario, flags of `export`
FIGURES = {
    "grid": (BY_HAND, "--at 2"),
    "lens": (LARGE, "--at 4000"),
    "board": (BOARD, ""),
    "table": (seeded("theory", IN_THE_LAST_BLOCK), f"--at {IN_THE_LAST_BLOCK}"),
    "chain": (seeded("chain", 50), "--at 50"),
    "grids-in-a-panel": (seeded("coupling", 100), "--at 100"),
    "proof-page": (seeded("spread-lemma", 50), "--at 50"),
    "history": (seeded("history", IN_THE_LAST_BLOCK), f"--at {IN_THE_LAST_BLOCK} --bare"),
    "macro-steps": (seeded("macro-steps", FIRST_BLOCK_DONE), f"--at {FIRST_BLOCK_DONE}"),
    "rain": (seeded("rain", 100), "--at 100"),
    "success": (seeded("success", 100), "--at 100"),
    "drift": (seeded("drift", IN_THE_LAST_BLOCK), f"--at {IN_THE_LAST_BLOCK}"),
}


@pytest.mark.parametrize("name", SCREENS)
def test_a_screen_is_as_stored(name, file_regression):
    text = screen_as_text(drawn_cells(*SCREENS[name]))
    file_regression.check(text, encoding="utf-8", newline="\n", fullpath=STORED / f"{name}.txt")


@pytest.mark.parametrize("name", FIGURES)
def test_a_figure_is_as_stored(name, file_regression):
    text = svg_as_text(exported(*FIGURES[name], "svg"))
    file_regression.check(text, encoding="utf-8", newline="\n", extension=".svg", fullpath=STORED / f"{name}.svg")


def test_each_stored_picture_has_a_row():
    stored = {path.name for pattern in ("*.txt", "*.svg") for path in STORED.glob(pattern)}
    assert stored <= {f"{name}.txt" for name in SCREENS} | {f"{name}.svg" for name in FIGURES}
