"""A scene's grid on a canvas. Only the rows and columns in view are ever computed."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate

from textual.geometry import Size

from binval_tui.controller.actions import view, what_if
from binval_tui.controller.display import Display
from binval_tui.controller.state import AppState
from binval_tui.controller.viewport import LENS, OVERVIEW, Viewport, VisibleGrid, Zoom
from binval_tui.picture.grid import pointing, window
from binval_tui.picture.grid.cells import Grid, Row, move_row_count
from binval_tui.picture.grid.pointing import ALL, Spot
from binval_tui.picture.grid.window import GridSpec
from binval_tui.picture.parts import Strings
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import Hideable
from binval_tui.tui.canvas import Canvas, Gesture
from binval_tui.tui.drawing import cell_sizes
from binval_tui.tui.drawing.cell_sizes import LOW_RULER_LINES, TALL_RULER_LINES
from binval_tui.tui.drawing.placing import Placement, Placer
from binval_tui.tui.drawing.pointing import draw_outlines
from binval_tui.tui.drawing.rows import RowDrawing
from binval_tui.tui.drawing.ruler import Ruler

_ROOMY_LINES = 14  # from here on, a grid that is cut anyway has a tall ruler
_MOST_BITS_WITH_VALUES = 32
_BLOCKS_Y = 0  # the ruler's first line, which an excerpt uses for its title
_NUMBERS_Y = 1
_GAP_UNDER_POPULATION_LINES = 1
_NO_MOVE_LINES = range(0)


def draw_grid(canvas: Canvas, display: Display) -> tuple[Grid, VisibleGrid]:
    """Draw the ruler, the population and the move, in the middle of the canvas."""
    scene = display.scene
    size = Size(canvas.width, canvas.height)
    whole_placer = Placer(scene, GridSpec.of(scene), size, move_row_count(scene.settings), display.pointer)
    placer = _under_ruler(_with_values_if_they_fit(whole_placer))
    ruler_lines = canvas.height - placer.size.height
    zoom = display.viewport.zoom
    if zoom is None:
        zoom = placer.default_zoom
    placement = placer.place(zoom, display.viewport)
    visible_positions = placement.grid.columns.positions
    is_scrollable = len(visible_positions) < scene.settings.n

    move_top = ruler_lines + placement.population_lines + placement.gap
    strip_lines = 1 if is_scrollable else 0
    height = move_top + cell_sizes.lines_needed(placer.move_row_count, placement.move_height) + strip_lines
    top = max(0, canvas.height - height) // 2
    centred_canvas = canvas.part(0, top, canvas.width, height)
    outlines = pointing.outlines(placement.grid, display.viewport.clicked_spots)
    ruler = Ruler(centred_canvas, placement)
    pointed_positions = pointing.numbered_bits(placement.grid, outlines)
    ruler.draw_blocks(_BLOCKS_Y)
    ruler.draw_marks_and_numbers(range(_NUMBERS_Y, ruler_lines), pointed_positions, pointer=display.pointer)
    ruler.draw_marks_out_of_sight(ruler_lines - 1)
    if is_scrollable:
        ruler.draw_strip(height - 1)
    row_drawing = RowDrawing(centred_canvas, placement)
    row_drawing.draw_population(ruler_lines)
    row_drawing.draw_move(placement.grid.move, move_top)

    move_lines = _filled_move_lines(placement, placement.grid.move, move_top)
    if display.pointer:  # a what-if is being edited
        _take_editing_clicks(centred_canvas, placement, ruler_lines, move_top)
    else:
        draw_outlines(centred_canvas, placement, outlines, ruler_lines, move_lines)
        _take_pointing_clicks(centred_canvas, placement, ruler_lines, move_lines)
    canvas.add_hotspot(Gesture.WHEEL, view.scroll_grid)
    ranks_in_view = None
    if zoom not in (LENS, OVERVIEW) and scene.settings.mu > len(placement.heights):
        ranks_in_view = len(placement.heights)
    levels = cell_sizes.zoom_levels(placer.default_zoom, placer.spec, placer.room)
    return placement.grid, VisibleGrid(zoom, placer.default_zoom, levels, visible_positions, ranks_in_view)


def _with_values_if_they_fit(placer: Placer) -> Placer:
    """Add each string's BinVal beside it while a lecture still hides the blocks, unless the cells would shrink."""
    settings = placer.moment.settings
    is_before_blocks = settings.has_phases and Hideable.BLOCKS in placer.moment.hidden
    if not is_before_blocks or settings.n > _MOST_BITS_WITH_VALUES:
        return placer
    with_values = replace(placer, spec=placer.spec.with_values())
    if with_values.default_zoom == placer.default_zoom:
        return with_values
    return placer


def _under_ruler(placer: Placer) -> Placer:
    """Return a placer for the room under the ruler. The marks get their own line if the cells can spare it."""
    width, height = placer.size
    under_low_ruler = replace(placer, size=Size(width, height - LOW_RULER_LINES))
    under_tall_ruler = replace(placer, size=Size(width, height - TALL_RULER_LINES))
    if under_low_ruler.default_zoom in (LENS, OVERVIEW):
        return under_tall_ruler if height >= _ROOMY_LINES else under_low_ruler
    has_room_for_gap = placer.spec.mu + placer.move_row_count < under_tall_ruler.size.height
    if under_tall_ruler.default_zoom == under_low_ruler.default_zoom and has_room_for_gap:
        return under_tall_ruler
    return under_low_ruler


