"""A canvas as a picture, as a terminal would show it. Blocks and braille are drawn, since a font leaves seams."""

from functools import cache

from PIL import Image, ImageDraw, ImageFont

from binval_tui.export.drawing.fonts import Face
from binval_tui.tui.canvas import Canvas, Pen

FONT_SIZE = 1.66  # cell widths
# What a block glyph fills, in eighths of a cell: left, top, right and bottom.
BLOCKS = {"▀": (0, 0, 8, 4), "▌": (0, 0, 4, 8), "▐": (4, 0, 8, 8), "▕": (7, 0, 8, 8)}
BLOCKS |= {glyph: (0, 7 - index, 8, 8) for index, glyph in enumerate("▁▂▃▄▅▆▇█")}
BRAILLE = range(0x2800, 0x2900)
DOTS = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))  # the column and row of each bit


def photograph(canvas: Canvas, cell: tuple[int, int]) -> Image.Image:
    width, height = cell
    image = Image.new("RGB", (canvas.width * width, canvas.height * height))
    for line, cells in enumerate(map(zip, canvas.glyphs, canvas.pens)):
        for column, (glyph, pen) in enumerate(cells):
            image.paste(_cell(glyph, pen, cell), (column * width, line * height))
    return image


@cache
def _cell(glyph: str, pen: Pen, size: tuple[int, int]) -> Image.Image:
    width, height = size
    image = Image.new("RGB", size, pen.paper)
    drawing = ImageDraw.Draw(image)
    if glyph in BLOCKS:
        left, top, right, bottom = BLOCKS[glyph]
        corners = width * left // 8, height * top // 8, width * right // 8 - 1, height * bottom // 8 - 1
        drawing.rectangle(corners, pen.ink)
    elif len(glyph) == 1 and ord(glyph) in BRAILLE:
        for bit, (across, down) in enumerate(DOTS):
            if ord(glyph) >> bit & 1:
                drawing.circle(((across + 0.5) * width / 2, (down + 0.5) * height / 4), width / 7, pen.ink)
    else:
        drawing.text((0, 0), glyph, pen.ink, _font(round(FONT_SIZE * width), bold=pen.bold))
    if pen.underline:
        drawing.line((0, height - 2, width, height - 2), pen.ink)
    return image


@cache
def _font(size: int, *, bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(str(Face.of_text(bold=bold).file).replace("DejaVuSans", "DejaVuSansMono"), size)
