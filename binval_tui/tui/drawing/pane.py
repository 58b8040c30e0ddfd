"""A widget that shows ready-made lines."""

from textual.color import TRANSPARENT
from textual.geometry import NULL_REGION, Region
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from binval_tui.tui.ascii import ASCII_ONLY
from binval_tui.tui.themes import look_of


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

    def render_lines(self, crop: Region) -> list[Strip]:
        """Our lines are final, so we skip Textual's styling of them, a third of a frame's time."""
        look = look_of(self)
        lines = self.lines[crop.y : crop.bottom]
        lines += [Strip.blank(0)] * (crop.height - len(lines))
        lines = [line.crop_extend(crop.x, crop.right, look.blank) for line in lines]
        return [line.apply_filter(ASCII_ONLY, TRANSPARENT) for line in lines] if look.ascii_only else lines
