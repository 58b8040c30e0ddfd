"""Shapes as SVG, with text as text. The web page is made of the same elements."""

from base64 import b64encode
from functools import lru_cache
from html import escape
from io import BytesIO

from binval_tui.export.drawing.boxes import Typeset
from binval_tui.export.drawing.shapes import Label, Maths, Polygon, Raster, Rect, Shape
from binval_tui.export.pages.figure import Figure
from binval_tui.picture.layout.area import Area

_OUTLINE_STEPS = 200  # a formula's outline is rounded to this many steps for the size of its type
_CACHED_NUMBERS = 4096
_CACHED_FORMULAS = 1024
FONTS = "'DejaVu Sans', Verdana, sans-serif"


@lru_cache(maxsize=_CACHED_NUMBERS)  # the same places come back in every frame
def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def element(shape: Shape) -> str:
    match shape:
        case Rect():
            return _rect(shape)
        case Label():
            return _label(shape)
        case Polygon():
            return _polygon(shape)
        case Raster():
            return _raster(shape)
        case Maths():
            return _formula(shape)


def _rect(rect: Rect) -> str:
    # The size comes from rounded edges, so that neighbours meet exactly.
    x = round(rect.x, ndigits=1)
    y = round(rect.y, ndigits=1)
    right = round(rect.x + rect.width, ndigits=1)
    bottom = round(rect.y + rect.height, ndigits=1)
    place = f'x="{_number(x)}" y="{_number(y)}" width="{_number(right - x)}" height="{_number(bottom - y)}"'
    return f'<rect {place} fill="{rect.colour}"/>'


def _polygon(polygon: Polygon) -> str:
    points = " ".join(f"{_number(x)},{_number(y)}" for x, y in polygon.corners)
    return f'<polygon points="{points}" fill="{polygon.colour}" shape-rendering="auto"/>'


def _raster(raster: Raster) -> str:
    file = BytesIO()
    raster.image().save(file, "png")
    place = f'x="{_number(raster.x)}" y="{_number(raster.y)}"'
    size = f'width="{_number(raster.width)}" height="{_number(raster.height)}" preserveAspectRatio="none"'
    data = b64encode(file.getvalue()).decode()
    return f'<image {place} {size} xlink:href="data:image/png;base64,{data}"/>'  # Inkscape 1.2 reads no plain href


def _formula(maths: Maths) -> str:
    """Return a formula as outlines, since a browser would lack the fonts."""
    scale = maths.size / _OUTLINE_STEPS
    place = f'transform="matrix({scale:.4f} 0 0 {-scale:.4f} {_number(maths.x)} {_number(maths.y)})"'
    title = f"<title>{escape(maths.text, quote=False)}</title>" if maths.text else ""
    return f'<path d="{_path_data(maths.typeset)}" {place} fill="{maths.colour}" shape-rendering="auto">{title}</path>'


def _label(label: Label) -> str:
    look = f'font-size="{_number(label.size)}" fill="{label.colour}"'
    if label.anchor != "start":
        look += f' text-anchor="{label.anchor}"'
    if label.bold:
        look += ' font-weight="bold"'
    return f'<text x="{_number(label.x)}" y="{_number(label.y)}" {look}>{_characters(label)}</text>'


def _characters(label: Label) -> str:
    """Return a text element's content. With a pitch, use a span for each character: librsvg reads only one x."""
    if label.is_right_to_left:  # so that its full stop stands on the left
        return f"\N{RIGHT-TO-LEFT EMBEDDING}{escape(label.text, quote=False)}\N{POP DIRECTIONAL FORMATTING}"
    if not label.pitch:
        return escape(label.text, quote=False)
    first_character = escape(label.text[:1], quote=False)  # it stands at the element's own x
    spans = [_span(label.x + index * label.pitch, label.text[index]) for index in range(1, len(label.text))]
    return first_character + "".join(spans)


@lru_cache(maxsize=_CACHED_NUMBERS)
def _span(x: float, character: str) -> str:
    return f'<tspan x="{_number(x)}">{escape(character, quote=False)}</tspan>'


@lru_cache(maxsize=_CACHED_FORMULAS)
def _path_data(typeset: Typeset) -> str:
    commands = []
    for verb, points in typeset.outline():
        coordinates = [f"{_OUTLINE_STEPS * x:.0f} {_OUTLINE_STEPS * y:.0f}" for x, y in points]
        commands.append(verb + " ".join(coordinates))
    return "".join(commands)


def view_box(box: Area) -> str:
    return " ".join(map(_number, box))


def document(figure: Figure) -> str:
    head = (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
        f' viewBox="{view_box(figure.box)}" font-family="{FONTS}" shape-rendering="crispEdges" xml:space="preserve">'
    )
    return "\n".join([head, *map(element, figure.shapes), "</svg>\n"])
