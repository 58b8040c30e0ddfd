"""What can fill the middle of the screen."""

from enum import StrEnum


class View(StrEnum):
    """The grid, or a panel."""

    # Each line registers the file of its name in picture/panels. Tab turns the pages in this order.
    GRID = "grid"
    THEORY = "theory"
    CHAIN = "chain"
    DRIFT = "drift"
    COUPLING = "coupling"
    SPLIT = "split"
