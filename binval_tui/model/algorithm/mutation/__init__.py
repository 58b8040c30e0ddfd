"""The mutation operators. Each has a file here, and a row in `OPERATORS`."""

from binval_tui.model.algorithm.mutation.operator import Constants, Flips, Mutation
from binval_tui.model.algorithm.mutation.standard import Standard, spared_thresholds
from binval_tui.model.algorithm.mutation.unbiased import Unbiased
from binval_tui.model.algorithm.mutation.zero_one import ZeroOne

__all__ = ["OPERATORS", "Constants", "Flips", "Mutation", "Standard", "Unbiased", "ZeroOne", "spared_thresholds"]

# The first is the default.
OPERATORS: tuple[type[Mutation], ...] = (
    Standard,
    ZeroOne,
    Unbiased,
)
