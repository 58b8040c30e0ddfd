"""One scene as a figure: shapes that any format can draw."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from binval_tui.export.drawing.fonts import size_to_fill, text_width
from binval_tui.export.drawing.grid import GridFigure
from binval_tui.export.drawing.panel import panel_pages
from binval_tui.export.drawing.shapes import HEIGHT, WIDTH, Label, Rect, Shape
from binval_tui.export.drawing.text import SMALLEST, Line, Type, height_of, page_starts, stacked
from binval_tui.export.pages.cover import cover_shapes
from binval_tui.export.pages.margins import progress_shapes, section_shapes, title_and_section, without_own_title
from binval_tui.export.pages.page_text import centred_board
from binval_tui.model.proof.phases import Phase
from binval_tui.picture.formulas import Piece, pieces
from binval_tui.picture.layout.area import Area
from binval_tui.picture.overview.headline import Headline, headline_of
from binval_tui.picture.overview.status import FactId, Lamp, Note, Readout, Status, facts_of
from binval_tui.picture.palette import Palette, Tone
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.captions import banners, caption_beside, narration, settings_line
from binval_tui.scenario.views import Hideable

MARGIN = 60
_MIDDLE_TOP = 205
_MIDDLE_BOTTOM = 665
MIDDLE = Area(MARGIN, _MIDDLE_TOP, WIDTH - 2 * MARGIN, _MIDDLE_BOTTOM - _MIDDLE_TOP)  # for the grid or the panel
_BANNERS_ROOM = 68  # between the middle and the words
WORDS_TOP = _MIDDLE_BOTTOM + _BANNERS_ROOM
_LOW_WORDS_TOP = 786  # for at most two lines, where no caption needs the room
_WORDS_BOTTOM = 876
_WORDS_HEIGHT = _WORDS_BOTTOM - WORDS_TOP

_HEAD_AREA = MIDDLE._replace(y=6, height=67)  # for the title and the section
_TOP_WITHOUT_STATUS = 102
_SMALL_PRINT_SIZE = 18
_SMALL_PRINT_BASELINE = 86
_PROGRESS_Y = 885

_WORDS_SIZES = (31, 28, SMALLEST)
_ABOVE_WORDS = 12  # where no banner needs room

_NAME_SIZE = 21
_NAME_BASELINE = 122
_READING_SIZE = 34
_READING_BASELINE = 164
_READING_GAP = 60
_LOW_NOTE_BASELINE = 196  # for a note that has no room beside the readings

_STEPS_NAME_X = 1290
_STEPS_NAME_BASELINES = {"macro": 128, "steps": 158}
_STEPS_X = 1372
_STEPS_MIDDLE = 136
_STEPS_WIDTH = 165
_STEPS_SIZE = 84

_LAMPS_AREA = Area(x=MARGIN, y=100, width=340, height=72)
_LAMP_SIZE = 28
_LAMP_BASELINE = 146
_BOX_GAP = 10  # between lamps, and between banners

_BANNER_HEIGHT = 38
_BANNER_SIZE = 22
_BANNER_BASELINE = 27  # under its top
_BANNER_PADDING = 28  # on both sides together
_BANNER_RISE = 48  # of its top over the words


class _Slot(NamedTuple):
    """The place and the tone of a reading between the lamps and the macro steps."""

    x: float
    width: float
    tone: Tone


_SLOTS = {
    FactId.BLOCK: _Slot(x=430, width=200, tone=Tone.TEXT),
    FactId.K: _Slot(x=650, width=80, tone=Tone.TEXT),
    FactId.Q: _Slot(x=750, width=100, tone=Tone.SPREAD),
    FactId.CARRIERS: _Slot(x=870, width=200, tone=Tone.SPREAD),
    FactId.GENERATION: _Slot(x=1090, width=180, tone=Tone.TEXT),
}
_SLOTS_WHEN_DONE = {
    FactId.TO_OPTIMUM: _Slot(x=430, width=300, tone=Tone.TEXT),
    FactId.TO_DONE: _Slot(x=750, width=320, tone=Tone.TEXT),
    FactId.GENERATION: _SLOTS[FactId.GENERATION],
}


class Heading(NamedTuple):
    """An entry in the contents of a deck."""

    part: str
    title: str


@dataclass(frozen=True)
class Figure:
    """One page of an export. Its words and progress are kept apart from its body, since a web page sets them itself."""

    scene: Scene
    body: Sequence[Shape]
    words: Sequence[Shape]
    only_continues_words: bool = False  # its body is that of the page before
    headings: Sequence[Heading] = ()  # for the contents
    crop: Area | None = None  # in place of the usual page, as for a bare figure or a sheet
    words_top: float = WORDS_TOP

    @property
    def box(self) -> Area:
        return self.crop or Area(0, 0, WIDTH, HEIGHT)

    @property
    def shapes(self) -> list[Shape]:
        return [*self.body, *self.words]


def figures_of(scene: Scene, palette: Palette) -> Iterator[Figure]:
    """Yield the page of a scene, or its pages if its board or its words are too long for one."""
    if scene.is_cover:
        cover = cover_shapes(scene, palette)
        if cover:
            section = section_shapes(headline_of(scene).section, _HEAD_AREA, palette)
            yield Figure(scene, [*cover, *section], words=())
            return
    word_pages = _pages_of_words(scene, palette)
    wants_room = scene.diagram or scene.proof_page or Hideable.CAPTION in scene.hidden
    words_fit_low = _LOW_WORDS_TOP + height_of(word_pages[0]) <= _WORDS_BOTTOM
    words_top = _LOW_WORDS_TOP if wants_room and words_fit_low else WORDS_TOP
    headline = headline_of(scene)
    bodies = _Body(scene, headline, palette, words_top).pages()
    progress = list(progress_shapes(headline, MARGIN, WIDTH - MARGIN, _PROGRESS_Y, palette))
    # First come the bodies, each with the first page of words. The last body then stays for the remaining words.
    first_words, *remaining_words = word_pages
    pages = [(body, first_words) for body in bodies]
    pages += [(bodies[-1], lines) for lines in remaining_words]
    for number, (body, lines) in enumerate(pages, start=1):
        shapes = [*stacked(lines, MARGIN, words_top), *progress]
        if len(pages) > 1:
            text = f"page {number} of {len(pages)}"
            shapes.append(Label(MARGIN, _SMALL_PRINT_BASELINE, text, _SMALL_PRINT_SIZE, palette.tones[Tone.MUTED]))
        yield Figure(scene, body, shapes, only_continues_words=number > len(bodies), words_top=words_top)


def narration_pieces(scene: Scene) -> Sequence[Piece]:
    return pieces(narration(scene), has_latex=scene.lecture.scenario.has_latex)


def _pages_of_words(scene: Scene, palette: Palette) -> list[list[Line]]:
    """Lay out the narration over the caption, as large as fits, and return the lines of each page.

    If even the smallest type does not fit both, drop the caption and break the narration into pages.
    """
    main_pieces = narration_pieces(scene)
    caption_pieces = [caption_beside(scene)]
    if not main_pieces:  # the caption takes the narration's place
        main_pieces = caption_pieces
        caption_pieces = []
    caption_lines = Type(SMALLEST, palette.tones[Tone.MUTED]).lines(caption_pieces, MIDDLE.width)
    for size in _WORDS_SIZES:
        lines = Type(size, palette.tones[Tone.TEXT]).lines(main_pieces, MIDDLE.width)
        lines_with_caption = [*lines, *caption_lines]
        if height_of(lines_with_caption) <= _WORDS_HEIGHT:
            return [lines_with_caption]
    # The loop has left `lines` in the smallest type.
    starts = page_starts([line.height for line in lines], _WORDS_HEIGHT)
    return [lines[first:stop] for first, stop in pairwise([*starts, len(lines)])]


@dataclass(frozen=True)
class _Body:
    """All of a figure but its words and its progress: the title, the status, the grid or the panel, and the banners."""

    scene: Scene
    headline: Headline
    palette: Palette
    words_top: float

    def pages(self) -> list[list[Shape]]:
        head = [*title_and_section(self.headline, _HEAD_AREA, self.palette), self._settings()]
        if self._has_status:
            head += self._status()
        background = Rect(0, 0, WIDTH, HEIGHT, self.palette.background)
        return [[background, *head, *middle, *self._banners()] for middle in self._grid_or_panel_pages()]

    @property
    def _has_status(self) -> bool:
        """Return whether to draw the status. A picture or a proof page takes its room instead."""
        return not (self.scene.diagram or self.scene.proof_page) and bool(facts_of(self.scene))

    def _grid_or_panel_pages(self) -> list[list[Shape]]:
        scene = without_own_title(self.scene)
        top = _MIDDLE_TOP if self._has_status else _TOP_WITHOUT_STATUS
        # A grid keeps the room for banners, so that it stands still from page to page.
        is_side_by_side = scene.second and not scene.diagram
        keeps_room = not scene.panel or is_side_by_side or banners(scene, presenting=True)
        above_words = _BANNERS_ROOM if keeps_room else _ABOVE_WORDS
        bottom = self.words_top - above_words
        area = MIDDLE._replace(y=top, height=bottom - top)
        if scene.is_page:
            board = centred_board(scene.slide.board, area, self.palette)
            if board:
                return [board]
        if scene.panel:
            return panel_pages(scene, area, self.palette)
        return [list(GridFigure(scene, self.palette, area).shapes())]

    def _settings(self) -> Label:
        scene = self.scene
        facts = settings_line(scene.settings, scene.hidden)
        if any(what_if.generation <= scene.slide.generation for what_if in scene.lecture.what_ifs):
            facts.append("edited")
        muted = self.palette.tones[Tone.MUTED]
        return Label(WIDTH - MARGIN, _SMALL_PRINT_BASELINE, "  ·  ".join(facts), _SMALL_PRINT_SIZE, muted, "end")

    def _status(self) -> Iterator[Shape]:
        status = Status(facts_of(self.scene))
        if status.note:
            yield from self._readings_in_a_row(status.readings.values(), status.note)
            return
        yield from self._lamps(status.lamps)
        slots = _SLOTS_WHEN_DONE if self.scene.state.phase is Phase.DONE else _SLOTS
        for fact, slot in slots.items():
            reading = status.readings.get(fact)
            if reading:
                size = min(_READING_SIZE, size_to_fill(reading.text, slot.width, bold=True))
                yield from self._reading(slot.x, reading, size, slot.tone)
        macro_steps = status.readings.get(FactId.MACRO_STEPS)
        if macro_steps:
            yield from self._macro_steps(macro_steps)

    def _macro_steps(self, steps: Readout) -> Iterator[Label]:
        tones = self.palette.tones
        for word, baseline in _STEPS_NAME_BASELINES.items():
            yield Label(_STEPS_NAME_X, baseline, word, _NAME_SIZE, tones[Tone.MUTED])
        size = min(_STEPS_SIZE, size_to_fill(steps.text, _STEPS_WIDTH, bold=True))
        yield Label.centred(_STEPS_X, _STEPS_MIDDLE, steps.text, size, tones[Tone.TEXT], bold=True)

    def _reading(self, x: float, reading: Readout, size: float, tone: Tone) -> Iterator[Label]:
        yield Label(x, _NAME_BASELINE, reading.name, _NAME_SIZE, self.palette.tones[Tone.MUTED])
        yield Label(x, _READING_BASELINE, reading.text, size, self.palette.tones[tone], bold=True)

    def _readings_in_a_row(self, readings: Iterable[Readout], note: Note) -> Iterator[Label]:
        x = float(MARGIN)
        for reading in readings:
            yield from self._reading(x, reading, _READING_SIZE, Tone.TEXT)
            name_width = text_width(reading.name, _NAME_SIZE)
            value_width = text_width(reading.text, _READING_SIZE, bold=True)
            x += max(name_width, value_width) + _READING_GAP
        fits_beside = x + text_width(note.text, _NAME_SIZE) < WIDTH
        y = _NAME_BASELINE if fits_beside else _LOW_NOTE_BASELINE
        yield Label(WIDTH - MARGIN, y, note.text, _NAME_SIZE, self.palette.tones[Tone.MUTED], "end")

    def _lamps(self, lamps: Sequence[Lamp]) -> Iterator[Shape]:
        palette = self.palette
        for index, lamp in enumerate(lamps):
            pitch = _LAMPS_AREA.width / len(lamps)
            ink = palette.tones[Tone.MUTED]
            paper = palette.panel
            if lamp.is_lit:
                ink, paper = palette.roles[lamp.role]
            yield Rect(_LAMPS_AREA.x + index * pitch, _LAMPS_AREA.y, pitch - _BOX_GAP, _LAMPS_AREA.height, paper)
            middle = _LAMPS_AREA.x + (index + 0.5) * pitch - _BOX_GAP / 2
            yield Label(middle, _LAMP_BASELINE, lamp.text, _LAMP_SIZE, ink, "middle", bold=lamp.is_lit)

    def _banners(self) -> Iterator[Shape]:
        x = float(MARGIN)
        y = self.words_top - _BANNER_RISE
        for text, role, _ in banners(self.scene, presenting=True):
            ink, paper = self.palette.roles[role]
            width = text_width(text, _BANNER_SIZE, bold=True) + _BANNER_PADDING
            yield Rect(x, y, width, _BANNER_HEIGHT, paper)
            yield Label(x + width / 2, y + _BANNER_BASELINE, text, _BANNER_SIZE, ink, "middle", bold=True)
            x += width + _BOX_GAP
