"""What can fill the middle of the screen."""

from enum import StrEnum


class View(StrEnum):
    """The grid, or a panel."""

    # Each line registers the file of its name in picture/panels. Tab turns the pages in this order.
    GRID = "grid"
    THEORY = "theory"
    PROBLEM = "problem"
    THEOREM = "theorem"
    OPERATOR = "operator"
    SPREAD_LEMMA = "spread-lemma"
    DURATIONS = "durations"
    DRIFT_LEMMA = "drift-lemma"
    SUM = "sum"
    BLOCK_LENGTH = "block-length"
    LARGE_MU = "large-mu"
    LARGE_CHI = "large-chi"
    CHAIN = "chain"
    DRIFT = "drift"
    BOARD = "board"
    COUPLING = "coupling"
    SPLIT = "split"
    LUCK = "luck"
    VERSUS = "versus"

    @property
    def has_lines(self) -> bool:
        """Is it a page of the proof or a board, whose lines come one at a time?"""
        views = list(View)
        return self is View.BOARD or views.index(View.PROBLEM) <= views.index(self) <= views.index(View.LARGE_CHI)
