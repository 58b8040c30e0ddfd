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
    """The operators' names, as a choice in a sentence."""
    *others, last = BY_NAME
    return f"{', '.join(others)} or {last}"


def shortened(record: Mapping[str, Any]) -> dict[str, Any]:
    """A record of settings as it is best written: chances that are mostly 0 become a mapping from the counts."""
    short = dict(record)
    for key in CHANCES_KEYS:
        if key in record:
            short[key] = _without_gaps(record[key])
    return short


def _without_gaps(chances: Sequence[float]) -> Sequence[float] | dict[int, float]:
    possible = {count: chance for count, chance in enumerate(chances) if chance}
    is_mostly_zero = 2 * len(possible) < len(chances)
    return possible if is_mostly_zero else chances
