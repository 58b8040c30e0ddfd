"""What a picture is made of: charts, each with two axes and some layers, in the units of their data."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from binval_tui.model.replay.shares import Shares
from binval_tui.picture.palette import Paint, Role, Tone

Reals: TypeAlias = NDArray[np.float64]
GREY = Role.ZERO  # the paint of what is still to come, or not lit
SLIM_INSET = 0.14  # the share of its width that a slim bar leaves free on either side


class Counts(Enum):
    """What an axis counts, where that lets the screen do more with it."""

    GENERATIONS = auto()  # a click on the chart goes to that generation
    POSITIONS = auto()  # the axis can share the grid's columns


class Tick(NamedTuple):
    value: float
    text: str


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    name: str = ""
    ticks: Sequence[Tick] | None = None  # the most important first; round whole numbers if None
    is_log: bool = False
    is_downward: bool = False
    counts: Counts | None = None

    @classmethod
    def of_positions(cls, n: int) -> "Axis":
        return cls(0.5, n + 0.5, "position", counts=Counts.POSITIONS)


class Side(Enum):
    """Where words stand, seen from their point: steps to the right, and down."""

    ON = 0, 0
    RIGHT = 1, 0
    LEFT = -1, 0
    ABOVE = 0, -1
    BELOW = 0, 1
    ABOVE_RIGHT = 1, -1
    ABOVE_LEFT = -1, -1
    BELOW_RIGHT = 1, 1
    BELOW_LEFT = -1, 1


@dataclass(frozen=True)
class Annotation:
    """Words at a point, on the first of these sides that is free. Without room they are left out."""

    x: float
    y: float
    text: str
    ink: Tone | Role = Tone.TEXT
    sides: Sequence[Side] = (Side.RIGHT, Side.LEFT, Side.ABOVE, Side.BELOW)
    bold: bool = False
    left_of: float | None = None  # the words may not reach past this x
    is_alternative: bool = False  # left out if an earlier annotation with the same text has found room
    is_heading: bool = False  # the words stand in the line over the chart, on no side


@dataclass(frozen=True, eq=False)
class Band:
    """The area between two curves."""

    xs: Sequence[float]
    lows: Sequence[float]
    highs: Sequence[float]
    paint: Paint


@dataclass(frozen=True, eq=False)
class Bars:
    """Bar i stands on the bottom of the chart, from `edges[i]` to `edges[i + 1]`, in `paints[kinds[i]]`."""

    edges: ArrayLike
    heights: ArrayLike
    paints: Sequence[Paint]
    kinds: ArrayLike = 0
    has_gaps: bool = False
    keeps_peaks: bool = False  # a pixel for many bars shows the highest, and not their mean
    is_slim: bool = False  # with gaps, each bar lets the one behind it show on both sides
    is_backdrop: bool = False  # words may stand on these bars
    is_sideways: bool = False  # the bars stand on the left side, and their edges are values of y
    flat_kind: int | None = None  # bars of this kind have no height, and show as a line on the axis


@dataclass(frozen=True, eq=False)
class Stems:
    """Thin bars for single instants. Each stands on the bottom of the chart, just left of its x."""

    xs: ArrayLike
    height: float
    paint: Paint


@dataclass(frozen=True, eq=False)
class Curve:
    xs: ArrayLike  # rising
    ys: ArrayLike
    tone: Tone
    is_dotted: bool = False
    is_filled: bool = False  # down to the chart's bottom; only in a file, as a cell cannot hold a line and an edge


@dataclass(frozen=True)
class Rule:
    """A dotted line from the top of the chart to its bottom."""

    x: float
    tone: Tone


@dataclass(frozen=True, eq=False)
class Dots:
    """A glyph at each point. Lifted ones stand over their points, and make way for those of earlier layers."""

    xs: ArrayLike
    ys: ArrayLike
    tone: Tone
    glyph: str = "●"
    is_lifted: bool = False
    is_chip: bool = False  # the glyph is inverted and large, and covers others; lifted dots are always inverted
    is_vital: bool = False  # a lifted dot shows even where there is no room for it
    is_measured: bool = False  # their heights are to be compared, so a terminal sets them finer than its lines
    is_counted: bool = False  # where several fall in one cell, their number shows
    band: Band | None = None  # a terminal keeps each dot on its own side of this band's edges
    name: str = ""  # written beside the first dot that has room for it


@dataclass(frozen=True, eq=False)
class Shades:
    """A run's share of ones by position and generation. The fixated prefix is solid, with the borders of its blocks."""

    shares: Shares
    n: int
    block_length: int
    is_done: bool
    full_run_shares: Shares | None = None  # the same run further on, which shows in grey after `shares`


Layer: TypeAlias = Band | Bars | Stems | Curve | Rule | Dots | Shades | Annotation


@dataclass(frozen=True)
class Chart:
    x: Axis
    y: Axis
    layers: Sequence[Layer]  # from the back to the front
    title: str = ""
    weight: float = 1  # its share of a column's height; the first chart's is also the column's share of the width
    shares_y: bool = False  # it stands alone in its column, on the y axis of the chart to its left

    @property
    def has_bars(self) -> bool:
        return any(isinstance(layer, Bars) for layer in self.layers)

    @property
    def has_shades(self) -> bool:
        return any(isinstance(layer, Shades) for layer in self.layers)

    @property
    def draws_on_its_axis(self) -> bool:
        return any(isinstance(layer, Bars) and layer.flat_kind is not None for layer in self.layers)


@dataclass(frozen=True)
class Diagram:
    """Columns of charts. All charts in a column use the x axis of the bottom one."""

    columns: Sequence[Sequence[Chart]]
    title: str = ""
    caption: str = ""  # replaces the caption of the generation
    most_lines: int = 100  # its greatest height, where it shares a panel with other parts
    hint: str = ""  # says how to fill an empty diagram; only the terminal draws it, since it may name keys

    @classmethod
    def of(cls, chart: Chart, title: str = "", caption: str = "", hint: str = "") -> "Diagram":
        return cls([[chart]], title, caption, hint=hint)
