"""Changing the settings. The fields take the same spellings as files and flags."""

from collections.abc import Mapping

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Input, Static

from binval_tui.controller.dialogs import SettingsForm
from binval_tui.scenario.overrides import SETTINGS
from binval_tui.scenario.problems import ScenarioError
from binval_tui.tui.dialogs.dialog import FIELD_KEYS, DialogScreen


class SettingsScreen(DialogScreen[Mapping[str, str]]):
    HINTS = ("Tab moves", "Enter applies", "Escape closes")
    BINDINGS = FIELD_KEYS

    def __init__(self, form: SettingsForm) -> None:
        super().__init__("Settings")
        self._form = form

    def contents(self) -> ComposeResult:
        for key, setting in SETTINGS.items():
            with Horizontal(classes="field"):
                yield Static(self.plain(setting.label), classes="label")
                yield Input(self._form.fields.get(key, ""), id=key, compact=True)
                yield Static(self.plain(setting.field_help), classes="meaning")

    def on_input_submitted(self) -> None:
        texts = {key: self.query_one(f"#{key}", Input).value.strip() for key in SETTINGS}
        try:
            overrides = self._form.read(texts)
        except ScenarioError as error:
            self.show_objection("\n".join(problem.message for problem in error.problems))
        else:
            self.finish(overrides)
