"""The frame that all dialogs share, and the small dialogs."""

from collections.abc import Iterable
from typing import ClassVar, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Button, Input, Static

from binval_tui.controller.dialogs import Prompt
from binval_tui.scenario.problems import Problem, ScenarioError
from binval_tui.scenario.text import clean
from binval_tui.tui.themes import app_of

T = TypeVar("T")

FIELD_KEYS: list[BindingType] = [Binding("down", "app.focus_next"), Binding("up", "app.focus_previous")]


class DialogScreen(ModalScreen[T | None]):
    """A framed dialog, with its heading in the top edge and its keys in the bottom one. Escape closes it with None."""

    CSS_PATH = "dialog.tcss"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "close"), Binding("q", "app.quit")]
    HINTS: ClassVar[tuple[str, ...]] = ("Enter accepts", "Escape closes")

    def __init__(self, heading: str) -> None:
        super().__init__()
        self._heading = heading

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as frame:
            separator = ", " if app_of(self).ascii_only else " · "
            frame.border_title = self.plain(self._heading)
            frame.border_subtitle = self.plain(separator.join(self.HINTS))
            yield from self.contents()
            yield Static(id="objection")

    def contents(self) -> ComposeResult:
        """Yield the widgets inside the frame."""
        raise NotImplementedError

    def plain(self, text: str) -> Content:
        return app_of(self).plain(text)

    def show_objection(self, text: str) -> None:
        """Say at the foot of the dialog why its input was not accepted."""
        objection = self.query_one("#objection", Static)
        objection.update(self.plain(text))
        objection.display = bool(text)

    def finish(self, result: T | None) -> None:
        if self.is_active:  # a second key may arrive before the first has closed us
            self.dismiss(result)

    def action_close(self) -> None:
        self.finish(None)


class PromptScreen(DialogScreen[object]):
    def __init__(self, prompt: Prompt) -> None:
        super().__init__(prompt.heading)
        self._prompt = prompt

    def contents(self) -> ComposeResult:
        yield Static(self.plain(self._prompt.label), classes="label")
        yield Input(clean(self._prompt.suggestion), compact=True)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        try:
            value = self._prompt.read(clean(event.value))
        except ValueError as error:
            self.show_objection(str(error))
        else:
            self.finish(value)


class ConfirmScreen(DialogScreen[bool]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("y,Y", "yes"),
        Binding("n,N", "no"),
        Binding("left,right", "app.focus_next"),
    ]
    AUTO_FOCUS = "#no"
    HINTS = ("y or n", "Escape closes")

    def __init__(self, heading: str, question: str) -> None:
        super().__init__(heading)
        self._question = question

    def contents(self) -> ComposeResult:
        yield Static(self.plain(self._question))
        with Horizontal(classes="buttons"):
            yield Button("Yes", id="yes", compact=True)
            yield Button("No", id="no", compact=True)

    def action_yes(self) -> None:
        self.finish(result=True)

    def action_no(self) -> None:
        self.finish(result=False)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        self.finish(event.button.id == "yes")


class ProblemsScreen(DialogScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "close")]
    HINTS = ("Escape closes",)

    def __init__(self, heading: str, problems: Iterable[Problem]) -> None:
        super().__init__(heading)
        self._problems = problems

    def contents(self) -> ComposeResult:
        report = str(ScenarioError(self._problems))
        with VerticalScroll():
            yield Static(self.plain(report))
