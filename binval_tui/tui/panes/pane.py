"""A widget that shows ready-made lines."""

from textual.geometry import NULL_REGION, Region
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget


class GoTo(Message):
    def __init__(self, generation: int) -> None:
        super().__init__()
        self.generation = generation


class Redraw(Message):
    """A pane was scrolled."""


class Pane(Widget):
    ALLOW_SELECT = False

    def __init__(self) -> None:
        super().__init__()
        self.auto_links = False
        self.lines: list[Strip] = []
        self._box: Region | None = None

    def place(self, box: Region, lines: list[Strip]) -> None:
        """Moves only if it must, since a new layout costs a frame, and repaints only the lines that changed."""
        before, self.lines = self.lines, lines
        if box != self._box:
            self._box = box
            self.display = box != NULL_REGION
            self.styles.offset, self.styles.width, self.styles.height = box.offset, box.width, box.height
        if len(before) != len(lines):
            self.refresh()
        elif changed := [Region(0, y, box.width, 1) for y, line in enumerate(lines) if line != before[y]]:
            self.refresh(*changed)

    def render_line(self, y: int) -> Strip:
        return self.lines[y] if y < len(self.lines) else Strip.blank(self.size.width, self.rich_style)
