"""The one widget of the main screen: it shows a finished canvas."""

from collections.abc import Sequence
from functools import lru_cache

from textual.filter import LineFilter
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.changes import Changes
from binval_tui.tui.filters import segments_of
from binval_tui.tui.themes import app_of

_CACHED_LINES = 256


@lru_cache(maxsize=_CACHED_LINES)
def _strip_of(glyphs: Sequence[str], pens: Sequence[Pen], filters: Sequence[LineFilter]) -> Strip:
    """Return one line of cells in the form that Textual takes."""
    return Strip(segments_of(glyphs, pens, filters), len(glyphs))


class CanvasWidget(Widget):
    ALLOW_SELECT = False

    def __init__(self, canvas: Canvas, filters: tuple[LineFilter, ...]) -> None:
        super().__init__()
        self._terminal_filters = filters
        self.auto_links = False
        self.canvas = canvas

    def show(self, canvas: Canvas) -> None:
        """Show a new canvas, and send only what has changed. If something may cover the widget, Textual sends it."""
        old_canvas = self.canvas
        self.canvas = canvas
        if (old_canvas.width, old_canvas.height) != (canvas.width, canvas.height):
            self.refresh()
            return
        changes = Changes(old_canvas, canvas, self._terminal_filters)
        if not changes.lines:
            return
        app = app_of(self)
        fills_the_terminal = self.screen.is_active and self.region == self.screen.region
        if fills_the_terminal and app.can_write_frames:
            app.write_frame(changes.codes(app.console))
        else:
            changed_regions = [Region(0, y, canvas.width, height=1) for y in changes.lines]
            self.refresh(*changed_regions)

    def render_lines(self, crop: Region) -> list[Strip]:
        """Give Textual our lines as they are. Its styling of them would take a third of a frame's time."""
        return [self._strip(y).crop_extend(crop.x, crop.right, style=None) for y in crop.line_range]

    def _strip(self, y: int) -> Strip:
        if y >= self.canvas.height:
            return Strip.blank(0)
        return _strip_of(tuple(self.canvas.glyphs[y]), tuple(self.canvas.pens[y]), self._terminal_filters)
