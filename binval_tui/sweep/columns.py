"""The columns of a results file, and how an operator's parameter stands in its cell."""

from collections.abc import Collection, Iterable
from functools import lru_cache
from itertools import combinations

from binval_tui.model.algorithm.mutation import OPERATORS, Mutation
from binval_tui.model.algorithm.mutation.operator import Number
from binval_tui.scenario.operators import shortened
from binval_tui.scenario.scenario import as_flag

COLUMNS = ("n", "mu", "mutation", "chi", "p", "trial", "seed", "to_optimum", "to_done")
VARIANT_COLUMNS = ("fitness", "crossover", "to_approximation")  # a file has all of them or none
OPERATOR_COLUMNS = tuple(operator.key for operator in OPERATORS if operator.key not in COLUMNS)  # each only if used
ALL_COLUMNS = (*COLUMNS, *VARIANT_COLUMNS, *OPERATOR_COLUMNS)


def header(columns: Iterable[str]) -> str:
    return ",".join(columns) + "\n"


def columns_for(needed: Collection[str]) -> tuple[str, ...]:
    """Return the columns for a new results file: the standard ones, and the optional ones that `needed` calls for."""
    columns = list(COLUMNS)
    if any(name in needed for name in VARIANT_COLUMNS):
        columns += VARIANT_COLUMNS
    columns += [key for key in OPERATOR_COLUMNS if key in needed]
    return tuple(columns)


def layouts() -> set[tuple[str, ...]]:
    """Return every choice of columns that a sweep may write."""
    optional = (*VARIANT_COLUMNS, *OPERATOR_COLUMNS)
    choices = set()
    for size in range(len(optional) + 1):
        for needed in combinations(optional, size):
            choices.add(columns_for(needed))
    return choices


@lru_cache(maxsize=256)
def cell_of(mutation: Mutation) -> str:
    """Write an operator's parameter as its flag takes it, with every digit.

    A list's entries are separated by spaces. So the cell needs no quotes, and no spreadsheet takes `0,1` for a number.
    """
    if isinstance(mutation.form, Number):
        return as_flag(mutation.parameter)
    record = shortened({mutation.key: mutation.parameter})
    chances = record[mutation.key]  # a list, or a mapping from the counts that can occur
    if isinstance(chances, dict):
        return " ".join(f"{count}:{as_flag(chance)}" for count, chance in chances.items())
    return " ".join(map(as_flag, chances))


def as_typed(operator: type[Mutation], cell: str) -> str:
    """Turn an operator's cell into its flag's text. A rate is never in the thousands here, so its comma is decimal."""
    if isinstance(operator.form, Number):
        return cell.replace(",", ".")
    return cell
