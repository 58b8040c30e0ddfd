"""A mark as shapes: its glyph, inverted on a square."""

from collections.abc import Iterator

from binval_tui.export.drawing.fonts import Point
from binval_tui.export.drawing.shapes import Label, Rect, Shape
from binval_tui.picture.palette import Palette, Role, Tone

_GLYPH = 0.8  # of the square's side
_BASELINE = 0.36  # of the glyph's size, under the middle
_BASELINE_OF_Q = 0.18  # since it hangs below its line


def chip_shapes(middle: Point, side: float, glyph: str, ink: Tone | Role, palette: Palette) -> Iterator[Shape]:
    x, y = middle
    size = _GLYPH * side
    baseline = _BASELINE_OF_Q if glyph == "q" else _BASELINE
    yield Rect(x - side / 2, y - side / 2, side, side, palette.ink(ink))
    yield Label(x, y + baseline * size, glyph, size, palette.background, "middle", bold=True)
