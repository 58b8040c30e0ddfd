"""An SVG file as a flat list of elements, whichever way it groups them, places digits or links images."""

from base64 import b64decode
from io import BytesIO
from typing import NamedTuple
from xml.etree import ElementTree

from PIL import Image

SHAPES = ("rect", "polygon", "path", "image")
INHERITED = ("fill", "font-size", "font-weight", "text-anchor")


class Element(NamedTuple):
    tag: str
    attributes: dict
    text: str = ""  # of a formula, its title

    def numbers(self, name):
        return [float(number) for number in self.attributes[name].replace(",", " ").split()]

    def place(self):
        return [float(self.attributes[name]) for name in ("x", "y", "width", "height")]

    def image(self):
        _, data = self.attributes["href"].split(",")
        return Image.open(BytesIO(b64decode(data))).convert("RGB")


def read_svg(path):
    """Return the view box, and the elements from the back to the front."""
    root = ElementTree.parse(path).getroot()
    view_box = [float(number) for number in root.get("viewBox").split()]
    return view_box, list(elements_in(root, inherited={}))


def without_namespace(name):
    return name.rpartition("}")[2]


def elements_in(node, inherited):
    tag = without_namespace(node.tag)
    attributes = inherited | {without_namespace(name): value for name, value in node.items()}
    if tag in SHAPES:
        yield Element(tag, attributes, node.findtext("{*}title", ""))
        return
    assert tag in ("svg", "g", "text", "tspan"), f"these tests cannot read <{tag}> yet"
    assert "transform" not in attributes, f"these tests cannot read a transform of <{tag}> yet"
    is_text = tag in ("text", "tspan")
    if is_text and node.text:
        yield from texts_of(node.text, attributes)
    passed_on = (*INHERITED, "y") if is_text else INHERITED
    for child in node:
        yield from elements_in(child, {name: attributes[name] for name in passed_on if name in attributes})


def texts_of(text, attributes):
    """One element for a text, or one for each character if each has its own x."""
    xs = attributes["x"].split()
    pieces = text if len(xs) > 1 else [text]
    for x, piece in zip(xs, pieces, strict=True):
        if piece.strip():
            yield Element("text", attributes | {"x": x}, piece)
