"""What each colour of a cell means."""

from typing import NamedTuple

from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.grid.cells import Grid
from binval_tui.picture.moment import Moment
from binval_tui.picture.palette import SHADES, Role
from binval_tui.scenario.views import Hideable


class Swatch(NamedTuple):
    face: str  # what the sample cell holds
    role: Role
    name: str
    meaning: str
    topic: Hideable | None = None  # the swatch is left out while its topic is hidden
    needs_crossover: bool = False
    meaning_in_figures: str = ""  # replaces a meaning that speaks of signs that only the terminal has

    @property
    def narrow_face(self) -> str:
        """The sample as a cell two columns wide shows it."""
        sign = self.face[0]
        digit = self.face[1]
        if sign in "[(":
            return f"*{digit}"
        return f"{sign}{digit}"


SHARE_OF_ONES = Swatch(
    "   ", Role.SHADE_4, "share of 1s", "A cell for many bits or ranks. Its shade is their share of ones."
)
# The swatches from left to right. Where there is room for only a few, the last are left out.
LEGEND = (
    Swatch(" 0 ", Role.ZERO, "zero", "A zero."),
    Swatch(" 1 ", Role.ONE, "one", "A one that not all individuals have."),
    Swatch(" 1 ", Role.FIXATED, "fixated", "A one in a column of ones.", Hideable.FIXATED),
    Swatch(" 1 ", Role.CARRIER, "carrier of q", "A carrier's 1, under the mark q. Its row has a ●.", Hideable.Q),
    SHARE_OF_ONES,
    Swatch(
        "[1]",
        Role.FLIPPED,
        "flipped",
        "Flipped in this generation; *1 or * in narrow cells.",
        meaning_in_figures="Flipped in this generation; * in a shaded cell.",
    ),
    Swatch(
        "(1)",
        Role.FLIPPED,
        "from the mate",
        "In a crossover. The other bits come from the parent.",
        needs_crossover=True,
    ),
    Swatch(">1<", Role.DECIDING, "decides", "The bit at which offspring and worst first differ; ✗ if rejected."),
    *(
        Swatch(f"[{style.cell.digit}]", style.role, event.value, style.cell.legend, Hideable.PHASE)
        for event, style in EVENT_STYLES.items()
        if style.cell
    ),
    Swatch(" 1 ", Role.FINISHED, "finished", "A one in a finished block, whose label has a ✓.", Hideable.BLOCKS),
)


def swatches_of(moment: Moment) -> tuple[Swatch, ...]:
    """Return the swatches for the colours that this run can show, and does not hide."""
    settings = moment.settings
    hidden_topics = moment.hidden
    if not settings.has_phases:
        hidden_topics |= {Hideable.BLOCKS, Hideable.PHASE, Hideable.Q}
    swatches = (swatch for swatch in LEGEND if settings.crossover or not swatch.needs_crossover)
    return tuple(swatch for swatch in swatches if swatch.topic not in hidden_topics)


# The paler forms of a colour have no swatch of their own.
_SWATCH_ROLES: dict[int, Role] = {
    Role.ONE_AHEAD: Role.ONE,
    Role.FIXATED_AHEAD: Role.FIXATED,
    Role.FINISHED: Role.FIXATED,
    **dict.fromkeys(SHADES, SHARE_OF_ONES.role),
}
_USUAL_ROLES = (Role.ONE, Role.FIXATED, Role.CARRIER, Role.INTERFERENCE, Role.DESTRUCTION, Role.FLIPPED)


def swatches_beside(grid: Grid, *, only_in_use: bool) -> list[Swatch]:
    """Return the swatches for a grid: those that its cells use, in reverse legend order, and then the usual ones."""
    roles = {role for row in (*grid.population, *grid.move) for role in set(row.roles)}
    used_roles = {_SWATCH_ROLES.get(role, role) for role in roles} - {Role.ZERO}
    # Flips and bits from the mate share a colour, so only the swatch that fits this generation is listed.
    is_crossover = grid.moment.frame.mating is not None
    candidates = [
        swatch
        for swatch in swatches_of(grid.moment)
        if swatch.role is not Role.FLIPPED or swatch.needs_crossover == is_crossover
    ]
    used_swatches = [swatch for swatch in reversed(candidates) if swatch.role in used_roles]
    if only_in_use:
        return used_swatches
    unused_roles = [role for role in _USUAL_ROLES if role not in used_roles]
    usual_swatches = [swatch for role in unused_roles for swatch in candidates if swatch.role is role]
    return [*used_swatches, *usual_swatches]
