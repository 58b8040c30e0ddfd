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

from binval_tui.export.drawing.fonts import Face, Point
from binval_tui.export.drawing.shapes import HEIGHT, INCHES, WIDTH, Label, Maths, Polygon, Raster, Rect
from binval_tui.export.pages.contents import Contents
from binval_tui.export.pages.figure import Figure, Heading
from binval_tui.picture.formulas.linear import linear_as_typeset

_POINTS = 72 * INCHES / WIDTH  # for each unit of a figure
_colour = cache(toColor)  # reading a colour's name anew would be half of a page's time
_LONG_CODE = re.compile("(?<=<)[0-9A-F]{5,6}(?=>)")

rl_config.useA85 = False  # our files need not be plain ASCII


def _utf16(text: str) -> str:
    return text.encode("utf-16-be").hex().upper()


class _Font(TTFont):  # type: ignore[misc]
    """A font whose letters beyond U+FFFF can be copied. reportlab maps them to their code, where PDF wants UTF-16."""

    def addObjects(self, doc: Any) -> None:  # noqa: N802
        super().addObjects(doc)
        for name, stream in doc.idToObject.items():
            if name.startswith("toUnicodeCMap:"):
                stream.content = _LONG_CODE.sub(lambda code: _utf16(chr(int(code[0], 16))), stream.content)


@cache
def _font_name(face: Face) -> str:
    pdfmetrics.registerFont(_Font(face.value, face.file))
    return face.value


class Deck:
    def __init__(self, path: Path, title: str) -> None:
        size = (WIDTH * _POINTS, HEIGHT * _POINTS)
        font = _font_name(Face.REGULAR)
        self._canvas = Canvas(str(path), size, invariant=True, initialFontName=font, pageCompression=True)
        self._canvas.setTitle(title)
        self._canvas.setCreator("binval-tui")
        for clear in (self._canvas.setAuthor, self._canvas.setSubject):
            clear("")
        self._contents = Contents()

    def add(self, figure: Figure) -> None:
        canvas = self._canvas
        for heading in figure.headings:
            self._enter_in_outline(heading)
        box = figure.box
        canvas.setPageSize((box.width * _POINTS, box.height * _POINTS))
        canvas.transform(_POINTS, 0, 0, -_POINTS, -box.x * _POINTS, (box.y + box.height) * _POINTS)
        colour = ""
        for shape in figure.shapes:
            if not isinstance(shape, Raster) and shape.colour != colour:
                colour = shape.colour
                canvas.setFillColor(_colour(colour))
            match shape:
                case Rect():
                    canvas.rect(shape.x, shape.y, shape.width, shape.height, stroke=0, fill=1)
                case Polygon():
                    self._fill(shape.corners)
                case Raster():
                    image = shape._replace(pixels=shape.pixels[::-1]).image()  # since our y axis points down
                    canvas.drawImage(ImageReader(image.convert("RGB")), shape.x, shape.y, shape.width, shape.height)
                case Label():
                    self._write(shape)
                case Maths():
                    self._typeset(shape)
        canvas.showPage()

    def _enter_in_outline(self, heading: Heading) -> None:
        known = len(self._contents.entries)
        self._contents.add(heading, self._canvas.getPageNumber())
        for index, entry in enumerate(self._contents.entries[known:], known):
            key = str(index)
            self._canvas.bookmarkPage(key)
            self._canvas.addOutlineEntry(entry.name, key, entry.level)
        self._canvas.showOutline()

    def close(self) -> None:
        self._canvas.save()

    def _fill(self, corners: Iterable[Point]) -> None:
        path = self._canvas.beginPath()
        first, *others = corners
        path.moveTo(*first)
        for corner in others:
            path.lineTo(*corner)
        self._canvas.drawPath(path, stroke=0, fill=1)

    def _write(self, label: Label) -> None:
        text = self._canvas.beginText()
        text.setFont(_font_name(Face.of_text(bold=label.bold)), label.size)
        for x, characters in label.runs():
            text.setTextTransform(1, 0, 0, -1, x, label.y)
            text.textOut(characters)
        self._canvas.drawText(text)

    def _typeset(self, maths: Maths) -> None:
        """Draw a formula. It is copied as a line of text, since its glyphs alone would turn 2ⁿ into 2n."""
        self._canvas.addLiteral(f"/Span <</ActualText <FEFF{_utf16(linear_as_typeset(maths.row))}>>> BDC")
        # A reader places that text from the first glyph to the last, so spaces pin both ends to the baseline.
        edge = Label(maths.x, maths.y, " ", maths.size, maths.colour)
        self._write(edge)
        self._draw_formula(maths)
        self._write(edge._replace(x=maths.x + maths.typeset.width * maths.size, anchor="end"))
        self._canvas.addLiteral("EMC")

    def _draw_formula(self, maths: Maths) -> None:
        text = self._canvas.beginText()
        for face, glyphs in groupby(maths.typeset.glyphs, lambda glyph: glyph.face):
            if face:
                text.setFont(_font_name(face), maths.size)
                for glyph in glyphs:
                    text.setTextTransform(glyph.x_scale, 0, 0, -glyph.y_scale, *maths.on_page((glyph.x, glyph.y)))
                    text.textOut(glyph.character)
        self._canvas.drawText(text)
        for corners in maths.typeset.polygons:
            self._fill(map(maths.on_page, corners))
