"""Which cells of a grid are framed, because a stop or a click points at them."""

from collections.abc import Iterable, Sequence
from itertools import groupby, product
from typing import NamedTuple

from binval_tui.picture.grid.cells import Grid

ALL = range(0)  # in place of the bits or the ranks of a spot


class Spot(NamedTuple):
    """What is pointed at: neighbouring bits, neighbouring individuals or, with both, the cells where they cross."""

    bits: range = ALL
    ranks: range = ALL

    def overlaps(self, other: "Spot") -> bool:
        """Are both of one kind, and do they share a cell?"""
        return all(mine == theirs == ALL or _meet(mine, theirs) for mine, theirs in zip(self, other, strict=True))


class Outline(NamedTuple):
    """A rectangle of cells to frame. Around whole columns, it goes on through the rows of the move."""

    spot: Spot
    columns: range
    rows: range  # of the population

    @property
    def includes_move(self) -> bool:
        return not self.spot.ranks


def outlines(grid: Grid, clicked: Sequence[Spot] = ()) -> list[Outline]:
    """The frames that are in sight. A cell for many bits or ranks is framed if one of them is pointed at."""
    bits, ranks = grid.moment.pointed_bits, grid.moment.pointed_ranks
    scripted = product(_runs(bits) or [ALL], _runs(ranks) or [ALL]) if bits or ranks else ()
    found, shown = [], grid.columns.positions
    for spot in (*map(Spot._make, scripted), *clicked):
        wanted = spot.bits or shown
        rows = [row for row, band in enumerate(grid.bands) if not spot.ranks or _meet(band, spot.ranks)]
        if rows and _meet(wanted, shown):
            first, last = map(grid.columns.of, (max(wanted[0], shown[0]), min(wanted[-1], shown[-1])))
            found.append(Outline(spot, range(first, last + 1), range(rows[0], rows[-1] + 1)))
    return found


def numbered_bits(grid: Grid, framed: Iterable[Outline]) -> list[int]:
    """The positions whose numbers stand out on the ruler: both ends of each frame."""
    ends = (end for outline in framed if outline.spot.bits for end in (outline.spot.bits[0], outline.spot.bits[-1]))
    return [end for end in dict.fromkeys(ends) if end in grid.columns.positions]


def labelled_rows(framed: Iterable[Outline]) -> set[int]:
    """The rows whose labels stand out."""
    return {row for outline in framed if outline.spot.ranks for row in outline.rows}


def _meet(one: range, other: range) -> bool:
    return max(one.start, other.start) < min(one.stop, other.stop)


def _runs(numbers: Sequence[int]) -> list[range]:
    """Sorted numbers as ranges of neighbours."""
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    return [range(run[0], run[-1] + 1) for run in runs]
