"""The settings that override a scenario. The flags, the settings dialog and `load` all read this table."""

from typing import NamedTuple

from binval_tui.model.algorithm.fitness import fitness_names
from binval_tui.model.algorithm.mutation import OPERATORS, Mutation
from binval_tui.scenario.document import Document
from binval_tui.scenario.operators import BY_NAME, CHANCES_KEYS, operator_names


class Setting(NamedTuple):
    """How one setting is offered to the user. Its type and range are in `Document`."""

    metavar: str  # stands for the flag's value in --help
    flag_help: str
    label: str  # left of its field in the dialog
    field_help: str  # right of that field


def _parameter_setting(operator: type[Mutation]) -> Setting:
    wording = operator.wording
    return Setting(
        metavar="LIST" if operator.key in CHANCES_KEYS else "X",
        flag_help=f"{wording.flag_help} Implies {operator.name}.",
        label=operator.symbol,
        field_help=f"{operator.name}: {wording.field_help}",
    )


SETTINGS = {
    "n": Setting("N", "Bits in a string.", "n", "bits in a string"),
    "mu": Setting("N", "The population's size, μ.", "μ", "individuals"),
    "mutation": Setting("NAME", f"{operator_names()}.", "mutation", ", ".join(BY_NAME)),
    **{operator.key: _parameter_setting(operator) for operator in OPERATORS},
    "block_length": Setting("N", "n′, or paper for the proof's choice.", "block length", "n′ or paper; keeps the run"),
    "seed": Setting("N", "0 to 2^64 - 1.", "seed", "empty for a new one"),
    "fitness": Setting("NAME", f"{fitness_names('or')}.", "fitness", fitness_names("or")),
    "weights": Setting("LIST", "One for each position. Implies linear.", "weights", "linear: one for each bit"),
    "crossover": Setting(
        "X", "Cross instead of mutating, with this probability.", "crossover", "a probability; 0 for none"
    ),
    "versus": Setting(
        "KEY=VALUE,...", "A second run with these settings, like fitness=onemax.", "versus", "a second run, like mu=8"
    ),
}
_ONLY_IN_FILES = {"format", "title", "description", "latex", "c", "population", "script"}

_LISTED_KEYS = SETTINGS.keys() | _ONLY_IN_FILES
_UNMATCHED_KEYS = ", ".join(sorted(_LISTED_KEYS.symmetric_difference(Document.model_fields)))
if _UNMATCHED_KEYS:
    raise NotImplementedError(f"{_UNMATCHED_KEYS} must be in Document, and in SETTINGS or _ONLY_IN_FILES")
