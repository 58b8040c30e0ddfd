"""A mark as shapes: its glyph, inverted on a square."""

from collections.abc import Iterator

from binval_tui.export.drawing.fonts import Vertex
from binval_tui.export.drawing.shapes import Label, Rect, Shape
from binval_tui.picture.palette import Palette, Role, Tone

_GLYPH_SCALE = 0.8  # of the square's side
_BASELINE_OF_Q = 0.18  # under the middle, in units of the glyph's size, since a q hangs below its line


def chip_shapes(middle: Vertex, side: float, glyph: str, ink: Tone | Role, palette: Palette) -> Iterator[Shape]:
    x, y = middle
    size = _GLYPH_SCALE * side
    yield Rect(x - side / 2, y - side / 2, side, side, palette.ink(ink))
    if glyph == "q":
        yield Label(x, y + _BASELINE_OF_Q * size, glyph, size, palette.background, "middle", bold=True)
    else:
        yield Label.centred(x, y, glyph, size, palette.background, "middle", bold=True)
