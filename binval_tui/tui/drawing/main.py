"""The middle of the screen: the grid, with its zoom and scrolling, or a panel in its place."""

from dataclasses import replace

from textual import events
from textual.geometry import Size, clamp
from textual.message import Message
from textual.strip import Strip

from binval_tui.controller.navigation import Moment
from binval_tui.picture.palette import Tone
from binval_tui.scenario.document import View
from binval_tui.tui.canvas import Look, Sheet
from binval_tui.tui.drawing import zoom
from binval_tui.tui.drawing.coupling import draw_coupling
from binval_tui.tui.drawing.grid import Painter, Viewport
from binval_tui.tui.drawing.pane import Pane, Redraw
from binval_tui.tui.drawing.theory import draw_theory, shows_all_pages

_PAGES = (
    {View.THEORY: "Lemmas", View.CHAIN: "Spread chain", View.DRIFT: "Why this block length"},
    {View.COUPLING: "Coupling", View.SPLIT: "Split into parts"},
)


def pages_of(moment: Moment) -> dict[View, str]:
    """Of the panel that is open."""
    pages = next((pages for pages in _PAGES if moment.view in pages), {})
    return {view: name for view, name in pages.items() if view is not View.SPLIT or moment.can_split}


class MainPane(Pane):
    class Picked(Message):
        """A click on a row: `ranks` is None for the offspring's, and `position` for the row's label."""

        def __init__(self, ranks: range | None, position: int | None) -> None:
            super().__init__()
            self.ranks, self.position = ranks, position

    class Turned(Message):
        def __init__(self, view: View) -> None:
            super().__init__()
            self.view = view

    def __init__(self) -> None:
        super().__init__()
        self.viewport = Viewport()
        self.painter: Painter | None = None
        self._tabs: dict[View, range] = {}

    def draw(self, moment: Moment, look: Look, size: Size, steady_height: int) -> list[Strip]:
        self.painter, self._tabs = None, {}
        if moment.view is View.GRID:
            self.painter = Painter(moment.scene, look, size, self.viewport, steady_height)
            return self.painter.lines()
        if moment.view in _PAGES[0] and shows_all_pages(size):
            return draw_theory(moment, look, size)
        draw = draw_theory if moment.view in _PAGES[0] else draw_coupling
        return self._draw_tabs(moment, look, size.width) + draw(moment, look, size - (0, 1))

    def _draw_tabs(self, moment: Moment, look: Look, width: int) -> list[Strip]:
        sheet, pages, x = Sheet(look, Size(width, 1), look.palette.panel), pages_of(moment), 1
        for view, name in pages.items():
            is_open = view is moment.view
            end = sheet.put(x, 0, f"{'▶' if is_open else ' '} {name}", Tone.SPREAD if is_open else Tone.MUTED, is_open)
            self._tabs[view], x = range(x, end), end + 2
        closes = f"{'t' if moment.view in _PAGES[0] else 'c'} closes"
        sheet.put_right(width - 1, 0, f"Tab turns, {closes}" if len(pages) > 1 else closes, Tone.MUTED)
        return sheet.strips()

    def zoom_by(self, direction: int) -> str:
        """Returns words for the new zoom."""
        if not (painter := self.painter):
            return "Only the grid zooms. Close this panel first."
        levels = zoom.levels(painter.fit, painter.settings.mu, painter.room)
        here = min(range(len(levels)), key=lambda index: abs(levels[index].width - painter.zoom.width))
        index = (here + direction) % len(levels)
        self.viewport = replace(self.viewport, zoom=None if levels[index] == painter.fit else levels[index])
        return f"Zoom {index + 1} of {len(levels)}: {levels[index].name}."

    def pan(self, right: int, down: int) -> None:
        if not (painter := self.painter):
            return
        shown, mu = painter.columns.positions, painter.settings.mu
        if right and painter.scrolls:
            first = shown.start + right * max(1, len(shown) // 4)
            self.viewport = replace(self.viewport, first=clamp(first, 1, painter.settings.n - len(shown) + 1))
        if down and mu > painter.rows and not painter.grid.shaded:
            reach = max(1, (painter.rows - 4) // 2)
            around = self.viewport.around or painter.scene.state.carriers or 1
            around = clamp(clamp(around, reach, mu - reach) + down * reach, 1, mu)
            self.viewport = replace(self.viewport, around=around)

    def follow(self) -> None:
        self.viewport = Viewport(self.viewport.zoom)

    def on_click(self, event: events.Click) -> None:
        if self.painter and event.y in self.painter.row_at:
            self.post_message(self.Picked(self.painter.row_at[event.y], self.painter.position_at(event.x)))
        for view, span in self._tabs.items():
            if event.y == 0 and event.x in span:
                self.post_message(self.Turned(view))

    def _wheel(self, direction: int, sideways: bool) -> None:
        # A plain wheel goes sideways where there are no rows to scroll through.
        if sideways or (self.painter and self.painter.settings.mu <= self.painter.rows):
            self.pan(direction, 0)
        else:
            self.pan(0, direction)
        self.post_message(Redraw())

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self._wheel(1, event.shift or event.ctrl)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self._wheel(-1, event.shift or event.ctrl)

    def on_mouse_scroll_right(self) -> None:
        self._wheel(1, sideways=True)

    def on_mouse_scroll_left(self) -> None:
        self._wheel(-1, sideways=True)
