"""The one error of reading and showing formulas."""


class FormulaError(ValueError):
    """A formula cannot be shown faithfully. The message says why."""
