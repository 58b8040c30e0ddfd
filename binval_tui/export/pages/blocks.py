"""The titles, words and bodies of a handout as blocks, which sheets of A4 are filled with."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from binval_tui.export.drawing.cropping import box_around
from binval_tui.export.drawing.grid import ROW_LABEL_GAP, GridFigure
from binval_tui.export.drawing.legend import legend_shapes
from binval_tui.export.drawing.panel import panel_pages
from binval_tui.export.drawing.shapes import Label, Polygon, Rect, Shape
from binval_tui.export.drawing.text import SMALLEST, Type, stacked
from binval_tui.export.pages.cover import centred, cover_words, front_shape
from binval_tui.export.pages.figure import MIDDLE
from binval_tui.export.pages.handout import HandoutItem
from binval_tui.export.pages.margins import without_own_title
from binval_tui.picture.formulas import pieces
from binval_tui.picture.layout.area import Area
from binval_tui.picture.overview.headline import headline_of, talk_title
from binval_tui.picture.overview.status import Status, facts_of
from binval_tui.picture.palette import Palette, Tone
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.captions import caption_beside, settings_line, subject
from binval_tui.scenario.views import View

A4 = Area(0, 0, 1654, 2339)
LEFT = (A4.width - MIDDLE.width) / 2
_TITLE_SIZE = 44
_TEXT_SIZE = 28
SMALL_SIZE = 22
_AROUND_BODY = 18
_WRITING_LINE_HEIGHT = 66
_ITEM_TITLE = 34
_UNDER_ITEM_TITLE = 6
_ROOM_OF_TITLE = 54
_PANEL_HEIGHT = 640
_LINE_HEIGHT = 520  # of a line of the proof with its figure, so that three fit on a sheet
_TALK_TITLE = 72
_UNDER_TALK_TITLE = 44
_COVER_WORDS_HEIGHT = 900
_BETWEEN_PARAGRAPHS = 8
_WRITING_LINES = 3  # under a question
_WRITING_LINES_OF_A_CHALLENGE = 2
_THIN_LINE = 1.5
_GRID_HEAD_HEIGHT = 104
_GRID_ROW_HEIGHT = 42
_MOVE_ROWS = 3
_FRONT_HEIGHT = 216


class Block(NamedTuple):
    """Shapes that stay on one sheet, from y = 0 down."""

    shapes: Sequence[Shape]
    height: float


@dataclass(frozen=True)
class BlockSetter:
    """Sets the blocks of one scene."""

    scene: Scene
    palette: Palette

    @property
    def scenario_title(self) -> str:
        return self.scene.lecture.scenario.title or subject(self.scene.settings)

    def talk_title(self) -> Iterator[Block]:
        """Set the title of the talk. Over a cover it is small, and left out if the cover says the same."""
        scene = self.scene
        title = talk_title(scene)
        if not title or (scene.is_cover and title == self.scenario_title):
            return
        style = Type(_TALK_TITLE, self.palette.tones[Tone.TEXT], bold=True)
        if scene.is_cover:
            style = Type(_ITEM_TITLE, self.palette.tones[Tone.MUTED])
        for line in style.lines([title], MIDDLE.width):
            yield Block(list(centred([line], A4.width / 2, 0)), line.height)
        yield Block((), _UNDER_TALK_TITLE)

    def cover(self) -> list[Block]:
        """Return the blocks of a cover. There are none for another scene, or for a cover whose words are too long."""
        if not self.scene.is_cover:
            return []
        words = cover_words(self.scene, _COVER_WORDS_HEIGHT, self.palette)
        if words is None:
            return []
        front = front_shape(Area(LEFT, 0, MIDDLE.width, _FRONT_HEIGHT), self.palette)
        shapes = list(words.shapes(A4.width / 2, 0, self.palette))
        return [Block(shapes, words.height + _UNDER_TALK_TITLE), Block([front], _FRONT_HEIGHT + _AROUND_BODY)]

    def opening(self, part: str) -> Iterator[Block]:
        """Set the start of a chapter, under the heading of a part if one starts with it."""
        scene = self.scene
        yield from self._text(part, 1.3 * _TITLE_SIZE, bold=True, has_formulas=False)
        if part != self.scenario_title:
            yield from self._text(self.scenario_title, _TITLE_SIZE, bold=True)
        yield from self._text("  ·  ".join(settings_line(scene.settings, scene.hidden)), SMALL_SIZE, Tone.MUTED)
        yield Block([Rect(LEFT, 12, MIDDLE.width, 3, self.palette.tones[Tone.TEXT])], 44)

    def title(self) -> Iterator[Block]:
        headline = headline_of(self.scene)
        yield from self._text(headline.title, _ITEM_TITLE, bold=True, has_formulas=headline.has_latex)
        yield Block((), _UNDER_ITEM_TITLE)

    def item(self, item: HandoutItem) -> Iterator[Block]:
        """Set an item. A question or an answer stands over its body, and other words under theirs."""
        words: list[Block] = []
        for paragraph in item.paragraphs:
            words += self._text(paragraph)
            words.append(Block((), _BETWEEN_PARAGRAPHS))
        body = [] if item.repeats_body else list(self._body())
        if item.label:
            yield from self._text(item.label, 1.1 * _TEXT_SIZE, Tone.FLIP, bold=True)
            yield from self._text(item.question, SMALLEST, Tone.MUTED)
            yield from words
            yield from body
        else:
            yield from body
            yield from words
        if body:
            yield from self._text(caption_beside(self.scene), SMALLEST, Tone.MUTED, has_formulas=False)
        if item.slide.asking:
            rule = Rect(LEFT, _WRITING_LINE_HEIGHT - 2, MIDDLE.width, _THIN_LINE, self.palette.tones[Tone.FAINT])
            lines = _WRITING_LINES_OF_A_CHALLENGE if item.slide.goal else _WRITING_LINES
            yield from [Block([rule], _WRITING_LINE_HEIGHT)] * lines

    def notes(self) -> Iterator[Block]:
        if self.scene.slide.notes:
            yield from self._text("Notes", SMALL_SIZE, Tone.DECIDING, bold=True)
            yield from self._text(self.scene.slide.notes, SMALLEST, Tone.DECIDING)

    def _text(
        self,
        text: str,
        size: float = _TEXT_SIZE,
        tone: Tone = Tone.TEXT,
        *,
        bold: bool = False,
        has_formulas: bool = True,
    ) -> Iterator[Block]:
        if not text:
            return
        own = pieces(text, has_latex=has_formulas and self.scene.lecture.scenario.has_latex)
        for line in Type(size, self.palette.tones[tone], bold=bold).lines(own, MIDDLE.width):
            yield Block(list(stacked([line], LEFT, 0)), line.height)

    def _body(self) -> Iterator[Block]:
        scene = without_own_title(self.scene)
        if scene.is_page and not any(scene.slide.board):
            return
        if not (scene.picture or scene.proof_page or scene.slide.board):
            status = Status(facts_of(scene))
            facts = [lamp.text for lamp in status.lamps if lamp.is_lit]
            facts += [f"{each.name} {each.text}" for each in status.readings.values() if each.value is not None]
            yield from self._text("  ·  ".join(facts), SMALL_SIZE, Tone.MUTED)
        # The chart of the evidence needs the full height for its labels.
        is_low = scene.proof_page and scene.slide.reveal and scene.slide.view is not View.EVIDENCE
        height = _LINE_HEIGHT if is_low else _PANEL_HEIGHT
        if scene.picture or scene.proof_page:
            height -= _ROOM_OF_TITLE
        area = Area(LEFT, 0, MIDDLE.width, height)
        pages = panel_pages(scene, area, self.palette) if scene.panel else [self._grid()]
        for shapes in pages:
            box = box_around(shapes, _AROUND_BODY)
            yield Block(moved_down(shapes, -box.y), box.height)

    def _grid(self) -> list[Shape]:
        """Draw the grid. At the start of a run it has its legend, and at a challenge empty cells for the move."""
        scene = self.scene
        height = min(MIDDLE.height, _GRID_HEAD_HEIGHT + _GRID_ROW_HEIGHT * (scene.settings.mu + _MOVE_ROWS))
        figure = GridFigure(scene, self.palette, Area(LEFT, 0, MIDDLE.width, height))
        shapes = list(figure.shapes(with_empty_rows=False))
        if scene.slide.goal:
            shapes += self._cells_to_fill(figure)
        elif scene.slide.generation == 0:
            box = box_around(shapes)
            shapes += legend_shapes(figure, LEFT, box.y + box.height + _AROUND_BODY, MIDDLE.width)
        return shapes

    def _cells_to_fill(self, figure: GridFigure) -> Iterator[Shape]:
        tones = self.palette.tones
        left = figure.spans[0][0]
        right = figure.spans[-1][1]
        for row, (top, bottom) in zip(figure.grid.move[:-1], pairwise(figure.move_tops), strict=False):
            middle = (top + bottom) / 2
            yield Label.centred(left - ROW_LABEL_GAP, middle, row.label, SMALL_SIZE, tones[Tone.MUTED], "end")
            yield from (Rect(left, y, right - left, _THIN_LINE, tones[Tone.FAINT]) for y in (top, bottom))
            edges = sorted({edge for span in figure.spans for edge in span})
            yield from (Rect(x - _THIN_LINE / 2, top, _THIN_LINE, bottom - top, tones[Tone.FAINT]) for x in edges)


def moved_down(shapes: Iterable[Shape], down: float) -> list[Shape]:
    moved: list[Shape] = []
    for shape in shapes:
        if isinstance(shape, Polygon):
            corners = tuple((x, y + down) for x, y in shape.corners)
            moved.append(shape._replace(corners=corners))
        else:
            moved.append(shape._replace(y=shape.y + down))
    return moved
