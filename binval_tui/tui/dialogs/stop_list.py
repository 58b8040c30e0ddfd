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
        self._list = stop_list
        self._typed = ""
        self._total = sum(len(part.stops) for part in stop_list.parts)

    def contents(self) -> ComposeResult:
        options: list[Option] = []
        digits = len(str(self._total))
        tones = app_of(self).palette.tones
        for heading, title, stops in self._list.parts:
            if heading:
                if options:
                    options.append(Option("", disabled=True))
                options.append(Option(self.plain(heading).stylize(f"bold {tones[Tone.FLIP]}"), disabled=True))
            if title:
                options.append(Option(self.plain(title).stylize(f"bold {tones[Tone.TEXT]}"), disabled=True))
            for number, words in stops.items():
                mark = ">" if number == self._list.current else " "
                options.append(Option(self.plain(f"{mark} {number:>{digits}}  {words}"), id=str(number)))
        yield OptionList(*options, id="stops", compact=True)

    def on_mount(self) -> None:
        self._highlight(max(1, min(self._list.current, self._total)))

    def _highlight(self, number: int) -> None:
        """Point at a stop, in the middle of the list so that its neighbours show."""
        options = self.query_one(OptionList)
        index = options.get_option_index(str(number))
        options.highlighted = index
        self.call_after_refresh(lambda: options.scroll_to(y=index - options.size.height // 2, animate=False))

    def on_key(self, event: events.Key) -> None:
        """Let digits spell a stop's number. One that leads past the last stop begins a new number."""
        if not (event.key.isascii() and event.key.isdigit()):
            self._typed = ""
            return
        self._typed += event.key
        if int(self._typed) > self._total:
            self._typed = event.key
        if 1 <= int(self._typed) <= self._total:
            self._highlight(int(self._typed))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.finish(int(event.option_id or 1))
