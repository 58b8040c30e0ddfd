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
from binval_tui.export.drawing.shapes import POINTS_PER_INCH, WIDTH, WIDTH_INCHES, Label, Maths, Polygon, Raster, Rect
from binval_tui.export.pages.figure import Figure
from binval_tui.model.proof.phases import is_milestone
from binval_tui.picture.words.captions import narration

_GIF_WIDTH = 1120
_GIF_COLOURS = 255
_LOOP_FOREVER = 0
_KEEP_UNDER_NEXT_FRAME = 1  # a GIF's "disposal method"
_ONE_PIXEL = (0, 0, 1, 1)
_MILLISECONDS_PER_SECOND = 1000
_PLAIN_FRAME_SECONDS = 0.6
_EVENT_SECONDS = 1.5
_MILESTONE_SECONDS = 2.5
_LONGEST_FRAME_SECONDS = 15
_CHARACTERS_PER_SECOND = 22
_TRUETYPE = 42
# Unhinted text is as wide in pixels as we measured it.
_STYLE = {"pdf.fonttype": _TRUETYPE, "svg.hashsalt": "binval", "svg.fonttype": "none", "text.hinting": "no_hinting"}
_PATH_CODES = {"M": Outline.MOVETO, "L": Outline.LINETO, "Q": Outline.CURVE3, "Z": Outline.CLOSEPOLY}


@contextmanager
def steady_style() -> Iterator[None]:
    """Fix Matplotlib's style: the same bytes whatever the user's matplotlibrc says, and no Type 3 fonts in a PDF."""
    logging.getLogger("fontTools").setLevel(logging.ERROR)  # it remarks on the dates in matplotlib's own fonts
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not")  # we name them ourselves
        yield


@cache
def _font(size: float, *, bold: bool) -> FontProperties:
    return FontProperties(fname=Face.of_text(bold=bold).file, size=size * POINTS_PER_INCH * WIDTH_INCHES / WIDTH)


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
        renderer: Any = RendererAgg(right - left, bottom - top, width / WIDTH_INCHES)  # type: ignore[no-untyped-call]
        context = renderer.new_gc()
        context.set_linewidth(0)
        for shape in figure.shapes:
            if isinstance(shape, Raster):
                image = _resized_image(shape, scale)
                image_left = round(shape.x * scale) - left
                image_bottom = bottom - round(shape.y * scale) - image.height
                rows_upwards = np.asarray(image)[::-1].copy()
                renderer.draw_image(context, image_left, image_bottom, rows_upwards)
                continue
            context.set_foreground(shape.colour)
            if isinstance(shape, Label):
                for x, text in shape.runs():
                    start = x * scale - left, shape.y * scale - top
                    renderer.draw_text(context, *start, text, _font(shape.size, bold=shape.bold), angle=0)
            elif outline := _outline(shape):
                context.set_snap(isinstance(shape, Rect))
                renderer.draw_path(context, outline, to_pixels, to_rgba(shape.colour))
    return Image.fromarray(np.asarray(renderer.buffer_rgba())).convert("RGB")


def _resized_image(raster: Raster, scale: float) -> Image.Image:
    size = round(raster.width * scale), round(raster.height * scale)
    return raster.image().convert("RGBA").resize(size, Image.Resampling.BOX)


def _formula_outline(maths: Maths) -> Outline | None:
    """Return the outline of a formula, or None if it has no ink."""
    corners = []
    codes = []
    for verb, points in maths.typeset.outline():
        if not points:  # Matplotlib wants a point even to close a path, and ignores it
            points = ((0, 0),)
        for point in points:
            corners.append(maths.on_page(point))
            codes.append(_PATH_CODES[verb])
    return Outline(corners, codes) if corners else None


def _outline(shape: Rect | Polygon | Maths) -> Outline | None:
    if isinstance(shape, Maths):
        return _formula_outline(shape)
    if isinstance(shape, Polygon):
        return Outline([*shape.corners, shape.corners[0]], closed=True)
    left, top = shape.x, shape.y
    right = left + shape.width
    bottom = top + shape.height
    return Outline([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], closed=True)


def _words_of(figure: Figure) -> str:
    """Return the words that a frame gives to read. A bare figure has no narration."""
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
    reading_seconds = len(_words_of(figure)) / _CHARACTERS_PER_SECOND
    return min(_LONGEST_FRAME_SECONDS, seconds + reading_seconds)


class Animation:
    """Writes a GIF frame by frame. Pillow's own writer keeps every frame in memory, and merges equal ones."""

    def __init__(self, path: Path) -> None:
        self._file = path.open("wb")
        self._previous_image: Image.Image | None = None

    def add(self, figure: Figure) -> None:
        self.add_image(pixels(figure, _GIF_WIDTH), _seconds_for(figure))

    def add_image(self, image: Image.Image, seconds: float) -> None:
        """Add a frame, of which only the part that has changed is stored."""
        box = self._changed_box(image)
        patch = image.crop(box).quantize(_GIF_COLOURS, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
        if self._previous_image is None:
            header, _ = GifImagePlugin.getheader(patch.copy(), info={"loop": _LOOP_FOREVER})
            self._file.writelines(header)
        left, top, _, _ = box
        milliseconds = round(_MILLISECONDS_PER_SECOND * seconds)
        chunks = GifImagePlugin.getdata(
            patch, (left, top), duration=milliseconds, include_color_table=True, disposal=_KEEP_UNDER_NEXT_FRAME
        )
        self._file.writelines(chunks)
        self._previous_image = image

    def _changed_box(self, image: Image.Image) -> tuple[int, int, int, int]:
        """Return the edges of what differs from the previous frame. A frame cannot be smaller than a pixel."""
        if self._previous_image is None:
            return (0, 0, *image.size)
        return ImageChops.difference(image, self._previous_image).getbbox() or _ONE_PIXEL

    def close(self) -> None:
        self._file.write(b";")  # the byte that ends a GIF
        self._file.close()
