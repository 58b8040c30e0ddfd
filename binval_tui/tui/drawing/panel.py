"""Any panel on a canvas, with each of its parts in its place."""

from dataclasses import replace

from binval_tui.controller.display import Display
from binval_tui.picture.charts.chain import Chain
from binval_tui.picture.charts.layers import Counts, Diagram
from binval_tui.picture.layout.area import Area
from binval_tui.picture.layout.arrangement import Need, arranged
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import BREAK, Part, ProofPage, Sections, Steps, Strings, Table, Text, steps_in
from binval_tui.scenario.views import View
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing import zoom
from binval_tui.tui.drawing.chain import LEAST_LINES, draw_chain
from binval_tui.tui.drawing.diagram import draw_picture
from binval_tui.tui.drawing.grid import draw_population, draw_strings
from binval_tui.tui.drawing.proof_page import draw_proof_page
from binval_tui.tui.drawing.steps import draw_steps, steps_height
from binval_tui.tui.drawing.table import column_widths, draw_table, table_height
from binval_tui.tui.drawing.tabs import draw_tabbed_frame

_TEXT_WIDTH = 34
_NARROW_SCREEN_COLUMNS = 81
_LEAST_PICTURE = 22  # lines that a picture keeps under the population
_LEAST_POPULATION = 8  # lines
_ROOMY_LINES = 22  # from here on, a panel has blank lines


def draw_panel(canvas: Canvas, display: Display) -> None:
    """Draw the open panel. On a slide it has no frame, and its title stands at the top of the slide."""
    scene = display.scene
    if not display.presenting:
        canvas = _draw_frame(canvas, display)
    if canvas.height >= _ROOMY_LINES and not display.presenting:
        canvas = canvas.part(0, 1, canvas.width, canvas.height)
    if scene.picture:
        picture = replace(scene.picture, title="") if display.presenting else scene.picture
        _draw_picture_under_grid(canvas, display, picture)
    elif scene.proof_page:
        _draw_proof_page(canvas, display, scene.proof_page)
    elif scene.slide.view is View.BOARD and (board := steps_in(scene.panel)):
        draw_steps(canvas, board, shows_rest=_shows_rest(display))
    else:
        _draw_sections(canvas, display, scene.panel)


def _draw_frame(canvas: Canvas, display: Display) -> Canvas:
    """Draw the frame. Returns its inside, with the blank columns too where two runs need them for their digits."""
    inside = draw_tabbed_frame(canvas, display.scene, display.panel_key)
    if display.scene.second and canvas.width <= _NARROW_SCREEN_COLUMNS:
        return canvas.part(1, 1, canvas.width - 2, inside.height)
    return inside


def _shows_rest(display: Display) -> bool:
    """Are the lines still to come shown dimly? Only for one who reads a page by hand."""
    return not (display.presenting or display.scene.is_as_scripted)


def _draw_proof_page(canvas: Canvas, display: Display, page: ProofPage) -> None:
    if not display.presenting:
        if page.steps.latest is not None:
            canvas.put_right(canvas.width, 0, f"line {page.steps.shown} of {len(page.steps.lines)}", Tone.MUTED)
        canvas.put(0, 0, page.headline, bold=True)
        canvas = canvas.part(0, 1 + (canvas.height >= _ROOMY_LINES), canvas.width, canvas.height)
    figure = draw_proof_page(canvas, page, shows_rest=_shows_rest(display))
    _draw_sections(figure, display, page.figure)


def _draw_sections(canvas: Canvas, display: Display, sections: Sections) -> None:
    scene = display.scene
    own = [
        [part.in_brief() if display.presenting and isinstance(part, Table) else part for part in section]
        for section in sections
    ]
    for part, area in arranged(own, Area(0, 0, canvas.width, canvas.height), _Measure(canvas)) if own else ():
        place = canvas.part(int(area.x), int(area.y), int(area.width), int(area.height))
        match part:
            case Text():
                for y, line in enumerate(place.wrap(place.maths(part.text))):
                    place.put(0, y, line, part.tone, bold=part.bold)
            case Table():
                draw_table(place, part)
            case Steps():
                draw_steps(place, part, shows_rest=_shows_rest(display))
            case Diagram():
                draw_picture(place, part)
            case Chain():
                draw_chain(place, part)
            case Strings():
                has_our_positions = part.moment.settings.n == scene.settings.n
                draw_strings(place, part, display.viewport.clicked if has_our_positions else None)


def _draw_picture_under_grid(canvas: Canvas, display: Display, picture: Diagram) -> None:
    """Draw a picture, and over it the population if there is room. Positions then share their columns."""
    scene = display.scene
    columns = None
    top = 0
    spare = min(canvas.height - _LEAST_PICTURE, canvas.height // 2)
    if spare >= _LEAST_POPULATION and not (scene.second or (display.presenting and scene.is_as_scripted)):
        top, digits = draw_population(canvas.part(0, 0, canvas.width, spare), scene, display.viewport.clicked)
        columns = digits if picture.columns[0][-1].x.counts is Counts.POSITIONS else None
    draw_picture(canvas.part(0, top, canvas.width, canvas.height - top), picture, columns)


class _Measure:
    gap = 2.0
    line = 1.0

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas

    def width(self, part: Part) -> Need:
        match part:
            case Text():
                return Need(min(_TEXT_WIDTH, self._canvas.span(self._canvas.maths(part.text))), _TEXT_WIDTH)
            case Table():
                widths = column_widths(self._canvas, part)
                return Need(sum(widths) + len(widths) - 1, sum(widths) + 3 * len(widths))
            case Strings():
                gutter = zoom.margins(part.spec)
                least = gutter + max(8, min(2 * len(part.positions), 26 if part.folds else 12))
                return Need(least, gutter + 7 * len(part.positions))
            case _:
                return Need(_TEXT_WIDTH, 60)

    def height(self, part: Part, width: float) -> Need:
        match part:
            case Text():
                lines = len(self._canvas.wrap(self._canvas.maths(part.text), int(width)))
                return Need(lines, 1 if part is BREAK else lines)
            case Table():
                return table_height(part)
            case Steps():
                return steps_height(self._canvas, part, int(width))
            case Diagram():
                return Need(4, part.most_lines)
            case Chain():
                return Need(LEAST_LINES, 20)
            case ProofPage():
                raise ValueError("a proof page is the only part of its panel")
            case Strings():
                rows = part.moment.settings.mu + part.most_move_rows
                return Need(2 + min(rows, 4 if part.folds else 7), 5 + min(4 * rows, 30 if part.with_offspring else 26))
