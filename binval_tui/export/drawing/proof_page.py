"""The words of a proof page as shapes: the line in hand in large type, and the results so far."""

from collections.abc import Iterator, Sequence

from binval_tui.export.drawing.shapes import Rect, Shape
from binval_tui.export.drawing.text import Line, Type
from binval_tui.picture.formulas import pieces
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.parts import KnownResult, Step, results_that_fit

HEIGHT = 140
RESULTS_WIDTH = 330
_RESULT_TYPE = 23
_RESULT_HEIGHT = 70
_CLAIM_SIZE = 46
_ASIDE_SIZE = 26
_INSET = 32


def line_in_hand(step: Step, area: Area, palette: Palette) -> Iterator[Shape]:
    tones = palette.tones
    right = area.x + area.width - _INSET
    middle = area.y + area.height / 2
    yield Rect(*area, palette.panel)
    yield Rect(area.x, area.y, 8, area.height, palette.roles[Role.CARRIER].paper)
    texts = ((step.reason, Tone.MUTED), (step.value, Tone.FLIP))
    asides = [Line(pieces(text), Type(_ASIDE_SIZE, tones[tone])) for text, tone in texts if text]
    widths = [line.width for line in asides]
    for index, (line, width) in enumerate(zip(asides, widths, strict=True)):
        lines_under_middle = index - (len(asides) - 1) / 2
        baseline = middle + _ASIDE_SIZE * (0.35 + 1.5 * lines_under_middle)
        yield from line.shapes(right - width, baseline)
    unit = Line(pieces(step.claim), Type(1, is_display=True))
    room = area.width - 3 * _INSET - max(widths, default=0)
    size = min(_CLAIM_SIZE, room / unit.width, area.height / unit.height)
    claim = Line(unit.pieces, Type(size, tones[Tone.TEXT], is_display=True))
    yield from claim.shapes(area.x + _INSET, middle - claim.height / 2 + claim.ascent)


def results(so_far: Sequence[KnownResult], area: Area, palette: Palette) -> Iterator[Shape]:
    """Draw the results so far in a column, each with its name over its formula. Those in use are lit."""
    tones = palette.tones
    title_height = 1.8 * _RESULT_TYPE
    shown = results_that_fit(so_far, int((area.height - title_height) // _RESULT_HEIGHT))
    left = area.x + _INSET / 2
    yield from Line(["So far"], Type(_RESULT_TYPE, tones[Tone.TEXT], bold=True)).shapes(left, area.y + _RESULT_TYPE)
    for index, result in enumerate(shown):
        top = area.y + title_height + index * _RESULT_HEIGHT
        if result.is_used:
            yield Rect(area.x, top, area.width, _RESULT_HEIGHT - 4, palette.panel)
            yield Rect(area.x, top, 5, _RESULT_HEIGHT - 4, palette.roles[Role.CARRIER].paper)
        tone = Tone.TEXT if result.is_used else Tone.MUTED
        style = Type(_RESULT_TYPE, tones[tone])
        yield from Line([result.name], style).shapes(left, top + 1.1 * _RESULT_TYPE)
        yield from Line(pieces(result.formula), style).shapes(left, top + 2.4 * _RESULT_TYPE)
