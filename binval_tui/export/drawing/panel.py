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
    ProofPage,
    Sections,
    Steps,
    Table,
    Text,
    steps_in,
)
from binval_tui.picture.scene import Scene

_SIZES = range(27, 7, -1)
_BOARD_SIZES = range(32, SMALLEST - 1, -1)
_READABLE_SIZE = 19
_TABLE_SIZES = range(40, _READABLE_SIZE - 1, -1)
_HEADLINE_SIZE = 34
_CAVEAT_SIZE = 22
_LINES_SHARE = 0.62  # of a proof page's height at most, if it has a figure
_LOW_FIGURE_HEIGHT = 300  # up to which a figure has smaller type


def panel_pages(scene: Scene, area: Area, palette: Palette) -> list[list[Shape]]:
    """Return the shapes of each page. Only a board can have more than one."""
    if scene.picture:
        return [list(diagram_shapes(scene.picture, area, _SIZES[0], palette))]
    if scene.proof_page:
        return [list(_proof_page(scene.proof_page, area, palette))]
    sections = [[part for part in section if not (isinstance(part, Text) and part.for_app)] for section in scene.panel]
    board = steps_in(sections)
    sizes = _BOARD_SIZES if board else _SIZES
    setter = _largest_that_fits(sections, area, palette, sizes)
    pages = [sections]
    if board and not setter.fits(sections, area):
        pages = [[[steps]] for steps in _pages_of_board(board, _shown_before(scene), setter, area)]
    return [list(setter.page(page, area)) for page in pages]


def _proof_page(page: ProofPage, area: Area, palette: Palette) -> Iterator[Shape]:
    """Draw the headline, the figure, and under it the line in hand or, on a whole page, all lines."""
    top = area.y
    bottom = area.y + area.height
    gap = 0.5 * _HEADLINE_SIZE
    if page.headline:
        yield Label(area.x, top + _HEADLINE_SIZE, page.headline, _HEADLINE_SIZE, palette.tones[Tone.TEXT], bold=True)
        top += 1.6 * _HEADLINE_SIZE
    for line in Type(_CAVEAT_SIZE, palette.tones[Tone.DESTRUCTION]).lines([page.caveat], area.width):
        yield from line.shapes(area.x, top + line.ascent)
        top += line.height
    if page.steps.latest is not None and page.figure:
        lines_area = Area(area.x, bottom - proof_page.HEIGHT, area.width, proof_page.HEIGHT)
        yield from proof_page.line_in_hand(page.steps.lines[page.steps.latest], lines_area, palette)
    else:
        most_height = bottom - top
        if page.figure:
            most_height *= _LINES_SHARE
        setter = _largest_that_fits([[page.steps]], area._replace(height=most_height), palette)
        height = min(most_height, setter.height(page.steps, area.width).ideal)
        lines_area = Area(area.x, top, area.width, height)
        if page.figure:
            lines_area = lines_area._replace(y=bottom - height)
        yield from setter.shapes(page.steps, lines_area)
    if page.figure:
        room = Area(area.x, top, area.width, lines_area.y - gap - top)
        if page.so_far:
            room = room._replace(width=room.width - proof_page.RESULTS_WIDTH - 2 * gap)
            beside = room._replace(x=area.x + area.width - proof_page.RESULTS_WIDTH, width=proof_page.RESULTS_WIDTH)
            yield from proof_page.results(page.so_far, beside, palette)
        yield from _typesetter_of_figure(page.figure, room, palette).page(page.figure, room)


def _typesetter_of_figure(figure: Sections, room: Area, palette: Palette) -> PartSetter:
    """Choose the type of a proof page's figure. A table that fills its room is set as large as fits."""
    if room.height <= _LOW_FIGURE_HEIGHT:
        return PartSetter(_READABLE_SIZE, palette)
    if all(isinstance(part, Table) and part.fills_its_room for section in figure for part in section):
        return _largest_that_fits(figure, room, palette, _TABLE_SIZES)
    return PartSetter(_SIZES[0], palette)


def _largest_that_fits(sections: Sections, area: Area, palette: Palette, sizes: range = _SIZES) -> PartSetter:
    setters = [PartSetter(size, palette) for size in sizes]
    return next((setter for setter in setters if setter.fits(sections, area)), setters[-1])


def _shown_before(scene: Scene) -> int:
    """Return how many lines of this board the slide before has shown."""
    if not scene.slide.index:
        return 0
    before = scene.lecture.slides[scene.slide.index - 1]
    if before.board != scene.slide.board:
        return 0
    return before.reveal or 0


def _pages_of_board(board: Steps, shown_before: int, setter: PartSetter, area: Area) -> list[Steps]:
    """Split a board into pages. Return those with newly shown lines, or else the one with the latest line."""
    starts = page_starts([setter.step_height(step, area.width) for step in board.lines], area.height)
    first_new = min(shown_before, board.shown - 1)
    pages = []
    for first, stop in pairwise([*starts, len(board.lines)]):
        if stop > first_new and first < max(1, board.shown):
            has_latest = board.reveal is not None and board.shown <= stop
            reveal = board.shown - first if has_latest else None
            pages.append(Steps(board.lines[first:stop], reveal))
    return pages
