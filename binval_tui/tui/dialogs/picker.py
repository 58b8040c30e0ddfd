"""Choosing a file, a talk or a preset."""

from collections.abc import Callable

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from binval_tui.controller.dialogs import Picker
from binval_tui.picture.palette import Tone
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.talk import Talk
from binval_tui.scenario.text import one_line
from binval_tui.tui.dialogs.dialog import DialogScreen, ProblemsScreen
from binval_tui.tui.themes import app_of


class PickerScreen(DialogScreen[Scenario | Talk]):
    HINT = "Arrows choose, or type a name. Enter opens, Escape closes"

    def __init__(self, picker: Picker) -> None:
        super().__init__("Open")
        self._picker = picker
        self._choices = [choice for choices in picker.groups.values() for choice in choices]

    def contents(self) -> ComposeResult:
        options, heading_style = [], f"bold {app_of(self).palette.tones[Tone.FLIP]}"
        for heading, choices in self._picker.groups.items():
            options.append(Option(self.plain(heading).stylize(heading_style), disabled=True))
            for choice in choices:
                options.append(Option(self.plain(f"  {one_line(choice.label)}"), id=str(self._choices.index(choice))))
        with Horizontal(id="choices"):
            yield OptionList(*options, compact=True)
            yield Static(id="about")
        with Horizontal(classes="field"):
            yield Static("Or its name", classes="label")
            yield Input(placeholder="a preset, or folder/lecture.yaml", compact=True, select_on_focus=False)

    def on_mount(self) -> None:
        labels, options = [choice.label for choice in self._choices], self.query_one(OptionList)
        current = labels.index(self._picker.current) if self._picker.current in labels else 0
        options.highlighted = options.get_option_index(str(current))

    def on_key(self, event: events.Key) -> None:
        """Let typing in the list begin a name."""
        if event.character and event.is_printable and not (field := self.query_one(Input)).has_focus:
            event.stop()
            self.set_focus(field)
            field.insert_text_at_cursor(event.character)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        title, description = self._choices[int(event.option_id or 0)].about()
        self.query_one("#about", Static).update(self.plain(title).stylize("bold") + self.plain(f"\n\n{description}"))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._open(self._choices[int(event.option_id or 0)].read)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if event.value.strip():
            self._open(lambda: self._picker.read(event.value))

    def _open(self, read: Callable[[], Scenario | Talk]) -> None:
        try:
            self.finish(read())
        except ScenarioError as error:
            self.app.push_screen(ProblemsScreen("It cannot be opened; the run stays as it was", error.problems))
