"""The boxes that a formula is made of, and the ways to combine them.

Lengths are in units of the type's size, with y upwards from the baseline.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from binval_tui.export.drawing.fonts import MISSING, Face, Metrics, PathSegment, Vertex, metrics, outline


class Glyph(NamedTuple):
    face: Face | None  # None if no face has the character
    character: str
    x: float
    y: float
    x_scale: float
    y_scale: float

    @property
    def metrics(self) -> Metrics:
        if self.face is None:
            return MISSING
        return metrics(self.face, self.character) or MISSING


@dataclass(frozen=True, eq=False)
class Typeset:
    """A formula or a part of one: its size, and its ink."""

    width: float = 0
    height: float = 0
    depth: float = 0
    glyphs: tuple[Glyph, ...] = ()
    polygons: tuple[tuple[Vertex, ...], ...] = ()

    def outline(self) -> Iterator[PathSegment]:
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


def together(width: float, *placements: tuple[Typeset, float, float]) -> Typeset:
    """Combine several boxes into one, each at its given x and y."""
    height = max((box.height + y for box, _, y in placements), default=0)
    depth = max((box.depth - y for box, _, y in placements), default=0)
    glyphs: list[Glyph] = []
    polygons = []
    for box, x, y in placements:
        glyphs += [glyph._replace(x=glyph.x + x, y=glyph.y + y) for glyph in box.glyphs]
        for corners in box.polygons:
            polygons.append(tuple((corner_x + x, corner_y + y) for corner_x, corner_y in corners))
    return Typeset(width, height, depth, tuple(glyphs), tuple(polygons))


def beside(*boxes: Typeset) -> Typeset:
    """Combine several boxes into one, from left to right on the same baseline."""
    placements = []
    x = 0.0
    for box in boxes:
        placements.append((box, x, 0.0))
        x += box.width
    return together(x, *placements)


def centred(*placements: tuple[Typeset, float]) -> Typeset:
    """Combine several boxes into one, each centred horizontally at its given y."""
    width = max(box.width for box, _ in placements)
    return together(width, *((box, (width - box.width) / 2, y) for box, y in placements))


def rule(width: float, height: float) -> Typeset:
    """Return a filled rectangle that stands on the baseline."""
    corners = ((0, 0), (0, height), (width, height), (width, 0))
    return Typeset(width, height, polygons=(corners,))


def character_box(character: str, face: Face, x_scale: float, y_scale: float) -> Typeset:
    glyph = Glyph(_face_with(character, face), character, x=0, y=0, x_scale=x_scale, y_scale=y_scale)
    ink = glyph.metrics
    width = ink.advance
    if width:
        width = max(width, ink.right)  # an italic letter may lean out of its place
    return Typeset(width * x_scale, ink.top * y_scale, -ink.bottom * y_scale, (glyph,))


def _face_with(character: str, preferred_face: Face) -> Face | None:
    """Return the preferred face if it has the character, and else the first other face that does."""
    for face in (preferred_face, Face.REGULAR, Face.SYMBOLS, Face.ITALIC_SYMBOLS):
        if metrics(face, character):
            return face
    return None


def accent_box(character: str, size: float, width: float | None) -> Typeset:
    """Return the ink of an accent, from x = 0 and y = 0 on, stretched if a width is given."""
    (glyph,) = character_box(character, Face.REGULAR, size, size).glyphs
    _, left, bottom, right, top = glyph.metrics
    x_scale = width / (right - left) if width else size
    glyph = glyph._replace(x=-left * x_scale, y=-bottom * size, x_scale=x_scale)
    return Typeset((right - left) * x_scale, (top - bottom) * size, glyphs=(glyph,))
