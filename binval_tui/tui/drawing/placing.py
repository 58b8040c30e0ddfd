"""Where the cells of a grid go on a canvas: in the lens, in the overview, or with a digit for every position."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import accumulate, pairwise

from textual.geometry import Size

from binval_tui.controller.viewport import LENS, OVERVIEW, Viewport, Zoom
from binval_tui.picture import window
from binval_tui.picture.cells import Grid
from binval_tui.picture.lens import Lens, LensSize
from binval_tui.picture.moment import Moment
from binval_tui.picture.parts import Strings
from binval_tui.picture.ruler import Stage, label_each_block
from binval_tui.picture.window import Columns, GridSpec
from binval_tui.tui.drawing import zoom as zooms

_WIDEST_IN_THE_LENS = 11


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
        """Do the cells straddle their lines? Those two high do, so that the digit sits in the middle."""
        return self.grid.lens is None and self.heights[0] == 2


@dataclass(frozen=True)
class Placer:
    """Places the whole population on a canvas of some size, or an `excerpt` of it for a panel."""

    moment: Moment
    size: Size  # below the ruler, with the rows' labels
    move_rows: int
    pointer: int | None = None
    excerpt: Strings | None = None

    @cached_property
    def spec(self) -> GridSpec:
        return self.excerpt.spec if self.excerpt else GridSpec.of(self.moment)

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
        if self.excerpt and (width := zooms.widest(self.spec, self.room.width)):
            return Zoom(min(3, width))  # a panel has no zoom, so it keeps its digits
        return OVERVIEW

    def place(self, zoom: Zoom, viewport: Viewport) -> Placement:
        return self._place_lens() if zoom == LENS else self._place_evenly(zoom, viewport)

    def _place_lens(self) -> Placement:
        spec, lines = self.spec, self.size.height
        gutter = len(str(spec.mu)) + len(" × parent ● ")
        room = max(3, self.size.width - gutter - 2)
        widest = min(_WIDEST_IN_THE_LENS, max(5, room // 12))
        size = LensSize.fitting(spec, room, shade_width=1, narrowest=2 if room < 100 else 3, widest=widest)
        move_height = 3 if lines >= 7 * self.move_rows + 3 else 1
        gap = 1 if self.move_rows and lines > self.move_rows + 4 else 0
        lines = max(1, lines - self.move_rows * move_height - gap)
        lens = Lens.of(self.moment, spec, size, lines, self.pointer)
        least = move_height if move_height * len(lens.bands) <= lines else 1
        tops = [int(top + 0.5) for top in lens.tops(lines, least)]
        spans = [range(gutter + int(start), gutter + int(end)) for start, end in lens.spans(gap=1)]
        edges = spans[lens.inside.start].start - 1, spans[lens.inside[-1]].stop
        return Placement(
            Grid.in_lens(self.moment, spec, lens),
            left=0,
            cells=range(gutter, gutter + size.width + 2),
            spans=spans,
            separators=dict.fromkeys(edges if spec.has_blocks else (), True),
            heights=[bottom - top for top, bottom in pairwise(tops)],
            move_height=move_height,
            gap=gap,
        )

    def _place_evenly(self, zoom: Zoom, viewport: Viewport) -> Placement:
        moment, columns = self.moment, self._columns(zoom, viewport)
        mu, width = moment.settings.mu, zoom.width or min(3, self.room.width // len(columns))
        scrolls = len(columns.positions) < len(self.spec.positions)
        height, move_height, gap, rows = self._row_heights(zoom, self.size.height - scrolls)
        if zoom == OVERVIEW or mu <= rows:
            bands = window.every_rank_in_bands(moment, rows)
        else:
            bands = window.ranks_to_show(moment, rows, viewport.around)
        grid = Grid(moment, self.spec, columns, bands, shaded=zoom == OVERVIEW)
        before = _separators(grid) if zooms.separates_blocks(self.spec, zoom.width) else {}
        *offsets, total = accumulate((width + (column + 1 in before) for column in range(len(columns))), initial=0)
        left = 0 if self.excerpt else max(0, self.room.width - total) // 2
        first = left + zooms.gutter_width(mu)
        return Placement(
            grid,
            left=left,
            cells=range(first, first + total),
            spans=[range(first + offset, first + offset + width) for offset in offsets],
            separators={first + offsets[column] - 1: is_heavy for column, is_heavy in before.items()},
            heights=[height] * len(bands),
            move_height=move_height,
            gap=gap,
        )

    def _columns(self, zoom: Zoom, viewport: Viewport) -> Columns:
        settings, positions = self.moment.settings, self.spec.positions
        if zoom == OVERVIEW:
            return Columns.over(positions, self.room.width)
        needed = partial(zooms.width_needed, self.spec, cell_width=zoom.width)
        count = max(1, bisect_right(range(1, len(positions) + 1), self.room.width, key=needed))
        if count == len(positions):
            return Columns.over(positions)
        first = viewport.first or window.first_position_to_show(self.moment, self.spec, count)
        if self.pointer:
            first = min(self.pointer, max(first, self.pointer - count + 1))
        first = max(1, min(first, settings.n - count + 1))
        return Columns.over(range(first, first + count))

    def _row_heights(self, zoom: Zoom, lines: int) -> tuple[int, int, int, int]:
        """The height of a row of the population and of the move, the gap between them, and how many rows fit."""
        mu, height = self.moment.settings.mu, zoom.height
        if zoom == OVERVIEW:
            height = 3 if 3 * (mu + self.move_rows) < lines else 1
        while height > 1 and zooms.lines_needed(min(mu, 6), height) + self.move_rows > lines:
            height -= 1
        population = zooms.lines_needed(mu, height)
        move_height = height if population + zooms.lines_needed(self.move_rows, height) <= lines else 1
        lines -= zooms.lines_needed(self.move_rows, move_height) if self.move_rows else 0
        is_cut_anyway = population > lines > 7
        gap = 1 if not self.excerpt and height != 2 and (lines > population or is_cut_anyway) else 0
        return height, move_height, gap, max(1, (lines - gap - (height == 2)) // height)


def _separators(grid: Grid) -> dict[int, bool]:
    """For each column that starts a block, but the first: is the line before it an edge of the current block?"""
    return {
        label.columns.start: Stage.CURRENT in (before.stage, label.stage)
        for before, label in pairwise(label_each_block(grid))
    }
