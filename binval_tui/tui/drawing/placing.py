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
from binval_tui.tui.drawing import cell_sizes
from binval_tui.tui.drawing.cell_sizes import BRACKETED_DIGIT_COLUMNS, SPACED_DIGIT_COLUMNS

_MOST_LENS_DIGIT_COLUMNS = 11
_WIDE_LENS_COLUMNS = 80  # from this width on, a lens's digits have room for brackets
_TALL_ROW_LINES = 3
_ROWS_BEFORE_SHRINKING = 6  # a zoom keeps its height as long as this many rows fit
_ROOMY_DIGIT_COLUMNS = 5
_LENS_ROOM_PER_DIGIT_COLUMN = 12
_LEAST_LENS_COLUMNS = 3
_LENS_EDGE_COLUMNS = 2  # the gaps on both sides of the current block
_LINES_PER_TALL_MOVE_ROW = 8  # a lens needs these before the rows of its move grow
_MOST_LINES_WITHOUT_GAP = 4  # in a lens, a taller population is parted from the move by a blank line


@dataclass(frozen=True)
class Placement:
    """A grid, and where its columns and rows lie on the canvas."""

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
        """Tell whether the population's cells begin and end in the middle of a line."""
        return self.grid.lens is None and cell_sizes.straddles(self.heights[0])

    @property
    def population_lines(self) -> int:
        seam_lines = 1 if self.straddles else 0
        return sum(self.heights) + seam_lines


class _RowPlan(NamedTuple):
    """How the lines are shared between the population and the move."""

    most_rows: int  # of the population
    height: int
    move_height: int
    gap: int


