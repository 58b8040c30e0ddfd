"""A scene's grid on a canvas. Only the rows and columns in view are ever computed."""

from bisect import bisect_right
from functools import partial
from itertools import accumulate

from textual.geometry import Size

from binval_tui.controller import looking, what_if
from binval_tui.controller.controller import Controller
from binval_tui.controller.display import Display
from binval_tui.controller.viewport import OVERVIEW, GridInSight, Viewport
from binval_tui.picture import window
from binval_tui.picture.cells import Grid
from binval_tui.picture.parts import Strings
from binval_tui.picture.scene import Scene
from binval_tui.picture.window import Columns
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing import zoom as zooms
from binval_tui.tui.drawing.rows import RowDrawing
from binval_tui.tui.drawing.ruler import Ruler


def draw_grid(canvas: Canvas, display: Display, steady_height: int) -> GridInSight:
    drawing = _GridDrawing(canvas, display.scene, display.viewport, display.pointer, steady_height)
    drawing.draw()
    canvas.on("wheel", looking.wheel_over_grid)
    mu, fit = display.scene.settings.mu, drawing.fit
    rows = drawing.rows if mu > drawing.rows and drawing.zoom != OVERVIEW else None
    return GridInSight(drawing.zoom, fit, zooms.levels(fit, mu, drawing.room), drawing.columns.positions, rows)


def draw_strings(canvas: Canvas, strings: Strings) -> None:
    """Short of lines, the title takes the ruler's."""
    is_tight = canvas.height < strings.scene.settings.mu + 4
    below = canvas if is_tight else canvas.part(0, 1, canvas.width, canvas.height)
    _GridDrawing(below, strings.scene, Viewport(), None, below.height, strings).draw()
    canvas.put(0, 0, canvas.words(strings.title.text).ljust(canvas.width), strings.title.tone, bold=True)


class _GridDrawing:
    """With `only`, it draws those positions alone, without the blocks, the parent and the worst."""

    def __init__(
        self,
        canvas: Canvas,
        scene: Scene,
        viewport: Viewport,
        pointer: int | None,
        steady_height: int,
        only: Strings | None = None,
    ) -> None:
        self.canvas, self.scene, self.viewport, self.pointer = canvas, scene, viewport, pointer
        settings = self.settings = scene.settings
        self.whole = only is None
        self.positions = only.positions if only else range(1, settings.n + 1)
        self.gutter = zooms.gutter_width(settings.mu)
        self.head, self.move_rows = (3, 3) if self.whole else (2, 1)
        self.room = Size(max(1, canvas.width - self.gutter), steady_height - self.head)
        self.fit = zooms.fitting(settings, len(self.positions), self.move_rows, self.room)
        self.zoom = viewport.zoom or self.fit
        self.columns = self._columns()
        self.cell_width = self.zoom.width or min(3, self.room.width // len(self.columns))
        self.scrolls = len(self.columns.positions) < len(self.positions)
        self._share_the_height()
        self.grid = Grid(scene, self.columns, self._bands(), self.zoom == OVERVIEW, bare=bool(only and only.bare))
        self.separators = self._separators()
        widths = (self.cell_width + (column + 1 in self.separators) for column in range(len(self.columns)))
        *offsets, width = accumulate(widths, initial=0)
        self.left = max(0, self.room.width - width) // 2 if self.whole else 0
        self.xs = [self.left + self.gutter + offset for offset in offsets]

    def _columns(self) -> Columns:
        if self.zoom == OVERVIEW:
            return Columns.over(self.positions, self.room.width)
        needed = partial(zooms.width_needed, self.settings, cell_width=self.zoom.width)
        count = max(1, bisect_right(range(1, len(self.positions) + 1), self.room.width, key=needed))
        if count == len(self.positions):
            return Columns.over(self.positions)
        first = self.viewport.first or window.following(self.scene, count)
        if self.pointer:
            first = min(self.pointer, max(first, self.pointer - count + 1))
        first = max(1, min(first, self.settings.n - count + 1))
        return Columns.over(range(first, first + count))

    def _share_the_height(self) -> None:
        mu, lines = self.settings.mu, self.canvas.height - self.head - self.scrolls
        height = self.zoom.height
        if self.zoom == OVERVIEW:
            height = 3 if 3 * (mu + self.move_rows) < lines else 1
        while height > 1 and zooms.lines_needed(min(mu, 6), height) + self.move_rows > lines:
            height -= 1
        population = zooms.lines_needed(mu, height)
        self.cell_height = height
        self.move_height = height if population + zooms.lines_needed(self.move_rows, height) <= lines else 1
        lines -= zooms.lines_needed(self.move_rows, self.move_height)
        self.gap = int(
            self.whole and height != 2 and (lines > population or lines > (5 if self.zoom == OVERVIEW else 7))
        )
        self.rows = max(1, (lines - self.gap - (height == 2)) // height)

    def _bands(self) -> list[range]:
        if self.zoom == OVERVIEW or self.settings.mu <= self.rows:
            return window.every_rank_in_bands(self.scene, self.rows)
        return window.telling_ranks(self.scene, self.rows, self.viewport.around)

    def _separators(self) -> dict[int, bool]:
        """By the column that they come before: is it an edge of the current block?"""
        settings, found = self.settings, {}
        if self.zoom != OVERVIEW and self.whole and zooms.separates_blocks(settings, self.cell_width):
            for column, position in enumerate(self.columns.positions):
                if column and (position - 1) % settings.block_length == 0:
                    found[column] = self.scene.state.block in (block := settings.block_of(position), block - 1)
        return found

    def draw(self) -> None:
        move = self.grid.move if self.whole else self.grid.move[1:2]
        population_lines = zooms.lines_needed(len(self.grid.bands), self.cell_height)
        move_top = self.head + population_lines + self.gap
        height = move_top + zooms.lines_needed(len(move), self.move_height) + self.scrolls
        top = max(0, self.canvas.height - height) // 2 if self.whole else 0
        canvas = self.canvas.part(0, top, self.canvas.width, height)
        ruler = Ruler(canvas, self.grid, self.xs, self.cell_width)
        if self.whole:
            ruler.blocks(0)
        ruler.marks(self.head - 1, self.pointer, and_out_of_sight=self.whole)
        ruler.positions(self.head - 2)
        if self.scrolls:
            ruler.strip(height - 1)
        rows = RowDrawing(canvas, self.grid, self.xs, self.cell_width, self.separators, self.left)
        rows.draw(self.grid.population, self.head, self.cell_height)
        rows.draw(move, move_top, self.move_height)
        if self.pointer:
            for index, ranks in enumerate(self.grid.bands):
                line = canvas.part(0, self.head + index * self.cell_height, canvas.width, self.cell_height)
                line.on("click", partial(self._click, ranks))
            canvas.part(0, move_top + self.move_height, canvas.width, self.move_height).on(
                "click", partial(self._click, None)
            )

    def _click(self, ranks: range | None, app: Controller, x: int) -> None:
        column = bisect_right(self.xs, x) - 1
        if ranks != window.GAP:
            is_on_cell = column >= 0 and x < self.xs[column] + self.cell_width
            what_if.click(app, ranks, self.columns.edges[column] if is_on_cell else None)
