"""What can fill the middle of the screen, and what can be left out of it."""

from enum import Enum, StrEnum, auto
from typing import Self

_WITH_LINES = True


class View(StrEnum):
    """The grid, or a panel. Each panel also has a row in `picture/panels/catalogue.py`."""

    has_lines: bool  # whether it has lines that appear one at a time, as a page of the proof or a board does

    def __new__(cls, name: str, has_lines: bool = False) -> Self:  # noqa: FBT001, FBT002 - Enum passes it by position
        view = str.__new__(cls, name)
        view._value_ = name
        view.has_lines = has_lines
        return view

    GRID = "grid"
    HISTORY = "history"
    MACRO_STEPS = "macro-steps"
    RAIN = "rain"
    SUCCESS = "success"
    DRIFT = "drift"
    THEORY = "theory"
    PROBLEM = "problem", _WITH_LINES
    THEOREM = "theorem", _WITH_LINES
    IDEA = "idea", _WITH_LINES
    OPERATOR = "operator", _WITH_LINES
    SPREAD_LEMMA = "spread-lemma", _WITH_LINES
    DURATIONS = "durations", _WITH_LINES
    DRIFT_LEMMA = "drift-lemma", _WITH_LINES
    SUM = "sum", _WITH_LINES
    BLOCK_LENGTH = "block-length", _WITH_LINES
    LARGE_MU = "large-mu", _WITH_LINES
    LARGE_CHI = "large-chi", _WITH_LINES
    EVIDENCE = "evidence", _WITH_LINES
    CHAIN = "chain"
    BOARD = "board", _WITH_LINES
    COUPLING = "coupling"
    SPLIT = "split"
    LUCK = "luck"
    VERSUS = "versus"

    @property
    def shows_the_move(self) -> bool:
        """Whether the view shows one generation's move, so that a caption may speak of that."""
        return self in (View.GRID, View.CHAIN, View.COUPLING, View.SPLIT, View.VERSUS)


class PanelGroup(Enum):
    """Panels that one key opens, and that Tab turns between."""

    PICTURES = auto()
    THEORY = auto()
    COUPLING = auto()
    VERSUS = auto()
    LUCK = auto()


class Hideable(StrEnum):
    """What a stop can keep from the room until it has been explained."""

    BLOCKS = "blocks"
    PHASE = "phase"  # with the events, which are defined by the phases
    Q = "q"  # with its carriers
    K = "k"
    MACRO_STEPS = "macro-steps"
    SETTINGS = "settings"
    CAPTION = "caption"
    BOUNDS = "bounds"  # their values, and their curves in the pictures
    FIXATED = "fixated"  # the colour of such columns
    GENERATION = "generation"
