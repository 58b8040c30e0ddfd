"""The boxes that a formula is made of, and the ways to combine them.

Lengths are in units of the type's size, with y upwards from the baseline.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from binval_tui.export.drawing.fonts import MISSING, Face, Metrics, Point, Segment, metrics, outline


class Glyph(NamedTuple):
    face: Face | None  # None if no face has the character
    character: str
    x: float
    y: float
    x_scale: float
    y_scale: float

    @property
    def metrics(self) -> Metrics:
        return (self.face and metrics(self.face, self.character)) or MISSING


@dataclass(frozen=True, eq=False)
class Typeset:
    """A formula or a part of one: its size, and its ink."""

    width: float = 0
    height: float = 0
    depth: float = 0
    glyphs: tuple[Glyph, ...] = ()
    polygons: tuple[tuple[Point, ...], ...] = ()

    def outline(self) -> Iterator[Segment]:
        """Yield all the ink as one path. Characters that no face has are left out."""
        for face, character, left, bottom, x_scale, y_scale in self.glyphs:
            if face is None:
                continue
            for verb, points in outline(face, character):
                yield verb, tuple((left + x * x_scale, bottom + y * y_scale) for x, y in points)
        for first, *others in self.polygons:
            yield "M", (first,)
            for corner in others:
                yield "L", (corner,)
            yield "Z", ()


def together(width: float, *placed: tuple[Typeset, float, float]) -> Typeset:
    """Combine several boxes into one, each at its given x and y."""
    return Typeset(
        width,
        max((box.height + y for box, _, y in placed), default=0),
        max((box.depth - y for box, _, y in placed), default=0),
        tuple(glyph._replace(x=glyph.x + x, y=glyph.y + y) for box, x, y in placed for glyph in box.glyphs),
        tuple(tuple((a + x, b + y) for a, b in corners) for box, x, y in placed for corners in box.polygons),
    )


def beside(*boxes: Typeset) -> Typeset:
    placed = []
    x = 0.0
    for box in boxes:
        placed.append((box, x, 0.0))
        x += box.width
    return together(x, *placed)


def centred(*placed: tuple[Typeset, float]) -> Typeset:
    """Combine several boxes into one, each centred horizontally at its given y."""
    width = max(box.width for box, _ in placed)
    return together(width, *((box, (width - box.width) / 2, y) for box, y in placed))


def rule(width: float, height: float) -> Typeset:
    return Typeset(width, height, polygons=(((0, 0), (0, height), (width, height), (width, 0)),))


def character_box(character: str, face: Face, x_scale: float, y_scale: float) -> Typeset:
    faces = (face, Face.REGULAR, Face.SYMBOLS, Face.ITALIC_SYMBOLS)
    first_with_it = next((each for each in faces if metrics(each, character)), None)
    glyph = Glyph(first_with_it, character, 0, 0, x_scale, y_scale)
    found = glyph.metrics
    width = found.advance
    if width:
        width = max(width, found.right)  # an italic letter may lean out of its place
    return Typeset(width * x_scale, found.top * y_scale, -found.bottom * y_scale, (glyph,))


def accent_box(character: str, size: float, width: float | None) -> Typeset:
    """Return the ink of an accent, from x = 0 and y = 0 on, stretched if a width is given."""
    (glyph,) = character_box(character, Face.REGULAR, size, size).glyphs
    _, left, bottom, right, top = glyph.metrics
    x_scale = width / (right - left) if width else size
    glyph = glyph._replace(x=-left * x_scale, y=-bottom * size, x_scale=x_scale)
    return Typeset((right - left) * x_scale, (top - bottom) * size, 0, (glyph,))
