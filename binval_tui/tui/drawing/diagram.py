"""A diagram on a canvas: its title, its charts and their words."""

import math
from collections.abc import Sequence

from binval_tui.picture.charts.layers import Diagram
from binval_tui.picture.charts.layout import DiagramLayout
from binval_tui.picture.charts.lettering import Surface
from binval_tui.picture.charts.scales import Scale
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Tone
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing.chart import draw_chart, refine_markers
from binval_tui.tui.drawing.shades import draw_shade_key

_MOST_TITLE_LINES = 2
_ROOMY_LINES = 22  # from this height on, a blank line follows the title
_HINT_PADDING_COLUMNS = 1  # on either side


def draw_diagram(canvas: Canvas, diagram: Diagram, columns: Sequence[range] | None = None) -> DiagramLayout:
    """Draw a diagram, with its positions in these columns if any are given. Return where its parts went."""
    top = _draw_title(canvas, diagram.title)
    surface = Surface(canvas.text_width, canvas.text_width, digit_width=1, line=1, grain=1, axis_gap=0, has_cells=True)
    area_under_title = Area(0, top, canvas.width, canvas.height - top)
    layout = DiagramLayout(diagram, area_under_title, surface, _scale_of(columns))
    for placed in layout.charts:
        draw_chart(canvas, placed, layout)
    if layout.shade_key:
        draw_shade_key(canvas, round(layout.shade_key.x), round(layout.shade_key.y))
    _draw_words(canvas, layout)
    if not canvas.ascii_only:  # the markers were drawn with the words, so this must come after them
        for placed in layout.charts:
            refine_markers(canvas, placed)
    if diagram.hint and layout.charts:
        largest_area = max((placed.area for placed in layout.charts), key=lambda area: area.width * area.height)
        x, y, width, height = map(round, largest_area)
        _draw_hint(canvas.part(x, y, width, height), diagram.hint)
    return layout


def _draw_title(canvas: Canvas, title: str) -> int:
    """Draw the title, if there is one. Return the first line under it."""
    lines = canvas.wrap(title)[:_MOST_TITLE_LINES]
    for y, line in enumerate(lines):
        canvas.put(0, y, line, bold=True)
    if lines and canvas.height >= _ROOMY_LINES:
        return len(lines) + 1
    return len(lines)


def _draw_words(canvas: Canvas, layout: DiagramLayout) -> None:
    axis_lines = {placed.bottom for placed in layout.charts if placed.x_ticks}
    for words in layout.words:
        # Halves are rounded up, whereas `round` would take them to the even neighbour.
        x = math.floor(words.x + 0.5)
        y = math.floor(words.y + 0.5)
        if y in axis_lines:
            canvas.put(x - 1, y, f" {words.text} ")  # short of room, a tick stands in a gap of the axis
        if words.is_chip:
            canvas.put(x, y, words.text, Pen(canvas.paper, canvas.palette.ink(words.ink), bold=True))
        else:
            canvas.put_over(x, y, words.text, words.ink, bold=words.bold)


def _draw_hint(canvas: Canvas, hint: str) -> None:
    """Draw the words in the middle of a chart that has nothing to show yet."""
    lines = canvas.wrap(hint, canvas.width - 2 * _HINT_PADDING_COLUMNS)
    top = max(0, (canvas.height - len(lines)) // 2)
    for y, line in enumerate(lines, top):
        x = (canvas.width - canvas.text_width(line)) // 2
        canvas.put(x - _HINT_PADDING_COLUMNS, y, f" {line} ", Tone.TEXT)


def _scale_of(columns: Sequence[range] | None) -> Scale | None:
    """Return a scale on which each position reaches from the start of its column to the start of the next."""
    if not columns:
        return None
    edges = [*(column.start for column in columns), columns[-1].stop]
    values_at_edges = [0.5 + index for index in range(len(edges))]  # position 1 reaches from 0.5 to 1.5
    return Scale(values_at_edges, edges)
