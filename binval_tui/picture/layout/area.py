"""A rectangle, in the units of the terminal or of a page."""

from typing import NamedTuple


class Area(NamedTuple):
    x: float
    y: float
    width: float
    height: float
