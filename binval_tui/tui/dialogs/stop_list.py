"""Choosing a stop to jump to."""

from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from binval_tui.controller.dialogs import StopList
from binval_tui.picture.palette import Tone
from binval_tui.tui.dialogs.dialog import DialogScreen
from binval_tui.tui.themes import app_of


class StopListScreen(DialogScreen[int]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("J", "close")]
    HINTS = ("Arrows or a number choose", "Enter jumps", "Escape closes")

    def __init__(self, stop_list: StopList) -> None:
        super().__init__("Stops")
        self._stop_list = stop_list
        self._typed_digits = ""
        self._stop_count = sum(len(part.stops) for part in stop_list.parts)

    def contents(self) -> ComposeResult:
        options: list[Option] = []
        number_columns = len(str(self._stop_count))
        for heading, title, stops in self._stop_list.parts:
            if heading:
                if options:
                    options.append(Option("", disabled=True))
                options.append(self._heading_row(heading, Tone.FLIP))
            if title:
                options.append(self._heading_row(title, Tone.TEXT))
            for number, words in stops.items():
                mark = ">" if number == self._stop_list.current else " "
                line = self.plain(f"{mark} {number:>{number_columns}}  {words}")
                options.append(Option(line, id=str(number)))
        yield OptionList(*options, id="stops", compact=True)

    def _heading_row(self, text: str, tone: Tone) -> Option:
        colour = app_of(self).palette.tones[tone]
        return Option(self.plain(text).stylize(f"bold {colour}"), disabled=True)

    def on_mount(self) -> None:
        self._highlight(max(1, min(self._stop_list.current, self._stop_count)))

    def _highlight(self, number: int) -> None:
        """Point at a stop, in the middle of the list so that its neighbours show."""
        options = self.query_one(OptionList)
        index = options.get_option_index(str(number))
        options.highlighted = index
        self.call_after_refresh(lambda: options.scroll_to(y=index - options.size.height // 2, animate=False))

    def on_key(self, event: events.Key) -> None:
        """Let digits spell a stop's number. One that leads past the last stop begins a new number."""
        if not (event.key.isascii() and event.key.isdigit()):
            self._typed_digits = ""
            return
        self._typed_digits += event.key
        if int(self._typed_digits) > self._stop_count:
            self._typed_digits = event.key
        if 1 <= int(self._typed_digits) <= self._stop_count:
            self._highlight(int(self._typed_digits))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        assert event.option_id  # only stops can be selected, and each has its number as its id
        self.finish(int(event.option_id))
