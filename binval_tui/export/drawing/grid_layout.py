"""Where a grid's cells stand. That depends on the settings alone, so that a grid stands still from page to page."""

from collections.abc import Container, Iterator, Sequence
from itertools import groupby, pairwise
from typing import TypeVar

from binval_tui.export.drawing.fonts import text_width
from binval_tui.picture.grid import pointing
from binval_tui.picture.grid.cells import Grid, Row, move_row_count
from binval_tui.picture.grid.lens import Lens, LensSize
from binval_tui.picture.grid.window import Columns, GridSpec, every_rank_in_bands
from binval_tui.picture.layout.area import Area
from binval_tui.picture.moment import Moment
from binval_tui.picture.parts import Strings

T = TypeVar("T")

ROW_LABEL_SIZE = 22
_GUTTER_WIDTH = 160  # for the rows' labels
_MOST_GUTTER_SHARE = 0.3  # of the width
_GAP_BEFORE_MOVE = 16
_BLOCK_NAMES_HEIGHT = 36
_NUMBERS_HEIGHT = 28
_MARK_SIDE = 42
_MARK_SIDE_IN_A_PANEL = 24
_LEAST_DIGIT_WIDTH = 18.5  # of a cell that shows its digit
_LEAST_DIGIT_HEIGHT = 18.5
_MOST_CELL_WIDTH = 130
_MOST_CELL_HEIGHT = 84
_NARROW_CELL_HEIGHT = 28
_CELL_HEIGHT_PER_WIDTH = 1.3
_FEW_ROWS = 5  # fewer keep their digits, however low they get
_SHADE_WIDTH = 10
_LENS_GAP = 8
_LENS_LEAST_CELL_SIDE = 28
_LENS_MOST_CELL_WIDTH = 80
_LENS_MOST_CELL_HEIGHT = 42
_LENS_RESERVED_ROWS = 4  # the move's rows are low enough to leave room for this many more
_LENS_LEAST_ROWS = 3


