"""The speaker's notes under a slide, for an export that asks for them."""

from dataclasses import replace

from binval_tui.export.drawing.shapes import HEIGHT, WIDTH, Label, Rect
from binval_tui.export.drawing.text import Type, height_of, stacked
from binval_tui.export.pages.figure import MARGIN, MIDDLE, Figure
from binval_tui.picture.formulas import pieces
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Palette, Tone

_TYPE, _ABOVE, _BELOW, _LEAST_HEIGHT = 28, 64, 30, 300


def with_notes_below(figure: Figure, palette: Palette) -> Figure:
    """The figure on a taller page. All such pages have one size, unless their notes need more."""
    notes = pieces(figure.scene.slide.notes, has_latex=figure.scene.lecture.scenario.has_latex)
    lines = Type(_TYPE, palette.tones[Tone.TEXT]).lines(notes, MIDDLE.width) if notes else []
    height = max(_LEAST_HEIGHT, round(_ABOVE + height_of(lines) + _BELOW))
    below = [
        Rect(0, HEIGHT, WIDTH, height, palette.panel),
        Label(MARGIN, HEIGHT + 46, "Notes", 22, palette.tones[Tone.MUTED], bold=True),
        *stacked(lines, MARGIN, HEIGHT + _ABOVE),
    ]
    return replace(figure, words=[*figure.words, *below], crop=Area(0, 0, WIDTH, HEIGHT + height))
