"""Which cells of a grid are framed, because a stop or a click points at them."""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from binval_tui.picture.grid.cells import Grid

ALL = range(0)  # stands for all bits, or all ranks, in a spot


class Spot(NamedTuple):
    """What is pointed at: neighbouring bits, neighbouring individuals or, with both, the cells where they cross."""

    bits: range = ALL
    ranks: range = ALL

    def overlaps(self, other: "Spot") -> bool:
        """Say whether the spots share a cell. Only spots of one kind can overlap: bits, ranks, or crossings of both."""
        shares_bits = self.bits == other.bits == ALL or _intersect(self.bits, other.bits)
        shares_ranks = self.ranks == other.ranks == ALL or _intersect(self.ranks, other.ranks)
        return shares_bits and shares_ranks


class Outline(NamedTuple):
    """A rectangle of cells to frame. Around whole columns, it goes on through the rows of the move."""

    spot: Spot
    columns: range
    rows: range  # indices into the rows of the population

    @property
    def includes_move(self) -> bool:
        return self.spot.ranks == ALL


def outlines(grid: Grid, clicked: Sequence[Spot] = ()) -> list[Outline]:
    """Return the frames that are in sight. A cell for many bits or ranks is framed if one of them is pointed at."""
    visible_bits = grid.columns.positions
    frames = []
    for spot in (*_scripted_spots(grid), *clicked):
        spot_bits = visible_bits if spot.bits == ALL else spot.bits
        is_all_ranks = spot.ranks == ALL
        rows = [row for row, band in enumerate(grid.bands) if is_all_ranks or _intersect(band, spot.ranks)]
        if rows and _intersect(spot_bits, visible_bits):
            first_column = grid.columns.column_of(max(spot_bits[0], visible_bits[0]))
            last_column = grid.columns.column_of(min(spot_bits[-1], visible_bits[-1]))
            column_range = range(first_column, last_column + 1)
            row_range = range(rows[0], rows[-1] + 1)
            frames.append(Outline(spot, column_range, row_range))
    return frames


def _scripted_spots(grid: Grid) -> list[Spot]:
    """Return the spots that the stop points at. A stop that names only bits means all ranks, and the reverse."""
    bit_runs = _consecutive_runs(grid.moment.pointed_bits)
    rank_runs = _consecutive_runs(grid.moment.pointed_ranks)
    if not bit_runs and not rank_runs:
        return []
    return [Spot(bits, ranks) for bits, ranks in product(bit_runs or [ALL], rank_runs or [ALL])]


def numbered_bits(grid: Grid, frames: Iterable[Outline]) -> list[int]:
    """Return the positions whose numbers stand out on the ruler: both ends of each frame."""
    stretches = [outline.spot.bits for outline in frames if outline.spot.bits != ALL]
    ends = [end for bits in stretches for end in (bits[0], bits[-1])]
    return [end for end in dict.fromkeys(ends) if end in grid.columns.positions]


def labelled_rows(frames: Iterable[Outline]) -> set[int]:
    """Return the rows whose labels stand out."""
    return {row for outline in frames if outline.spot.ranks != ALL for row in outline.rows}


def _intersect(first: range, second: range) -> bool:
    return max(first.start, second.start) < min(first.stop, second.stop)


def _consecutive_runs(numbers: Sequence[int]) -> list[range]:
    """Group sorted numbers into ranges of consecutive ones."""
    runs: list[range] = []
    for number in numbers:
        if runs and runs[-1].stop == number:
            runs[-1] = range(runs[-1].start, number + 1)
        else:
            runs.append(range(number, number + 1))
    return runs
