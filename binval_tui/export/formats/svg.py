"""Shapes as SVG, with text as text. The web page is made of the same elements."""

from base64 import b64encode
from functools import lru_cache
from html import escape
from io import BytesIO

from binval_tui.export.drawing.boxes import Typeset
from binval_tui.export.drawing.shapes import Label, Maths, Polygon, Raster, Rect, Shape
from binval_tui.export.pages.figure import Figure
from binval_tui.picture.layout.area import Area

_GRID = 200  # a formula's outline is rounded to this many steps for the size of its type
FONTS = "'DejaVu Sans', Verdana, sans-serif"


@lru_cache(maxsize=4096)  # the same places come back in every frame
def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def element(shape: Shape) -> str:
    if isinstance(shape, Rect):
        # Sizes from rounded edges, so that neighbours meet exactly.
        x, y, right, bottom = (
            round(edge, 1) for edge in (shape.x, shape.y, shape.x + shape.width, shape.y + shape.height)
        )
        place = f'x="{_number(x)}" y="{_number(y)}" width="{_number(right - x)}" height="{_number(bottom - y)}"'
        return f'<rect {place} fill="{shape.colour}"/>'
    if isinstance(shape, Polygon):
        points = " ".join(f"{_number(x)},{_number(y)}" for x, y in shape.corners)
        return f'<polygon points="{points}" fill="{shape.colour}" shape-rendering="auto"/>'
    if isinstance(shape, Raster):
        file = BytesIO()
        shape.image().save(file, "png")
        place = f'x="{_number(shape.x)}" y="{_number(shape.y)}"'
        size = f'width="{_number(shape.width)}" height="{_number(shape.height)}" preserveAspectRatio="none"'
        data = b64encode(file.getvalue()).decode()
        return f'<image {place} {size} xlink:href="data:image/png;base64,{data}"/>'  # Inkscape 1.2 reads no plain href
    if isinstance(shape, Maths):  # as outlines, since a browser would lack the fonts
        scale = shape.size / _GRID
        place = f'transform="matrix({scale:.4f} 0 0 {-scale:.4f} {_number(shape.x)} {_number(shape.y)})"'
        title = f"<title>{escape(shape.text, quote=False)}</title>" if shape.text else ""
        return f'<path d="{_path(shape.typeset)}" {place} fill="{shape.colour}" shape-rendering="auto">{title}</path>'
    look = f'font-size="{_number(shape.size)}" fill="{shape.colour}"'
    if shape.anchor != "start":
        look += f' text-anchor="{shape.anchor}"'
    if shape.bold:
        look += ' font-weight="bold"'
    return f'<text x="{_number(shape.x)}" y="{_number(shape.y)}" {look}>{_characters(shape)}</text>'


def _characters(label: Label) -> str:
    """Return a text element's content. With a pitch, use a span for each character: librsvg reads only one x."""
    if label.is_right_to_left:  # so that its full stop stands on the left
        return f"\N{RIGHT-TO-LEFT EMBEDDING}{escape(label.text, quote=False)}\N{POP DIRECTIONAL FORMATTING}"
    if not label.pitch:
        return escape(label.text, quote=False)
    spans = (_span(label.x + index * label.pitch, each) for index, each in enumerate(label.text[1:], 1))
    return escape(label.text[:1], quote=False) + "".join(spans)


@lru_cache(maxsize=4096)
def _span(x: float, character: str) -> str:
    return f'<tspan x="{_number(x)}">{escape(character, quote=False)}</tspan>'


@lru_cache(maxsize=1024)
def _path(typeset: Typeset) -> str:
    return "".join(
        verb + " ".join(f"{_GRID * value:.0f}" for point in points for value in point)
        for verb, points in typeset.outline()
    )


def view_box(box: Area) -> str:
    return " ".join(map(_number, box))


def document(figure: Figure) -> str:
    head = (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
        f' viewBox="{view_box(figure.box)}" font-family="{FONTS}" shape-rendering="crispEdges" xml:space="preserve">'
    )
    return "\n".join([head, *map(element, figure.shapes), "</svg>\n"])
