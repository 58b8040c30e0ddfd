"""Shapes through Matplotlib, for PDF pages and for pixels."""

import logging
import unicodedata
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import chain, groupby
from pathlib import Path
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure as MatplotlibFigure
from matplotlib.font_manager import FontProperties, get_font
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D
from PIL import Image

from binval_tui.export.figure import Figure
from binval_tui.export.maths import path_of, typeset
from binval_tui.export.selection import Heading
from binval_tui.export.shapes import HEIGHT, WIDTH, Box, Formula, Label, Polygon, font_file, text_width

_INCHES = 8.0, 4.5
# Unhinted text is as wide in pixels as we measured it.
_STYLE = {"pdf.fonttype": 42, "svg.hashsalt": "binval", "svg.fonttype": "none", "text.hinting": "no_hinting"}
_ANCHORS = {"start": 0, "middle": 0.5, "end": 1}


@contextmanager
def steady_style() -> Iterator[None]:
    """The same bytes whatever the user's matplotlibrc says, and real fonts in a PDF, not Type 3."""
    logging.getLogger("fontTools").setLevel(logging.ERROR)  # it remarks on the dates in matplotlib's own fonts
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not")  # we name them ourselves
        yield


@cache
def _font(size: float, file: Path | str) -> FontProperties:
    return FontProperties(fname=file, size=size * 72 * _INCHES[0] / WIDTH)


def missing_characters(bold: str, regular: str) -> str:
    missing: dict[str, None] = {}
    for text, is_bold in ((bold, True), (regular, False)):
        known = get_font(font_file(is_bold)).get_charmap()
        missing |= {character: None for character in text if ord(character) not in known and not character.isspace()}
    return "".join(missing)


class _Drawing(Artist):
    """Straight to the renderer: an artist for each digit would be ten times slower, and would read `$` as maths."""

    def __init__(self, figure: Figure) -> None:
        super().__init__()
        self._shapes = list(chain(figure.picture(), figure.words()))
        self._shapes += [rule for shape in self._shapes if isinstance(shape, Formula) for rule in _rules(shape)]

    def draw(self, renderer: RendererBase) -> None:
        scale = np.asarray(renderer.points_to_pixels(72 * _INCHES[0])).item() / WIDTH
        context = renderer.new_gc()
        context.set_linewidth(0)
        to_page = Affine2D().scale(scale, -scale).translate(0, HEIGHT * scale)
        for shape in self._shapes:
            context.set_foreground(shape.colour)
            if isinstance(shape, Label):
                _write(renderer, context, shape, scale)
            elif isinstance(shape, Formula) and _has_accents(shape):
                place = Affine2D().scale(shape.size / 100, -shape.size / 100).translate(shape.x, shape.y)
                context.set_snap(False)
                renderer.draw_path(context, path_of(shape.latex), place + to_page, to_rgba(shape.colour))
            elif isinstance(shape, Formula):
                _write_formula(renderer, context, shape, scale)
            else:
                context.set_snap(isinstance(shape, Box))
                renderer.draw_path(context, _outline(shape), to_page, to_rgba(shape.colour))
        context.restore()


def _outline(shape: Box | Polygon) -> Outline:
    if isinstance(shape, Polygon):
        return Outline([*shape.corners, shape.corners[0]], closed=True)
    left, top, right, bottom = shape.x, shape.y, shape.x + shape.width, shape.y + shape.height
    return Outline([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], closed=True)


def _write(renderer: RendererBase, context: Any, label: Label, scale: float) -> None:
    font, y = _font(label.size, font_file(label.bold)), label.y if renderer.flipy() else HEIGHT - label.y
    for index, text in enumerate(label.text if label.pitch or not label.text else [label.text]):
        x = label.x + index * label.pitch - _ANCHORS[label.anchor] * text_width(text, label.size, label.bold)
        renderer.draw_text(context, x * scale, y * scale, text, font, 0)


def _has_accents(formula: Formula) -> bool:
    """As text, an accent with no letter before it would be misplaced."""
    return any(unicodedata.combining(glyph.character) for glyph in typeset(formula.latex).glyphs)


def _write_formula(renderer: RendererBase, context: Any, formula: Formula, scale: float) -> None:
    for glyph in typeset(formula.latex).glyphs:
        x, y = formula.x + glyph.x * formula.size, formula.y - glyph.y * formula.size
        font = _font(glyph.size * formula.size, glyph.font)
        renderer.draw_text(
            context, x * scale, (y if renderer.flipy() else HEIGHT - y) * scale, glyph.character, font, 0
        )


def _rules(formula: Formula) -> Iterator[Box]:
    """The bars of its fractions and roots."""
    for x, y, width, height in ([value * formula.size for value in rule] for rule in typeset(formula.latex).rules):
        yield Box(formula.x + x, formula.y - y - height, width, height, formula.colour)


def _page(figure: Figure, width: int = WIDTH) -> MatplotlibFigure:
    page = MatplotlibFigure(_INCHES, dpi=width / _INCHES[0])
    page.add_artist(_Drawing(figure))
    return page


def pixels(figure: Figure, width: int) -> Image.Image:
    canvas: Any = FigureCanvasAgg(_page(figure, width))
    with steady_style():
        canvas.draw()
    return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")


@contextmanager
def pdf(path: Path, title: str) -> Iterator[Any]:
    """Yields a function that adds a page."""
    with (
        steady_style(),
        PdfPages(path, metadata={"Title": title, "Creator": "binval-tui", "CreationDate": None}) as pages,
    ):
        yield lambda figure: pages.savefig(_page(figure))


def add_outline(path: Path, contents: Sequence[Heading]) -> None:
    """Matplotlib cannot write one."""
    from pypdf import PdfWriter

    writer = PdfWriter(clone_from=path)
    for part, headings in groupby(contents, lambda heading: heading.part):
        chapters = list(headings)
        parent = writer.add_outline_item(title=part, page_number=chapters[0].frame)
        for heading in chapters:
            writer.add_outline_item(title=heading.title, page_number=heading.frame, parent=parent)
    writer.page_mode = "/UseOutlines"
    writer.write(path)
