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
from binval_tui.picture import pointing, window
from binval_tui.picture.cells import Row, move_rows
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Strings
from binval_tui.picture.pointing import ALL, Outline, Spot
from binval_tui.picture.scene import Scene
from binval_tui.picture.terms import PLAIN_WORDS, Term
from binval_tui.tui.canvas import Canvas, Gesture
from binval_tui.tui.drawing import zoom as zooms
from binval_tui.tui.drawing.legend import define_on_click
from binval_tui.tui.drawing.placing import Placement, Placer
from binval_tui.tui.drawing.pointing import draw_outlines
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
    framed = pointing.outlines(place.grid, display.viewport.clicked)
    ruler.positions(1, pointed=pointing.numbered_bits(place.grid, framed))
    if scrolls:
        ruler.strip(height - 1)
    if not display.presenting:
        _name_population(centred.part(place.left, 1, place.cells.start - place.left, 2))
    rows.population(HEAD)
    rows.move(place.grid.move, move_top)

    if display.pointer:
        _take_clicks(centred, place, move_top)
    else:
        _point(centred, place, framed, HEAD, _filled_lines(place, place.grid.move, move_top))
    canvas.on(Gesture.WHEEL, view.scroll_grid)
    ranks = len(place.heights) if zoom.width and mu > len(place.heights) else None
    return VisibleGrid(zoom, steady.fitting, zooms.levels(steady.fitting, steady.spec, steady.room), shown, ranks)


def _name_population(corner: Canvas) -> None:
    """Say over the ranks what the grid is, unless a mark needs the place."""
    if corner.put_if_free(0, 0, Term.POPULATION, Tone.TEXT, margin=0):
        corner.put_if_free(0, 1, PLAIN_WORDS[Term.POPULATION], Tone.MUTED)
        define_on_click(corner.part(0, 0, len(Term.POPULATION), 2), Term.POPULATION)


def draw_population(canvas: Canvas, scene: Scene, clicked: Sequence[Spot]) -> tuple[int, Sequence[range] | None]:
    """Draw the grid without its move, in low rows. Returns its height, and the positions' columns if each has one."""
    placer = Placer(scene, Size(canvas.width, min(canvas.height - HEAD - 1, scene.settings.mu)), move_rows=0)
    width = zooms.widest(placer.spec, placer.room.width)
    place = placer.place(Zoom(width) if width else placer.fitting, Viewport())
    ruler = Ruler(canvas, place)
    ruler.blocks(0)
    ruler.marks(2, None, and_out_of_sight=False)
    framed = pointing.outlines(place.grid, clicked)
    ruler.positions(1, pointed=pointing.numbered_bits(place.grid, framed))
    RowDrawing(canvas, place).population(HEAD)
    _point(canvas, place, framed, HEAD, range(0))
    return HEAD + sum(place.heights) + 1, place.spans if width else None


def draw_strings(canvas: Canvas, strings: Strings, clicked: Sequence[Spot] | None) -> None:
    """Draw the small grid of a panel. Short of lines, the title shares its line with the positions.

    `clicked` is None for a grid that has positions of its own, at which nothing points.
    """
    below = strings.move_rows(canvas.height - (HEAD - 1))
    needed = HEAD + strings.moment.settings.mu + below
    head = HEAD if canvas.height >= needed or canvas.height > 11 else HEAD - 1
    placer = Placer(strings.moment, Size(canvas.width, canvas.height - head), below, excerpt=strings)
    place = placer.place(placer.fitting, Viewport())
    ruler, rows = Ruler(canvas, place), RowDrawing(canvas, place)
    title_end = canvas.put(0, 0, canvas.words(strings.title.text), strings.title.tone, bold=True)
    ruler.marks(head - 1, None, and_out_of_sight=strings.with_offspring)
    framed = pointing.outlines(place.grid, clicked or ())
    ruler.positions(head - 2, 0 if head == HEAD else title_end + 3, pointing.numbered_bits(place.grid, framed))
    rows.population(head)
    move, move_top = place.grid.move_up_to_the_offspring(below), head + sum(place.heights) + place.straddles + place.gap
    if move:
        rows.move(move, move_top)
    if clicked is not None:
        _point(canvas, place, framed, head, _filled_lines(place, move, move_top))


def _filled_lines(place: Placement, move: Sequence[Row], top: int) -> range:
    """The lines of the move, down to its last row with cells."""
    filled = max((number for number, row in enumerate(move, 1) if row.roles), default=0)
    return range(top, top + filled * place.move_height)


def _point(canvas: Canvas, place: Placement, framed: Sequence[Outline], top: int, move: range) -> None:
    """Draw the frames, and let a click point: at a cell, at a row from its label, and else at a column."""

    def click(ranks: range, state: AppState, x: int) -> AppState:
        bits = _positions_at(place, x)
        return view.point_at(state, Spot(bits or ALL, ranks)) if bits or place.left <= x < place.cells.start else state

    if framed:
        draw_outlines(canvas, place, framed, top, move)
    for ranks, at, height in zip(place.grid.bands, accumulate(place.heights, initial=top), place.heights, strict=False):
        if ranks != window.GAP:
            canvas.part(0, at, canvas.width, height).on(Gesture.CLICK, partial(click, ranks))
    for lines in (range(top - 2, top), move):
        canvas.part(0, lines.start, canvas.width, len(lines)).on(Gesture.CLICK, partial(click, ALL))


def _positions_at(place: Placement, x: int) -> range | None:
    return next((place.grid.columns.under(column) for column, span in enumerate(place.spans) if x in span), None)


def _take_clicks(canvas: Canvas, place: Placement, move_top: int) -> None:
    def click(ranks: range | None, state: AppState, x: int) -> AppState:
        return what_if.click(state, ranks, _positions_at(place, x))

    for ranks, top, height in zip(
        place.grid.bands, accumulate(place.heights, initial=HEAD), place.heights, strict=False
    ):
        if ranks != window.GAP:
            canvas.part(0, top, canvas.width, height).on(Gesture.CLICK, partial(click, ranks))
    canvas.part(0, move_top, canvas.width, (len(place.grid.move) - 1) * place.move_height).on(
        Gesture.CLICK, partial(click, None)
    )
