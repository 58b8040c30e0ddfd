"""The mutation operators under their names and keys in scenarios. All of it derives from `OPERATORS`."""

from collections.abc import Mapping, Sequence
from typing import Any

from binval_tui.model.algorithm.mutation import OPERATORS
from binval_tui.model.algorithm.mutation.operator import Chances

DEFAULT_OPERATOR = OPERATORS[0]
BY_NAME = {operator.name: operator for operator in OPERATORS}
OPERATOR_KEYS = ("mutation", *(operator.key for operator in OPERATORS))
CHANCES_KEYS = tuple(operator.key for operator in OPERATORS if isinstance(operator.form, Chances))


def operator_names() -> str:
    """Return the operators' names, as a choice in a sentence."""
    *others, last = BY_NAME
    return f"{', '.join(others)} or {last}"


def shortened(record: Mapping[str, Any]) -> dict[str, Any]:
    """Return a record of settings in its shortest form: chances that are mostly 0 become a mapping from counts."""
    short_record = dict(record)
    for key in CHANCES_KEYS:
        if key in record:
            short_record[key] = _shortened_chances(record[key])
    return short_record


def _shortened_chances(chances: Sequence[float]) -> Sequence[float] | dict[int, float]:
    nonzero_chances = {count: chance for count, chance in enumerate(chances) if chance}
    is_mostly_zero = 2 * len(nonzero_chances) < len(chances)
    return nonzero_chances if is_mostly_zero else chances
