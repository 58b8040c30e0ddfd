"""The app is always in exactly one of these modes. The mode decides which keys there are, and what time does."""

from dataclasses import dataclass
from typing import TypeAlias

from binval_tui.controller.viewport import Viewport
from binval_tui.model.algorithm.moves import Crossover, Move
from binval_tui.scenario.slides import Slide


@dataclass(frozen=True)
class Stepping:
    """Nothing moves until a key is pressed."""


@dataclass(frozen=True)
class Playing:
    """The run goes on by the clock."""

    rate: float  # generations a second


@dataclass(frozen=True)
class Gliding:
    """The run plays on to a stop that lies many generations ahead."""

    rate: float
    goal: Slide


@dataclass(frozen=True)
class InWhatIf:
    """The user makes the next move by hand, and sees its outcome before it is made."""

    move: Move | Crossover
    pointer: int  # the position that space flips
    previous_viewport: Viewport  # restored when the what-if is left


@dataclass(frozen=True)
class AtChallenge(InWhatIf):
    """A what-if with a goal. Its outcome is hidden until the move is handed in."""

    is_handed_in: bool = False


@dataclass(frozen=True)
class Blanked:
    """The screen is black, and any key brings it back."""

    previous_mode: "Mode"


Mode: TypeAlias = Stepping | Playing | Gliding | InWhatIf | AtChallenge | Blanked
