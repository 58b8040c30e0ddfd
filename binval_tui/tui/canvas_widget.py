"""The one widget of the main screen: it shows a finished canvas."""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import groupby

from rich.segment import Segment
from rich.style import Style
from textual.color import TRANSPARENT
from textual.filter import LineFilter
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from binval_tui.tui.canvas import Canvas, Pen


@cache
def _style(pen: Pen) -> Style:
    """The style of a pen. A new one for each cell would take most of a frame."""
    return Style(color=pen.ink, bgcolor=pen.paper, bold=pen.bold or None, underline=pen.underline or None)


@lru_cache(maxsize=256)
def _strip_of(glyphs: Sequence[str], pens: Sequence[Pen], filters: Sequence[LineFilter]) -> Strip:
    """One line of cells as Textual takes it. Most lines come back within a few generations."""
    segments, start = [], 0
    for pen, stretch in groupby(pens):
        end = start + len(list(stretch))
        segments.append(Segment("".join(glyphs[start:end]), _style(pen)))
        start = end
    for each in filters:
        segments = each.apply(segments, TRANSPARENT)
    return Strip(segments, len(glyphs))


class CanvasWidget(Widget):
    ALLOW_SELECT = False

    def __init__(self, canvas: Canvas, filters: tuple[LineFilter, ...]) -> None:
        super().__init__()
        self._own_filters = filters
        self.auto_links = False
        self.canvas = canvas
        self._strips: dict[int, Strip] = {}

    def show(self, canvas: Canvas) -> None:
        """Show a new canvas. Only the lines that have changed are sent to the terminal."""
        old, self.canvas = self.canvas, canvas
        if (old.width, old.height) != (canvas.width, canvas.height):
            self._strips.clear()
            self.refresh()
            return
        changed = [
            y for y in range(canvas.height) if old.glyphs[y] != canvas.glyphs[y] or old.pens[y] != canvas.pens[y]
        ]
        for y in changed:
            self._strips.pop(y, None)
        if changed:
            self.refresh(*(Region(0, y, canvas.width, 1) for y in changed))

    def render_lines(self, crop: Region) -> list[Strip]:
        """Give Textual our lines as they are. Its styling of them would take a third of a frame's time."""
        return [self._strip(y).crop_extend(crop.x, crop.right, None) for y in crop.line_range]

    def _strip(self, y: int) -> Strip:
        if y >= self.canvas.height:
            return Strip.blank(0)
        if y not in self._strips:
            canvas = self.canvas
            self._strips[y] = _strip_of(tuple(canvas.glyphs[y]), tuple(canvas.pens[y]), self._own_filters)
        return self._strips[y]
