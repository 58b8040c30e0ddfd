"""Finding room for words on a surface, so that they cover neither each other nor the data."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from binval_tui.picture.charts.layers import Reals, Side
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Role, Tone

Places = TypeVar("Places", float, Reals)

_CORNER_GAP_CHARACTERS = 0.5  # between a point and words at its corner
_SIDE_GAP_CHARACTERS = 1.5  # the same, for words in its own line
_MARGIN_CHARACTERS = 0.7  # kept free on either side of words that stand at no corner
_HEADING_MARGIN_CHARACTERS = 2  # the same, for words over the frame
_INSETS_TO_A_LINE = 6  # letters do not fill their line, so about one such part stays free above and below


class Words(NamedTuple):
    """A text with the top left corner of its line."""

    x: float
    y: float
    text: str
    ink: Tone | Role = Tone.MUTED
    bold: bool = False
    is_chip: bool = False  # a chip has the ink as its background, and in a file it is a square
    chip_lines: float = 1  # the side of that square, around the middle of its line


class Surface(NamedTuple):
    """The measures of what is drawn on."""

    text_width: Callable[[str], float]
    bold_width: Callable[[str], float]
    digit_width: float  # the width of a digit
    line: float
    grain: float  # the side of the smallest patch that can be told from its neighbour
    axis_gap: float  # between a chart's bottom and its ticks
    has_cells: bool  # true for a terminal, where words stand only at whole places

    def width_of(self, words: Words) -> float:
        if words.is_chip and not self.has_cells:
            return words.chip_lines * self.line
        if words.bold:
            return self.bold_width(words.text)
        return self.text_width(words.text)

    def snapped(self, places: ArrayLike, start: float, length: float) -> Reals:
        """Move each place to the middle of its terminal cell, within the stretch. Other surfaces keep the places."""
        if not self.has_cells:
            return np.asarray(places, np.float64)
        cells = np.minimum(np.maximum(np.floor(places), start), start + length - 1)
        return np.asarray(cells + 0.5)


class Lettering:
    """The words in an area, and the patches of it that are taken."""

    def __init__(self, area: Area, surface: Surface) -> None:
        self.area = area
        self.surface = surface
        self.words: list[Words] = []
        rows = max(1, math.ceil(area.height / surface.grain))
        columns = max(1, math.ceil(area.width / surface.grain))
        self._taken = np.zeros((rows, columns), bool)

    def put_anyway(self, words: Words) -> None:
        """Put words even if their place is taken, and mark it as taken."""
        self._patches(words, margin=0)[:] = True
        self.words.append(words)

    def put_all(self, marks: Sequence[Words]) -> None:
        """Put many words of one width anyway, much faster than one by one."""
        if not marks:
            return
        xs = np.array([mark.x for mark in marks])
        ys = np.array([mark.y for mark in marks])
        edges = np.array(self._edges(xs, ys, self.surface.width_of(marks[0]), margin=0))
        patches = np.maximum(0, np.floor(edges / self.surface.grain + 0.5)).astype(int)
        for top, bottom, left, right in patches.T.tolist():
            self._taken[top:bottom, left:right] = True
        self.words += marks

    def put(self, words: Words, margin: float = 1) -> bool:
        """Put words if they fit, with this many characters free on either side. Returns whether they did."""
        fits = self.is_free(words, margin)
        if fits:
            self.put_anyway(words)
        return fits

    def is_free(self, words: Words, margin: float) -> bool:
        """Tell whether words lie within the area's width, and neither they nor their margin touch anything."""
        last_x = self.area.x + self.area.width - self.surface.width_of(words)
        is_inside = self.area.x - 0.5 <= words.x <= last_x + 0.5
        return is_inside and not self._patches(words, margin).any()

    def put_beside(self, point: Words, sides: Sequence[Side], frame: Area) -> bool:
        """Put words on the first side of their point that is free and in the frame. Returns whether there was one."""
        surface = self.surface
        width = surface.width_of(point)
        last_x = frame.x + frame.width - width
        highest = frame.y - surface.line / 2
        lowest = frame.y + frame.height - surface.line / 2
        for side in sides:
            step_right, step_down = side.value
            gap = _CORNER_GAP_CHARACTERS if step_down else _SIDE_GAP_CHARACTERS
            x = point.x - width / 2 + step_right * (width / 2 + gap * surface.digit_width)
            if not step_right:  # centred words may slide into the frame
                x = max(frame.x, min(x, last_x))
            y = point.y + (step_down - 0.5) * surface.line
            is_inside = frame.x <= x <= last_x and highest <= y < lowest
            is_at_corner = step_right and step_down
            margin = 0 if is_at_corner else _MARGIN_CHARACTERS
            if is_inside and self.put(point._replace(x=x, y=y), margin):
                return True
        return False

    def put_over(self, point: Words, frame: Area) -> bool:
        """Put words in the line over the frame, as near to their point as is free. Returns whether any place was."""
        width = self.surface.width_of(point)
        y = frame.y - self.surface.line - self.surface.axis_gap
        starts = np.arange(frame.x, frame.x + frame.width - width + 1, self.surface.digit_width).tolist()
        nearest_first = sorted(starts, key=lambda start: abs(start + width / 2 - point.x))
        # `any` stops at the first place where the words were put.
        return any(self.put(point._replace(x=start, y=y), _HEADING_MARGIN_CHARACTERS) for start in nearest_first)

    def keep_off(self, left: float, tops: Reals, bottoms: Reals) -> None:
        """Mark patches as taken, so that words avoid them: column i from `left` on, from `tops[i]` to `bottoms[i]`."""
        grain = self.surface.grain
        row_tops = self.area.y + grain * np.arange(len(self._taken))[:, None]
        is_covered = (tops < row_tops + grain) & (row_tops <= bottoms)
        first_column = int((left - self.area.x) / grain)
        patches = self._taken[:, first_column : first_column + len(tops)]
        patches |= is_covered[:, : patches.shape[1]]

    def _patches(self, words: Words, margin: float) -> NDArray[np.bool_]:
        """Return the patches under the words and their margin, as a view: writing to it marks them as taken."""
        edges = self._edges(words.x, words.y, self.surface.width_of(words), margin)
        # Round each edge to the nearest border between patches.
        top, bottom, left, right = (max(0, math.floor(edge / self.surface.grain + 0.5)) for edge in edges)
        return self._taken[top:bottom, left:right]

    def _edges(self, x: Places, y: Places, width: float, margin: float) -> tuple[Places, Places, Places, Places]:
        """Return the top, bottom, left and right of words at these places, measured from the area's corner."""
        surface = self.surface
        left = x - self.area.x
        top = y - self.area.y
        margin_width = margin * surface.digit_width
        inset = (surface.line - surface.grain) / _INSETS_TO_A_LINE
        return top + inset, top + surface.line - inset, left - margin_width, left + width + margin_width