@dataclass(frozen=True)
class Placer:
    """Places a grid on a canvas of some size."""

    moment: Moment
    spec: GridSpec
    size: Size  # below the ruler, with the rows' labels
    move_row_count: int
    pointer: int | None = None
    is_excerpt: bool = False  # in a panel, where it cannot be zoomed

    @property
    def room(self) -> Size:
        """The size that is left for the cells."""
        return Size(max(1, self.size.width - cell_sizes.margin_width(self.spec)), self.size.height)

    @cached_property
    def default_zoom(self) -> Zoom:
        """The default zoom: all digits if they fit, or else the lens, or else the overview."""
        digit_zoom = cell_sizes.largest_fitting_zoom(self.spec, self.move_row_count, self.room)
        if digit_zoom is not None:
            return digit_zoom
        if self.spec.has_lens:
            return LENS
        width = cell_sizes.widest_cell(self.spec, self.room.width)
        if self.is_excerpt and width:
            return Zoom(min(BRACKETED_DIGIT_COLUMNS, width))
        return OVERVIEW

    def place(self, zoom: Zoom, viewport: Viewport) -> Placement:
        if zoom == LENS:
            return self._place_lens()
        return self._place_evenly(zoom, viewport)

    def _place_lens(self) -> Placement:
        gutter_width = len(f"parent {self.spec.mu} × ● ")
        room = max(_LEAST_LENS_COLUMNS, self.size.width - gutter_width - _LENS_EDGE_COLUMNS)
        size = self._lens_size(room)
        has_tall_move = self.size.height >= _LINES_PER_TALL_MOVE_ROW * self.move_row_count + _TALL_ROW_LINES
        move_height = _TALL_ROW_LINES if has_tall_move else 1
        has_gap = self.move_row_count > 0 and self.size.height - self.move_row_count > _MOST_LINES_WITHOUT_GAP
        gap = 1 if has_gap else 0
        lines = max(1, self.size.height - self.move_row_count * move_height - gap)
        lens = Lens.of(self.moment, self.spec, size, lines, self.pointer)
        tall_rows_fit = move_height * len(lens.bands) <= lines
        least_row_height = move_height if tall_rows_fit else 1
        tops = [int(top + 0.5) for top in lens.tops(lines, least_row_height)]  # halves are rounded up
        spans = [range(gutter_width + int(start), gutter_width + int(end)) for start, end in lens.spans(gap=1)]
        separators = {}
        if self.spec.has_blocks:
            left_edge_x = spans[lens.block_columns.start].start - 1
            right_edge_x = spans[lens.block_columns[-1]].stop
            separators = {left_edge_x: True, right_edge_x: True}
        return Placement(
            Grid.in_lens(self.moment, self.spec, lens),
            left=0,
            cells=range(gutter_width, gutter_width + size.width + _LENS_EDGE_COLUMNS),
            spans=spans,
            separators=separators,
            heights=[bottom - top for top, bottom in pairwise(tops)],
            move_height=move_height,
            gap=gap,
        )

    def _lens_size(self, room: int) -> LensSize:
        narrowest = BRACKETED_DIGIT_COLUMNS if room >= _WIDE_LENS_COLUMNS else SPACED_DIGIT_COLUMNS
        fit_lens = partial(LensSize.fitting, self.spec, room, shade_width=1, narrowest=narrowest)
        ideal_digit_width = max(_ROOMY_DIGIT_COLUMNS, room // _LENS_ROOM_PER_DIGIT_COLUMN)
        size = fit_lens(widest=min(_MOST_LENS_DIGIT_COLUMNS, ideal_digit_width))
        has_no_middle = size.digit_width > SPACED_DIGIT_COLUMNS and size.digit_width % 2 == 0
        if has_no_middle:
            return fit_lens(widest=size.digit_width - 1)
        return size

    def _place_evenly(self, zoom: Zoom, viewport: Viewport) -> Placement:
        columns = self._columns(zoom, viewport)
        cell_width = zoom.width
        if zoom == OVERVIEW:  # the overview has no cell width of its own
            cell_width = min(BRACKETED_DIGIT_COLUMNS, self.room.width // len(columns))
        is_scrollable = len(columns.positions) < len(self.spec.positions)
        strip_lines = 1 if is_scrollable else 0
        row_plan = self._plan_rows(zoom, self.size.height - strip_lines)
        if zoom == OVERVIEW or self.spec.mu <= row_plan.most_rows:
            bands = window.every_rank_in_bands(self.moment, row_plan.most_rows)
        else:
            bands = window.ranks_to_show(self.moment, row_plan.most_rows, viewport.centre_rank)
        grid = Grid(self.moment, self.spec, columns, bands, is_overview=zoom == OVERVIEW)
        gaps_before: dict[int, bool] = {}
        if cell_sizes.separates_blocks(self.spec, zoom.width):
            gaps_before = _separators(grid)
        # A column takes one more cell if a gap follows it.
        pitches = (cell_width + 1 if column + 1 in gaps_before else cell_width for column in range(len(columns)))
        *offsets, total_width = accumulate(pitches, initial=0)
        left = max(0, self.room.width - total_width) // 2
        cells_left = left + cell_sizes.gutter_width(self.spec.mu)
        return Placement(
            grid,
            left=left,
            cells=range(cells_left, cells_left + total_width),
            spans=[range(cells_left + offset, cells_left + offset + cell_width) for offset in offsets],
            separators={cells_left + offsets[column] - 1: is_heavy for column, is_heavy in gaps_before.items()},
            heights=[row_plan.height] * len(bands),
            move_height=row_plan.move_height,
            gap=row_plan.gap,
        )

    def _columns(self, zoom: Zoom, viewport: Viewport) -> Columns:
        positions = self.spec.positions
        if zoom == OVERVIEW:
            return Columns.over(positions, self.room.width)
        width_needed = partial(cell_sizes.width_needed, self.spec, cell_width=zoom.width)
        possible_counts = range(1, len(positions) + 1)
        largest_fitting_count = bisect_right(possible_counts, self.room.width, key=width_needed)
        count = max(1, largest_fitting_count)
        if count == len(positions):
            return Columns.over(positions)
        first = viewport.first_position
        if not first:  # the user has not scrolled
            first = window.first_position_to_show(self.moment, self.spec, count)
        if self.pointer:  # scroll just far enough to keep the pointer in view
            first = min(self.pointer, max(first, self.pointer - count + 1))
        last_start = self.moment.settings.n - count + 1
        first = max(1, min(first, last_start))
        return Columns.over(range(first, first + count))

    def _plan_rows(self, zoom: Zoom, lines: int) -> _RowPlan:
        """Share the lines. The population comes first, and the move grows into what is left."""
        height = self._row_height(zoom, lines)
        population_lines = cell_sizes.lines_needed(self.spec.mu, height)
        for move_height in range(height, 0, -1):
            has_seam = cell_sizes.straddles(height) or cell_sizes.straddles(move_height)
            move_lines = cell_sizes.lines_needed(self.move_row_count, move_height)
            # A half-empty line already parts the population from the move. Without one, a blank line must fit.
            least_gap = 0 if has_seam else 1
            spare_lines = lines - population_lines - move_lines
            if spare_lines >= least_gap:
                has_gap = self.move_row_count > 0 and spare_lines > 0
                return _RowPlan(self.spec.mu, height, move_height, gap=1 if has_gap else 0)
        # Not everything fits. The move gets rows of one line, and the population as many rows as are left.
        population_room = lines - self.move_row_count
        is_cut_anyway = population_lines > population_room
        can_spare_a_line = population_room - 1 > _ROWS_BEFORE_SHRINKING
        seam_lines = 1 if cell_sizes.straddles(height) else 0
        has_gap = is_cut_anyway and can_spare_a_line and self.move_row_count > 0 and seam_lines == 0
        gap = 1 if has_gap else 0
        most_rows = max(1, (population_room - gap - seam_lines) // height)
        return _RowPlan(most_rows, height, move_height=1, gap=gap)

    def _row_height(self, zoom: Zoom, lines: int) -> int:
        if zoom == OVERVIEW:
            tall_rows_fit = _TALL_ROW_LINES * (self.spec.mu + self.move_row_count) < lines
            return _TALL_ROW_LINES if tall_rows_fit else 1
        height = zoom.height
        rows = min(self.spec.mu, _ROWS_BEFORE_SHRINKING)
        while height > 1 and cell_sizes.lines_needed(rows, height) + self.move_row_count > lines:
            height -= 1
        return height


def _separators(grid: Grid) -> dict[int, bool]:
    """Map each column that starts a block, except the first, to whether the gap before it borders the current block."""
    return {
        label.columns.start: Stage.CURRENT in (previous.stage, label.stage)
        for previous, label in pairwise(label_each_block(grid))
    }
