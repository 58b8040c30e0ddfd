"""The mutation operators under their names and keys in scenarios. All of it derives from `OPERATORS`."""

from binval_tui.model.algorithm.mutation import OPERATORS

DEFAULT_OPERATOR = OPERATORS[0]
BY_NAME = {operator.name: operator for operator in OPERATORS}
OPERATOR_KEYS = ("mutation", *(operator.key for operator in OPERATORS))


def operator_names() -> str:
    """The operators' names, as a choice in a sentence."""
    *others, last = BY_NAME
    return f"{', '.join(others)} or {last}"
