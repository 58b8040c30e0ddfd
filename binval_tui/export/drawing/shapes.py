"""What a figure is made of, on a page of 1600 × 900 with y downwards."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from binval_tui.export.drawing.boxes import Typeset
from binval_tui.export.drawing.fonts import Vertex, text_width
from binval_tui.picture.formulas.tree import NodeRow

if TYPE_CHECKING:
    from PIL.Image import Image

WIDTH = 1600
HEIGHT = 900
WIDTH_INCHES = 8  # in print
POINTS_PER_INCH = 72

Anchor: TypeAlias = Literal["start", "middle", "end"]

_BASELINE_UNDER_MIDDLE = 0.36  # half a digit's height, in units of the type's size
_SHARE_LEFT_OF_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    colour: str


class Label(NamedTuple):
    """Text on the baseline `y`. With a `pitch`, each character is centred that far right of the one before."""

    x: float
    y: float
    text: str
    size: float
    colour: str
    anchor: Anchor = "start"
    bold: bool = False
    pitch: float = 0
    is_right_to_left: bool = False  # the direction of its line

    @classmethod
    def centred(
        cls,
        x: float,
        middle: float,
        text: str,
        size: float,
        colour: str,
        anchor: Anchor = "start",
        *,
        bold: bool = False,
        pitch: float = 0,
    ) -> "Label":
        """Make a label whose digits and capitals reach as far above `middle` as below it."""
        return cls(x, middle + _BASELINE_UNDER_MIDDLE * size, text, size, colour, anchor, bold, pitch)

    def runs(self) -> Iterator[tuple[float, str]]:
        """Yield the text's left x with the text. With a pitch, yield such a pair for each character."""
        texts = list(self.text) if self.pitch else [self.text]
        for index, text in enumerate(texts):
            width = text_width(text, self.size, bold=self.bold)
            yield self.x + index * self.pitch - _SHARE_LEFT_OF_ANCHOR[self.anchor] * width, text


class Polygon(NamedTuple):
    corners: tuple[Vertex, ...]
    colour: str


class Raster(NamedTuple):
    """An image of many cells. Each pixel is an index into `colours`."""

    x: float
    y: float
    width: float
    height: float
    pixels: NDArray[np.uint8]
    colours: tuple[str, ...]

    def image(self) -> "Image":
        from PIL.Image import fromarray  # on use, since most figures have no raster

        image = fromarray(self.pixels)
        hex_digits = "".join(colour.removeprefix("#") for colour in self.colours)
        image.putpalette(bytes.fromhex(hex_digits))
        return image


class Maths(NamedTuple):
    """A formula. `y` is the baseline, and `text` what a screen reader says."""

    x: float
    y: float
    typeset: Typeset
    size: float
    colour: str
    text: str
    row: NodeRow  # its tree

    def on_page(self, point: Vertex) -> Vertex:
        """Convert a point from the formula's coordinates to the page's."""
        x, y = point
        return self.x + x * self.size, self.y - y * self.size


Shape: TypeAlias = Rect | Label | Polygon | Raster | Maths
