"""The speaker's notes under a slide, for an export that asks for them."""

from dataclasses import replace

from binval_tui.export.drawing.shapes import HEIGHT, WIDTH, Label, Rect
from binval_tui.export.drawing.text import Type, height_of, stacked
from binval_tui.export.pages.figure import MARGIN, MIDDLE, Figure
from binval_tui.picture.formulas import pieces
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Palette, Tone

_TYPE_SIZE = 28
_ABOVE_NOTES = 64
_BELOW_NOTES = 30
_LEAST_HEIGHT = 300
_HEADING_SIZE = 22
_HEADING_BASELINE = HEIGHT + 46


def with_notes_below(figure: Figure, palette: Palette) -> Figure:
    """Return the figure on a taller page, with the notes below it. Only long notes change that page's size."""
    notes = pieces(figure.scene.slide.notes, has_latex=figure.scene.lecture.scenario.has_latex)
    style = Type(_TYPE_SIZE, palette.tones[Tone.TEXT])
    lines = style.lines(notes, MIDDLE.width) if notes else []
    height = max(_LEAST_HEIGHT, round(_ABOVE_NOTES + height_of(lines) + _BELOW_NOTES))
    note_shapes = [
        Rect(0, HEIGHT, WIDTH, height, palette.panel),
        Label(MARGIN, _HEADING_BASELINE, "Notes", _HEADING_SIZE, palette.tones[Tone.MUTED], bold=True),
        *stacked(lines, MARGIN, HEIGHT + _ABOVE_NOTES),
    ]
    return replace(figure, words=[*figure.words, *note_shapes], crop=Area(0, 0, WIDTH, HEIGHT + height))
