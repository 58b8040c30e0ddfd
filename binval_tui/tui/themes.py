"""What every screen of ours can count on: the themes, the ASCII filter, and the stylesheet."""

from collections.abc import Sequence
from typing import Any, TypeVar

from textual.dom import DOMNode
from textual.filter import LineFilter

from binval_tui.picture.palette import PALETTES, Theme, in_256_colours, in_sixteen_colours, without_colour
from binval_tui.tui.ascii import ASCII_ONLY
from binval_tui.tui.canvas import Look
from binval_tui.tui.terminal import TerminalApp

T = TypeVar("T")


class ThemedApp(TerminalApp[T]):
    CSS_PATH = "app.tcss"

    def __init__(self, theme: Theme = Theme.DARK, ascii_only: bool = False) -> None:
        super().__init__()
        self.animation_level = "none"
        self._ascii = [ASCII_ONLY] if ascii_only else []
        self._looks: dict[str, Look] = {}
        for name, palette in PALETTES.items():
            if self.no_color:
                palette = without_colour(palette)
            elif self.console.color_system in ("standard", "windows"):
                palette = in_sixteen_colours(palette)
            elif self.console.color_system == "256":
                palette = in_256_colours(palette)
            self._looks[name] = Look(palette, ascii_only)
            self.register_theme(self._looks[name].textual_theme(name))
        self.theme = theme

    @property
    def look(self) -> Look:
        return self._looks[self.theme]

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._ascii]

    def action_next_theme(self) -> None:
        names = list(self._looks)
        self.theme = names[(names.index(self.theme) + 1) % len(names)]


def look_of(node: DOMNode) -> Look:
    app: Any = node.app
    assert isinstance(app, ThemedApp)
    return app.look
