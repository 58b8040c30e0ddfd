"""The words of a proof page as shapes: the line in hand in large type, and the results so far."""

from collections.abc import Iterator, Sequence

from binval_tui.export.drawing.shapes import Rect, Shape
from binval_tui.export.drawing.text import Line, Type
from binval_tui.picture.formulas import pieces
from binval_tui.picture.layout.area import Area
from binval_tui.picture.palette import Palette, Role, Tone
from binval_tui.picture.parts import KnownResult, Step, results_that_fit

LINE_IN_HAND_HEIGHT = 140
RESULTS_WIDTH = 330
_RESULT_SIZE = 23
_RESULT_HEIGHT = 70
_CLAIM_SIZE = 46
_ASIDE_SIZE = 26
_INSET = 32
_CLAIM_STRIPE_WIDTH = 8
_RESULT_STRIPE_WIDTH = 5
_RESULT_GAP = 4

# In units of the type's size.
_ASIDE_BASELINE = 0.35  # under the middle of its line
_ASIDE_LINE_HEIGHT = 1.5
_TITLE_HEIGHT = 1.8
_NAME_BASELINE = 1.1  # under the top of its result
_FORMULA_BASELINE = 2.4


def line_in_hand(step: Step, area: Area, palette: Palette) -> Iterator[Shape]:
    """Draw the claim as large as fits, with its reason and its value as asides on the right."""
    tones = palette.tones
    right = area.x + area.width - _INSET
    middle = area.y + area.height / 2
    yield from _highlight(area, _CLAIM_STRIPE_WIDTH, palette)
    asides = []
    if step.reason:
        asides.append(Line(pieces(step.reason), Type(_ASIDE_SIZE, tones[Tone.MUTED])))
    if step.value:
        asides.append(Line(pieces(step.value), Type(_ASIDE_SIZE, tones[Tone.FLIP])))
    for index, aside in enumerate(asides):
        lines_under_middle = index - (len(asides) - 1) / 2
        baseline = middle + _ASIDE_SIZE * (_ASIDE_BASELINE + _ASIDE_LINE_HEIGHT * lines_under_middle)
        yield from aside.shapes(right - aside.width, baseline)
    asides_width = max((aside.width for aside in asides), default=0)
    insets = 3 * _INSET  # at both ends, and between the claim and the asides
    claim_width = area.width - insets - asides_width
    claim_at_size_one = Line(pieces(step.claim), Type(size=1, is_display=True))
    size = min(_CLAIM_SIZE, claim_width / claim_at_size_one.width, area.height / claim_at_size_one.height)
    claim = Line(claim_at_size_one.pieces, Type(size, tones[Tone.TEXT], is_display=True))
    yield from claim.shapes(area.x + _INSET, middle - claim.height / 2 + claim.ascent)


def results(so_far: Sequence[KnownResult], area: Area, palette: Palette) -> Iterator[Shape]:
    """Draw the results so far in a column, each with its name over its formula. Those in use are lit."""
    tones = palette.tones
    title_height = _TITLE_HEIGHT * _RESULT_SIZE
    most_results = int((area.height - title_height) // _RESULT_HEIGHT)
    left = area.x + _INSET / 2
    title = Line(["So far"], Type(_RESULT_SIZE, tones[Tone.TEXT], bold=True))
    yield from title.shapes(left, area.y + _RESULT_SIZE)
    for index, result in enumerate(results_that_fit(so_far, most_results)):
        top = area.y + title_height + index * _RESULT_HEIGHT
        if result.is_used:
            box = Area(area.x, top, area.width, _RESULT_HEIGHT - _RESULT_GAP)
            yield from _highlight(box, _RESULT_STRIPE_WIDTH, palette)
        tone = Tone.TEXT if result.is_used else Tone.MUTED
        style = Type(_RESULT_SIZE, tones[tone])
        yield from Line([result.name], style).shapes(left, top + _NAME_BASELINE * _RESULT_SIZE)
        yield from Line(pieces(result.formula), style).shapes(left, top + _FORMULA_BASELINE * _RESULT_SIZE)


def _highlight(area: Area, stripe_width: float, palette: Palette) -> Iterator[Rect]:
    """Draw a tinted box with a stripe along its left edge."""
    yield Rect(*area, palette.panel)
    yield Rect(area.x, area.y, stripe_width, area.height, palette.roles[Role.CARRIER].paper)
