"""Words, formulas and drawings as HTML. Users' text is escaped, and formulas are little drawings in its line."""

from collections.abc import Iterable, Iterator
from html import escape

from binval_tui.export.drawing.cropping import box_around
from binval_tui.export.drawing.shapes import Maths, Shape
from binval_tui.export.drawing.text import Line, Type
from binval_tui.export.formats import svg
from binval_tui.picture.formulas import Formula, Piece

_SIZE = 100  # of the type in a formula's own little drawing
_WIDEST_FORMULA = 18 * _SIZE  # so that it fits a phone
_LEAST_SCALE = 0.5  # pixels for each unit of a drawing
_MOST_SCALE = 0.8
_DRAWING_MARGIN = 4


def in_parts(pieces: Iterable[Piece], *, is_display: bool = False) -> Iterator[Piece]:
    """Yield the pieces, with each wide formula in parts between which a line can break."""
    style = Type(_SIZE, is_display=is_display)
    for piece in pieces:
        yield from style.in_parts(piece, _WIDEST_FORMULA)


def words(pieces: Iterable[Piece], *, is_display: bool = False) -> Iterator[str]:
    """Yield text and formulas as HTML."""
    for part in in_parts(pieces, is_display=is_display):
        if isinstance(part, str):
            yield escape(part)
        else:
            yield formula(part, is_display=is_display)


def formula(piece: Formula, *, is_display: bool = False) -> str:
    """Return a formula as an inline drawing, with hidden text for copying and for screen readers."""
    line = Line([piece], Type(_SIZE, "currentColor", is_display=is_display))
    width = line.type.width(piece)
    box = line.type.typeset(piece)
    height = (box.height + box.depth) * _SIZE
    depth = box.depth * _SIZE
    style = f"width:{width / _SIZE:.2f}em;vertical-align:{-depth / _SIZE:.2f}em"
    shapes = line.shapes(x=0, baseline=height - depth)
    elements = "".join(map(_untitled, shapes))
    image = f'<svg viewBox="0 0 {width:.0f} {height:.0f}" style="{style}" aria-hidden="true">{elements}</svg>'
    return f'<span class="formula" dir="ltr">{image}<span>{escape(piece.text())}</span></span>'


def element(shape: Shape) -> str:
    """Return a shape as SVG. A formula also gets transparent text over its outline, so that it can be copied."""
    if not isinstance(shape, Maths):
        return svg.element(shape)
    place = f'x="{shape.x:.0f}" y="{shape.y:.0f}" font-size="{shape.size:.0f}"'
    length = f'textLength="{shape.typeset.width * shape.size:.0f}" lengthAdjust="spacingAndGlyphs"'
    return f'{_untitled(shape)}<text {place} {length} fill-opacity="0">{escape(shape.text)}</text>'


def _untitled(shape: Shape) -> str:
    """Return a shape as SVG, without the title that a browser would show as a formula's tooltip."""
    if isinstance(shape, Maths):
        shape = shape._replace(text="")
    return svg.element(shape)


def drawing(shapes: Iterable[Shape], name: str) -> Iterator[str]:
    """Yield the shapes as one cropped SVG, which scrolls rather than get too small. Screen readers say `name`."""
    all_shapes = list(shapes)
    box = box_around(all_shapes, _DRAWING_MARGIN)
    style = f"min-width:{box.width * _LEAST_SCALE:.0f}px;max-width:{box.width * _MOST_SCALE:.0f}px"
    yield f'<div class="pans" role="figure" aria-label="{escape(name)}" aria-live="off">'
    yield f'<svg viewBox="{svg.view_box(box)}" style="{style}" shape-rendering="crispEdges">'
    yield from map(element, all_shapes)
    yield "</svg></div>"
