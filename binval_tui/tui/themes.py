"""What every screen of ours can count on: the themes, the ASCII filter, and the stylesheet."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import Any, ClassVar, TypeVar

from textual.content import Content
from textual.dom import DOMNode
from textual.filter import LineFilter
from textual.theme import Theme as TextualTheme

from binval_tui.picture import palette as palettes
from binval_tui.picture.palette import PALETTES, Palette, Role, Theme, Tone
from binval_tui.picture.words.ascii import spelled_out
from binval_tui.scenario.text import clean
from binval_tui.tui.filters import ASCII_ONLY, NO_BOLD_DARK_INK
from binval_tui.tui.terminal import TerminalApp

T = TypeVar("T")


class ThemedApp(TerminalApp[T]):
    CSS_PATH: ClassVar[list[str | PurePath]] = ["app.tcss"]

    def __init__(self, theme: Theme = Theme.DARK, *, ascii_only: bool = False) -> None:
        super().__init__()
        self.animation_level = "none"
        self.ascii_only = ascii_only
        self._has_sixteen_colours = self.console.color_system in ("standard", "windows")
        filters: list[LineFilter] = []
        if ascii_only:
            filters.append(ASCII_ONLY)
        if self._has_sixteen_colours:
            filters.append(NO_BOLD_DARK_INK)
        self.terminal_filters = tuple(filters)
        self._palettes = {name.value: self._adapt_to_terminal(palette) for name, palette in PALETTES.items()}
        for name, palette in self._palettes.items():
            self.register_theme(_textual_theme(name, palette))
        self.theme = theme

    @property
    def palette(self) -> Palette:
        return self._palettes[self.theme]

    def words(self, text: str) -> str:
        """Return the text as this terminal can show it."""
        return spelled_out(text) if self.ascii_only else text

    def plain(self, text: str) -> Content:
        """Return a text as content that is never taken for markup or for terminal codes."""
        return Content(self.words(clean(text)))

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self.terminal_filters]

    def _adapt_to_terminal(self, palette: Palette) -> Palette:
        if self.no_color:
            return palettes.without_colour(palette)
        if self._has_sixteen_colours:
            return palettes.in_sixteen_colours(palette)
        if self.console.color_system == "256":
            return palettes.in_256_colours(palette)
        return palette


def app_of(node: DOMNode) -> ThemedApp[Any]:
    app: Any = node.app
    assert isinstance(app, ThemedApp)
    return app


def _textual_theme(name: str, palette: Palette) -> TextualTheme:
    """Return the palette as a theme for Textual's own widgets, with each tone as a variable of the stylesheet."""
    tones = palette.tones
    ink, paper = palette.roles[Role.CARRIER]
    tone_variables = {f"tone-{tone}": colour for tone, colour in tones.items()}
    selection_variables = {
        "block-cursor-foreground": ink,
        "block-cursor-background": paper,
        "block-cursor-text-style": "bold",
        "input-selection-foreground": ink,
        "input-selection-background": paper,
    }
    return TextualTheme(
        name,
        primary=tones[Tone.FLIP],
        accent=tones[Tone.SPREAD],
        error=tones[Tone.DESTRUCTION],
        foreground=tones[Tone.TEXT],
        background=palette.background,
        surface=palette.panel,
        panel=palette.panel,
        dark=palette.is_dark,
        variables=tone_variables | selection_variables,
    )
