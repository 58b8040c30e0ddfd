"""The text of a talk's page, as a board in the middle of its slide."""

from collections.abc import Sequence

from binval_tui.export.drawing.shapes import Shape
from binval_tui.export.drawing.text import SMALLEST, Type, height_of, stacked
from binval_tui.picture.formulas import pieces
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Palette, Tone

_SIZES = (42, 38, 34, 31, 28, SMALLEST)
_GAP = 0.6  # between two lines of the board, in units of the type's size


def centred_board(board: Sequence[str], area: Area, palette: Palette) -> list[Shape] | None:
    """Draw the lines as a centred block, flush left and as large as fits. Return None if they overflow the area."""
    for size in _SIZES:
        style = Type(size, palette.tones[Tone.TEXT], is_display=True)
        paragraphs = [style.lines_or_blank(pieces(text), area.width) for text in board]
        height = sum(map(height_of, paragraphs)) + _GAP * size * (len(paragraphs) - 1)
        if height > area.height:
            continue
        width = max(line.width for lines in paragraphs for line in lines)
        top = area.y + (area.height - height) / 2
        shapes: list[Shape] = []
        for lines in paragraphs:
            shapes += stacked(lines, area.x + (area.width - width) / 2, top)
            top += height_of(lines) + _GAP * size
        return shapes
    return None
