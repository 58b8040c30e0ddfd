"""The lens: the current block in digits, between the finished part and the rest, after Rao and Card's Table Lens."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import NamedTuple

from binval_tui.model.algorithm import bits
from binval_tui.picture.events import at_positions
from binval_tui.picture.grid.window import Columns, GridSpec
from binval_tui.picture.moment import Moment
from binval_tui.scenario.slides import Beat

_ROWS_TO_SET_THE_CHOSEN_APART = 4
_ROOM_SHARES = 3  # the room is cut into thirds, of which the block gets up to two
_BLOCK_SHARES = 2
_MIN_SHADE_COLUMNS = 2  # one on either side of the block
_SHADE_COLUMNS_PER_FINISHED = 3  # the finished part gets one in three, rounded up


class LensSize(NamedTuple):
    """The greatest number of columns in each of the lens's three parts, and the widths of their cells."""

    finished_columns: int
    block_columns: int
    rest_columns: int
    digit_width: int = 1  # the width of a column of the block
    shade_width: int = 1  # the width of any other column

    @classmethod
    def fitting(cls, spec: GridSpec, room: int, shade_width: int, narrowest: int, widest: int) -> "LensSize":
        """Share `room` between the parts. The block gets up to two thirds, in cells from `narrowest` to `widest`."""
        is_only_block = spec.block_count == 1
        block_room = room if is_only_block else room * _BLOCK_SHARES // _ROOM_SHARES
        fitting_width = block_room // spec.block_length
        digit_width = min(widest, max(narrowest, fitting_width))
        fitting_columns = block_room // digit_width
        block_columns = max(1, min(spec.block_length, fitting_columns))
        shade_columns = 0
        if not is_only_block:
            shade_room = room - block_columns * digit_width
            shade_columns = max(_MIN_SHADE_COLUMNS, shade_room // shade_width)
        finished_columns = math.ceil(shade_columns / _SHADE_COLUMNS_PER_FINISHED)
        rest_columns = shade_columns - finished_columns
        return cls(finished_columns, block_columns, rest_columns, digit_width, shade_width)

    @property
    def width(self) -> int:
        """The width of all three parts, without the gaps between them."""
        return self.block_columns * self.digit_width + (self.finished_columns + self.rest_columns) * self.shade_width


@dataclass(frozen=True)
class Lens:
    """The columns and the rows of a lens."""

    size: LensSize
    block: range  # the positions in the middle part
    columns: Columns
    bands: Sequence[range]  # the ranks of each row

    @classmethod
    def of(cls, moment: Moment, spec: GridSpec, size: LensSize, max_rows: int, pointer: int | None = None) -> "Lens":
        """Return the lens on the current block. `pointer` is a position to keep in sight."""
        block = moment.block if spec.has_blocks else spec.positions
        finished_positions = range(spec.positions.start, block.start)
        rest_positions = range(block.stop, spec.positions.stop)
        important_positions = _important_positions(moment, block, pointer)
        edges = _shade_edges(finished_positions, size.finished_columns, moment.pointed_bits)
        edges += _block_edges(block, size.block_columns, important_positions)
        edges += _shade_edges(rest_positions, size.rest_columns, moment.pointed_bits)
        edges.append(spec.positions.stop)
        return cls(size, block, Columns(edges), _row_bands(moment, block, max_rows))

    @property
    def block_columns(self) -> range:
        """The block's columns."""
        return range(self.columns.column_of(self.block.start), self.columns.column_of(self.block[-1]) + 1)

    def spans(self, gap: float) -> list[tuple[float, float]]:
        """Return where each column starts and ends. The parts keep their places, however many columns they have."""
        size = self.size
        block_columns = self.block_columns
        finished_width = size.finished_columns * size.shade_width
        block_left = finished_width + gap
        rest_left = block_left + size.block_columns * size.digit_width + gap
        return [
            *_even_spans(0, finished_width, block_columns.start),
            *_even_spans(block_left, len(block_columns) * size.digit_width, len(block_columns)),
            *_even_spans(rest_left, size.rest_columns * size.shade_width, len(self.columns) - block_columns.stop),
        ]

    def tops(self, height: float, min_row_height: float) -> list[float]:
        """Return the top of each row, and then the bottom of the last.

        Each row gets the height `min_row_height`, and a share of the spare height that goes by its number of ranks.
        That lets a spread be seen.
        """
        last_band = self.bands[-1]
        mu = last_band[-1]
        spare_height = height - min_row_height * len(self.bands)
        ranks_above = [*(band.start - 1 for band in self.bands), mu]
        return [min_row_height * index + spare_height * ranks / mu for index, ranks in enumerate(ranks_above)]


def _even_spans(left: float, width: float, count: int) -> Iterator[tuple[float, float]]:
    """Yield the start and end of `count` equal spans that fill the width."""
    for index in range(count):
        start = left + width * index / count
        end = left + width * (index + 1) / count
        yield start, end


def _shade_edges(positions: range, max_columns: int, pointed_bits: Sequence[int]) -> list[int]:
    """Return the first position of each column on one side of the block.

    If the positions do not all fit, every column covers at least two, since a few digits among shades would be noise.
    Positions that are pointed at still get columns of their own, while there are enough columns.
    """
    if not positions or not max_columns:
        return []
    count = max_columns
    if len(positions) > max_columns:
        count = min(max_columns, len(positions) // 2)
    even_edges = list(Columns.over(positions, count).edges[:-1])
    if not pointed_bits:
        return even_edges
    pointed_here = [position for position in pointed_bits if position in positions]
    fixed_edges = _edges_around(pointed_here, positions, max_columns)
    # The columns that are left over go to the even edges that lie farthest from any fixed one.
    farthest_first = sorted(
        set(even_edges) - fixed_edges,
        key=lambda edge: min(abs(edge - fixed_edge) for fixed_edge in fixed_edges),
        reverse=True,
    )
    spare_columns = max(0, len(even_edges) - len(fixed_edges))
    return sorted([*fixed_edges, *farthest_first[:spare_columns]])


def _edges_around(wanted_positions: Iterable[int], positions: range, max_columns: int) -> set[int]:
    """Return the first position of each column. Each wanted position gets its own while columns last."""
    edges = {positions.start}
    for position in wanted_positions:
        extended_edges = edges | {edge for edge in (position, position + 1) if edge in positions}
        if len(extended_edges) <= max_columns:
            edges = extended_edges
    return edges


def _important_positions(moment: Moment, block: range, pointer: int | None) -> list[int]:
    """Return the positions of the block that should keep a column of their own, the most important first."""
    front = moment.state.q
    if front is None:
        front = moment.state.prefix + 1
    front_in_block = min(max(front, block.start), block[-1])
    event_positions = at_positions(moment.events).values()
    candidates = [*moment.pointed_bits, front_in_block, pointer]
    if moment.tells_fate:
        candidates.append(moment.frame.deciding_bit)
    candidates += chain(*event_positions)
    if moment.beat is not Beat.PARENT:
        candidates += moment.frame.flips
    return [position for position in dict.fromkeys(candidates) if position is not None and position in block]


def _block_edges(block: range, max_columns: int, important_positions: Sequence[int]) -> list[int]:
    """Return the first position of each column of the block. All but the important positions may be folded."""
    if len(block) <= max_columns:
        return list(block)
    # Spare columns go to the neighbours of the most important position, nearest first.
    centre = important_positions[0]
    neighbours = (centre + side * distance for distance in range(1, max_columns) for side in (1, -1))
    wanted_positions = chain(important_positions[:max_columns], neighbours)
    return sorted(_edges_around(wanted_positions, block, max_columns))


def _row_bands(moment: Moment, block: range, max_rows: int) -> list[range]:
    """Group neighbours in rank that agree on the block. If there are too many groups, the most alike are joined."""
    n = moment.settings.n
    mu = moment.settings.mu
    chosen_rank = moment.chosen_rank
    strings = [bits.substring(string, block, n) for string in moment.state.individuals]
    # A border lies above each rank that differs from the one before. Its weight is higher the further left they differ.
    border_weights = {}
    for upper_rank, (upper, lower) in enumerate(pairwise(strings), start=1):
        if upper != lower:
            border_weights[upper_rank + 1] = (upper ^ lower).bit_length()
    heaviest_first = sorted(border_weights, key=lambda rank: border_weights[rank], reverse=True)
    # A rank gets a row to itself when rows start both at it and at the next rank.
    chosen_starts = []
    if chosen_rank and max_rows >= _ROWS_TO_SET_THE_CHOSEN_APART:
        chosen_starts = [rank for rank in (chosen_rank, chosen_rank + 1) if 1 < rank <= mu]
    pointed_starts = [
        rank for pointed_rank in moment.pointed_ranks for rank in (pointed_rank, pointed_rank + 1) if rank <= mu
    ]
    starts_by_importance = list(dict.fromkeys([1, *pointed_starts, *chosen_starts, *heaviest_first]))
    starts = sorted(starts_by_importance[:max_rows])
    return [range(first, stop) for first, stop in pairwise([*starts, mu + 1])]
