"""A page of the proof: a large figure, and under it the line in hand on a card of its own."""

from typing import NamedTuple

from binval_tui.picture.formulas.stacking import Stack
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import ProofPage, Step
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing.results import draw_results
from binval_tui.tui.drawing.steps import draw_steps, steps_height, typeset_claim, width_of

_LEAST_FIGURE_LINES = 8  # lines
_ROOMY_FIGURE_LINES = 13  # from here on, the card gets blank lines
_INSET_COLUMNS = 3  # columns of the card that stay blank, on either side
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
    is_roomy = body.height - card_height - _CARD_PADDING_LINES - 1 >= _ROOMY_FIGURE_LINES
    if is_roomy:
        card_height += _CARD_PADDING_LINES
    _draw_card(
        body.part(0, body.height - card_height, body.width, card_height, canvas.palette.panel), cards[latest_index]
    )
    return draw_results(body.part(0, 0, body.width, body.height - card_height - is_roomy), page.so_far)


def _draw_all_lines(canvas: Canvas, page: ProofPage, *, shows_rest: bool) -> Canvas:
    """Draw the whole page. The figure gets what the lines leave, if that is enough."""
    need = steps_height(canvas, page.steps, canvas.width)
    figure_height = 0
    # The lines get their ideal height if that leaves room for a figure, and else their least.
    for lines in (need.least, need.ideal):
        if page.figure and canvas.height - lines > _LEAST_FIGURE_LINES:
            figure_height = canvas.height - int(lines) - 1
    draw_steps(
        canvas.part(0, figure_height + bool(figure_height), canvas.width, canvas.height),
        page.steps,
        shows_rest=shows_rest,
    )
    return canvas.part(0, 0, canvas.width, figure_height)


def _cards(canvas: Canvas, page: ProofPage, *, is_tall: bool) -> list[_Card]:
    return [_card(canvas, step, is_tall=is_tall) for step in page.steps.lines]


def _card(canvas: Canvas, step: Step, *, is_tall: bool) -> _Card:
    claim = typeset_claim(canvas, step.claim, canvas.width - 2 * _INSET_COLUMNS, is_tall=is_tall)
    return _Card(claim, canvas.maths(step.reason), canvas.maths(step.value))


def _draw_card(canvas: Canvas, card: _Card) -> None:
    """Draw the claim in the middle of the card, with the rest under it."""
    canvas.put_lines(0, 0, ["▌"] * canvas.height, [canvas.pen(Tone.SPREAD)])
    inside = canvas.part(_INSET_COLUMNS, 0, canvas.width - 2 * _INSET_COLUMNS, canvas.height)
    left = (inside.width - width_of(canvas, card.claim)) // 2
    top = (inside.height - card.height) // 2
    for y, line in enumerate(card.claim.lines, top):
        inside.put(left, y, line.rstrip(), Tone.SPREAD, bold=True)
    gap = _INSET_COLUMNS if card.reason and card.value else 0
    reason = inside.shortened(card.reason, inside.width - inside.span(card.value) - gap)
    x = (inside.width - inside.span(reason) - gap - inside.span(card.value)) // 2
    reason_y = top + card.height - 1
    x = inside.put(x, reason_y, reason, Tone.MUTED)
    inside.put(x + gap, reason_y, card.value, Tone.FLIP)
