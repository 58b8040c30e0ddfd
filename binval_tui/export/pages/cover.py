"""A talk's cover: its title over a rule, its text under that, and a run's front along the bottom."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from binval_tui.export.drawing.shapes import HEIGHT, WIDTH, Raster, Rect, Shape
from binval_tui.export.drawing.text import SMALLEST, Line, Type, height_of
from binval_tui.picture.charts.cover import FRONT_COLUMNS, FRONT_ROWS, front_pixels
from binval_tui.picture.charts.pixels import pixel_colours
from binval_tui.picture.formulas import pieces
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.scene import Scene

_SIZES = ((84, 40), (68, 34), (52, 29), (40, SMALLEST))  # of the title and of the text
_SIDE_MARGIN = 120
_WORDS_WIDTH = WIDTH - 2 * _SIDE_MARGIN
_RULE_HEIGHT = 7
_ABOVE_RULE = 0.2  # of the title's size
_BELOW_RULE = 0.5
_PIXELS_PER_CELL = 16  # each way, since a browser blurs a small image
_FRONT_TOP = 564
_FRONT_AREA = Area(x=0, y=_FRONT_TOP, width=WIDTH, height=HEIGHT - _FRONT_TOP)
_WORDS_AREA_OVER_FRONT = Area(x=0, y=70, width=WIDTH, height=450)
_WORDS_AREA_WITHOUT_FRONT = _WORDS_AREA_OVER_FRONT._replace(height=650)  # a web page shows no more


class CoverWords(NamedTuple):
    """The title and the text, broken into lines."""

    title: Sequence[Line]
    text: Sequence[Line]
    title_size: float

    @property
    def height(self) -> float:
        rule_height = (_ABOVE_RULE + _BELOW_RULE) * self.title_size + _RULE_HEIGHT
        return height_of(self.title) + rule_height + height_of(self.text)

    def shapes(self, middle: float, top: float, palette: Palette) -> Iterator[Shape]:
        yield from centred(self.title, middle, top)
        top += height_of(self.title) + _ABOVE_RULE * self.title_size
        width = max((line.width for line in self.title), default=0)
        yield Rect(middle - width / 2, top, width, _RULE_HEIGHT, palette.roles[Role.CARRIER].paper)
        yield from centred(self.text, middle, top + _RULE_HEIGHT + _BELOW_RULE * self.title_size)


def cover_shapes(scene: Scene, palette: Palette) -> list[Shape] | None:
    """Draw a cover. Leave out the run's front if the words need its room, and return None if they still do not fit."""
    for area in (_WORDS_AREA_OVER_FRONT, _WORDS_AREA_WITHOUT_FRONT):
        words = cover_words(scene, area.height, palette)
        if words is None:
            continue
        shapes: list[Shape] = [Rect(0, 0, WIDTH, HEIGHT, palette.background)]
        if area is _WORDS_AREA_OVER_FRONT:
            shapes.append(front_shape(_FRONT_AREA, palette))
        top = area.y + (area.height - words.height) / 2
        return [*shapes, *words.shapes(WIDTH / 2, top, palette)]
    return None


def cover_words(scene: Scene, height: float, palette: Palette) -> CoverWords | None:
    """Set a page's words as large as fits the height, or return None. Text after the first blank line is muted."""
    board = scene.slide.board if any(scene.slide.board) else ()
    for title_size, text_size in _SIZES:
        title_style = Type(title_size, palette.tones[Tone.TEXT], bold=True)
        title = title_style.lines(pieces(scene.lecture.scenario.title), _WORDS_WIDTH)
        text: list[Line] = []
        tone = Tone.TEXT
        for paragraph in board:
            if not paragraph:
                tone = Tone.MUTED
            style = Type(text_size, palette.tones[tone], is_display=True)
            text += style.lines_or_blank(pieces(paragraph.strip()), _WORDS_WIDTH)
        words = CoverWords(title, text, title_size)
        if words.height <= height:
            return words
    return None


def front_shape(area: Area, palette: Palette) -> Raster:
    pixels = front_pixels(_PIXELS_PER_CELL * FRONT_COLUMNS, _PIXELS_PER_CELL * FRONT_ROWS)
    return Raster(*area, pixels.astype(np.uint8), tuple(pixel_colours(palette)))


def centred(lines: Sequence[Line], middle: float, top: float) -> Iterator[Shape]:
    """Draw the lines one under the other, each centred on the x `middle`."""
    for line in lines:
        yield from line.shapes(middle - line.width / 2, top + line.ascent)
        top += line.height
