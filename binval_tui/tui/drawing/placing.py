"""Where the cells of a grid go on a canvas: in the lens, in the overview, or with a digit for every position."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import accumulate, pairwise
from typing import NamedTuple

from textual.geometry import Size

from binval_tui.controller.viewport import LENS, OVERVIEW, Viewport, Zoom
from binval_tui.picture.grid import window
from binval_tui.picture.grid.cells import Grid
from binval_tui.picture.grid.lens import Lens, LensSize
from binval_tui.picture.grid.ruler import Stage, label_each_block
from binval_tui.picture.grid.window import Columns, GridSpec
from binval_tui.picture.moment import Moment
from binval_tui.tui.drawing import zoom as zooms

_WIDEST_IN_THE_LENS = 11
_WIDE_LENS = 80  # columns, from which on its digits have room for brackets
_TALL_ROW = 3  # lines
_ROWS_BEFORE_SHRINKING = 6  # a zoom keeps its height as long as this many rows fit


@dataclass(frozen=True)
class Placement:
    grid: Grid
    left: int  # where the rows' labels start
    cells: range  # the xs that are kept for cells
    spans: Sequence[range]  # the xs of each column
    separators: Mapping[int, bool]  # by x: is it an edge of the current block?
    heights: Sequence[int]  # of the population's rows
    move_height: int
    gap: int  # between the population and the move

    @property
    def straddles(self) -> bool:
        """Do the population's cells begin and end in the middle of a line?"""
        return self.grid.lens is None and zooms.straddles(self.heights[0])

    @property
    def population_lines(self) -> int:
        return sum(self.heights) + self.straddles


class _Rows(NamedTuple):
    """How the lines are shared between the population and the move."""

    most: int  # rows of the population
    height: int
    move_height: int
    gap: int


