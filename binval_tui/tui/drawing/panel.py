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
from binval_tui.tui.drawing import cell_sizes
from binval_tui.tui.drawing.chain import LEAST_CHAIN_LINES, draw_chain
from binval_tui.tui.drawing.diagram import draw_diagram
from binval_tui.tui.drawing.grid import draw_population, draw_strings
from binval_tui.tui.drawing.proof_page import draw_proof_page
from binval_tui.tui.drawing.steps import draw_steps, steps_height
from binval_tui.tui.drawing.table import column_widths, draw_table, table_height
from binval_tui.tui.drawing.tabs import draw_tabbed_frame

_TEXT_WIDTH = 34
_NARROW_SCREEN_COLUMNS = 81
_LEAST_PICTURE_LINES = 22  # a picture keeps these under the population
_LEAST_POPULATION_LINES = 8
_EDGE_COLUMNS = 1  # of a frame, on either side
_ROOMY_LINES = 22  # from here on, a panel has blank lines
# What the parts of a panel need (LEAST), and what they would like (IDEAL, but no more than MOST).
# Strings need room for each of their bits and rows, but never more than ENOUGH.
_FIGURE_COLUMNS = Need(_TEXT_WIDTH, 60)
_LEAST_DIAGRAM_LINES = 4
_IDEAL_CHAIN_LINES = 20
_IDEAL_TABLE_GAP_COLUMNS = 3
_LEAST_STRINGS_COLUMNS = 8
_ENOUGH_STRINGS_COLUMNS = 12
_ENOUGH_FOLDED_COLUMNS = 26
_LEAST_BIT_COLUMNS = 2
_IDEAL_BIT_COLUMNS = 7
_ENOUGH_STRINGS_ROWS = 7
_ENOUGH_FOLDED_ROWS = 4
_IDEAL_ROW_LINES = 4
_IDEAL_LINES_AROUND_ROWS = 5
_MOST_STRINGS_LINES = 26
_MOST_LINES_WITH_OFFSPRING = 30


def draw_panel(canvas: Canvas, display: Display) -> None:
    """Draw the open panel. On a slide it has no frame, and its title stands at the top of the slide."""
    scene = display.scene
    if not display.presenting:
        canvas = _draw_frame(canvas, display)
        if canvas.height >= _ROOMY_LINES:  # leave a blank line under the tabs
            canvas = canvas.part(0, 1, canvas.width, canvas.height - 1)
    board = steps_in(scene.panel) if scene.slide.view is View.BOARD else None
    if scene.diagram:
        picture = scene.diagram
        if display.presenting:
            picture = replace(picture, title="")
        _draw_picture_under_grid(canvas, display, picture)
    elif scene.proof_page:
        _draw_proof_page(canvas, display, scene.proof_page)
    elif board:
        draw_steps(canvas, board, shows_rest=_shows_rest(display))
    else:
        _draw_sections(canvas, display, scene.panel)


def _draw_frame(canvas: Canvas, display: Display) -> Canvas:
    """Draw the frame and return its inside. For two runs on a narrow screen, drop the frame's padding."""
    inside = draw_tabbed_frame(canvas, display.scene, display.panel_key)
    if display.scene.second and canvas.width <= _NARROW_SCREEN_COLUMNS:
        return canvas.part(_EDGE_COLUMNS, 1, canvas.width - 2 * _EDGE_COLUMNS, inside.height)
    return inside


def _shows_rest(display: Display) -> bool:
    """Tell whether to show the lines still to come, dimmed. They are hidden on a slide and while a script leads."""
    return not (display.presenting or display.scene.is_as_scripted)


def _draw_proof_page(canvas: Canvas, display: Display, page: ProofPage) -> None:
    if not display.presenting:
        if page.steps.latest is not None:
            canvas.put_right(canvas.width, 0, f"line {page.steps.shown} of {len(page.steps.lines)}", Tone.MUTED)
        canvas.put(0, 0, page.headline, bold=True)
        gap = 1 if canvas.height >= _ROOMY_LINES else 0
        canvas = canvas.part(0, 1 + gap, canvas.width, canvas.height - 1 - gap)
    figure_canvas = draw_proof_page(canvas, page, shows_rest=_shows_rest(display))
    _draw_sections(figure_canvas, display, page.figure)


def _draw_sections(canvas: Canvas, display: Display, sections: Sections) -> None:
    if not sections:
        return
    if display.presenting:
        sections = [[_in_brief(part) for part in section] for section in sections]
    whole_area = Area(0, 0, canvas.width, canvas.height)
    placed_parts = list(arranged(sections, whole_area, _Measure(canvas)))
    top = 0
    if display.presenting:  # on a slide, a low figure stands in the middle of its room
        used_lines = max((int(area.y + area.height) for _, area in placed_parts), default=0)
        top = max(0, canvas.height - used_lines) // 2
    for part, area in placed_parts:
        part_canvas = canvas.part(int(area.x), top + int(area.y), int(area.width), int(area.height))
        _draw_part(part_canvas, display, part)


