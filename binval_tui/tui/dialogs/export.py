"""Choosing what to export."""

from collections.abc import Sequence
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.reactive import reactive
from textual.widget import Widget
from textual.widgets import Input, Static

from binval_tui.controller.dialogs import ExportForm, ExportRequest
from binval_tui.export.targets import ENDINGS
from binval_tui.picture.palette import Theme
from binval_tui.tui.dialogs.dialog import FIELD_KEYS, DialogScreen

_THEMES = (Theme.LIGHT, Theme.DARK, Theme.CONTRAST)
_OPTION_COLUMNS = 17


class Choice(Widget, can_focus=True):
    """One of a few words, on one line. Textual's radio buttons differ by colour alone."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("right,space", "move(1)"), Binding("left", "move(-1)")]

    index = reactive(0)

    def __init__(self, options: Sequence[str]) -> None:
        super().__init__()
        self._options = options

    @property
    def value(self) -> str:
        return self._options[self.index]

    def render(self) -> Content:
        line = ""
        for option in self._options:
            mark = "x" if option == self.value else " "
            line += f"({mark}) {option}".ljust(_OPTION_COLUMNS)
        return Content(line)

    def action_move(self, by: int) -> None:
        self.index = (self.index + by) % len(self._options)

    def on_click(self, event: events.Click) -> None:
        self.index = min(event.x // _OPTION_COLUMNS, len(self._options) - 1)


class ExportScreen(DialogScreen[ExportRequest]):
    BINDINGS: ClassVar[list[BindingType]] = [*FIELD_KEYS, Binding("enter", "export", priority=True)]
    HINTS = ("Arrows choose", "Enter exports", "Escape closes")

    def __init__(self, form: ExportForm) -> None:
        super().__init__("Export")
        self._form = form

    def contents(self) -> ComposeResult:
        with Horizontal(classes="field"):
            yield Static("File", classes="label")
            yield Input(self.plain(self._form.suggestion).plain, compact=True)
        yield Static(f"Ending in {', '.join(ENDINGS)}.", classes="note")
        yield _choice_field("Frames", list(self._form.frames))
        yield _choice_field("Theme", [theme.value for theme in _THEMES])

    def action_export(self) -> None:
        frames_choice, theme_choice = self.query(Choice)
        try:
            path = self._form.read(self.query_one(Input).value)
        except ValueError as error:
            self.show_objection(str(error))
        else:
            frames = self._form.frames[frames_choice.value]
            self.finish(ExportRequest(path, frames, Theme(theme_choice.value)))


def _choice_field(label: str, options: Sequence[str]) -> Horizontal:
    return Horizontal(Static(label, classes="label"), Choice(options), classes="field")
