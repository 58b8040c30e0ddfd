"""Any panel on a canvas: its tabs, and each of its parts in its place."""

from functools import partial

from binval_tui.controller.actions.view import turn_to
from binval_tui.controller.display import Display
from binval_tui.controller.state import AppState, Effect
from binval_tui.picture.area import Area
from binval_tui.picture.arrangement import Need, arranged
from binval_tui.picture.chain import Chain
from binval_tui.picture.charts.layers import Counts, Picture
from binval_tui.picture.palette import Tone
from binval_tui.picture.panels import pages_of, panel_of
from binval_tui.picture.parts import BREAK, Part, ProofPage, Sections, Steps, Strings, Table, Text
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import View
from binval_tui.tui.canvas import Canvas, Gesture
from binval_tui.tui.drawing import zoom
from binval_tui.tui.drawing.chain import LEAST_LINES, draw_chain
from binval_tui.tui.drawing.grid import draw_population, draw_strings
from binval_tui.tui.drawing.picture import draw_picture
from binval_tui.tui.drawing.proof_page import draw_proof_page
from binval_tui.tui.drawing.tables import column_widths, draw_steps, draw_table, steps_height, table_height

_TEXT_WIDTH = 34
_LEAST_PICTURE, _LEAST_POPULATION = 18, 8  # lines


def draw_panel(canvas: Canvas, display: Display) -> None:
    scene, presenting = display.scene, display.presenting
    top = 0
    if not (presenting and scene.is_as_scripted):  # the room has no use for tabs
        _draw_tabs(canvas.part(0, 0, canvas.width, 1, canvas.palette.panel), scene, display.panel_key)
        top = 2 if canvas.height >= 22 else 1
    below = canvas.part(0, top, canvas.width, canvas.height - top)
    if scene.picture:
        _draw_picture_under_grid(below, display, scene.picture)
    elif scene.proof_page:
        _draw_sections(draw_proof_page(below, display, scene.proof_page), display, scene.proof_page.figure)
    else:
        _draw_sections(below, display, scene.panel)


def _draw_sections(canvas: Canvas, display: Display, sections: Sections) -> None:
    scene, presenting = display.scene, display.presenting
    own = [
        [part.in_brief() if presenting and isinstance(part, Table) else part for part in section]
        for section in sections
    ]
    for part, area in arranged(own, Area(0, 0, canvas.width, canvas.height), _Measure(canvas)) if own else ():
        place = canvas.part(int(area.x), int(area.y), int(area.width), int(area.height))
        match part:
            case Text():
                for y, line in enumerate(place.wrap(place.maths(part.text))):
                    place.put(0, y, line, part.tone, part.bold)
            case Table():
                draw_table(place, part)
            case Steps():
                draw_steps(place, part, shows_rest=not (presenting or scene.is_as_scripted))
            case Picture():
                draw_picture(place, part)
            case Chain():
                draw_chain(place, part)
            case Strings():
                has_our_positions = part.moment.settings.n == scene.settings.n
                draw_strings(place, part, display.viewport.clicked if has_our_positions else None)


def _draw_picture_under_grid(canvas: Canvas, display: Display, picture: Picture) -> None:
    """Draw a picture, and over it the population if there is room. Positions then share their columns."""
    scene, columns, top = display.scene, None, 0
    spare = min(canvas.height - _LEAST_PICTURE, canvas.height // 2)
    if spare >= _LEAST_POPULATION and not (scene.second or (display.presenting and scene.is_as_scripted)):
        top, digits = draw_population(canvas.part(0, 0, canvas.width, spare), scene, display.viewport.clicked)
        columns = digits if picture.columns[0][-1].x.counts is Counts.POSITIONS else None
    draw_picture(canvas.part(0, top, canvas.width, canvas.height - top), picture, columns)


class _Measure:
    gap, line = 2.0, 1.0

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
                return Need(least, gutter + 5 * len(part.positions))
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
            case Picture():
                return Need(4, part.most_lines)
            case Chain():
                return Need(LEAST_LINES, 20)
            case ProofPage():
                raise ValueError("a proof page is the only part of its panel")
            case Strings():
                rows = part.moment.settings.mu + part.most_move_rows
                return Need(2 + min(rows, 4 if part.folds else 7), 4 + min(2 * rows, 24 if part.with_offspring else 14))


def _draw_tabs(canvas: Canvas, scene: Scene, key: str) -> None:
    """Draw as many tabs as fit, with the open one and, if possible, the one after it."""
    pages = pages_of(panel_of(scene.slide.view).group, scene)
    index = pages.index(scene.slide.view)
    names = {view: f"{'▶' if view is scene.slide.view else ' '} {panel_of(view).name}" for view in pages}
    widths = [canvas.span(name) + 2 for name in names.values()]
    hint = f"Tab turns, {key} closes" if len(pages) > 1 else f"{key} closes"
    if sum(widths) + len(hint) + 2 > canvas.width:
        hint = f"{index + 1}/{len(pages)}  {hint}"
    room, x = canvas.put_right(canvas.width - 1, 0, hint, Tone.MUTED) - 2, 1
    first = next((first for first in range(index) if sum(widths[first : index + 2]) <= room + 1), index)
    for view in pages[first:]:
        is_open = view is scene.slide.view
        if x + canvas.span(names[view]) > room and not is_open:
            break
        end = canvas.put(x, 0, names[view], Tone.SPREAD if is_open else Tone.MUTED, is_open)
        canvas.part(x, 0, end - x, 1).on(Gesture.CLICK, partial(_click_tab, view), Effect.CHANGES)
        x = end + 2


def _click_tab(view: View, state: AppState, _: int) -> AppState:
    return turn_to(state, view)
