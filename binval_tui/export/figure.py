"""One scene as a figure: shapes that any format can draw."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from binval_tui.export.fonts import text_width
from binval_tui.export.grid import GridFigure
from binval_tui.export.panel import panel_pages
from binval_tui.export.shapes import HEIGHT, WIDTH, Box, Label, Shape
from binval_tui.export.text import SMALLEST, Line, Type, height_of, page_starts, stacked
from binval_tui.model.proof.phases import Phase
from binval_tui.picture.area import Area
from binval_tui.picture.captions import banners, caption_beside, narration, settings_line, subject
from binval_tui.picture.formulas import Piece, pieces, readable
from binval_tui.picture.palette import Palette, Tone
from binval_tui.picture.scene import Scene
from binval_tui.picture.status import FactId, Lamp, Note, Reading, Status, facts_of
from binval_tui.scenario.views import Hideable

MARGIN, TOP, BOTTOM = 60, 205, 665
MIDDLE = Area(MARGIN, TOP, WIDTH - 2 * MARGIN, BOTTOM - TOP)
WORDS_TOP = BOTTOM + 68
_LOW_WORDS_TOP = 798  # for at most two lines, where no caption needs the room
_UNDER_HEADING, _UNDER_SMALL_HEADING = 100, 48

_WORDS_HEIGHT = HEIGHT - 10 - WORDS_TOP

# The x, the width and the tone of each reading between the lamps and the macro steps.
_SLOTS = {
    FactId.BLOCK: (430, 200, Tone.TEXT),
    FactId.K: (650, 80, Tone.TEXT),
    FactId.Q: (750, 100, Tone.SPREAD),
    FactId.CARRIERS: (870, 200, Tone.SPREAD),
    FactId.GENERATION: (1090, 180, Tone.TEXT),
}
_SLOTS_WHEN_DONE = {
    FactId.TO_OPTIMUM: (430, 300, Tone.TEXT),
    FactId.TO_DONE: (750, 320, Tone.TEXT),
    FactId.GENERATION: _SLOTS[FactId.GENERATION],
}


class Heading(NamedTuple):
    """An entry in the contents of a deck."""

    part: str
    title: str


@dataclass(frozen=True)
class Figure:
    """One page of an export. The words are apart from the picture, since a web page sets them itself."""

    scene: Scene
    picture: Sequence[Shape]
    words: Sequence[Shape]
    only_continues_words: bool = False
    heading: Heading | None = None  # of the chapter that starts here
    crop: Area | None = None  # all that a bare figure shows of the page
    words_top: float = WORDS_TOP

    @property
    def box(self) -> Area:
        return self.crop or Area(0, 0, WIDTH, HEIGHT)

    @property
    def shapes(self) -> list[Shape]:
        return [*self.picture, *self.words]


def figures_of(scene: Scene, palette: Palette) -> Iterator[Figure]:
    """The page of a scene, or its pages if its board or its words are too long for one."""
    words = _pages_of_words(scene, palette)
    wants_room = scene.picture or scene.proof_page or Hideable.CAPTION in scene.hidden
    top = _LOW_WORDS_TOP if wants_room and _LOW_WORDS_TOP + height_of(words[0]) <= HEIGHT - 10 else WORDS_TOP
    pictures = _Picture(scene, palette, top).pages()
    count = len(pictures) + len(words) - 1
    for page in range(count):
        picture, lines = pictures[min(page, len(pictures) - 1)], words[max(0, page + 1 - len(pictures))]
        shapes = list(stacked(lines, MARGIN, top))
        if count > 1:
            number = f"page {page + 1} of {count}"
            shapes.append(Label(WIDTH - MARGIN, HEIGHT - 8, number, 18, palette.tones[Tone.MUTED], "end"))
        yield Figure(scene, picture, shapes, only_continues_words=page >= len(pictures), words_top=top)


def narration_pieces(scene: Scene) -> Sequence[Piece]:
    return pieces(narration(scene), scene.lecture.scenario.has_latex)


def _pages_of_words(scene: Scene, palette: Palette) -> list[list[Line]]:
    """The narration over the caption, both as large as fits. Short of room, the caption gives way."""
    said, caption = narration_pieces(scene), [caption_beside(scene)]
    if not said:
        said, caption = tuple(caption), []
    for size in (31, 28, SMALLEST):
        lines = Type(size, palette.tones[Tone.TEXT]).lines(said, MIDDLE.width)
        both = [*lines, *Type(SMALLEST, palette.tones[Tone.MUTED]).lines(caption, MIDDLE.width)]
        if height_of(both) <= _WORDS_HEIGHT:
            return [both]
    starts = page_starts([line.height for line in lines], _WORDS_HEIGHT)
    return [lines[first:stop] for first, stop in pairwise([*starts, len(lines)])]


@dataclass(frozen=True)
class _Picture:
    """All of a figure but its words: the heading, the status, the grid or the panel, and the banners."""

    scene: Scene
    palette: Palette
    words_top: float

    def pages(self) -> list[list[Shape]]:
        top = [*self._small_heading()] if self._has_own_title else [*self._heading(), *self._status()]
        background = Box(0, 0, WIDTH, HEIGHT, self.palette.background)
        return [[background, *top, *middle, *self._banners()] for middle in self._grid_or_panel_pages()]

    @property
    def _has_own_title(self) -> bool:
        """Such a page gets the room of the status, and the scenario's title steps back."""
        return bool(self.scene.picture or self.scene.proof_page)

    def _grid_or_panel_pages(self) -> list[list[Shape]]:
        scene = self.scene
        top = _UNDER_SMALL_HEADING if self._has_own_title else TOP if facts_of(scene) else _UNDER_HEADING
        # A grid keeps the room for banners, so that it stands still from page to page.
        keeps_room = not scene.panel or (scene.second and not scene.picture) or banners(scene, presenting=True)
        bottom = self.words_top - (WORDS_TOP - BOTTOM if keeps_room else 12)
        area = MIDDLE._replace(y=top, height=bottom - top)
        return (
            panel_pages(scene, area, self.palette)
            if scene.panel
            else [list(GridFigure(scene, self.palette, area).shapes())]
        )

    def _heading(self) -> Iterator[Shape]:
        tones, settings = self.palette.tones, "  ·  ".join(settings_line(self.scene.settings, self.scene.hidden))
        yield from self._title(MIDDLE.width - text_width(settings, 21) - 40, 36, Tone.TEXT).shapes(MARGIN, 68)
        yield Label(WIDTH - MARGIN, 68, settings, 21, tones[Tone.MUTED], "end")
        yield Label(WIDTH - MARGIN, 38, self._stop_or_edited(), 18, tones[Tone.MUTED], "end")

    def _small_heading(self) -> Iterator[Shape]:
        facts = [*settings_line(self.scene.settings, self.scene.hidden), self._stop_or_edited()]
        text = "  ·  ".join(filter(None, facts))
        yield from self._title(MIDDLE.width - text_width(text, 18) - 40, SMALLEST, Tone.MUTED).shapes(MARGIN, 36)
        yield Label(WIDTH - MARGIN, 36, text, 18, self.palette.tones[Tone.MUTED], "end")

    def _title(self, room: float, largest: float, tone: Tone) -> Line:
        """The title on one line, as large as fits, and else cut short."""
        scenario = self.scene.lecture.scenario
        text = scenario.title or subject(self.scene.settings)
        title = pieces(text, scenario.has_latex)
        size = max(SMALLEST, min(largest, room / max(1, Type(1, bold=True).width(*title))))
        style = Type(size, self.palette.tones[tone], bold=tone is Tone.TEXT)
        if style.width(*title) <= room + 1:
            return Line(title, style)
        first, *_ = style.lines([readable(text, has_latex=scenario.has_latex)[:200]], max(room - size, size))
        return Line([*first.pieces, "…"], style)

    def _stop_or_edited(self) -> str:
        lecture, slide = self.scene.lecture, self.scene.slide
        edited = any(what_if.generation <= slide.generation for what_if in lecture.what_ifs)
        return "edited" if edited else lecture.counter_at(slide) if slide.stop or lecture.place else ""

    def _status(self) -> Iterator[Shape]:
        status = Status(facts_of(self.scene))
        if status.note:
            yield from self._readings_in_a_row(status.readings.values(), status.note)
            return
        yield from self._lamps(status.lamps)
        slots = _SLOTS_WHEN_DONE if self.scene.state.phase is Phase.DONE else _SLOTS
        for fact, (x, width, tone) in slots.items():
            if reading := status.readings.get(fact):
                yield from self._reading(x, reading, min(34, width / text_width(reading.text, 1, True)), tone)
        if steps := status.readings.get(FactId.MACRO_STEPS):
            tones, size = self.palette.tones, min(84, 165 / text_width(steps.text, 1, bold=True))
            yield Label(1290, 128, "macro", 21, tones[Tone.MUTED])
            yield Label(1290, 158, "steps", 21, tones[Tone.MUTED])
            yield Label(1372, 136 + 0.36 * size, steps.text, size, tones[Tone.TEXT], bold=True)

    def _reading(self, x: float, reading: Reading, size: float, tone: Tone) -> Iterator[Label]:
        yield Label(x, 122, reading.name, 21, self.palette.tones[Tone.MUTED])
        yield Label(x, 164, reading.text, size, self.palette.tones[tone], bold=True)

    def _readings_in_a_row(self, readings: Iterable[Reading], note: Note) -> Iterator[Label]:
        x = float(MARGIN)
        for reading in readings:
            yield from self._reading(x, reading, 34, Tone.TEXT)
            x += max(text_width(reading.name, 21), text_width(reading.text, 34, bold=True)) + 60
        y = 122 if x + text_width(note.text, 21) < WIDTH else 196
        yield Label(WIDTH - MARGIN, y, note.text, 21, self.palette.tones[Tone.MUTED], "end")

    def _lamps(self, lamps: Sequence[Lamp]) -> Iterator[Shape]:
        palette = self.palette
        for index, lamp in enumerate(lamps):
            width = 340 / len(lamps)
            ink, paper = palette.roles[lamp.role] if lamp.is_lit else (palette.tones[Tone.MUTED], palette.panel)
            yield Box(MARGIN + index * width, 100, width - 10, 72, paper)
            yield Label(MARGIN + (index + 0.5) * width - 5, 146, lamp.text, 28, ink, "middle", lamp.is_lit)

    def _banners(self) -> Iterator[Shape]:
        x, y = float(MARGIN), self.words_top - 48
        for text, role, _ in banners(self.scene, presenting=True):
            ink, paper = self.palette.roles[role]
            width = text_width(text, 22, bold=True) + 28
            yield Box(x, y, width, 38, paper)
            yield Label(x + width / 2, y + 27, text, 22, ink, "middle", bold=True)
            x += width + 10
