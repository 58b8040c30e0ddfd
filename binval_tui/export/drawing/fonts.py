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

Point: TypeAlias = tuple[float, float]
Segment: TypeAlias = tuple[Literal["M", "L", "Q", "Z"], tuple[Point, ...]]  # as in an SVG path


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
MISSING = Metrics(1.05, 0, -0.15, 1, 0.85)  # whatever a browser shows for Chinese or an emoji is about square


@cache
def _font(face: Face) -> Any:
    return TTFont(face.file, lazy=True)


@cache
def metrics(face: Face, character: str) -> Metrics | None:
    """Measure a character. Returns None if the face lacks it."""
    font = _font(face)
    name = font.getBestCmap().get(ord(character))
    if name is None:
        return None
    edges = (getattr(font["glyf"][name], edge, 0) for edge in ("xMin", "yMin", "xMax", "yMax"))
    advance = font["hmtx"][name][0]
    unit = font["head"].unitsPerEm
    return Metrics(*(value / unit for value in (advance, *edges)))


@cache
def _advance(character: str, *, bold: bool) -> float:
    return (metrics(Face.of_text(bold=bold), character) or MISSING).advance


def text_width(text: str, size: float, *, bold: bool = False) -> float:
    return size * sum(_advance(character, bold=bold) for character in text)


@cache
def outline(face: Face, character: str) -> tuple[Segment, ...]:
    """Return the shape of a character, in the units of `Metrics`."""
    font = _font(face)
    glyphs = font.getGlyphSet()
    unit = font["head"].unitsPerEm
    pen = DecomposingRecordingPen(glyphs)
    glyphs[font.getBestCmap()[ord(character)]].draw(pen)
    return tuple((verb, tuple((x / unit, y / unit) for x, y in points)) for verb, points in _segments(pen.value))


def _segments(strokes: Any) -> Iterator[Segment]:
    for stroke, points in strokes:
        if stroke != "qCurveTo":
            yield _STRAIGHT_VERBS.get(stroke, "Z"), points
            continue
        if points[-1] is None:  # a closed curve that passes through none of its points
            x, y = points[0]
            last_x, last_y = points[-2]
            start = ((x + last_x) / 2, (y + last_y) / 2)
            points = (*points[:-1], start)
            yield "M", (start,)
        yield from (("Q", curve) for curve in decomposeQuadraticSegment(points))
