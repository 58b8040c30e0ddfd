"""The typefaces of all exports. They are Matplotlib's copies, so that every machine draws alike."""

from collections.abc import Iterator
from enum import Enum
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

from fontTools.pens.basePen import decomposeQuadraticSegment
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont

Vertex: TypeAlias = tuple[float, float]
PathSegment: TypeAlias = tuple[Literal["M", "L", "Q", "Z"], tuple[Vertex, ...]]  # as in an SVG path


class Face(Enum):
    REGULAR = "DejaVuSans"
    BOLD = "DejaVuSans-Bold"
    ITALIC = "DejaVuSans-Oblique"
    BOLD_ITALIC = "DejaVuSans-BoldOblique"
    SYMBOLS = "STIXGeneral"
    ITALIC_SYMBOLS = "STIXGeneralItalic"

    @classmethod
    def of_text(cls, *, bold: bool) -> "Face":
        return cls.BOLD if bold else cls.REGULAR

    @property
    def file(self) -> Path:
        spec = find_spec("matplotlib")  # without the slow import
        assert spec and spec.origin
        return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{self.value}.ttf"


class Metrics(NamedTuple):
    """A character's width, and the edges of its ink, in units of the type's size with y upwards."""

    advance: float
    left: float = 0
    bottom: float = 0
    right: float = 0
    top: float = 0


_STRAIGHT_VERBS: dict[str, Literal["M", "L"]] = {"moveTo": "M", "lineTo": "L"}
# For a character that no face has. Whatever a browser shows for Chinese or an emoji is about square.
MISSING = Metrics(advance=1.05, left=0, bottom=-0.15, right=1, top=0.85)


@cache
def _font(face: Face) -> Any:
    return TTFont(face.file, lazy=True)


@cache
def metrics(face: Face, character: str) -> Metrics | None:
    """Measure a character. Return None if the face lacks it."""
    font = _font(face)
    name = font.getBestCmap().get(ord(character))
    if name is None:
        return None
    glyph = font["glyf"][name]
    edges = (getattr(glyph, edge, 0) for edge in ("xMin", "yMin", "xMax", "yMax"))  # a space has no edges
    advance, _ = font["hmtx"][name]
    units_per_em = font["head"].unitsPerEm
    return Metrics(*(value / units_per_em for value in (advance, *edges)))


@cache
def _advance(character: str, *, bold: bool) -> float:
    return (metrics(Face.of_text(bold=bold), character) or MISSING).advance


def text_width(text: str, size: float, *, bold: bool = False) -> float:
    return size * sum(_advance(character, bold=bold) for character in text)


def size_to_fill(text: str, width: float, *, bold: bool = False) -> float:
    """Return the size of type at which the text has this width."""
    return width / text_width(text, size=1, bold=bold)


@cache
def outline(face: Face, character: str) -> tuple[PathSegment, ...]:
    """Return the shape of a character, in the units of `Metrics`."""
    font = _font(face)
    glyphs = font.getGlyphSet()
    units_per_em = font["head"].unitsPerEm
    pen = DecomposingRecordingPen(glyphs)
    name = font.getBestCmap()[ord(character)]
    glyphs[name].draw(pen)
    segments: list[PathSegment] = []
    for verb, points in _segments(pen.value):
        scaled_points = tuple((x / units_per_em, y / units_per_em) for x, y in points)
        segments.append((verb, scaled_points))
    return tuple(segments)


def _segments(strokes: Any) -> Iterator[PathSegment]:
    """Translate the strokes that a fontTools pen has recorded into the segments of an SVG path."""
    for stroke, points in strokes:
        if stroke != "qCurveTo":
            yield _STRAIGHT_VERBS.get(stroke, "Z"), points
            continue
        if points[-1] is None:  # a closed curve that passes through none of its points
            controls = points[:-1]
            first_x, first_y = controls[0]
            last_x, last_y = controls[-1]
            start = ((first_x + last_x) / 2, (first_y + last_y) / 2)
            points = (*controls, start)
            yield "M", (start,)
        yield from (("Q", curve) for curve in decomposeQuadraticSegment(points))
