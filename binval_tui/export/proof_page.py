"""The line in hand of a proof page as shapes: its claim in large type, beside its reason and its value."""

from collections.abc import Iterator

from binval_tui.export.shapes import Box, Shape
from binval_tui.export.text import Line, Type
from binval_tui.picture.area import Area
from binval_tui.picture.formulas import pieces
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.parts import Step

HEIGHT = 140
_CLAIM, _ASIDE, _INSET = 46, 26, 32


def line_in_hand(step: Step, area: Area, palette: Palette) -> Iterator[Shape]:
    tones, right, middle = palette.tones, area.x + area.width - _INSET, area.y + area.height / 2
    yield Box(*area, palette.panel)
    yield Box(area.x, area.y, 8, area.height, palette.roles[Role.CARRIER].paper)
    texts = ((step.reason, Tone.MUTED), (step.value, Tone.FLIP))
    asides = [Line(pieces(text), Type(_ASIDE, tones[tone])) for text, tone in texts if text]
    widths = [line.type.width(*line.pieces) for line in asides]
    for index, (line, width) in enumerate(zip(asides, widths, strict=True)):
        yield from line.shapes(right - width, middle + _ASIDE * (0.35 + 1.5 * (index - (len(asides) - 1) / 2)))
    unit = Line(pieces(step.claim), Type(1, is_display=True))
    room = area.width - 3 * _INSET - max(widths, default=0)
    size = min(_CLAIM, room / unit.type.width(*unit.pieces), area.height / unit.height)
    claim = Line(unit.pieces, Type(size, tones[Tone.TEXT], is_display=True))
    yield from claim.shapes(area.x + _INSET, middle - claim.height / 2 + claim.ascent)
