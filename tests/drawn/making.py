"""The only ways from these tests into the program: keys for the terminal, and the export command for files."""

from pathlib import Path
from typing import NamedTuple

from binval_tui.picture.panels import pending_work
from tests.controller.user import User
from tests.drawn.scenarios import TOUR
from tests.helpers import command, written


class Cell(NamedTuple):
    glyph: str
    ink: str
    paper: str
    bold: bool
    underline: bool


def drawn_cells(scenario, keys, size):
    """Open a scenario's text or the tour, press the keys, and return the dark screen as lines of cells."""
    user = User(TOUR if scenario == TOUR else str(written(scenario)), size)
    user.press(*keys.split())
    user.until(lambda: pending_work(user.scene) is None)
    return [[Cell(glyph, pen.ink, pen.paper, pen.bold, pen.underline) for glyph, pen in line] for line in user.picture]


def exported(scenario, flags, ending):
    """Export one frame of a scenario's text in the light theme, and return its file."""
    path = Path(f"picture.{ending}")
    outcome = command("export", written(scenario), *flags.split(), "--theme", "light", "--out", path)
    assert outcome.code == 0, outcome.err
    return path
