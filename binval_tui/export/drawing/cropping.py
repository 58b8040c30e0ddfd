"""The part of a page that shapes cover."""

import math
from collections.abc import Iterable, Iterator

from binval_tui.export.drawing.fonts import MISSING, Face, Vertex, metrics, text_width
from binval_tui.export.drawing.shapes import Label, Maths, Polygon, Raster, Rect, Shape
from binval_tui.picture.layout.area import Area


def box_around(shapes: Iterable[Shape], margin: float = 0) -> Area:
    """Return the smallest box with whole coordinates that holds the shapes' ink and the margin."""
    corners = [corner for shape in shapes for corner in _corners(shape)]
    if not corners:
        corners = [(0, 0)]
    xs, ys = zip(*corners, strict=True)
    left = math.floor(min(xs) - margin)
    top = math.floor(min(ys) - margin)
    right = math.ceil(max(xs) + margin)
    bottom = math.ceil(max(ys) + margin)
    return Area(left, top, right - left, bottom - top)


def _corners_of_label(label: Label) -> Iterator[Vertex]:
    face = Face.of_text(bold=label.bold)
    for x, text in label.runs():
        inks = [metrics(face, character) or MISSING for character in text.strip()]
        if not inks:
            continue
        indent = text.removesuffix(text.lstrip())
        start = x + text_width(indent, label.size, bold=label.bold)
        end = x + text_width(text.rstrip(), label.size, bold=label.bold)
        yield start, label.y - label.size * max(ink.top for ink in inks)
        yield end, label.y - label.size * min(ink.bottom for ink in inks)


def _corners(shape: Shape) -> Iterator[Vertex]:
    """Yield points that span the shape's ink."""
    match shape:
        case Rect() | Raster():
            yield shape.x, shape.y
            yield shape.x + shape.width, shape.y + shape.height
        case Polygon():
            yield from shape.corners
        case Maths():
            box = shape.typeset
            yield shape.on_page((0, box.height))
            yield shape.on_page((box.width, -box.depth))
        case Label():
            yield from _corners_of_label(shape)
