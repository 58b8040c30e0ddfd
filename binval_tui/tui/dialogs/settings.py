"""Changing the settings. The fields take the same spellings as files and flags."""

from collections.abc import Mapping

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Input, Static

from binval_tui.controller.dialogs import SettingsForm
from binval_tui.scenario.problems import ScenarioError
from binval_tui.tui.dialogs.dialog import FIELD_KEYS, DialogScreen

_FIELDS = {
    "n": ("n", "bits in a string"),
    "mu": ("μ", "individuals"),
    "mutation": ("mutation", "standard or zero-one"),
    "chi": ("χ", "standard: flips expected"),
    "p": ("p", "zero-one: chance of a clone"),
    "block_length": ("block length", "n′ or paper; keeps the run"),
    "seed": ("seed", "empty for a new one"),
    "fitness": ("fitness", "binval, onemax or linear"),
    "weights": ("weights", "linear: one for each bit"),
    "crossover": ("crossover", "a probability; 0 for none"),
    "versus": ("versus", "a second run, like mu=8"),
}


class SettingsScreen(DialogScreen[Mapping[str, str]]):
    HINT = "Tab moves, Enter applies, Escape closes"
    BINDINGS = FIELD_KEYS

    def __init__(self, form: SettingsForm) -> None:
        super().__init__("Settings")
        self._form = form

    def contents(self) -> ComposeResult:
        for key, (label, meaning) in _FIELDS.items():
            with Horizontal(classes="field"):
                yield Static(self.plain(label), classes="label")
                yield Input(self._form.fields.get(key, ""), id=key, compact=True)
                yield Static(self.plain(meaning), classes="meaning")

    def on_input_submitted(self) -> None:
        typed = {key: self.query_one(f"#{key}", Input).value.strip() for key in _FIELDS}
        try:
            overrides = self._form.read(typed)
        except ScenarioError as error:
            self.object_to("\n".join(problem.message for problem in error.problems))
        else:
            self.finish(overrides)
