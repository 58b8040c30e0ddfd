"""One scene as a figure: shapes that any format can draw."""

from collections.abc import Iterator
from dataclasses import dataclass

from binval_tui.export.grid import GridFigure
from binval_tui.export.panel import panel_shapes
from binval_tui.export.shapes import HEIGHT, WIDTH, Box, Label, Shape, text_width, wrapped
from binval_tui.model.proof.phases import why_no_phases
from binval_tui.picture.arrangement import Area
from binval_tui.picture.captions import banners, caption_beside, narration, settings_line, subject
from binval_tui.picture.fitness import fitness_facts
from binval_tui.picture.palette import Palette, Tone, lamps_in
from binval_tui.picture.scene import Scene

MARGIN, TOP, BOTTOM = 60, 205, 665
MIDDLE = Area(MARGIN, TOP, WIDTH - 2 * MARGIN, BOTTOM - TOP)
WORDS_TOP = BOTTOM + 68


@dataclass(frozen=True)
class Figure:
    """The words are apart from the picture, since a web page sets them itself."""

    scene: Scene
    title: str
    palette: Palette
    corner: str  # the stop's number, and whether the run was edited

    def picture(self) -> Iterator[Shape]:
        yield Box(0, 0, WIDTH, HEIGHT, self.palette.background)
        yield from self._heading()
        if why := why_no_phases(self.scene.settings):
            yield from self._without_phases(why)
        else:
            yield from self._lamps()
            yield from self._facts()
        if self.scene.panel:
            # Two runs keep the room for banners, so that their grids stand still from page to page.
            keeps_room = self.scene.second or banners(self.scene, presenting=True)
            area = MIDDLE if keeps_room else MIDDLE._replace(height=WORDS_TOP - 12 - TOP)
            yield from panel_shapes(self.scene, area, self.palette)
        else:
            yield from GridFigure(self.scene, self.palette, MIDDLE).shapes()
        yield from self._banners()

    def words(self) -> Iterator[Label]:
        """The narration over the caption, both as large as fits."""
        said, beside = narration(self.scene), caption_beside(self.scene)
        texts = [(said, 1.0, Tone.TEXT), (beside, 0.8, Tone.MUTED)] if said else [(beside, 1.0, Tone.TEXT)]
        size = 31.0
        while True:
            y, labels = float(WORDS_TOP), []
            for text, scale, tone in texts:
                for line in wrapped(text, size * scale, WIDTH - 2 * MARGIN):
                    y += 1.3 * size * scale
                    labels.append(Label(MARGIN, y - 0.3 * size, line, size * scale, self.palette.tones[tone]))
                y += 0.15 * size
            if y <= HEIGHT - 12:
                return iter(labels)
            size *= 0.92

    def _heading(self) -> Iterator[Label]:
        tones, settings = self.palette.tones, "  ·  ".join(settings_line(self.scene.settings))
        title = self.title or subject(self.scene.settings)
        room = WIDTH - 2 * MARGIN - text_width(settings, 21) - 40
        size = max(18, min(36, room / text_width(title, 1, bold=True)))
        if text_width(title, size, bold=True) > room + 1:
            title = title[: int(len(title) * room / text_width(title, size, bold=True)) - 3] + "…"
        yield Label(MARGIN, 68, title, size, tones[Tone.TEXT], bold=True)
        yield Label(WIDTH - MARGIN, 68, settings, 21, tones[Tone.MUTED], "end")
        yield Label(WIDTH - MARGIN, 38, self.corner, 18, tones[Tone.MUTED], "end")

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
