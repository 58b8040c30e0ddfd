"""Choosing a file, a talk or a preset. The field keeps the focus, so that one can type and move in any order."""

from collections.abc import Callable
from typing import ClassVar

from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option as Row

from binval_tui.controller.dialogs import Option, Picker
from binval_tui.picture.palette import Tone
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.talk import Talk
from binval_tui.scenario.text import one_line
from binval_tui.tui.dialogs.dialog import DialogScreen, ProblemsScreen
from binval_tui.tui.themes import app_of

_WIDEST_ASIDE = 32


class _List(OptionList, can_focus=False):
    pass


class PickerScreen(DialogScreen[Scenario | Talk]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down,tab", "move(1)", priority=True),
        Binding("up,shift+tab", "move(-1)", priority=True),
        Binding("pagedown", "page(1)", priority=True),
        Binding("pageup", "page(-1)", priority=True),
    ]
    HINTS = ("Enter opens", "Escape closes")

    def __init__(self, picker: Picker) -> None:
        super().__init__("Open")
        self._picker = picker
        self._options: dict[int, Option] = {}  # by their rows, between which stand the headings
        self._row: int | None = None  # the highlighted one
        self._listed_for: str | None = None

    def contents(self) -> ComposeResult:
        yield Input(placeholder=self._picker.placeholder, compact=True, select_on_focus=False)
        yield _List(compact=True)
        yield Static(id="about")

    def on_mount(self) -> None:
        self._follow_the_field()

    def on_input_changed(self) -> None:
        self._follow_the_field()

    def _follow_the_field(self) -> None:
        """List the options that match the typed text. Highlight the one with exactly that name, or else the first."""
        typed = self.query_one(Input).value.strip()
        if typed == self._listed_for:
            return
        self._listed_for = typed
        self._list(typed)
        rows_with_that_name = [
            row for row, option in self._options.items() if option.name.casefold() == typed.casefold()
        ]
        if self._options:
            self._highlight(min(rows_with_that_name or self._options))
        else:
            self.query_one("#about", Static).update("Nothing has these words.")

    def _list(self, typed: str) -> None:
        heading_style = f"bold {app_of(self).palette.tones[Tone.FLIP]}"
        rows: list[Row] = []
        self._options = {}
        self._row = None
        for heading, options in self._picker.offer(typed).items():
            if rows:
                rows.append(Row("", disabled=True))
            rows.append(Row(self.plain(f" {heading}").stylize(heading_style), disabled=True))
            for option in options:
                self._options[len(rows)] = option
                rows.append(Row(self._line(option, is_highlighted=False)))
        self.query_one(_List).set_options(rows)

    def _line(self, option: Option, *, is_highlighted: bool) -> Table:
        """Set the title on the left and the aside on the right. On the highlight, both take its colour."""
        title = self.plain(one_line(option.title)).plain
        aside = self.plain(one_line(option.aside)).plain
        line = Table.grid(expand=True)
        line.add_column(no_wrap=True, ratio=1)
        line.add_column(no_wrap=True, max_width=_WIDEST_ASIDE)
        if is_highlighted:
            line.add_row(Text(f"   {title}", "bold"), Text(f"  {aside} "))
        else:
            line.add_row(Text(f"   {title}"), Text(f"  {aside} ", app_of(self).palette.tones[Tone.MUTED]))
        return line

    def _highlight(self, row: int) -> None:
        rows = self.query_one(_List)
        if self._row is not None:
            rows.replace_option_prompt_at_index(self._row, self._line(self._options[self._row], is_highlighted=False))
        rows.replace_option_prompt_at_index(row, self._line(self._options[row], is_highlighted=True))
        rows.highlighted = self._row = row
        if row == min(self._options):
            rows.scroll_home(animate=False)  # to show its heading
        self.query_one("#about", Static).update(self.plain(self._options[row].describe()))

    def action_move(self, by: int) -> None:
        self._follow_the_field()
        if self._row is not None:
            rows = list(self._options)
            index = rows.index(self._row) + by
            self._highlight(rows[max(0, min(index, len(rows) - 1))])

    def action_page(self, by: int) -> None:
        self._follow_the_field()
        if self._row is not None:
            goal = self._row + by * self.query_one(_List).size.height
            self._highlight(min(self._options, key=lambda row: abs(row - goal)))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._highlight(event.option_index)
        self._open(self._options[event.option_index].read)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self._follow_the_field()
        if self._row is None:
            self._open(lambda: self._picker.read(event.value))
        else:
            self._open(self._options[self._row].read)

    def _open(self, read: Callable[[], Scenario | Talk]) -> None:
        try:
            self.finish(read())
        except ScenarioError as error:
            self.app.push_screen(ProblemsScreen("It cannot be opened; the run stays as it was", error.problems))
