"""Choosing a preset or a file."""

from pathlib import Path

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from binval_tui.picture.palette import Tone
from binval_tui.scenario.files import ENDINGS, typed_path
from binval_tui.scenario.presets import COURSE, COURSE_PARTS, PRESETS, SIDE_TRIPS
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.scenario import Scenario, load, load_preset
from binval_tui.scenario.text import one_line
from binval_tui.tui.dialogs.dialog import DialogScreen, ProblemsScreen
from binval_tui.tui.themes import app_of

_MOST_FILES = 100


class PickerScreen(DialogScreen[Scenario]):
    """Lists the course by its parts, the side trips, and then the scenario files of the working folder."""

    HINT = "Arrows choose, or type a name. Enter opens, Escape closes"

    def __init__(self, current: str | None) -> None:
        super().__init__("Open")
        self._current = current
        paths = sorted(path for ending in ENDINGS for path in Path().glob(f"*{ending}"))[:_MOST_FILES]
        self._files = {f"file {index}": path for index, path in enumerate(paths)}

    def contents(self) -> ComposeResult:
        options = []
        for part, presets in (COURSE_PARTS | {"Side trips": SIDE_TRIPS}).items():
            options += [self._heading_option(part), *(Option(f"  {preset}", id=preset) for preset in presets)]
        if self._files:
            options.append(self._heading_option("In this folder"))
            options += [Option(self.plain(f"  {one_line(path.name)}"), id=name) for name, path in self._files.items()]
        with Horizontal(id="choices"):
            yield OptionList(*options, compact=True)
            yield Static(id="about")
        with Horizontal(classes="field"):
            yield Static("Or its name", classes="label")
            yield Input(placeholder="a preset, or folder/lecture.yaml", compact=True, select_on_focus=False)

    def _heading_option(self, text: str) -> Option:
        return Option(self.plain(text).stylize(f"bold {app_of(self).palette.tones[Tone.FLIP]}"), disabled=True)

    def on_mount(self) -> None:
        options = self.query_one(OptionList)
        options.highlighted = options.get_option_index(self._current or COURSE[0])

    def on_key(self, event: events.Key) -> None:
        """Typing in the list begins a name."""
        if event.character and event.is_printable and not (field := self.query_one(Input)).has_focus:
            event.stop()
            self.set_focus(field)
            field.insert_text_at_cursor(event.character)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        about = self.plain("A file in the working folder.")
        if event.option_id in PRESETS.names:
            preset = load_preset(event.option_id)
            about = self.plain(preset.title).stylize("bold") + self.plain(f"\n\n{preset.description}")
        self.query_one("#about", Static).update(about)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if event.option_id in self._files:
            self._load(self._files[event.option_id])
        elif event.option_id:
            self.finish(load_preset(event.option_id))

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if event.value.strip():
            self._load(typed_path(event.value))

    def _load(self, name: Path) -> None:
        try:
            self.finish(load(name))
        except ScenarioError as error:
            self.app.push_screen(ProblemsScreen("It cannot be opened; the run stays as it was", error.problems))
