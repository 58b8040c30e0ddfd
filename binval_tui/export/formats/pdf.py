"""Figures as the pages of a PDF, with text as text."""

import re
from collections.abc import Iterable
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

from reportlab import rl_config
from reportlab.lib.colors import toColor
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from binval_tui.export.drawing.fonts import Face, Vertex
from binval_tui.export.drawing.shapes import (
    HEIGHT,
    POINTS_PER_INCH,
    WIDTH,
    WIDTH_INCHES,
    Label,
    Maths,
    Polygon,
    Raster,
    Rect,
)
from binval_tui.export.pages.contents import Contents
from binval_tui.export.pages.figure import Figure, Heading
from binval_tui.picture.formulas.linear import linear_as_typeset

_POINTS_PER_UNIT = POINTS_PER_INCH * WIDTH_INCHES / WIDTH
_cached_colour = cache(toColor)  # reading a colour's name anew would be half of a page's time
_LONG_CODE = re.compile("(?<=<)[0-9A-F]{5,6}(?=>)")  # a code point beyond U+FFFF, between < and >

rl_config.useA85 = False  # our files need not be plain ASCII


def _utf16(text: str) -> str:
    return text.encode("utf-16-be").hex().upper()


def _code_as_utf16(match: re.Match[str]) -> str:
    code_point = int(match.group(), base=16)
    return _utf16(chr(code_point))


class _Font(TTFont):  # type: ignore[misc]
    """A font whose letters beyond U+FFFF can be copied. reportlab maps them to their code, where PDF wants UTF-16."""

    def addObjects(self, doc: Any) -> None:  # noqa: N802
        super().addObjects(doc)
        for name, stream in doc.idToObject.items():
            if name.startswith("toUnicodeCMap:"):
                stream.content = _LONG_CODE.sub(_code_as_utf16, stream.content)


@cache
def _font_name(face: Face) -> str:
    """Register the face with reportlab on first use, and return its name."""
    pdfmetrics.registerFont(_Font(face.value, face.file))
    return face.value


class Deck:
    def __init__(self, path: Path, title: str) -> None:
        size = (WIDTH * _POINTS_PER_UNIT, HEIGHT * _POINTS_PER_UNIT)
        font = _font_name(Face.REGULAR)
        self._canvas = Canvas(str(path), size, invariant=True, initialFontName=font, pageCompression=True)
        self._canvas.setTitle(title)
        self._canvas.setCreator("binval-tui")
        self._canvas.setAuthor("")
        self._canvas.setSubject("")
        self._contents = Contents()

    def add(self, figure: Figure) -> None:
        canvas = self._canvas
        for heading in figure.headings:
            self._enter_in_outline(heading)
        box = figure.box
        scale = _POINTS_PER_UNIT
        canvas.setPageSize((box.width * scale, box.height * scale))
        # From here on, coordinates are the figure's, with y downwards.
        canvas.transform(scale, 0, 0, -scale, -box.x * scale, (box.y + box.height) * scale)
        fill_colour = None
        for shape in figure.shapes:
            if not isinstance(shape, Raster) and shape.colour != fill_colour:
                fill_colour = shape.colour
                canvas.setFillColor(_cached_colour(fill_colour))
            match shape:
                case Rect():
                    canvas.rect(shape.x, shape.y, shape.width, shape.height, stroke=0, fill=1)
                case Polygon():
                    self._fill_polygon(shape.corners)
                case Raster():
                    image = shape._replace(pixels=shape.pixels[::-1]).image()  # since our y axis points down
                    canvas.drawImage(ImageReader(image.convert("RGB")), shape.x, shape.y, shape.width, shape.height)
                case Label():
                    self._draw_label(shape)
                case Maths():
                    self._draw_copyable_formula(shape)
        canvas.showPage()

    def _enter_in_outline(self, heading: Heading) -> None:
        known_count = len(self._contents.entries)
        self._contents.add(heading, self._canvas.getPageNumber())
        for index, entry in enumerate(self._contents.entries[known_count:], start=known_count):
            key = str(index)
            self._canvas.bookmarkPage(key)
            self._canvas.addOutlineEntry(entry.name, key, entry.level)
        self._canvas.showOutline()

    def close(self) -> None:
        self._canvas.save()

    def _fill_polygon(self, corners: Iterable[Vertex]) -> None:
        path = self._canvas.beginPath()
        first, *others = corners
        path.moveTo(*first)
        for corner in others:
            path.lineTo(*corner)
        self._canvas.drawPath(path, stroke=0, fill=1)

    def _draw_label(self, label: Label) -> None:
        text = self._canvas.beginText()
        text.setFont(_font_name(Face.of_text(bold=label.bold)), label.size)
        for x, characters in label.runs():
            text.setTextTransform(1, 0, 0, -1, x, label.y)  # mirrored, since our y axis points down
            text.textOut(characters)
        self._canvas.drawText(text)

    def _draw_copyable_formula(self, maths: Maths) -> None:
        """Draw a formula. It is copied as a line of text, since its glyphs alone would turn 2ⁿ into 2n."""
        copied_text = _utf16(linear_as_typeset(maths.row))
        self._canvas.addLiteral(f"/Span <</ActualText <FEFF{copied_text}>>> BDC")
        # A reader places that text from the first glyph to the last, so spaces pin both ends to the baseline.
        space = Label(maths.x, maths.y, " ", maths.size, maths.colour)
        self._draw_label(space)
        self._draw_formula(maths)
        self._draw_label(space._replace(x=maths.x + maths.typeset.width * maths.size, anchor="end"))
        self._canvas.addLiteral("EMC")

    def _draw_formula(self, maths: Maths) -> None:
        text = self._canvas.beginText()
        for face, glyphs in groupby(maths.typeset.glyphs, lambda glyph: glyph.face):
            if face:
                text.setFont(_font_name(face), maths.size)
                for glyph in glyphs:
                    x, y = maths.on_page((glyph.x, glyph.y))
                    text.setTextTransform(glyph.x_scale, 0, 0, -glyph.y_scale, x, y)
                    text.textOut(glyph.character)
        self._canvas.drawText(text)
        for corners in maths.typeset.polygons:
            self._fill_polygon(map(maths.on_page, corners))
