"""Choosing a file, a talk or a preset. The field keeps the focus, so that one can type and move in any order."""

from collections.abc import Callable
from typing import ClassVar

from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.geometry import clamp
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

_MOST_ASIDE_COLUMNS = 32


class _UnfocusableList(OptionList, can_focus=False):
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
        self._options_by_row: dict[int, Option] = {}  # the other rows are headings and blank lines
        self._highlighted_row: int | None = None
        self._listed_query: str | None = None

    def contents(self) -> ComposeResult:
        yield Input(placeholder=self._picker.placeholder, compact=True, select_on_focus=False)
        yield _UnfocusableList(compact=True)
        yield Static(id="about")

    def on_mount(self) -> None:
        self._follow_the_field()

    def on_input_changed(self) -> None:
        self._follow_the_field()

    def _follow_the_field(self) -> None:
        """List the options that match the typed text, and highlight the best.

        The actions call this too, since a key may arrive before the message that the field has changed.
        """
        query = self.query_one(Input).value.strip()
        if query == self._listed_query:
            return
        self._listed_query = query
        self._list_options(query)
        if self._options_by_row:
            self._highlight(self._best_row(query))
        else:
            self.query_one("#about", Static).update("Nothing has these words.")

    def _best_row(self, query: str) -> int:
        """Return the row of the option with exactly this name, or else that of the first option."""
        for row, option in self._options_by_row.items():
            if option.name.casefold() == query.casefold():
                return row
        return min(self._options_by_row)

    def _list_options(self, query: str) -> None:
        heading_style = f"bold {app_of(self).palette.tones[Tone.FLIP]}"
        rows: list[Row] = []
        self._options_by_row = {}
        self._highlighted_row = None
        for heading, options in self._picker.offer(query).items():
            if rows:
                rows.append(Row("", disabled=True))
            heading_text = self.plain(f" {heading}").stylize(heading_style)
            rows.append(Row(heading_text, disabled=True))
            for option in options:
                self._options_by_row[len(rows)] = option
                rows.append(Row(self._line(option, is_highlighted=False)))
        self.query_one(_UnfocusableList).set_options(rows)

    def _line(self, option: Option, *, is_highlighted: bool) -> Table:
        """Set the title on the left and the aside on the right. On the highlight, both take its colour."""
        title = self.plain(one_line(option.title)).plain
        aside = self.plain(one_line(option.aside)).plain
        line = Table.grid(expand=True)
        line.add_column(no_wrap=True, ratio=1)
        line.add_column(no_wrap=True, max_width=_MOST_ASIDE_COLUMNS)
        if is_highlighted:
            line.add_row(Text(f"   {title}", "bold"), Text(f"  {aside} "))
        else:
            muted_colour = app_of(self).palette.tones[Tone.MUTED]
            line.add_row(Text(f"   {title}"), Text(f"  {aside} ", muted_colour))
        return line

    def _highlight(self, row: int) -> None:
        if self._highlighted_row is not None:
            self._restyle(self._highlighted_row, is_highlighted=False)
        self._restyle(row, is_highlighted=True)
        option_list = self.query_one(_UnfocusableList)
        option_list.highlighted = row
        self._highlighted_row = row
        if row == min(self._options_by_row):
            option_list.scroll_home(animate=False)  # to show the heading above the first option
        description = self._options_by_row[row].describe()
        self.query_one("#about", Static).update(self.plain(description))

    def _restyle(self, row: int, *, is_highlighted: bool) -> None:
        line = self._line(self._options_by_row[row], is_highlighted=is_highlighted)
        self.query_one(_UnfocusableList).replace_option_prompt_at_index(row, line)

    def action_move(self, by: int) -> None:
        self._follow_the_field()
        if self._highlighted_row is not None:
            rows = list(self._options_by_row)
            index = rows.index(self._highlighted_row) + by
            self._highlight(rows[clamp(index, 0, len(rows) - 1)])

    def action_page(self, by: int) -> None:
        self._follow_the_field()
        if self._highlighted_row is not None:
            target_row = self._highlighted_row + by * self.query_one(_UnfocusableList).size.height
            nearest_row = min(self._options_by_row, key=lambda row: abs(row - target_row))
            self._highlight(nearest_row)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._highlight(event.option_index)
        self._open(self._options_by_row[event.option_index].read)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self._follow_the_field()
        if self._highlighted_row is None:
            self._open(lambda: self._picker.read(event.value))
        else:
            self._open(self._options_by_row[self._highlighted_row].read)

    def _open(self, read: Callable[[], Scenario | Talk]) -> None:
        try:
            self.finish(read())
        except ScenarioError as error:
            self.app.push_screen(ProblemsScreen("It cannot be opened; the run stays as it was", error.problems))
