"""One of a few words, on one line."""

from collections.abc import Sequence
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.reactive import reactive
from textual.widget import Widget

_EACH = 17


class Choice(Widget, can_focus=True):
    """Textual's radio buttons differ by colour alone, and take two keys to change."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("right,space", "move(1)"), Binding("left", "move(-1)")]

    index = reactive(0)

    def __init__(self, options: Sequence[str]) -> None:
        super().__init__()
        self._options = options

    @property
    def value(self) -> str:
        return self._options[self.index]

    def render(self) -> Content:
        return Content(
            "".join(f"({'x' if option == self.value else ' '}) {option}".ljust(_EACH) for option in self._options)
        )

    def action_move(self, by: int) -> None:
        self.index = (self.index + by) % len(self._options)

    def on_click(self, event: events.Click) -> None:
        self.index = min(event.x // _EACH, len(self._options) - 1)
