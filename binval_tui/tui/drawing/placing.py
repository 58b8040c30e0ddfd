"""Where the cells of a grid go on a canvas: in the lens, in the overview, or with a digit for every position."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate, pairwise

from textual.geometry import Size

from binval_tui.controller.viewport import LENS, OVERVIEW, Viewport, Zoom
from binval_tui.model.algorithm.settings import Settings
from binval_tui.picture import window
from binval_tui.picture.cells import Grid
from binval_tui.picture.lens import Lens, LensSize, has_lens
from binval_tui.picture.parts import Strings
from binval_tui.picture.scene import Scene
from binval_tui.picture.window import Columns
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
    lens: Lens | None = None

    @property
    def straddles(self) -> bool:
        """Cells two high straddle their lines, so that the digit sits in the middle."""
        return self.lens is None and self.heights[0] == 2


@dataclass(frozen=True)
class Placer:
    """With `only`, it places those positions alone."""

    scene: Scene
    size: Size  # below the ruler, with the rows' labels
    move_rows: int
    pointer: int | None = None
    only: Strings | None = None

    @property
    def positions(self) -> range:
        return self.only.positions if self.only else range(1, self.scene.settings.n + 1)

    @property
    def room(self) -> Size:
        """For the cells alone."""
        return Size(max(1, self.size.width - zooms.margins(self.scene.settings)), self.size.height)

    @property
    def fitting(self) -> Zoom:
        if digits := zooms.fitting(self._blocks, len(self.positions), self.move_rows, self.room):
            return digits
        if has_lens(self.scene, self.only):
            return LENS
        if self.only and (width := zooms.widest(self._blocks, len(self.positions), self.room.width)):
            return Zoom(min(3, width))  # a panel has no zoom, so it keeps its digits
        return OVERVIEW

    @property
    def _blocks(self) -> Settings:
        """With `only`, there are no lines between blocks."""
        settings = self.scene.settings
        return replace(settings, block_length=settings.n) if self.only else settings

    def place(self, zoom: Zoom, viewport: Viewport) -> Placement:
        return self._lens() if zoom == LENS else self._evenly(zoom, viewport)

    def _grid(self, columns: Columns, bands: Sequence[range], zoom: Zoom) -> Grid:
        bare = bool(self.only and self.only.bare)
        return Grid(self.scene, columns, bands, shaded=zoom == OVERVIEW, counted=zoom == LENS, bare=bare)

    def _lens(self) -> Placement:
        scene, lines = self.scene, self.size.height
        gutter = len(str(scene.settings.mu)) + len(" × parent ● ")
        size, width = self._lens_size(max(3, self.size.width - gutter - 2))
        move_height = 3 if lines >= 7 * self.move_rows + 3 else 1
        gap = 1 if self.move_rows and lines > self.move_rows + 4 else 0
        lines = max(1, lines - self.move_rows * move_height - gap)
        lens = Lens.of(scene, self.only.positions if self.only else scene.block, size, lines, self.pointer)
        least = move_height if move_height * len(lens.bands) <= lines else 1
        tops = [int(top + 0.5) for top in lens.tops(lines, least)]
        spans = [range(gutter + int(start), gutter + int(end)) for start, end in lens.spans(1, width, 1)]
        edges = spans[lens.inside.start].start - 1, spans[lens.inside[-1]].stop
        return Placement(
            self._grid(lens.columns, lens.bands, LENS),
            left=0,
            cells=range(gutter, gutter + size.finished + size.block * width + size.rest + 2),
            spans=spans,
            separators=dict.fromkeys(() if self.only else edges, True),
            heights=[bottom - top for top, bottom in pairwise(tops)],
            move_height=move_height,
            gap=gap,
            lens=lens,
        )

    def _lens_size(self, room: int) -> tuple[LensSize, int]:
        """With the width of a digit's cell. Both depend on the settings alone, so the parts stay in place."""
        settings = self.scene.settings
        length = len(self.positions) if self.only else settings.block_length
        is_alone = self.only is not None or settings.blocks == 1
        for_block = room if is_alone else room * 2 // 3
        widest = min(_WIDEST_IN_THE_LENS, max(5, room // 12))
        width = min(widest, max(2 if room < 100 else 3, for_block // length))
        count = max(1, min(length, for_block // width))
        context = 0 if is_alone else max(2, room - count * width)
        finished = (context + 2) // 3
        return LensSize(finished, count, context - finished), width

    def _evenly(self, zoom: Zoom, viewport: Viewport) -> Placement:
        scene, columns = self.scene, self._columns(zoom, viewport)
        mu, width = scene.settings.mu, zoom.width or min(3, self.room.width // len(columns))
        scrolls = len(columns.positions) < len(self.positions)
        height, move_height, gap, rows = self._shared_lines(zoom, self.size.height - scrolls)
        if zoom == OVERVIEW or mu <= rows:
            bands = window.every_rank_in_bands(scene, rows)
        else:
            bands = window.telling_ranks(scene, rows, viewport.around)
        before = self._separators(columns) if self._separates(zoom) else {}
        *offsets, total = accumulate((width + (column + 1 in before) for column in range(len(columns))), initial=0)
        left = 0 if self.only else max(0, self.room.width - total) // 2
        first = left + zooms.gutter_width(mu)
        return Placement(
            self._grid(columns, bands, zoom),
            left=left,
            cells=range(first, first + total),
            spans=[range(first + offset, first + offset + width) for offset in offsets],
            separators={first + offsets[column] - 1: is_heavy for column, is_heavy in before.items()},
            heights=[height] * len(bands),
            move_height=move_height,
            gap=gap,
        )

    def _columns(self, zoom: Zoom, viewport: Viewport) -> Columns:
        settings, positions = self.scene.settings, self.positions
        if zoom == OVERVIEW:
            return Columns.over(positions, self.room.width)
        needed = partial(zooms.width_needed, self._blocks, cell_width=zoom.width)
        count = max(1, bisect_right(range(1, len(positions) + 1), self.room.width, key=needed))
        if count == len(positions):
            return Columns.over(positions)
        first = viewport.first or window.following(self.scene, count)
        if self.pointer:
            first = min(self.pointer, max(first, self.pointer - count + 1))
        first = max(1, min(first, settings.n - count + 1))
        return Columns.over(range(first, first + count))

    def _shared_lines(self, zoom: Zoom, lines: int) -> tuple[int, int, int, int]:
        """The height of a row of the population and of the move, the gap between them, and how many rows fit."""
        mu, height = self.scene.settings.mu, zoom.height
        if zoom == OVERVIEW:
            height = 3 if 3 * (mu + self.move_rows) < lines else 1
        while height > 1 and zooms.lines_needed(min(mu, 6), height) + self.move_rows > lines:
            height -= 1
        population = zooms.lines_needed(mu, height)
        move_height = height if population + zooms.lines_needed(self.move_rows, height) <= lines else 1
        lines -= zooms.lines_needed(self.move_rows, move_height) if self.move_rows else 0
        is_cut_anyway = population > lines > 7
        gap = 1 if not self.only and height != 2 and (lines > population or is_cut_anyway) else 0
        return height, move_height, gap, max(1, (lines - gap - (height == 2)) // height)

    def _separates(self, zoom: Zoom) -> bool:
        return not self.only and zooms.separates_blocks(self.scene.settings, zoom.width)

    def _separators(self, columns: Columns) -> dict[int, bool]:
        """By the column that they come before."""
        settings, found = self.scene.settings, {}
        for column, position in enumerate(columns.positions):
            if column and (position - 1) % settings.block_length == 0:
                found[column] = self.scene.state.block in (block := settings.block_of(position), block - 1)
        return found
