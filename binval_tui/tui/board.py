"""All the panes together: one Moment in, one screen out."""

from collections.abc import Callable

from textual.app import ComposeResult
from textual.geometry import NULL_REGION, Region, Size
from textual.strip import Strip
from textual.widget import Widget

from binval_tui.controller.navigation import Moment
from binval_tui.scenario.document import View
from binval_tui.tui.canvas import Look
from binval_tui.tui.drawing import layout
from binval_tui.tui.drawing.footer import FooterPane
from binval_tui.tui.drawing.header import brief_headers, draw_header
from binval_tui.tui.drawing.log import LogPane
from binval_tui.tui.drawing.main import MainPane
from binval_tui.tui.drawing.narration import NarrationPane, text_needs
from binval_tui.tui.drawing.pane import Pane
from binval_tui.tui.drawing.status import draw_status
from binval_tui.tui.drawing.timeline import TimelinePane
from binval_tui.tui.keys import Key


class Board(Widget):
    def __init__(self, keys: tuple[Key, ...], presenting: bool, hints: bool = False) -> None:
        """With `hints`, the keys are listed even in presenter view."""
        super().__init__()
        self.presenting, self._hints = presenting, hints
        self.header, self.status, self.main, self.events = Pane(), Pane(), MainPane(), LogPane()
        self.narration, self.timeline, self.footer = NarrationPane(), TimelinePane(), FooterPane(keys)

    def compose(self) -> ComposeResult:
        yield from (self.header, self.status, self.main, self.events, self.narration, self.timeline, self.footer)

    def show(self, moment: Moment, look: Look, notice: str = "", aside: str = "") -> None:
        size, presenting = self.app.size, self.presenting
        needs = text_needs(moment, look, size.width - 2 * layout.margin(size), presenting)
        footer_lines = max(1, len(look.wrap(notice, size.width - 2)))
        boxes = layout.arrange(size, moment.run.settings, needs, footer_lines, presenting, moment.view is not View.GRID)

        def place(pane: Pane, box: Region, draw: Callable[[Size], list[Strip]]) -> None:
            if box.width > 0 and box.height > 0:
                pane.place(box, draw(box.size))
            else:
                pane.place(NULL_REGION, [])

        place(self.header, boxes.header, lambda size: draw_header(moment, look, size))
        place(self.status, boxes.status, lambda size: draw_status(moment.scene, look, size))
        place(self.main, boxes.main, lambda size: self.main.draw(moment, look, size, boxes.steady_height))
        place(self.events, boxes.log, lambda size: self.events.draw(moment, look, size))
        place(self.narration, boxes.narration, lambda size: self.narration.draw(moment, look, size, presenting))
        place(self.timeline, boxes.timeline, lambda size: self.timeline.draw(moment, look, size))
        about = brief_headers(moment) if presenting and not self._hints else []
        aside = "needs 80×24" if size.width < 80 or size.height < 24 else aside
        place(self.footer, boxes.footer, lambda size: self.footer.draw(look, size, notice, aside, about))

    def rewind(self) -> None:
        """A new moment starts at the top of its narration and of the log."""
        self.narration.page = self.events.skipped = 0
