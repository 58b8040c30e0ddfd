"""Any panel as shapes, in the largest type that fits."""

from collections.abc import Iterator
from itertools import pairwise

from binval_tui.export.drawing import proof_page
from binval_tui.export.drawing.diagram import diagram_shapes
from binval_tui.export.drawing.parts import PartSetter
from binval_tui.export.drawing.shapes import Label, Shape
from binval_tui.export.drawing.text import SMALLEST, Type, page_starts
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Palette, Tone
from binval_tui.picture.parts import (
    Part,
    ProofPage,
    Sections,
    Steps,
    Table,
    Text,
    steps_in,
)
from binval_tui.picture.scene import Scene

_USUAL_SIZE = 27
_READABLE_SIZE = 19
_TINIEST_SIZE = 8
_LARGEST_BOARD_SIZE = 32
_LARGEST_TABLE_SIZE = 40
# The sizes of type to try, from the largest down.
_SIZES = range(_TINIEST_SIZE, _USUAL_SIZE + 1)[::-1]
_BOARD_SIZES = range(SMALLEST, _LARGEST_BOARD_SIZE + 1)[::-1]
_TABLE_SIZES = range(_READABLE_SIZE, _LARGEST_TABLE_SIZE + 1)[::-1]

_HEADLINE_SIZE = 34
_HEADLINE_HEIGHT = 1.6 * _HEADLINE_SIZE
_FIGURE_GAP = 0.5 * _HEADLINE_SIZE
_CAVEAT_SIZE = 22
_STEPS_SHARE = 0.62  # of a proof page's height at most, if it has a figure
_LOW_FIGURE_HEIGHT = 300  # up to which a figure has smaller type


def panel_pages(scene: Scene, area: Area, palette: Palette) -> list[list[Shape]]:
    """Return the shapes of each page. Only a board can have more than one."""
    if scene.diagram:
        return [list(diagram_shapes(scene.diagram, area, _USUAL_SIZE, palette))]
    if scene.proof_page:
        return [list(_proof_page(scene.proof_page, area, palette))]
    sections = [[part for part in section if not _is_for_app(part)] for section in scene.panel]
    board = steps_in(sections)
    sizes = _BOARD_SIZES if board else _SIZES
    setter = _largest_that_fits(sections, area, palette, sizes)
    if not board or setter.fits(sections, area):
        return [list(setter.page(sections, area))]
    pages = _pages_of_board(board, _lines_shown_before(scene), setter, area)
    return [list(setter.page([[steps]], area)) for steps in pages]


def _is_for_app(part: Part) -> bool:
    return isinstance(part, Text) and part.for_app


def _proof_page(page: ProofPage, area: Area, palette: Palette) -> Iterator[Shape]:
    """Draw the headline, the figure, and under it the line in hand or, on a whole page, all lines."""
    top = area.y
    bottom = area.y + area.height
    if page.headline:
        yield Label(area.x, top + _HEADLINE_SIZE, page.headline, _HEADLINE_SIZE, palette.tones[Tone.TEXT], bold=True)
        top += _HEADLINE_HEIGHT
    caveat_style = Type(_CAVEAT_SIZE, palette.tones[Tone.DESTRUCTION])
    for line in caveat_style.lines([page.caveat], area.width):
        yield from line.shapes(area.x, top + line.ascent)
        top += line.height
    if page.steps.latest is not None and page.figure:
        height: float = proof_page.LINE_IN_HAND_HEIGHT
        steps_area = Area(area.x, bottom - height, area.width, height)
        yield from proof_page.line_in_hand(page.steps.lines[page.steps.latest], steps_area, palette)
    else:
        most_height = bottom - top
        if page.figure:
            most_height *= _STEPS_SHARE
        setter = _largest_that_fits([[page.steps]], area._replace(height=most_height), palette)
        height = min(most_height, setter.height(page.steps, area.width).ideal)
        steps_top = bottom - height if page.figure else top
        steps_area = Area(area.x, steps_top, area.width, height)
        yield from setter.shapes(page.steps, steps_area)
    if page.figure:
        figure_area = Area(area.x, top, area.width, steps_area.y - _FIGURE_GAP - top)
        yield from _figure_and_results(page, figure_area, palette)


def _figure_and_results(page: ProofPage, area: Area, palette: Palette) -> Iterator[Shape]:
    """Draw a proof page's figure, with any results so far on its right."""
    figure_area = area
    if page.known_results:
        results_width = proof_page.RESULTS_WIDTH
        figure_area = area._replace(width=area.width - results_width - 2 * _FIGURE_GAP)
        results_area = area._replace(x=area.x + area.width - results_width, width=results_width)
        yield from proof_page.results(page.known_results, results_area, palette)
    setter = _setter_of_figure(page.figure, figure_area, palette)
    yield from setter.page(page.figure, figure_area)


def _setter_of_figure(figure: Sections, room: Area, palette: Palette) -> PartSetter:
    """Choose the type of a proof page's figure. A table that fills its room is set as large as fits."""
    if room.height <= _LOW_FIGURE_HEIGHT:
        return PartSetter(_READABLE_SIZE, palette)
    parts = [part for section in figure for part in section]
    if all(isinstance(part, Table) and part.fills_its_room for part in parts):
        return _largest_that_fits(figure, room, palette, _TABLE_SIZES)
    return PartSetter(_USUAL_SIZE, palette)


def _largest_that_fits(sections: Sections, area: Area, palette: Palette, sizes: range = _SIZES) -> PartSetter:
    """Return the setter for the first size at which the sections fit, or else for the last size."""
    for size in sizes:
        setter = PartSetter(size, palette)
        if setter.fits(sections, area):
            return setter
    return PartSetter(sizes[-1], palette)


def _lines_shown_before(scene: Scene) -> int:
    """Return how many lines of this board the slide before has shown."""
    if not scene.slide.index:
        return 0
    previous_slide = scene.lecture.slides[scene.slide.index - 1]
    if previous_slide.board != scene.slide.board or previous_slide.reveal is None:
        return 0
    return previous_slide.reveal


def _pages_of_board(board: Steps, lines_shown_before: int, setter: PartSetter, area: Area) -> list[Steps]:
    """Split a board into pages. Return those with newly shown lines, or else the one with the latest line."""
    heights = [setter.step_height(step, area.width) for step in board.lines]
    starts = page_starts(heights, area.height)
    first_new_line = min(lines_shown_before, board.shown - 1)
    pages = []
    for first, stop in pairwise([*starts, len(board.lines)]):
        reaches_new_lines = stop > first_new_line
        is_begun = first == 0 or first < board.shown
        if reaches_new_lines and is_begun:
            has_latest = board.reveal is not None and board.shown <= stop
            reveal = board.shown - first if has_latest else None
            pages.append(Steps(board.lines[first:stop], reveal))
    return pages
