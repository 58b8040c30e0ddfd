"""Changing the settings. The fields take the same spellings as files and flags."""

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Input, Static

from binval_tui.controller.changes import with_overrides
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.scenario import Scenario, new_seed
from binval_tui.tui.dialogs.dialog import FIELD_KEYS, Dialog

_FIELDS = {
    "n": ("n", "bits in a string"),
    "mu": ("μ", "individuals"),
    "mutation": ("mutation", "standard or zero-one"),
    "chi": ("χ", "standard: flips expected"),
    "p": ("p", "zero-one: chance of a clone"),
    "block_length": ("block length", "n′ or paper; keeps the run"),
    "seed": ("seed", "empty for a new one"),
}
_OPERATOR = {"mutation", "chi", "p"}


class SettingsDialog(Dialog[dict[str, str]]):
    """Its result is the scenario's new overrides."""

    HINT = "Tab moves, Enter applies, Escape closes"
    BINDINGS = FIELD_KEYS

    def __init__(self, scenario: Scenario) -> None:
        super().__init__("Settings")
        self._scenario = scenario
        self._shown = {key: str(value).removesuffix(".0") for key, value in scenario.settings.record().items()}

    def contents(self) -> ComposeResult:
        for key, (label, meaning) in _FIELDS.items():
            with Horizontal(classes="field"):
                yield Static(self.plain(label), classes="label")
                yield Input(self._shown.get(key, ""), id=key, compact=True)
                yield Static(self.plain(meaning), classes="meaning")

    def on_input_submitted(self) -> None:
        typed = {key: self.query_one(f"#{key}", Input).value.strip() for key in _FIELDS}
        typed["seed"] = typed["seed"] or str(new_seed())
        changed = {key: text for key, text in typed.items() if text != self._shown.get(key, "")}
        # A new operator, or a value that implies one, replaces all that was said of the old.
        outdated = _OPERATOR if _OPERATOR & changed.keys() else set()
        overrides = {key: text for key, text in self._scenario.overrides.items() if key not in outdated}
        overrides = {key: text for key, text in (overrides | changed).items() if text}
        try:
            with_overrides(self._scenario, overrides)
        except ScenarioError as error:
            self.object_to("\n".join(problem.message for problem in error.problems))
        else:
            self.finish(overrides if changed else None)
