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
from binval_tui.picture.grid import pointing, window
from binval_tui.picture.grid.cells import Grid, Row, move_rows
from binval_tui.picture.grid.pointing import ALL, Spot
from binval_tui.picture.grid.window import GridSpec
from binval_tui.picture.parts import Strings
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import Hideable
from binval_tui.tui.canvas import Canvas, Gesture
from binval_tui.tui.drawing import zoom as zooms
from binval_tui.tui.drawing.placing import Placement, Placer
from binval_tui.tui.drawing.pointing import draw_outlines
from binval_tui.tui.drawing.rows import RowDrawing
from binval_tui.tui.drawing.ruler import Ruler
from binval_tui.tui.drawing.zoom import LOW_RULER, TALL_RULER

_ROOMY_LINES = 14  # from here on, a grid that is cut anyway has a tall ruler
_MOST_BITS_WITH_VALUES = 32


def draw_grid(canvas: Canvas, display: Display) -> tuple[Grid, VisibleGrid]:
    """Draw the ruler, the population and the move, in the middle of the canvas."""
    scene = display.scene
    whole = Placer(scene, GridSpec.of(scene), Size(canvas.width, canvas.height), move_rows(scene.settings))
    placer = _under_ruler(_with_values_if_they_fit(replace(whole, pointer=display.pointer)))
    ruler_lines = canvas.height - placer.size.height
    zoom = display.viewport.zoom or placer.fitting
    place = placer.place(zoom, display.viewport)
    shown = place.grid.columns.positions
    scrolls = len(shown) < scene.settings.n

    move_top = ruler_lines + place.population_lines + place.gap
    height = move_top + zooms.lines_needed(placer.move_rows, place.move_height) + scrolls
    centred = canvas.part(0, max(0, canvas.height - height) // 2, canvas.width, height)
    outlines = pointing.outlines(place.grid, display.viewport.clicked)
    ruler = Ruler(centred, place)
    ruler.blocks(0)
    ruler.marks_and_numbers(range(1, ruler_lines), display.pointer, pointing.numbered_bits(place.grid, outlines))
    ruler.marks_out_of_sight(ruler_lines - 1)
    if scrolls:
        ruler.strip(height - 1)
    rows = RowDrawing(centred, place)
    rows.population(ruler_lines)
    rows.move(place.grid.move, move_top)

    move_lines = _filled_lines(place, place.grid.move, move_top)
    if display.pointer:
        _take_edits(centred, place, ruler_lines, move_top)
    else:
        draw_outlines(centred, place, outlines, ruler_lines, move_lines)
        _take_pointing(centred, place, ruler_lines, move_lines)
    canvas.on(Gesture.WHEEL, view.scroll_grid)
    ranks_in_view = None
    if zoom.width and scene.settings.mu > len(place.heights):
        ranks_in_view = len(place.heights)
    levels = zooms.levels(placer.fitting, placer.spec, placer.room)
    return place.grid, VisibleGrid(zoom, placer.fitting, levels, shown, ranks_in_view)


def _with_values_if_they_fit(placer: Placer) -> Placer:
    """Add each string's BinVal beside it while a lecture still hides the blocks, unless the cells would shrink."""
    settings = placer.moment.settings
    is_before_blocks = settings.has_phases and Hideable.BLOCKS in placer.moment.hidden
    if not is_before_blocks or settings.n > _MOST_BITS_WITH_VALUES:
        return placer
    with_values = replace(placer, spec=placer.spec.with_values())
    if with_values.fitting == placer.fitting:
        return with_values
    return placer


def _under_ruler(placer: Placer) -> Placer:
    """Return a placer for the room under the ruler. The marks get their own line if the cells can spare it."""
    width, height = placer.size
    low = replace(placer, size=Size(width, height - LOW_RULER))
    tall = replace(placer, size=Size(width, height - TALL_RULER))
    if not low.fitting.width:  # the lens or the overview, which have no cell width
        return tall if height >= _ROOMY_LINES else low
    keeps_its_gap = placer.spec.mu + placer.move_rows < tall.size.height
    if tall.fitting == low.fitting and keeps_its_gap:
        return tall
    return low


def draw_population(canvas: Canvas, scene: Scene, clicked: Sequence[Spot]) -> tuple[int, Sequence[range] | None]:
    """Draw the grid without its move, in low rows. Returns its height, and the positions' columns if each has one."""
    size = Size(canvas.width, min(canvas.height - LOW_RULER - 1, scene.settings.mu))
    placer = Placer(scene, GridSpec.of(scene), size, move_rows=0)
    width = zooms.widest(placer.spec, placer.room.width)
    zoom = Zoom(width) if width else placer.fitting
    place = placer.place(zoom, Viewport())
    outlines = pointing.outlines(place.grid, clicked)
    ruler = Ruler(canvas, place)
    ruler.blocks(0)
    ruler.marks_and_numbers(range(1, LOW_RULER), None, pointing.numbered_bits(place.grid, outlines))
    RowDrawing(canvas, place).population(LOW_RULER)
    draw_outlines(canvas, place, outlines, LOW_RULER, range(0))
    _take_pointing(canvas, place, LOW_RULER, range(0))
    height = LOW_RULER + sum(place.heights) + 1
    if not width:
        return height, None
    return height, place.spans


def draw_strings(canvas: Canvas, strings: Strings, clicked: Sequence[Spot] | None) -> None:
    """Draw the small grid of a panel, under its title.

    `clicked` is None for a grid that has positions of its own, at which nothing points.
    """
    move_row_count = strings.move_rows(canvas.height - LOW_RULER)
    whole = Placer(strings.moment, strings.spec, Size(canvas.width, canvas.height), move_row_count, is_excerpt=True)
    placer = _under_ruler(whole)
    ruler_lines = canvas.height - placer.size.height
    place = placer.place(placer.fitting, Viewport())
    canvas.put(place.left, 0, strings.title.text, strings.title.tone, bold=True)
    outlines = pointing.outlines(place.grid, clicked or ())
    ruler = Ruler(canvas, place)
    ruler.marks_and_numbers(range(1, ruler_lines), None, pointing.numbered_bits(place.grid, outlines))
    if strings.with_offspring:
        ruler.marks_out_of_sight(ruler_lines - 1)
    rows = RowDrawing(canvas, place)
    rows.population(ruler_lines)
    move = place.grid.move_up_to_the_offspring(move_row_count)
    move_top = ruler_lines + place.population_lines + place.gap
    rows.move(move, move_top)
    if clicked is not None:
        move_lines = _filled_lines(place, move, move_top)
        draw_outlines(canvas, place, outlines, ruler_lines, move_lines)
        _take_pointing(canvas, place, ruler_lines, move_lines)


def _filled_lines(place: Placement, move: Sequence[Row], top: int) -> range:
    """The lines of the move, down to its last row with cells."""
    filled = max((number for number, row in enumerate(move, 1) if row.roles), default=0)
    return range(top + zooms.straddles(place.move_height), top + filled * place.move_height)


def _take_pointing(canvas: Canvas, place: Placement, top: int, move: range) -> None:
    """Let clicks point: at a cell, at a row by its label, or at a column from the ruler or the move."""

    def click(ranks: range, state: AppState, x: int) -> AppState:
        bits = _positions_at(place, x)
        is_on_label = place.left <= x < place.cells.start
        if not (bits or is_on_label):
            return state
        return view.point_at(state, Spot(bits or ALL, ranks))

    for ranks, row in _rows_of_ranks(canvas, place, top):
        row.on(Gesture.CLICK, partial(click, ranks))
    for lines in (range(1, top), move):
        canvas.part(0, lines.start, canvas.width, len(lines)).on(Gesture.CLICK, partial(click, ALL))


def _take_edits(canvas: Canvas, place: Placement, top: int, move_top: int) -> None:
    """In a what-if, let a click choose the parent or flip a bit."""

    def click(ranks: range | None, state: AppState, x: int) -> AppState:
        return what_if.click(state, ranks, _positions_at(place, x))

    for ranks, row in _rows_of_ranks(canvas, place, top):
        row.on(Gesture.CLICK, partial(click, ranks))
    up_to_the_offspring = (len(place.grid.move) - 1) * place.move_height
    canvas.part(0, move_top, canvas.width, up_to_the_offspring).on(Gesture.CLICK, partial(click, None))


def _rows_of_ranks(canvas: Canvas, place: Placement, top: int) -> list[tuple[range, Canvas]]:
    tops = accumulate(place.heights, initial=top)
    return [
        (ranks, canvas.part(0, y, canvas.width, height))
        for ranks, y, height in zip(place.grid.bands, tops, place.heights, strict=False)
        if ranks != window.GAP
    ]


def _positions_at(place: Placement, x: int) -> range | None:
    for column, span in enumerate(place.spans):
        if x in span:
            return place.grid.columns.under(column)
    return None
