"""The frame that all dialogs share, and the small ones."""

from collections.abc import Callable, Iterable
from typing import Any, ClassVar, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen, Screen
from textual.widgets import Button, Input, Static

from binval_tui.scenario.problems import Problem
from binval_tui.scenario.text import clean
from binval_tui.tui.themes import look_of

T = TypeVar("T")

FIELD_KEYS: list[BindingType] = [Binding("down", "app.focus_next"), Binding("up", "app.focus_previous")]


class Dialog(ModalScreen[T | None]):
    """Escape closes it with None."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "close"), Binding("q", "app.quit")]
    HINT = "Enter accepts, Escape closes"

    def __init__(self, heading: str) -> None:
        super().__init__()
        self._heading = heading

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as frame:
            frame.border_title, frame.border_subtitle = self.plain(self._heading), self.plain(self.HINT)
            yield from self.contents()
            yield Static(id="objection")

    def contents(self) -> ComposeResult:
        raise NotImplementedError

    def plain(self, text: str) -> Content:
        """Never markup, and never terminal codes."""
        return Content(look_of(self).words(clean(text)))

    def object_to(self, text: str) -> None:
        objection = self.query_one("#objection", Static)
        objection.update(self.plain(text))
        objection.display = bool(text)

    def finish(self, result: T | None) -> None:
        if self.is_active:  # a second key may arrive before the first has closed us
            self.dismiss(result)

    def action_close(self) -> None:
        self.finish(None)


class Prompt(Dialog[T]):
    """One line of text. `read` converts it, or raises ValueError with the reason."""

    def __init__(self, heading: str, label: str, read: Callable[[str], T], suggestion: str = "") -> None:
        super().__init__(heading)
        self._label, self._read, self._suggestion = label, read, suggestion

    def contents(self) -> ComposeResult:
        yield Static(self.plain(self._label), classes="label")
        yield Input(clean(self._suggestion), compact=True)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        try:
            value = self._read(clean(event.value))
        except ValueError as error:
            self.object_to(str(error))
        else:
            self.finish(value)


class Confirm(Dialog[bool]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("y,Y", "answer(True)"),
        Binding("n,N", "answer(False)"),
        Binding("left,right", "app.focus_next"),
    ]
    AUTO_FOCUS = "#no"
    HINT = "y or n"

    def __init__(self, heading: str, question: str) -> None:
        super().__init__(heading)
        self._question = question

    def contents(self) -> ComposeResult:
        yield Static(self.plain(self._question))
        with Horizontal(classes="buttons"):
            yield Button("Yes", id="yes", compact=True)
            yield Button("No", id="no", compact=True)

    def action_answer(self, yes: bool) -> None:
        self.finish(yes)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        self.finish(event.button.id == "yes")


def confirm(screen: Screen[Any], heading: str, question: str, then: Callable[[], object]) -> None:
    def answered(yes: bool | None) -> None:
        if yes:
            then()

    screen.app.push_screen(Confirm(heading, question), answered)


class Problems(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "close")]
    HINT = "Escape closes"

    def __init__(self, heading: str, problems: Iterable[Problem]) -> None:
        super().__init__(heading)
        self._problems = problems

    def contents(self) -> ComposeResult:
        with VerticalScroll():
            yield Static(self.plain("\n".join(map(str, self._problems))))
