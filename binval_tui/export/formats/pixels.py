"""Figures as pixels, drawn by Matplotlib: single images, and animated GIFs."""

import logging
import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D
from PIL import GifImagePlugin, Image, ImageChops

from binval_tui.export.drawing.fonts import Face
from binval_tui.export.drawing.shapes import INCHES, WIDTH, Label, Maths, Polygon, Raster, Rect
from binval_tui.export.pages.figure import Figure
from binval_tui.model.proof.phases import is_milestone
from binval_tui.picture.words.captions import narration

_GIF_WIDTH = 1120
_PLAIN_FRAME_SECONDS = 0.6
_EVENT_SECONDS = 1.5
_MILESTONE_SECONDS = 2.5
_LONGEST_FRAME_SECONDS = 15
_CHARACTERS_A_SECOND = 22
# Unhinted text is as wide in pixels as we measured it.
_STYLE = {"pdf.fonttype": 42, "svg.hashsalt": "binval", "svg.fonttype": "none", "text.hinting": "no_hinting"}
_CODES = {"M": Outline.MOVETO, "L": Outline.LINETO, "Q": Outline.CURVE3, "Z": Outline.CLOSEPOLY}


@contextmanager
def steady_style() -> Iterator[None]:
    """Fix Matplotlib's style: the same bytes whatever the user's matplotlibrc says, and no Type 3 fonts in a PDF."""
    logging.getLogger("fontTools").setLevel(logging.ERROR)  # it remarks on the dates in matplotlib's own fonts
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not")  # we name them ourselves
        yield


@cache
def _font(size: float, *, bold: bool) -> FontProperties:
    return FontProperties(fname=Face.of_text(bold=bold).file, size=size * 72 * INCHES / WIDTH)


def pixels(figure: Figure, width: int) -> Image.Image:
    """Draw a figure as an image, straight on the renderer: artists would be ten times slower, and would parse `$`.

    `width` is that of a whole page, so a cropped figure comes out smaller.
    """
    scale = width / WIDTH
    box = figure.box
    # The edges are rounded inwards, so that the background fills each pixel.
    left = math.ceil(box.x * scale)
    top = math.ceil(box.y * scale)
    right = int((box.x + box.width) * width / WIDTH)
    bottom = int((box.y + box.height) * width / WIDTH)
    to_pixels = Affine2D().scale(scale, -scale).translate(-left, bottom)
    with steady_style():
        renderer: Any = RendererAgg(right - left, bottom - top, width / INCHES)  # type: ignore[no-untyped-call]
        context = renderer.new_gc()
        context.set_linewidth(0)
        for shape in figure.shapes:
            if isinstance(shape, Raster):
                size = round(shape.width * scale), round(shape.height * scale)
                image = np.asarray(shape.image().convert("RGBA").resize(size, Image.Resampling.BOX))
                corner = round(shape.x * scale) - left, bottom - round(shape.y * scale) - size[1]
                renderer.draw_image(context, *corner, image[::-1].copy())
                continue
            context.set_foreground(shape.colour)
            if isinstance(shape, Label):
                for x, text in shape.runs():
                    start = x * scale - left, shape.y * scale - top
                    renderer.draw_text(context, *start, text, _font(shape.size, bold=shape.bold), 0)
            elif outline := _outline(shape):
                context.set_snap(isinstance(shape, Rect))
                renderer.draw_path(context, outline, to_pixels, to_rgba(shape.colour))
    return Image.fromarray(np.asarray(renderer.buffer_rgba())).convert("RGB")


def _outline(shape: Rect | Polygon | Maths) -> Outline | None:
    if isinstance(shape, Maths):
        steps = [(verb, point) for verb, points in shape.typeset.outline() for point in points or [(0, 0)]]
        if not steps:
            return None
        corners = [shape.on_page(point) for _, point in steps]
        codes = [_CODES[verb] for verb, _ in steps]
        return Outline(corners, codes)
    if isinstance(shape, Polygon):
        return Outline([*shape.corners, shape.corners[0]], closed=True)
    left, top = shape.x, shape.y
    right, bottom = left + shape.width, top + shape.height
    return Outline([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], closed=True)


def _words_of(figure: Figure) -> str:
    scene = figure.scene
    if scene.is_page:
        return " ".join([scene.slide.title, *scene.slide.board])
    if figure.crop:
        return ""
    return narration(scene)


def _seconds_for(figure: Figure) -> float:
    """Return how long a frame stays: longer on an event, and long enough to read its words."""
    scene = figure.scene
    seconds = _PLAIN_FRAME_SECONDS
    if is_milestone(scene.events):
        seconds = _MILESTONE_SECONDS
    elif scene.events:
        seconds = _EVENT_SECONDS
    reading_seconds = len(_words_of(figure)) / _CHARACTERS_A_SECOND
    return min(_LONGEST_FRAME_SECONDS, seconds + reading_seconds)


class Animation:
    """Writes a GIF frame by frame. Pillow's own writer keeps every frame in memory, and merges equal ones."""

    def __init__(self, path: Path) -> None:
        self._file = path.open("wb")
        self._previous: Image.Image | None = None

    def add(self, figure: Figure) -> None:
        self.add_image(pixels(figure, _GIF_WIDTH), _seconds_for(figure))

    def add_image(self, image: Image.Image, seconds: float) -> None:
        """Add a frame, of which only the part that has changed is stored."""
        box = (0, 0, *image.size)
        if self._previous:
            box = ImageChops.difference(image, self._previous).getbbox() or (0, 0, 1, 1)
        patch = image.crop(box).quantize(255, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
        if self._previous is None:
            self._file.writelines(GifImagePlugin.getheader(patch.copy(), info={"loop": 0})[0])
        milliseconds = round(1000 * seconds)
        self._file.writelines(
            GifImagePlugin.getdata(patch, box[:2], duration=milliseconds, include_color_table=True, disposal=1)
        )
        self._previous = image

    def close(self) -> None:
        self._file.write(b";")  # the byte that ends a GIF
        self._file.close()
