"""One scene as a figure: shapes that any format can draw."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from binval_tui.export.fonts import Face, metrics, text_width
from binval_tui.export.grid import GridFigure
from binval_tui.export.panel import panel_pages
from binval_tui.export.shapes import HEIGHT, WIDTH, Box, Label, Shape
from binval_tui.export.text import SMALLEST, Line, Type, height_of, page_starts, stacked
from binval_tui.model.proof.phases import why_no_phases
from binval_tui.picture.arrangement import Area
from binval_tui.picture.captions import banners, caption_beside, narration, settings_line, subject
from binval_tui.picture.fitness import fitness_facts
from binval_tui.picture.formulas import Piece, pieces, readable
from binval_tui.picture.palette import Palette, Tone, lamps_in
from binval_tui.picture.scene import Scene

MARGIN, TOP, BOTTOM = 60, 205, 665
MIDDLE = Area(MARGIN, TOP, WIDTH - 2 * MARGIN, BOTTOM - TOP)
WORDS_TOP = BOTTOM + 68

_WORDS_HEIGHT = HEIGHT - 10 - WORDS_TOP


class Heading(NamedTuple):
    """An entry in the contents of a deck."""

    part: str
    title: str


@dataclass(frozen=True)
class Figure:
    """One page. The words are apart from the picture, since a web page sets them itself."""

    scene: Scene
    picture: Sequence[Shape]
    words: Sequence[Shape]
    only_continues_words: bool = False
    heading: Heading | None = None  # of the chapter that starts here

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
    scene: Scene
    palette: Palette

    def pages(self) -> list[list[Shape]]:
        why = why_no_phases(self.scene.settings)
        status = self._without_phases(why) if why else [*self._lamps(), *self._facts()]
        top = [Box(0, 0, WIDTH, HEIGHT, self.palette.background), *self._heading(), *status]
        return [[*top, *middle, *self._banners()] for middle in self._middles()]

    def _middles(self) -> list[list[Shape]]:
        if not self.scene.panel:
            return [list(GridFigure(self.scene, self.palette, MIDDLE).shapes())]
        # Two runs keep the room for banners, so that their grids stand still from page to page.
        keeps_room = self.scene.second or banners(self.scene, presenting=True)
        area = MIDDLE if keeps_room else MIDDLE._replace(height=WORDS_TOP - 12 - TOP)
        return panel_pages(self.scene, area, self.palette)

    def _heading(self) -> Iterator[Shape]:
        tones, settings = self.palette.tones, "  ·  ".join(settings_line(self.scene.settings))
        yield from self._title(room=MIDDLE.width - text_width(settings, 21) - 40).shapes(MARGIN, 68)
        yield Label(WIDTH - MARGIN, 68, settings, 21, tones[Tone.MUTED], "end")
        yield Label(WIDTH - MARGIN, 38, self._corner(), 18, tones[Tone.MUTED], "end")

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

    def _corner(self) -> str:
        lecture, slide = self.scene.lecture, self.scene.slide
        edited = any(what_if.generation <= slide.generation for what_if in lecture.what_ifs)
        return "edited" if edited else f"stop {slide.stop} of {len(lecture.stops)}" if slide.stop else ""

    def _without_phases(self, why: str) -> Iterator[Label]:
        tones, x = self.palette.tones, float(MARGIN)
        for name, value in ({"generation": f"{self.scene.generation:,}"} | fitness_facts(self.scene)).items():
            yield Label(x, 122, name, 21, tones[Tone.MUTED])
            yield Label(x, 164, value, 34, tones[Tone.TEXT], bold=True)
            x += max(text_width(name, 21), text_width(value, 34, bold=True)) + 60
        yield Label(WIDTH - MARGIN, 122 if x + text_width(why, 21) < WIDTH else 196, why, 21, tones[Tone.MUTED], "end")

    def _lamps(self) -> Iterator[Shape]:
        palette, phase = self.palette, self.scene.state.phase
        lamps = lamps_in(phase)
        width = 340 / len(lamps)
        for index, (lamp, role) in enumerate(lamps.items()):
            lit, x = lamp is phase, MARGIN + index * width
            ink, paper = palette.roles[role] if lit else (palette.tones[Tone.MUTED], palette.panel)
            yield Box(x, 100, width - 10, 72, paper)
            yield Label(x + width / 2 - 5, 146, lamp.upper() if lit else lamp.value, 28, ink, "middle", lit)

    def _facts(self) -> Iterator[Label]:
        state, settings, tones = self.scene.state, self.scene.settings, self.palette.tones
        summary = state.summary
        facts = [
            (430, "block", f"{state.block} of {settings.blocks}", Tone.TEXT),
            (650, "k", str(state.k), Tone.TEXT),
            (750, "q", str(state.q or "–"), Tone.SPREAD),
            (870, "carriers", f"{state.carriers} of {settings.mu}" if state.carriers else "–", Tone.SPREAD),
        ]
        if state.block is None:
            facts = [
                (430, "to optimum", f"{summary.to_optimum:,}", Tone.TEXT),
                (750, "to done", f"{summary.to_done:,}", Tone.TEXT),
            ]
        facts.append((1090, "generation", f"{self.scene.generation:,}", Tone.TEXT))
        for (x, name, value, tone), next_x in zip(facts, [*(fact[0] for fact in facts[1:]), 1290], strict=True):
            yield Label(x, 122, name, 21, tones[Tone.MUTED])
            yield Label(x, 164, value, min(34, (next_x - x - 20) / text_width(value, 1, True)), tones[tone], bold=True)
        steps = str(summary.macro_steps)
        size = min(84, 165 / text_width(steps, 1, bold=True))
        yield Label(1290, 128, "macro", 21, tones[Tone.MUTED])
        yield Label(1290, 158, "steps", 21, tones[Tone.MUTED])
        yield Label(1372, 136 + 0.36 * size, steps, size, tones[Tone.TEXT], bold=True)

    def _banners(self) -> Iterator[Shape]:
        x, y = float(MARGIN), BOTTOM + 20
        for text, role in banners(self.scene, presenting=True):
            ink, paper = self.palette.roles[role]
            width = text_width(text, 22, bold=True) + 28
            yield Box(x, y, width, 38, paper)
            yield Label(x + width / 2, y + 27, text, 22, ink, "middle", bold=True)
            x += width + 10
