"""The titles, words and bodies of a handout as blocks that fit on a sheet of A4."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from binval_tui.export.drawing.cropping import box_around
from binval_tui.export.drawing.grid import ROW_LABEL_GAP, GridFigure
from binval_tui.export.drawing.grid_layout import GridLayout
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

A4 = Area(x=0, y=0, width=1654, height=2339)
LEFT = (A4.width - MIDDLE.width) / 2
_CHAPTER_TITLE_SIZE = 44
_PART_TITLE_SIZE = 1.3 * _CHAPTER_TITLE_SIZE
_TEXT_SIZE = 28
_LABEL_SIZE = 1.1 * _TEXT_SIZE  # of "Question 2"
SMALL_SIZE = 22
_BODY_MARGIN = 18
_WRITING_LINE_HEIGHT = 66
_WRITING_RULE_TOP = 64
_CHAPTER_RULE_TOP = 12
_CHAPTER_RULE_THICKNESS = 3
_CHAPTER_RULE_ROOM = 44  # with the space above and below
_ITEM_TITLE_SIZE = 34
_UNDER_ITEM_TITLE = 6
_OWN_TITLE_HEIGHT = 54  # saved by a picture or a proof page, whose title the item has
_PANEL_HEIGHT = 640
_PROOF_LINE_HEIGHT = 520  # of a line of the proof with its figure, so that three fit on a sheet
_TALK_TITLE_SIZE = 72
_UNDER_TALK_TITLE = 44
_COVER_WORDS_HEIGHT = 900
_PARAGRAPH_GAP = 8
_WRITING_LINES = 3  # under a question
_WRITING_LINES_OF_A_CHALLENGE = 2
_THIN_RULE = 1.5
_GRID_HEAD_HEIGHT = 104
_GRID_ROW_HEIGHT = 42
_MOVE_ROWS = 3
_FRONT_HEIGHT = 216
_SEPARATOR = "  ·  "


class Block(NamedTuple):
    """Shapes that stay on one sheet, from y = 0 down."""

    shapes: Sequence[Shape]
    height: float


def _space(height: float) -> Block:
    return Block((), height)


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
        style = Type(_TALK_TITLE_SIZE, self.palette.tones[Tone.TEXT], bold=True)
        if scene.is_cover:
            style = Type(_ITEM_TITLE_SIZE, self.palette.tones[Tone.MUTED])
        for line in style.lines([title], MIDDLE.width):
            shapes = list(centred([line], middle=A4.width / 2, top=0))
            yield Block(shapes, line.height)
        yield _space(_UNDER_TALK_TITLE)

    def cover(self) -> list[Block]:
        """Return the blocks of a cover. There are none for another scene, or for a cover whose words are too long."""
        if not self.scene.is_cover:
            return []
        words = cover_words(self.scene, _COVER_WORDS_HEIGHT, self.palette)
        if words is None:
            return []
        front = front_shape(Area(LEFT, 0, MIDDLE.width, _FRONT_HEIGHT), self.palette)
        shapes = list(words.shapes(middle=A4.width / 2, top=0, palette=self.palette))
        return [Block(shapes, words.height + _UNDER_TALK_TITLE), Block([front], _FRONT_HEIGHT + _BODY_MARGIN)]

    def part_title(self, part: str) -> Iterator[Block]:
        return self._text(part, _PART_TITLE_SIZE, bold=True, has_formulas=False)

    def chapter_head(self, *, with_title: bool) -> Iterator[Block]:
        """Set the start of a chapter: the scenario's title, its settings, and a rule."""
        if with_title:
            yield from self._text(self.scenario_title, _CHAPTER_TITLE_SIZE, bold=True)
        settings = _SEPARATOR.join(settings_line(self.scene.settings, self.scene.hidden))
        yield from self._text(settings, SMALL_SIZE, Tone.MUTED)
        rule = Rect(LEFT, _CHAPTER_RULE_TOP, MIDDLE.width, _CHAPTER_RULE_THICKNESS, self.palette.tones[Tone.TEXT])
        yield Block([rule], _CHAPTER_RULE_ROOM)

    def item_title(self) -> Iterator[Block]:
        headline = headline_of(self.scene)
        yield from self._text(headline.title, _ITEM_TITLE_SIZE, bold=True, has_formulas=headline.has_latex)
        yield _space(_UNDER_ITEM_TITLE)

    def item(self, item: HandoutItem) -> Iterator[Block]:
        """Set an item. A question or an answer stands over its body, and any other words stand under it."""
        words: list[Block] = []
        for paragraph in item.paragraphs:
            words += self._text(paragraph)
            words.append(_space(_PARAGRAPH_GAP))
        body = [] if item.repeats_body else list(self._body())
        if item.label:
            yield from self._text(item.label, _LABEL_SIZE, Tone.FLIP, bold=True)
            yield from self._text(item.question, SMALLEST, Tone.MUTED)
            yield from words
            yield from body
        else:
            yield from body
            yield from words
        if body:
            yield from self._text(caption_beside(self.scene), SMALLEST, Tone.MUTED, has_formulas=False)
        if item.slide.is_question:
            yield from self._writing_lines(_WRITING_LINES_OF_A_CHALLENGE if item.slide.goal else _WRITING_LINES)

    def _writing_lines(self, count: int) -> list[Block]:
        rule = Rect(LEFT, _WRITING_RULE_TOP, MIDDLE.width, _THIN_RULE, self.palette.tones[Tone.FAINT])
        return [Block([rule], _WRITING_LINE_HEIGHT)] * count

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
        text_pieces = pieces(text, has_latex=has_formulas and self.scene.lecture.scenario.has_latex)
        style = Type(size, self.palette.tones[tone], bold=bold)
        for line in style.lines(text_pieces, MIDDLE.width):
            yield Block(list(stacked([line], LEFT, top=0)), line.height)

    def _body(self) -> Iterator[Block]:
        scene = without_own_title(self.scene)
        if scene.is_page and not any(scene.slide.board):
            return
        if not (scene.diagram or scene.proof_page or scene.slide.board):
            yield from self._text(_status_line(scene), SMALL_SIZE, Tone.MUTED)
        if scene.panel:
            area = Area(LEFT, 0, MIDDLE.width, _panel_height(scene))
            pages = panel_pages(scene, area, self.palette)
        else:
            pages = [self._grid()]
        for shapes in pages:
            box = box_around(shapes, _BODY_MARGIN)
            yield Block(moved_down(shapes, -box.y), box.height)

    def _grid(self) -> list[Shape]:
        """Draw the grid. At the start of a run it has its legend, and at a challenge empty cells for the move."""
        scene = self.scene
        rows = scene.settings.mu + _MOVE_ROWS
        height = min(MIDDLE.height, _GRID_HEAD_HEIGHT + _GRID_ROW_HEIGHT * rows)
        figure = GridFigure(scene, self.palette, Area(LEFT, 0, MIDDLE.width, height))
        shapes = list(figure.shapes(with_empty_rows=False))
        if scene.slide.goal:
            shapes += self._cells_to_fill(figure.layout)
        elif scene.slide.generation == 0:
            box = box_around(shapes)
            shapes += legend_shapes(figure, LEFT, box.y + box.height + _BODY_MARGIN, MIDDLE.width)
        return shapes

    def _cells_to_fill(self, layout: GridLayout) -> Iterator[Shape]:
        """Draw empty cells for every row of the move but its last."""
        label_colour = self.palette.tones[Tone.MUTED]
        rule_colour = self.palette.tones[Tone.FAINT]
        edges = sorted({edge for span in layout.spans for edge in span})
        left, right = layout.edges_of(range(len(layout.spans)))
        rows_to_fill = layout.grid.move[:-1]
        for row, (top, bottom) in zip(rows_to_fill, pairwise(layout.move_tops), strict=False):
            middle = (top + bottom) / 2
            yield Label.centred(left - ROW_LABEL_GAP, middle, row.label, SMALL_SIZE, label_colour, "end")
            for y in (top, bottom):
                yield Rect(left, y, right - left, _THIN_RULE, rule_colour)
            for x in edges:
                yield Rect(x - _THIN_RULE / 2, top, _THIN_RULE, bottom - top, rule_colour)


def _status_line(scene: Scene) -> str:
    status = Status(facts_of(scene))
    facts = [lamp.text for lamp in status.lamps if lamp.is_lit]
    for reading in status.readings.values():
        if reading.value is not None:
            facts.append(f"{reading.name} {reading.text}")
    return _SEPARATOR.join(facts)


def _panel_height(scene: Scene) -> float:
    shows_one_proof_line = scene.proof_page and scene.slide.reveal
    needs_full_height = scene.slide.view is View.EVIDENCE  # for the labels of its chart
    if shows_one_proof_line and not needs_full_height:
        return _PROOF_LINE_HEIGHT - _OWN_TITLE_HEIGHT
    if scene.diagram or scene.proof_page:
        return _PANEL_HEIGHT - _OWN_TITLE_HEIGHT
    return _PANEL_HEIGHT


def moved_down(shapes: Iterable[Shape], distance: float) -> list[Shape]:
    moved_shapes: list[Shape] = []
    for shape in shapes:
        if isinstance(shape, Polygon):
            corners = tuple((x, y + distance) for x, y in shape.corners)
            moved_shapes.append(shape._replace(corners=corners))
        else:
            moved_shapes.append(shape._replace(y=shape.y + distance))
    return moved_shapes
