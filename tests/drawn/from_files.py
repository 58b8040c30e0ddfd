"""Exported files as drawings. An SVG's elements and a PDF's operators are painted here, without smoothing."""

import re
from functools import cache
from pathlib import Path

import matplotlib
import numpy as np
from PIL import Image, ImageDraw, ImageFont
from pypdf import PdfReader

from binval_tui.picture.palette import PALETTES, Theme
from tests.drawn.drawing import Drawing, Word
from tests.drawn.svg import read_svg

PAGE_SIZE = (1920, 1080)  # that of an exported PNG
SLACK = 7  # pixels: a little over half the way from one dot of a dotted line to the next
HALF_A_DIGIT = 0.36  # its height, in sizes of the type
SHARE_LEFT_OF_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}
FONTS = Path(matplotlib.get_data_path(), "fonts", "ttf")


@cache
def font_of(size, *, bold):
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return ImageFont.truetype(FONTS / name, size, layout_engine=ImageFont.Layout.BASIC)


def width_of(text, size, *, bold):
    large = 1000  # at small sizes, each glyph's width would be rounded to whole pixels
    return font_of(large, bold=bold).getlength(text) * size / large


class Page:
    """Paints shapes, and notes where words stand."""

    def __init__(self):
        self.image = Image.new("RGB", PAGE_SIZE, "white")
        self.brush = ImageDraw.Draw(self.image)
        self.brush.fontmode = "1"
        self.words = []

    def fill(self, corners, colour):
        self.brush.polygon([tuple(corner) for corner in corners], colour)

    def paste(self, image, x, y, width, height):
        self.image.paste(image.resize((round(width), round(height)), Image.Resampling.NEAREST), (round(x), round(y)))

    def write(self, text, x, baseline, size, colour, *, bold):
        self.brush.text((x, baseline), text, colour, font_of(size, bold=bold), anchor="ls")
        for match in re.finditer(r"\S+", text):
            left, right = (x + width_of(text[:end], size, bold=bold) for end in match.span())
            self.words.append(Word(match[0], left, right, baseline - HALF_A_DIGIT * size))


def drawing_of(image, words):
    assert image.size == PAGE_SIZE
    return Drawing(np.asarray(image.convert("RGB")), words, PALETTES[Theme.LIGHT], x_slack=SLACK, y_slack=SLACK)


def corners_of(x, y, width, height):
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def drawing_of_png(path, svg_path):
    """Read a PNG. Its words cannot be read, so they come from the SVG of the same frame."""
    with Image.open(path) as image:
        return drawing_of(image, drawing_of_svg(svg_path).words)


def drawing_of_svg(path):
    """Formulas are left out."""
    (_, _, width, _), elements = read_svg(path)
    scale = PAGE_SIZE[0] / width
    page = Page()
    for element in elements:
        match element.tag:
            case "rect":
                paint_rectangle(page, element, scale)
            case "polygon":
                page.fill(scale * np.reshape(element.numbers("points"), (-1, 2)), element.attributes["fill"])
            case "image":
                page.paste(element.image(), *scale * np.array(element.place()))
            case "text":
                paint_text(page, element, scale)
    return drawing_of(page.image, page.words)


def paint_rectangle(page, element, scale):
    x, y, width, height = element.place()
    if width and height:
        page.fill(scale * np.array(corners_of(x, y, width, height)), element.attributes["fill"])


def paint_text(page, element, scale):
    attributes = element.attributes
    x, y, size = (scale * float(attributes[name]) for name in ("x", "y", "font-size"))
    bold = attributes.get("font-weight") == "bold"
    x -= SHARE_LEFT_OF_ANCHOR[attributes.get("text-anchor", "start")] * width_of(element.text, size, bold=bold)
    page.write(element.text, x, y, size, attributes["fill"], bold=bold)


def drawing_of_pdf(path):
    (sheet,) = PdfReader(path).pages
    painter = PdfPainter(sheet)
    for operands, operator in sheet.get_contents().operations:
        painter.perform(operator.decode(), operands)
    return drawing_of(painter.page.image, painter.page.words)


def matrix_of(a, b, c, d, e, f):
    return np.array([[a, b, 0], [c, d, 0], [e, f, 1]], float)


class PdfPainter:
    """Performs the operators that fill, write and show images."""

    def __init__(self, sheet):
        self.sheet = sheet
        self.page = Page()
        scale = PAGE_SIZE[0] / float(sheet.mediabox.width)
        self.matrix = matrix_of(scale, 0, 0, -scale, 0, PAGE_SIZE[1])
        self.colour = (0, 0, 0)
        self.saved = []
        self.outlines = []
        self.font = None
        self.font_size = None
        self.text_origin = None

    def perform(self, operator, operands):
        match operator:
            case "q":
                self.saved.append((self.matrix, self.colour))
            case "Q":
                self.matrix, self.colour = self.saved.pop()
            case "cm":
                self.matrix = matrix_of(*operands) @ self.matrix
            case "rg":
                self.colour = tuple(round(255 * share) for share in operands)
            case "Do":
                self.show_image(*operands)
            case "Tf":
                name, self.font_size = operands
                self.font = self.sheet["/Resources"]["/Font"][name]
            case "Tm":
                self.text_origin = self.on_page(*operands[-2:])
            case "Tj":
                self.write(*operands)
            case _:
                self.perform_on_the_path(operator, operands)

    def perform_on_the_path(self, operator, operands):
        match operator:
            case "re":
                self.add_rectangle(*operands)
            case "m":
                self.outlines.append([self.on_page(*operands)])
            case "l":
                self.outlines[-1].append(self.on_page(*operands))
            case "f" | "f*":
                self.fill()
            case "n":
                self.outlines = []
            case _:
                assert operator in ("BT", "ET", "TL", "h"), f"these tests cannot read the operator {operator} yet"

    def on_page(self, x, y):
        return (np.array([x, y, 1], float) @ self.matrix)[:2]

    def add_rectangle(self, x, y, width, height):
        if width and height:
            self.outlines.append([self.on_page(*corner) for corner in corners_of(x, y, width, height)])

    def fill(self):
        for corners in self.outlines:
            self.page.fill(corners, self.colour)
        self.outlines = []

    def show_image(self, name):
        image = self.sheet.images[name].image
        left, first_row = self.on_page(0, 1)
        right, last_row = self.on_page(1, 0)
        if first_row > last_row:
            image = image.transpose(Image.Transpose.FLIP_TOP_BOTTOM)
        self.page.paste(image, left, min(first_row, last_row), right - left, abs(last_row - first_row))

    def write(self, string):
        table = self.font["/ToUnicode"].get_data().decode()
        characters = {int(code, 16): chr(int(point, 16)) for code, point in re.findall(r"<(\w\w)> <(\w{4,})>", table)}
        text = "".join(characters[code] for code in string.original_bytes)
        size = self.font_size * self.matrix[0, 0]
        self.page.write(text, *self.text_origin, size, self.colour, bold="Bold" in self.font["/BaseFont"])
