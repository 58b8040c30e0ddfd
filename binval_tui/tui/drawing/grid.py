"""A scene's grid on a canvas. Only the rows and columns in view are ever computed."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate

from textual.geometry import Size

from binval_tui.controller.actions import view, what_if
from binval_tui.controller.display import Display
from binval_tui.controller.state import AppState
from binval_tui.controller.viewport import Viewport, VisibleGrid, Zoom
from binval_tui.picture import window
from binval_tui.picture.cells import move_rows
from binval_tui.picture.parts import Strings
from binval_tui.picture.scene import Scene
from binval_tui.tui.canvas import Canvas, Gesture
from binval_tui.tui.drawing import zoom as zooms
from binval_tui.tui.drawing.placing import Placement, Placer
from binval_tui.tui.drawing.rows import RowDrawing
from binval_tui.tui.drawing.ruler import Ruler

HEAD = 3  # lines: the blocks, the positions and the marks


def draw_grid(canvas: Canvas, display: Display, steady_height: int) -> VisibleGrid:
    """Draw the ruler, the population and the move. The default zoom suits `steady_height`, so a long text keeps it."""
    scene, mu = display.scene, display.scene.settings.mu
    steady = Placer(scene, Size(canvas.width, steady_height - HEAD), move_rows(scene.settings), display.pointer)
    zoom = display.viewport.zoom or steady.fitting
    place = replace(steady, size=Size(canvas.width, canvas.height - HEAD)).place(zoom, display.viewport)
    shown = place.grid.columns.positions
    scrolls = len(shown) < scene.settings.n

    move_top = HEAD + sum(place.heights) + place.straddles + place.gap
    height = move_top + zooms.lines_needed(steady.move_rows, place.move_height) + scrolls
    centred = canvas.part(0, max(0, canvas.height - height) // 2, canvas.width, height)
    ruler, rows = Ruler(centred, place), RowDrawing(centred, place)
    ruler.blocks(0)
    ruler.marks(2, display.pointer, and_out_of_sight=True)
    ruler.positions(1)
    if scrolls:
        ruler.strip(height - 1)
    rows.population(HEAD)
    rows.move(place.grid.move, move_top)

    if display.pointer:
        _take_clicks(centred, place, move_top)
    canvas.on(Gesture.WHEEL, view.scroll_grid)
    ranks = len(place.heights) if zoom.width and mu > len(place.heights) else None
    return VisibleGrid(zoom, steady.fitting, zooms.levels(steady.fitting, steady.spec, steady.room), shown, ranks)


def draw_population(canvas: Canvas, scene: Scene) -> tuple[int, Sequence[range] | None]:
    """Draw the grid without its move, in low rows. Returns its height, and the positions' columns if each has one."""
    placer = Placer(scene, Size(canvas.width, min(canvas.height - HEAD - 1, scene.settings.mu)), move_rows=0)
    width = zooms.widest(placer.spec, placer.room.width)
    place = placer.place(Zoom(width) if width else placer.fitting, Viewport())
    ruler = Ruler(canvas, place)
    ruler.blocks(0)
    ruler.marks(2, None, and_out_of_sight=False)
    ruler.positions(1)
    RowDrawing(canvas, place).population(HEAD)
    return HEAD + sum(place.heights) + 1, place.spans if width else None


def draw_strings(canvas: Canvas, strings: Strings) -> None:
    """Draw the small grid of a panel. Short of lines, the title shares its line with the positions."""
    below = strings.move_rows(canvas.height - (HEAD - 1))
    needed = HEAD + strings.moment.settings.mu + below
    head = HEAD if canvas.height >= needed or canvas.height > 11 else HEAD - 1
    placer = Placer(strings.moment, Size(canvas.width, canvas.height - head), below, excerpt=strings)
    place = placer.place(placer.fitting, Viewport())
    ruler, rows = Ruler(canvas, place), RowDrawing(canvas, place)
    title_end = canvas.put(0, 0, canvas.words(strings.title.text), strings.title.tone, bold=True)
    ruler.marks(head - 1, None, and_out_of_sight=strings.with_offspring)
    ruler.positions(head - 2, left=0 if head == HEAD else title_end + 3)
    rows.population(head)
    if below:
        rows.move(place.grid.move_up_to_the_offspring(below), head + sum(place.heights) + place.straddles + place.gap)


def _take_clicks(canvas: Canvas, place: Placement, move_top: int) -> None:
    def click(ranks: range | None, state: AppState, x: int) -> AppState:
        under = (place.grid.columns.under(column) for column, span in enumerate(place.spans) if x in span)
        return what_if.click(state, ranks, next(under, None))

    for ranks, top, height in zip(
        place.grid.bands, accumulate(place.heights, initial=HEAD), place.heights, strict=False
    ):
        if ranks != window.GAP:
            canvas.part(0, top, canvas.width, height).on(Gesture.CLICK, partial(click, ranks))
    canvas.part(0, move_top, canvas.width, (len(place.grid.move) - 1) * place.move_height).on(
        Gesture.CLICK, partial(click, None)
    )