def draw_population(canvas: Canvas, scene: Scene, clicked: Sequence[Spot]) -> tuple[int, Sequence[range] | None]:
    """Draw the grid without its move, in low rows. Return its height, and the positions' columns if each has one."""
    most_rows = canvas.height - LOW_RULER_LINES - _GAP_UNDER_POPULATION_LINES
    size = Size(canvas.width, min(most_rows, scene.settings.mu))
    placer = Placer(scene, GridSpec.of(scene), size, move_row_count=0)
    cell_width = cell_sizes.widest_cell(placer.spec, placer.room.width)
    zoom = Zoom(cell_width) if cell_width else placer.default_zoom
    placement = placer.place(zoom, Viewport())
    outlines = pointing.outlines(placement.grid, clicked)
    ruler = Ruler(canvas, placement)
    ruler.draw_blocks(_BLOCKS_Y)
    ruler.draw_marks_and_numbers(range(_NUMBERS_Y, LOW_RULER_LINES), pointing.numbered_bits(placement.grid, outlines))
    RowDrawing(canvas, placement).draw_population(LOW_RULER_LINES)
    draw_outlines(canvas, placement, outlines, LOW_RULER_LINES, _NO_MOVE_LINES)
    _take_pointing_clicks(canvas, placement, LOW_RULER_LINES, _NO_MOVE_LINES)
    height = LOW_RULER_LINES + sum(placement.heights) + _GAP_UNDER_POPULATION_LINES
    if not cell_width:
        return height, None
    return height, placement.spans


def draw_strings(canvas: Canvas, strings: Strings, clicked: Sequence[Spot] | None) -> None:
    """Draw the small grid of a panel, under its title.

    `clicked` is None for a grid that has positions of its own, at which nothing points.
    """
    move_row_total = strings.move_row_count(canvas.height - LOW_RULER_LINES)
    size = Size(canvas.width, canvas.height)
    whole_placer = Placer(strings.moment, strings.spec, size, move_row_total, is_excerpt=True)
    placer = _under_ruler(whole_placer)
    ruler_lines = canvas.height - placer.size.height
    placement = placer.place(placer.default_zoom, Viewport())
    canvas.put(placement.left, _BLOCKS_Y, strings.title.text, strings.title.tone, bold=True)
    outlines = pointing.outlines(placement.grid, () if clicked is None else clicked)
    ruler = Ruler(canvas, placement)
    ruler.draw_marks_and_numbers(range(_NUMBERS_Y, ruler_lines), pointing.numbered_bits(placement.grid, outlines))
    if strings.with_offspring:
        ruler.draw_marks_out_of_sight(ruler_lines - 1)
    row_drawing = RowDrawing(canvas, placement)
    row_drawing.draw_population(ruler_lines)
    move = placement.grid.move_up_to_the_offspring(move_row_total)
    move_top = ruler_lines + placement.population_lines + placement.gap
    row_drawing.draw_move(move, move_top)
    if clicked is not None:
        move_lines = _filled_move_lines(placement, move, move_top)
        draw_outlines(canvas, placement, outlines, ruler_lines, move_lines)
        _take_pointing_clicks(canvas, placement, ruler_lines, move_lines)


def _filled_move_lines(placement: Placement, move: Sequence[Row], top: int) -> range:
    """Return the lines of the move, down to its last row with cells."""
    filled_rows = len(move)
    while filled_rows > 0 and not move[filled_rows - 1].roles:
        filled_rows -= 1
    seam_lines = 1 if cell_sizes.straddles(placement.move_height) else 0
    return range(top + seam_lines, top + filled_rows * placement.move_height)


def _take_pointing_clicks(canvas: Canvas, placement: Placement, top: int, move_lines: range) -> None:
    """Let clicks point: at a cell, at a row by its label, or at a column from the ruler or the move."""

    def on_click(ranks: range, state: AppState, x: int) -> AppState:
        bits = _positions_at(placement, x)
        if bits:
            return view.point_at(state, Spot(bits, ranks))
        is_on_label = placement.left <= x < placement.cells.start
        if is_on_label:
            return view.point_at(state, Spot(ALL, ranks))
        return state

    for ranks, row in _rows_of_ranks(canvas, placement, top):
        row.add_hotspot(Gesture.CLICK, partial(on_click, ranks))
    on_column_click = partial(on_click, ALL)
    ruler_area = canvas.part(0, _NUMBERS_Y, canvas.width, top - _NUMBERS_Y)
    ruler_area.add_hotspot(Gesture.CLICK, on_column_click)
    move_area = canvas.part(0, move_lines.start, canvas.width, len(move_lines))
    move_area.add_hotspot(Gesture.CLICK, on_column_click)


def _take_editing_clicks(canvas: Canvas, placement: Placement, top: int, move_top: int) -> None:
    """In a what-if, let a click choose the parent or flip a bit."""

    def on_click(ranks: range | None, state: AppState, x: int) -> AppState:
        return what_if.click(state, ranks, _positions_at(placement, x))

    for ranks, row in _rows_of_ranks(canvas, placement, top):
        row.add_hotspot(Gesture.CLICK, partial(on_click, ranks))
    editable_height = (len(placement.grid.move) - 1) * placement.move_height  # down to the offspring
    move_area = canvas.part(0, move_top, canvas.width, editable_height)
    move_area.add_hotspot(Gesture.CLICK, partial(on_click, None))  # the move has no ranks


def _rows_of_ranks(canvas: Canvas, placement: Placement, top: int) -> list[tuple[range, Canvas]]:
    """Return the ranks and the canvas of each row that shows individuals."""
    tops = accumulate(placement.heights, initial=top)
    return [
        (ranks, canvas.part(0, y, canvas.width, height))
        for ranks, y, height in zip(placement.grid.bands, tops, placement.heights, strict=False)
        if ranks != window.GAP
    ]


def _positions_at(placement: Placement, x: int) -> range | None:
    for column, span in enumerate(placement.spans):
        if x in span:
            return placement.grid.columns.positions_under(column)
    return None
