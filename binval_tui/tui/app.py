"""The visualiser."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from textual.app import SystemCommand
from textual.screen import Screen

from binval_tui.picture.palette import Theme
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.scenario import Scenario
from binval_tui.tui.keys import RUN_KEYS
from binval_tui.tui.run_screen import RunScreen
from binval_tui.tui.themes import ThemedApp


class BinValApp(ThemedApp[ScenarioError]):
    """It exits with an error if the script that it was started on turns out not to run."""

    TITLE = "binval-tui"

    def __init__(
        self,
        scenario: Scenario,
        at: int | None = None,
        presenting: bool = False,
        theme: Theme = Theme.DARK,
        ascii_only: bool = False,
    ) -> None:
        super().__init__(theme, ascii_only)
        self._opening = scenario, at, presenting

    def get_default_screen(self) -> Screen[None]:
        self.main = RunScreen(*self._opening)
        return self.main

    def get_system_commands(self, screen: Screen[Any]) -> Iterator[SystemCommand]:
        if screen is self.main:
            for does, shown, action in (command for key in RUN_KEYS for command in key.commands()):
                if action not in ("cancel", "app.command_palette"):
                    yield SystemCommand(does, f"key {shown}".replace("[", "\\["), partial(self.main.run_action, action))

    def is_busy(self) -> bool:
        return self.screen is self.main and (
            not self.main.has_painted or bool(self.main.job and self.main.job.insistent)
        )

    async def action_quit(self) -> None:
        self.main.unless_unsaved("Quit", self.exit)
