"""What each colour of a cell means."""

from typing import NamedTuple

from binval_tui.model.algorithm.settings import Settings
from binval_tui.picture.palette import SHADES, Role


class Swatch(NamedTuple):
    face: str
    role: int
    name: str
    meaning: str


SHADED = Swatch(
    "   ", Role.SHADE + SHADES // 2, "share of 1s", "A cell for many bits or ranks. Its shade is their share of ones."
)
FROM_THE_MATE = Swatch("(1)", Role.FLIPPED, "from the mate", "In a crossover. The other bits come from the parent.")
_WITHOUT_PHASES = (Role.ZERO, Role.ONE, Role.FIXATED, SHADED.role, Role.FLIPPED, Role.DECIDING)
# The most needed first, for where there is room for only a few.
LEGEND = (
    Swatch(" 0 ", Role.ZERO, "zero", "A zero. Cells of the current block are the brightest."),
    Swatch(" 1 ", Role.ONE, "one", "A one that not all individuals have."),
    Swatch(" 1 ", Role.FIXATED, "fixated", "A one in a fixated column, which has a line ▁ on top."),
    Swatch(" 1 ", Role.CARRIER, "at q", "A carrier's 1, under the mark q. Its row has a ●."),
    SHADED,
    Swatch("[1]", Role.FLIPPED, "flipped", "Flipped in this generation; *1 or * in narrow cells."),
    FROM_THE_MATE,
    Swatch(">1<", Role.DECIDING, "decides", "The bit at which offspring and worst first differ; ✗ if rejected."),
    Swatch("[1]", Role.INTERFERENCE, "interference", "An interference, under the mark I."),
    Swatch("[0]", Role.DESTRUCTION, "destruction", "A destruction, under the mark D."),
    Swatch("[0]", Role.COLLATERAL, "collateral", "Collateral damage, under the mark C."),
    Swatch(" 1 ", Role.FINISHED, "finished", "A one in a finished block, whose label has a ✓."),
)


def swatches_of(settings: Settings) -> list[Swatch]:
    """Those that a run with these settings can show."""
    possible = [swatch for swatch in LEGEND if settings.has_phases or swatch.role in _WITHOUT_PHASES]
    return [swatch for swatch in possible if settings.crossover or swatch is not FROM_THE_MATE]
