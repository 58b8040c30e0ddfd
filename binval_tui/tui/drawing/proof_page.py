"""A page of the proof: a large figure, and under it the line in hand on a card of its own."""

from typing import NamedTuple

from binval_tui.picture.formulas.stacking import Stack
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import ProofPage, Step
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing.results import draw_results
from binval_tui.tui.drawing.steps import draw_steps, steps_height, typeset_claim, width_of

_LEAST_FIGURE_LINES = 8
_ROOMY_FIGURE_LINES = 13  # from here on, the card gets blank lines
_INSET_COLUMNS = 3  # blank, on either side of the card
_FIGURE_GAP_LINES = 1
_CARD_PADDING_LINES = 2


class _Card(NamedTuple):
    """A line of the proof, set for its card: the claim, and under it the reason and the value."""

    claim: Stack
    reason: str
    value: str

    @property
    def height(self) -> int:
        return len(self.claim.lines) + 1


def draw_proof_page(canvas: Canvas, page: ProofPage, *, shows_rest: bool) -> Canvas:
    """Draw all but the headline and the figure. Return the canvas left for the figure, which may have no height."""
    caveat = canvas.wrap(page.caveat)
    for y, line in enumerate(caveat):
        canvas.put(0, y, line, Tone.DESTRUCTION)
    body = canvas.part(0, len(caveat), canvas.width, canvas.height)
    latest_index = page.steps.latest
    if latest_index is None or not page.figure:
        return _draw_all_lines(body, page, shows_rest=shows_rest)
    cards = _cards(body, page, is_tall=True)
    card_height = max(card.height for card in cards)  # the tallest card of the page, so that the figure stands still
    if body.height - card_height < _LEAST_FIGURE_LINES:
        cards = _cards(body, page, is_tall=False)
        card_height = max(card.height for card in cards)
    gap = 0
    is_roomy = body.height - card_height - _CARD_PADDING_LINES - _FIGURE_GAP_LINES >= _ROOMY_FIGURE_LINES
    if is_roomy:
        card_height += _CARD_PADDING_LINES
        gap = _FIGURE_GAP_LINES
    card_top = body.height - card_height
    card_area = body.part(0, card_top, body.width, card_height, canvas.palette.panel)
    _draw_card(card_area, cards[latest_index])
    figure_area = body.part(0, 0, body.width, card_top - gap)
    return draw_results(figure_area, page.known_results)


def _draw_all_lines(canvas: Canvas, page: ProofPage, *, shows_rest: bool) -> Canvas:
    """Draw all lines of the page. Return the canvas left for the figure, which has no height if too little is left."""
    need = steps_height(canvas, page.steps, canvas.width)
    room_under_figure = canvas.height - _LEAST_FIGURE_LINES - _FIGURE_GAP_LINES
    steps_lines = need.ideal if need.ideal <= room_under_figure else need.least
    if page.figure and steps_lines <= room_under_figure:
        steps_top = canvas.height - int(steps_lines)
        figure_height = steps_top - _FIGURE_GAP_LINES
    else:
        steps_top = figure_height = 0
    draw_steps(canvas.part(0, steps_top, canvas.width, canvas.height), page.steps, shows_rest=shows_rest)
    return canvas.part(0, 0, canvas.width, figure_height)


def _cards(canvas: Canvas, page: ProofPage, *, is_tall: bool) -> list[_Card]:
    return [_card(canvas, step, is_tall=is_tall) for step in page.steps.lines]


def _card(canvas: Canvas, step: Step, *, is_tall: bool) -> _Card:
    claim = typeset_claim(canvas, step.claim, canvas.width - 2 * _INSET_COLUMNS, is_tall=is_tall)
    return _Card(claim, canvas.with_formulas(step.reason), canvas.with_formulas(step.value))


def _draw_card(canvas: Canvas, card: _Card) -> None:
    """Draw the claim in the middle of the card, with the rest under it."""
    canvas.put_lines(0, 0, ["▌"] * canvas.height, [canvas.pen(Tone.SPREAD)])
    inside = canvas.part(_INSET_COLUMNS, 0, canvas.width - 2 * _INSET_COLUMNS, canvas.height)
    left = (inside.width - width_of(canvas, card.claim)) // 2
    top = (inside.height - card.height) // 2
    for y, line in enumerate(card.claim.lines, top):
        inside.put(left, y, line.rstrip(), Tone.SPREAD, bold=True)
    gap = _INSET_COLUMNS if card.reason and card.value else 0
    room_for_reason = inside.width - inside.text_width(card.value) - gap
    reason = inside.shortened(card.reason, room_for_reason)
    x = (room_for_reason - inside.text_width(reason)) // 2
    reason_y = top + card.height - 1
    x = inside.put(x, reason_y, reason, Tone.MUTED)
    inside.put(x + gap, reason_y, card.value, Tone.FLIP)
