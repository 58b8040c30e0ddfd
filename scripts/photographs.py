"""A canvas as a picture, as a terminal would show it. Blocks and braille are drawn, since a font leaves seams."""

from functools import cache

from PIL import Image, ImageDraw, ImageFont

from binval_tui.export.drawing.fonts import Face
from binval_tui.tui.canvas import Canvas, Pen

FONT_SIZE_PER_CELL_WIDTH = 1.66
UNDERLINE_RISE_PIXELS = 2  # from the bottom of the cell

EIGHTHS = 8
# What a block glyph fills, in eighths of a cell: left, top, right and bottom.
BLOCKS = {"▀": (0, 0, 8, 4), "▌": (0, 0, 4, 8), "▐": (4, 0, 8, 8), "▕": (7, 0, 8, 8)}
BLOCKS |= {glyph: (0, EIGHTHS - height, EIGHTHS, EIGHTHS) for height, glyph in enumerate("▁▂▃▄▅▆▇█", start=1)}

BRAILLE_CODE_POINTS = range(0x2800, 0x2900)
DOT_COLUMNS = 2
DOT_ROWS = 4
DOT_PLACES = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))  # the column and row of each bit
DOT_RADII_PER_CELL_WIDTH = 7


def photograph(canvas: Canvas, cell_size: tuple[int, int]) -> Image.Image:
    """Draw a canvas, with cells of this width and height in pixels."""
    width, height = cell_size
    image = Image.new("RGB", (canvas.width * width, canvas.height * height))
    for line in range(canvas.height):
        for column in range(canvas.width):
            glyph, pen = canvas.cell(column, line)
            image.paste(_cell_image(glyph, pen, cell_size), (column * width, line * height))
    return image


@cache
def _cell_image(glyph: str, pen: Pen, cell_size: tuple[int, int]) -> Image.Image:
    width, height = cell_size
    image = Image.new("RGB", cell_size, pen.paper)
    drawing = ImageDraw.Draw(image)
    if glyph in BLOCKS:
        _draw_block(drawing, glyph, pen.ink, cell_size)
    elif len(glyph) == 1 and ord(glyph) in BRAILLE_CODE_POINTS:
        _draw_braille(drawing, glyph, pen.ink, cell_size)
    else:
        font = _font(round(FONT_SIZE_PER_CELL_WIDTH * width), bold=pen.bold)
        drawing.text((0, 0), glyph, pen.ink, font)
    if pen.underline:
        y = height - UNDERLINE_RISE_PIXELS
        drawing.line((0, y, width, y), pen.ink)
    return image


def _draw_block(drawing: ImageDraw.ImageDraw, glyph: str, ink: str, cell_size: tuple[int, int]) -> None:
    width, height = cell_size
    left, top, right, bottom = BLOCKS[glyph]
    first_pixel = (width * left // EIGHTHS, height * top // EIGHTHS)
    last_pixel = (width * right // EIGHTHS - 1, height * bottom // EIGHTHS - 1)
    drawing.rectangle((first_pixel, last_pixel), ink)


def _draw_braille(drawing: ImageDraw.ImageDraw, glyph: str, ink: str, cell_size: tuple[int, int]) -> None:
    width, height = cell_size
    radius = width / DOT_RADII_PER_CELL_WIDTH
    for bit, (column, row) in enumerate(DOT_PLACES):
        has_dot = ord(glyph) & (1 << bit)
        if has_dot:
            centre_x = (column + 0.5) * width / DOT_COLUMNS
            centre_y = (row + 0.5) * height / DOT_ROWS
            drawing.circle((centre_x, centre_y), radius, ink)


@cache
def _font(size: int, *, bold: bool) -> ImageFont.FreeTypeFont:
    """Load the monospaced font that lies beside the exports' font."""
    proportional_file = str(Face.of_text(bold=bold).file)
    monospaced_file = proportional_file.replace("DejaVuSans", "DejaVuSansMono")
    return ImageFont.truetype(monospaced_file, size)
