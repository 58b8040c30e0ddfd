"""The bars around what is pointed at. They stand in the cells' padding, so they cover no digit and change no colour."""

from collections.abc import Sequence
from itertools import accumulate

from binval_tui.picture.grid.pointing import Outline, labelled_rows
from binval_tui.picture.palette import Tone
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing.cell_sizes import BADGE_OFFSET_COLUMNS, SPACED_DIGIT_COLUMNS
from binval_tui.tui.drawing.placing import Placement

_PADDING_GLYPHS = frozenset(" │─▁.░▒▓")  # a bar may cover blanks, thin lines and shades


def pointing_pen(canvas: Canvas) -> Pen:
    """Return the pen for what is pointed at. It is inverted, so that it also stands out without colours."""
    return Pen(canvas.paper, canvas.palette.tones[Tone.POINTED], bold=True)


def draw_outlines(
    canvas: Canvas, placement: Placement, outlines: Sequence[Outline], top: int, move_lines: range
) -> None:
    """Draw over the finished rows. The population starts at the line `top`."""
    tops = list(accumulate(placement.heights, initial=top))
    seam_lines = 1 if placement.straddles else 0
    for outline in outlines:
        lines = range(tops[outline.rows.start] + seam_lines, tops[outline.rows.stop])
        if outline.spot.bits:
            first_span = placement.spans[outline.columns[0]]
            last_span = placement.spans[outline.columns[-1]]
            sides = _sides(first_span, last_span)
            _draw_sides(canvas, sides, lines)
            _draw_cap(canvas, sides, top - 1)
            if outline.includes_move:
                _draw_sides(canvas, sides, move_lines)
        else:
            _draw_sides(canvas, (placement.cells.start - 1, placement.cells.stop), lines)
    for row in labelled_rows(outlines):
        middle = tops[row] + (placement.heights[row] - 1 + seam_lines) // 2
        _invert_label(canvas, placement, middle)


def _sides(first_span: range, last_span: range) -> tuple[int, int]:
    """Return the xs of the left and right bar. In a cell two wide, the left bar takes the blank before the digit."""
    if len(first_span) == SPACED_DIGIT_COLUMNS:
        return first_span.start, last_span.stop
    return first_span.start - 1, last_span.stop


def _draw_sides(canvas: Canvas, sides: tuple[int, int], lines: range) -> None:
    for x in sides:
        for y in lines:
            glyph, pen = canvas.cell(x, y)
            if glyph in _PADDING_GLYPHS:
                canvas.put_cells(x, y, "┃", [Pen(_ink_on(canvas, pen), pen.paper, bold=True)])


def _ink_on(canvas: Canvas, pen: Pen) -> str:
    """Return a bar's colour on a cell.

    Without shades, a coloured cell could hide the usual colour, so there the bar takes that of the background.
    """
    if canvas.palette.has_shades or pen.paper == canvas.paper:
        return canvas.palette.tones[Tone.POINTED]
    return canvas.paper


def _draw_cap(canvas: Canvas, sides: tuple[int, int], y: int) -> None:
    """Join the bars over the columns, if that line has no numbers."""
    left, right = sides
    if any(canvas.glyph_at(x, y).isdigit() for x in range(canvas.width)):
        return
    stroke = "━" * (right - left - 1)
    for x, glyph in enumerate(f"┏{stroke}┓", left):
        canvas.put_if_free(x, y, glyph, Tone.POINTED, margin=0)


def _invert_label(canvas: Canvas, placement: Placement, y: int) -> None:
    badge_x = placement.cells.start - BADGE_OFFSET_COLUMNS
    label_xs = [x for x in range(placement.left, badge_x) if canvas.glyph_at(x, y) != " "]
    if not label_xs:
        return
    for x in range(label_xs[0], label_xs[-1] + 1):
        canvas.put_cells(x, y, [canvas.glyph_at(x, y)], [pointing_pen(canvas)])