def _draw_part(canvas: Canvas, display: Display, part: Part) -> None:
    match part:
        case Text():
            for y, line in enumerate(canvas.wrap(canvas.with_formulas(part.text))):
                canvas.put(0, y, line, part.tone, bold=part.bold)
        case Table():
            draw_table(canvas, part)
        case Steps():
            draw_steps(canvas, part, shows_rest=_shows_rest(display))
        case Diagram():
            draw_diagram(canvas, part)
        case Chain():
            draw_chain(canvas, part)
        case Strings():
            has_scene_positions = part.moment.settings.n == display.scene.settings.n
            clicked = display.viewport.clicked_spots if has_scene_positions else None
            draw_strings(canvas, part, clicked)


def _in_brief(part: Part) -> Part:
    if isinstance(part, Table):
        return part.in_brief()
    return part


def _draw_picture_under_grid(canvas: Canvas, display: Display, picture: Diagram) -> None:
    """Draw a picture, and over it the population if there is room. Positions then share their columns."""
    scene = display.scene
    shared_cells = None  # the grid's cells of each position, if the picture's axis is to stand under them
    top = 0
    population_room = min(canvas.height - _LEAST_PICTURE_LINES, canvas.height // 2)
    is_scripted_slide = display.presenting and scene.is_as_scripted
    if population_room >= _LEAST_POPULATION_LINES and not (scene.second or is_scripted_slide):
        population_area = canvas.part(0, 0, canvas.width, population_room)
        top, position_cells = draw_population(population_area, scene, display.viewport.clicked_spots)
        left_charts = picture.columns[0]
        shared_axis = left_charts[-1].x
        if shared_axis.counts is Counts.POSITIONS:
            shared_cells = position_cells
    draw_diagram(canvas.part(0, top, canvas.width, canvas.height - top), picture, shared_cells)


class _Measure:
    """The sizes that the parts of a panel need, in cells."""

    gap = 2.0
    line = 1.0

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas

    def width(self, part: Part) -> Need:
        match part:
            case Text():
                text_width = self._canvas.text_width(self._canvas.with_formulas(part.text))
                return Need(min(_TEXT_WIDTH, text_width), _TEXT_WIDTH)
            case Table():
                widths = column_widths(self._canvas, part)
                least = sum(widths) + len(widths) - 1
                ideal = sum(widths) + _IDEAL_TABLE_GAP_COLUMNS * len(widths)
                return Need(least, ideal)
            case Strings():
                return _strings_width(part)
            case _:
                return _FIGURE_COLUMNS

    def height(self, part: Part, width: float) -> Need:
        match part:
            case Text():
                text = self._canvas.with_formulas(part.text)
                least = len(self._canvas.wrap(text, int(width)))
                ideal = 1 if part is BREAK else least  # a break has no text, and takes a blank line if there is room
                return Need(least, ideal)
            case Table():
                return table_height(part)
            case Steps():
                return steps_height(self._canvas, part, int(width))
            case Diagram():
                return Need(_LEAST_DIAGRAM_LINES, part.most_lines)
            case Chain():
                return Need(LEAST_CHAIN_LINES, _IDEAL_CHAIN_LINES)
            case ProofPage():
                raise ValueError("a proof page is the only part of its panel")
            case Strings():
                return _strings_height(part)


def _strings_width(strings: Strings) -> Need:
    margin_width = cell_sizes.margin_width(strings.spec)
    bit_count = len(strings.positions)
    enough_columns = _ENOUGH_FOLDED_COLUMNS if strings.folds else _ENOUGH_STRINGS_COLUMNS
    least_columns = max(_LEAST_STRINGS_COLUMNS, min(_LEAST_BIT_COLUMNS * bit_count, enough_columns))
    return Need(margin_width + least_columns, margin_width + _IDEAL_BIT_COLUMNS * bit_count)


def _strings_height(strings: Strings) -> Need:
    rows = strings.moment.settings.mu + strings.most_move_rows
    enough_rows = _ENOUGH_FOLDED_ROWS if strings.folds else _ENOUGH_STRINGS_ROWS
    most_lines = _MOST_LINES_WITH_OFFSPRING if strings.with_offspring else _MOST_STRINGS_LINES
    least = cell_sizes.LOW_RULER_LINES + min(rows, enough_rows)
    ideal = _IDEAL_LINES_AROUND_ROWS + min(_IDEAL_ROW_LINES * rows, most_lines)
    return Need(least, ideal)