@dataclass(frozen=True)
class Placer:
    """Places a grid on a canvas of some size."""

    moment: Moment
    spec: GridSpec
    size: Size  # below the ruler, with the rows' labels
    move_rows: int
    pointer: int | None = None
    is_excerpt: bool = False  # in a panel, where it cannot be zoomed

    @property
    def room(self) -> Size:
        """The size that is left for the cells."""
        return Size(max(1, self.size.width - zooms.margins(self.spec)), self.size.height)

    @cached_property
    def fitting(self) -> Zoom:
        """The default zoom: all digits if they fit, or else the lens, or else the overview."""
        if digits := zooms.fitting(self.spec, self.move_rows, self.room):
            return digits
        if self.spec.has_lens:
            return LENS
        width = zooms.widest(self.spec, self.room.width)
        if self.is_excerpt and width:
            return Zoom(min(3, width))
        return OVERVIEW

    def place(self, zoom: Zoom, viewport: Viewport) -> Placement:
        return self._place_lens() if zoom == LENS else self._place_evenly(zoom, viewport)

    def _place_lens(self) -> Placement:
        gutter = len(f"parent {self.spec.mu} × ● ")
        size = self._lens_size(room=max(3, self.size.width - gutter - 2))
        has_tall_move = self.size.height >= 8 * self.move_rows + _TALL_ROW
        move_height = _TALL_ROW if has_tall_move else 1
        gap = 1 if self.move_rows and self.size.height > self.move_rows + 4 else 0
        lines = max(1, self.size.height - self.move_rows * move_height - gap)
        lens = Lens.of(self.moment, self.spec, size, lines, self.pointer)
        least = move_height if move_height * len(lens.bands) <= lines else 1
        tops = [int(top + 0.5) for top in lens.tops(lines, least)]
        spans = [range(gutter + int(start), gutter + int(end)) for start, end in lens.spans(gap=1)]
        edges = spans[lens.inside.start].start - 1, spans[lens.inside[-1]].stop
        return Placement(
            Grid.in_lens(self.moment, self.spec, lens),
            left=0,
            cells=range(gutter, gutter + size.width + 2),
            spans=spans,
            separators=dict.fromkeys(edges if self.spec.has_blocks else (), True),
            heights=[bottom - top for top, bottom in pairwise(tops)],
            move_height=move_height,
            gap=gap,
        )

    def _lens_size(self, room: int) -> LensSize:
        narrowest = 3 if room >= _WIDE_LENS else 2
        fit = partial(LensSize.fitting, self.spec, room, shade_width=1, narrowest=narrowest)
        size = fit(widest=min(_WIDEST_IN_THE_LENS, max(5, room // 12)))
        has_no_middle = size.digit_width > 2 and size.digit_width % 2 == 0
        return fit(widest=size.digit_width - 1) if has_no_middle else size

    def _place_evenly(self, zoom: Zoom, viewport: Viewport) -> Placement:
        columns = self._columns(zoom, viewport)
        width = zoom.width or min(3, self.room.width // len(columns))
        scrolls = len(columns.positions) < len(self.spec.positions)
        rows = self._rows(zoom, self.size.height - scrolls)
        if zoom == OVERVIEW or self.spec.mu <= rows.most:
            bands = window.every_rank_in_bands(self.moment, rows.most)
        else:
            bands = window.ranks_to_show(self.moment, rows.most, viewport.around)
        grid = Grid(self.moment, self.spec, columns, bands, shaded=zoom == OVERVIEW)
        before = _separators(grid) if zooms.separates_blocks(self.spec, zoom.width) else {}
        *offsets, total = accumulate((width + (column + 1 in before) for column in range(len(columns))), initial=0)
        left = max(0, self.room.width - total) // 2
        first = left + zooms.gutter_width(self.spec.mu)
        return Placement(
            grid,
            left=left,
            cells=range(first, first + total),
            spans=[range(first + offset, first + offset + width) for offset in offsets],
            separators={first + offsets[column] - 1: is_heavy for column, is_heavy in before.items()},
            heights=[rows.height] * len(bands),
            move_height=rows.move_height,
            gap=rows.gap,
        )

    def _columns(self, zoom: Zoom, viewport: Viewport) -> Columns:
        positions = self.spec.positions
        if zoom == OVERVIEW:
            return Columns.over(positions, self.room.width)
        needed = partial(zooms.width_needed, self.spec, cell_width=zoom.width)
        count = max(1, bisect_right(range(1, len(positions) + 1), self.room.width, key=needed))
        if count == len(positions):
            return Columns.over(positions)
        first = viewport.first or window.first_position_to_show(self.moment, self.spec, count)
        if self.pointer:
            first = min(self.pointer, max(first, self.pointer - count + 1))
        first = max(1, min(first, self.moment.settings.n - count + 1))
        return Columns.over(range(first, first + count))

    def _rows(self, zoom: Zoom, lines: int) -> _Rows:
        """Share the lines. The population comes first, and the move grows into what is left."""
        height = self._row_height(zoom, lines)
        population = zooms.lines_needed(self.spec.mu, height)
        for move_height in range(height, 0, -1):
            has_seam = zooms.straddles(height) or zooms.straddles(move_height)
            move = zooms.lines_needed(self.move_rows, move_height)
            if population + move + (not has_seam) <= lines:
                has_gap = self.move_rows and (not has_seam or population + move < lines)
                return _Rows(self.spec.mu, height, move_height, gap=1 if has_gap else 0)
        lines -= self.move_rows
        is_cut_anyway = population > lines > _ROWS_BEFORE_SHRINKING + 1
        gap = 1 if is_cut_anyway and self.move_rows and not zooms.straddles(height) else 0
        most = max(1, (lines - gap - zooms.straddles(height)) // height)
        return _Rows(most, height, move_height=1, gap=gap)

    def _row_height(self, zoom: Zoom, lines: int) -> int:
        if zoom == OVERVIEW:
            return _TALL_ROW if _TALL_ROW * (self.spec.mu + self.move_rows) < lines else 1
        height = zoom.height
        rows = min(self.spec.mu, _ROWS_BEFORE_SHRINKING)
        while height > 1 and zooms.lines_needed(rows, height) + self.move_rows > lines:
            height -= 1
        return height


def _separators(grid: Grid) -> dict[int, bool]:
    """For each column that starts a block, but the first: is the gap before it an edge of the current block?"""
    return {
        label.columns.start: Stage.CURRENT in (before.stage, label.stage)
        for before, label in pairwise(label_each_block(grid))
    }
