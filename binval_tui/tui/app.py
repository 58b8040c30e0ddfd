"""The visualiser."""

import os
from collections.abc import Iterator
from functools import partial
from typing import Any

from textual import events
from textual.app import SystemCommand
from textual.driver import Driver
from textual.screen import Screen

from binval_tui.controller.controller import Controller
from binval_tui.controller.cues import cue_of
from binval_tui.controller.exporter import Exporter
from binval_tui.controller.keys import QUIT, keys_of
from binval_tui.controller.modes import Blanked
from binval_tui.controller.state import AppState
from binval_tui.picture.palette import Theme
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.talk import Talk
from binval_tui.scenario.views import View
from binval_tui.speaker.cue_files import POLL_SECONDS, Sender
from binval_tui.speaker.presses import RESET_CLOCK
from binval_tui.tui.run_screen import RunScreen
from binval_tui.tui.themes import ThemedApp


def load_exporter() -> Exporter:
    """Import the writers of exports, which the app's start must not wait for."""
    from binval_tui.export import targets

    return targets


class BinValApp(ThemedApp[ScenarioError]):
    """The app that shows a scenario or a talk. It exits with an error if a script turns out not to run."""

    TITLE = "binval-tui"

    def __init__(
        self,
        subject: Scenario | Talk,
        at: int | None = None,
        *,
        presenting: bool = False,
        theme: Theme = Theme.DARK,
        ascii_only: bool = False,
        view: View | None = None,
        stop: int | None = None,
        arrows_walk_stops: bool = False,
    ) -> None:
        super().__init__(theme, ascii_only=ascii_only)
        self.controller = Controller(
            subject,
            load_exporter=load_exporter,
            presenting=presenting,
            theme=theme,
            stop=stop,
            arrows_walk_stops=arrows_walk_stops,
            is_hosted=_is_for_the_web(self.driver_class),
        )
        self._opening_generation = at
        self._opening_view = view
        self._sender = Sender(on_press=partial(self.call_later, self._on_notes_press))
        self._last_sent_state: AppState | None = None

    def on_mount(self) -> None:
        if not self.controller.state.hosted:  # a visitor's app writes no file, and follows no clicker
            self.set_interval(POLL_SECONDS, self._send_cue)

    def on_unmount(self) -> None:
        self._sender.close()

    def _send_cue(self) -> None:
        """Send the current slide to `binval-tui notes`. A timer calls this, so no key and no start waits for it."""
        state = self.controller.state
        is_settled = self.main.has_painted and not state.job
        if is_settled and state is not self._last_sent_state:
            self._last_sent_state = state
            self._sender.send(cue_of(state))

    def _on_notes_press(self, name: str) -> None:
        """Act on a press in a notes window. A key is queued like one typed here, so it works the same in any mode."""
        if name == RESET_CLOCK:
            self._sender.stopwatch.reset()
        else:
            character = "." if name == "full_stop" else None  # a letter's character follows from its name
            self.take_input(events.Key(name, character))

    def take_input(self, event: events.Event) -> None:
        if isinstance(event, events.Key):
            self._sender.stopwatch.start()
        super().take_input(event)

    def get_default_screen(self) -> Screen[None]:
        self.main = RunScreen(self.controller, self._opening_generation, self._opening_view)
        return self.main

    def get_system_commands(self, screen: Screen[Any]) -> Iterator[SystemCommand]:
        if screen is not self.main:
            return
        for key in keys_of(self.controller.state):
            if key.action:
                hint = f"key {key.label}".replace("[", "\\[")  # a bare [ would begin markup
                yield SystemCommand(key.description, hint, partial(self.main.press, key.names[0]))

    def is_busy(self) -> bool:
        if self.screen is not self.main:
            return False
        return not self.main.has_painted or self.controller.state.is_changing

    async def deliver(self, event: events.Event) -> None:
        """Pass input on. The key that ends a blank screen does nothing else, even if Textual has a binding for it."""
        if not isinstance(self.controller.state.mode, Blanked):
            await super().deliver(event)
        elif isinstance(event, events.Key):
            self.main.press(event.key)

    async def action_quit(self) -> None:
        self.main.press(QUIT.names[0])


def _is_for_the_web(driver: type[Driver]) -> bool:
    if not os.environ.get("TEXTUAL_DRIVER"):
        return False
    from textual.drivers.web_driver import WebDriver  # on use, to keep the start fast

    return issubclass(driver, WebDriver)