class GridLayout:
    """The cells of the whole population and the move, or of an `excerpt` for a panel, and their places."""

    # `_place_evenly` or `_place_lens` sets these.
    grid: Grid
    left: float
    cell_width: float
    cell_height: float
    spans: list[tuple[float, float]]  # the left and right edge of each column
    tops: list[float]  # of the population's rows, and then the bottom of the last

    def __init__(self, moment: Moment, area: Area, excerpt: Strings | None = None) -> None:
        self.moment = moment
        self.spec = excerpt.spec if excerpt else GridSpec.of(moment)
        self.mark_side = _MARK_SIDE_IN_A_PANEL if excerpt else _MARK_SIDE
        self.ruler_height = _BLOCK_NAMES_HEIGHT + _NUMBERS_HEIGHT + self.mark_side
        self.fitness_width = text_width(self.spec.widest_fitness, ROW_LABEL_SIZE, bold=True)
        if excerpt:
            cells_area = self._cells_area(area, self.ruler_height - _BLOCK_NAMES_HEIGHT)
            self.move_row_count = excerpt.move_row_count(cells_area.height / _LEAST_DIGIT_HEIGHT)
        else:
            cells_area = self._cells_area(area, self.ruler_height)
            self.move_row_count = move_row_count(moment.settings)
        self._place_cells(cells_area)
        self.top = self.tops[0]
        self.bottom = self.tops[-1]  # of the population
        _, self.right = self.spans[-1]
        move_top = self.bottom + _GAP_BEFORE_MOVE
        self.move_tops = [move_top + row * self.cell_height for row in range(self.move_row_count + 1)]
        self.outlines = pointing.outlines(self.grid)

    def _cells_area(self, area: Area, head_height: float) -> Area:
        gutter = min(_GUTTER_WIDTH, _MOST_GUTTER_SHARE * area.width)
        width = area.width - gutter - self.fitness_width
        height = area.height - head_height - _GAP_BEFORE_MOVE
        return Area(area.x + gutter, area.y + head_height, width, height)

    def _place_cells(self, area: Area) -> None:
        """Show every digit if they fit, and else the lens or an overview."""
        spec = self.spec
        rows = spec.mu + self.move_row_count
        digits_fit_across = len(spec.positions) * _LEAST_DIGIT_WIDTH <= area.width
        digits_fit_down = rows * _LEAST_DIGIT_HEIGHT <= area.height or rows < _FEW_ROWS
        if digits_fit_across and digits_fit_down:
            self._place_evenly(Columns.over(spec.positions), spec.mu, area)
        elif spec.has_lens:
            self._place_lens(area)
        else:
            most_bands = int(area.height / _LEAST_DIGIT_HEIGHT) - self.move_row_count
            most_columns = int(area.width / _SHADE_WIDTH)
            bands = max(1, min(spec.mu, most_bands))
            self._place_evenly(Columns.over(spec.positions, most_columns), bands, area)

    def _place_evenly(self, columns: Columns, rows: int, area: Area) -> None:
        """Give all cells one size, with digits or as an overview."""
        all_rows = rows + self.move_row_count
        self.cell_width = min(_MOST_CELL_WIDTH, area.width / len(columns))
        ideal_height = max(_NARROW_CELL_HEIGHT, _CELL_HEIGHT_PER_WIDTH * self.cell_width)
        self.cell_height = min(_MOST_CELL_HEIGHT, ideal_height, area.height / all_rows)
        is_shaded = self.cell_width < _LEAST_DIGIT_WIDTH or rows < self.spec.mu
        self.grid = Grid(self.moment, self.spec, columns, every_rank_in_bands(self.moment, rows), is_overview=is_shaded)
        self.left = area.x + (area.width - self.cell_width * len(columns)) / 2
        edges = [self.left + column * self.cell_width for column in range(len(columns) + 1)]
        self.spans = list(pairwise(edges))
        top = area.y + (area.height - self.cell_height * all_rows) / 2
        self.tops = [top + row * self.cell_height for row in range(rows + 1)]

    def _place_lens(self, area: Area) -> None:
        width = int(area.width) - 2 * _LENS_GAP
        size = LensSize.fitting(self.spec, width, _SHADE_WIDTH, _LENS_LEAST_CELL_SIDE, _LENS_MOST_CELL_WIDTH)
        self.left = area.x
        self.cell_width = size.digit_width
        self.cell_height = min(_LENS_MOST_CELL_HEIGHT, area.height / (self.move_row_count + _LENS_RESERVED_ROWS))
        population_height = area.height - self.move_row_count * self.cell_height
        most_rows = max(_LENS_LEAST_ROWS, int(population_height / _LENS_LEAST_CELL_SIDE))
        lens = Lens.of(self.moment, self.spec, size, most_rows)
        self.grid = Grid.in_lens(self.moment, self.spec, lens)
        self.spans = [(area.x + start, area.x + end) for start, end in lens.spans(_LENS_GAP)]
        row_height = min(self.cell_height, population_height / len(lens.bands))
        self.tops = [area.y + top for top in lens.tops(population_height, row_height)]

    def middle_of(self, column: int) -> float:
        return sum(self.spans[column]) / 2

    def edges_of(self, columns: range) -> tuple[float, float]:
        """Return the left edge of the first column and the right edge of the last."""
        left, _ = self.spans[columns[0]]
        _, right = self.spans[columns[-1]]
        return left, right

    def runs(self, values: Sequence[T]) -> Iterator[tuple[T, range]]:
        """Group the equal neighbours in a row, and yield each group's value and columns.

        A group does not cross the edge of the lens.
        """
        all_columns = range(len(values))
        lens_columns: Container[int] = all_columns
        if self.grid.lens:
            lens_columns = self.grid.lens.block_columns
        for (value, _), run in groupby(all_columns, lambda column: (values[column], column in lens_columns)):
            columns = list(run)
            yield value, range(columns[0], columns[-1] + 1)


def filled_rows(move: Sequence[Row]) -> int:
    """Count the rows of a move, up to the last one that has cells."""
    return max((number for number, row in enumerate(move, start=1) if row.roles), default=0)
