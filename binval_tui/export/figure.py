"""One scene as a figure: shapes that any format can draw."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from binval_tui.export.fonts import Face, metrics, text_width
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

MARGIN, TOP, BOTTOM = 60, 205, 665
MIDDLE = Area(MARGIN, TOP, WIDTH - 2 * MARGIN, BOTTOM - TOP)
WORDS_TOP, _UNDER_HEADING = BOTTOM + 68, 92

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

    @property
    def box(self) -> Area:
        return self.crop or Area(0, 0, WIDTH, HEIGHT)

    @property
    def shapes(self) -> list[Shape]:
        return [*self.picture, *self.words]

    def missing_characters(self) -> list[str]:
        """The characters of its text that our font lacks."""
        labels = (shape for shape in self.shapes if isinstance(shape, Label))
        return [each for label in labels for each in label.text if not metrics(Face.of_text(label.bold), each)]


def figures_of(scene: Scene, palette: Palette) -> Iterator[Figure]:
    """The page of a scene, or its pages if its board or its words are too long for one."""
    pictures, words = _Picture(scene, palette).pages(), _pages_of_words(scene, palette)
    count = len(pictures) + len(words) - 1
    for page in range(count):
        picture, lines = pictures[min(page, len(pictures) - 1)], words[max(0, page + 1 - len(pictures))]
        shapes = list(stacked(lines, MARGIN, WORDS_TOP))
        if count > 1:
            number = f"page {page + 1} of {count}"
            shapes.append(Label(WIDTH - MARGIN, HEIGHT - 8, number, 18, palette.tones[Tone.MUTED], "end"))
        yield Figure(scene, picture, shapes, only_continues_words=page >= len(pictures))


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

    def pages(self) -> list[list[Shape]]:
        status = () if self.scene.picture or self.scene.proof_page else self._status()  # a picture gets its room
        top = [Box(0, 0, WIDTH, HEIGHT, self.palette.background), *self._heading(), *status]
        return [[*top, *middle, *self._banners()] for middle in self._grid_or_panel_pages()]

    def _grid_or_panel_pages(self) -> list[list[Shape]]:
        if not self.scene.panel:
            return [list(GridFigure(self.scene, self.palette, MIDDLE).shapes())]
        # Two runs keep the room for banners, so that their grids stand still from page to page.
        keeps_room = (self.scene.second and not self.scene.picture) or banners(self.scene, presenting=True)
        area = MIDDLE if keeps_room else MIDDLE._replace(height=WORDS_TOP - 12 - TOP)
        if self.scene.picture or self.scene.proof_page:
            area = area._replace(y=_UNDER_HEADING, height=area.y + area.height - _UNDER_HEADING)
        return panel_pages(self.scene, area, self.palette)

    def _heading(self) -> Iterator[Shape]:
        tones, settings = self.palette.tones, "  ·  ".join(settings_line(self.scene.settings, self.scene.hidden))
        yield from self._title(room=MIDDLE.width - text_width(settings, 21) - 40).shapes(MARGIN, 68)
        yield Label(WIDTH - MARGIN, 68, settings, 21, tones[Tone.MUTED], "end")
        yield Label(WIDTH - MARGIN, 38, self._stop_or_edited(), 18, tones[Tone.MUTED], "end")

    def _title(self, room: float) -> Line:
        """The title on one line, as large as fits, and else cut short."""
        scenario = self.scene.lecture.scenario
        text = scenario.title or subject(self.scene.settings)
        title = pieces(text, scenario.has_latex)
        size = max(SMALLEST, min(36, room / max(1, Type(1, bold=True).width(*title))))
        style = Type(size, self.palette.tones[Tone.TEXT], bold=True)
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
        x, y = float(MARGIN), BOTTOM + 20
        for text, role, _ in banners(self.scene, presenting=True):
            ink, paper = self.palette.roles[role]
            width = text_width(text, 22, bold=True) + 28
            yield Box(x, y, width, 38, paper)
            yield Label(x + width / 2, y + 27, text, 22, ink, "middle", bold=True)
            x += width + 10
