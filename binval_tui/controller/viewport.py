"""Which part of a scene the user has chosen to look at, and what the screen found room for."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypedDict

from binval_tui.picture.grid.pointing import Spot


class Zoom(NamedTuple):
    """A cell's size, in terminal cells."""

    width: int
    height: int = 1

    @property
    def name(self) -> str:
        if self == LENS:
            return "the lens"
        if self == OVERVIEW:
            return "overview"
        return f"cells {self.width} wide"


# These two zooms choose their own cell sizes, so their numbers only tell them apart.
LENS = Zoom(width=0, height=1)
OVERVIEW = Zoom(width=0, height=0)


@dataclass(frozen=True)
class Viewport:
    """Where the user has zoomed, scrolled and paged to. None stands for what suits the scene."""

    zoom: Zoom | None = None
    first_position: int | None = None  # the leftmost position
    centre_rank: int | None = None  # the rank that the rows in view are centred on
    page: int = 0  # of the narration
    skipped_entries: int = 0  # how many entries of the log are scrolled past
    clicked_spots: tuple[Spot, ...] = ()  # what the user points at, in this scene alone


class ViewportChanges(TypedDict, total=False):
    """Some fields of a `Viewport`, so that the type checker knows their names as keywords."""

    zoom: Zoom | None
    first_position: int | None
    centre_rank: int | None
    page: int
    skipped_entries: int
    clicked_spots: tuple[Spot, ...]


@dataclass(frozen=True)
class VisibleGrid:
    zoom: Zoom
    default_zoom: Zoom  # the default zoom
    zooms: Sequence[Zoom]  # from the largest down
    positions: range
    rows: int | None  # how many ranks there is room for, if some are left out


@dataclass(frozen=True)
class Visible:
    """What the screen had room for when it last painted."""

    grid: VisibleGrid | None = None
    pages: int = 1
    hidden_entries: int = 0  # of the log
