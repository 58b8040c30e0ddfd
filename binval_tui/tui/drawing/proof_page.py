"""A page of the proof: a large figure, and under it the line in hand on a card of its own."""

from typing import NamedTuple

from binval_tui.picture.formulas.stacking import Stack
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import ProofPage, Step
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing.steps import draw_steps, set_claim, steps_height, width_of

_LEAST_FIGURE = 8  # lines
_ROOMY_FIGURE = 14  # from here on, the card gets blank lines
_INSET = 3  # columns of the card that stay blank, on either side


class _Card(NamedTuple):
    """A line of the proof, set for its card."""

    claim: Stack
    asides: list[tuple[str, Tone]]  # the reason and the value
    are_beside: bool  # or else under the claim

    @property
    def height(self) -> int:
        if self.are_beside:
            return max(len(self.claim.lines), len(self.asides))
        return len(self.claim.lines) + 1


def draw_proof_page(canvas: Canvas, page: ProofPage, *, shows_rest: bool) -> Canvas:
    """Draw all but the headline and the figure. Returns the room for that, which has no height if there is none."""
    caveat = canvas.wrap(page.caveat)
    for y, line in enumerate(caveat):
        canvas.put(0, y, line, Tone.DESTRUCTION)
    below = canvas.part(0, len(caveat), canvas.width, canvas.height)
    latest = page.steps.latest
    if latest is None or not page.figure:
        return _draw_all_lines(below, page, shows_rest=shows_rest)
    cards = _cards(below, page, is_tall=True)
    height = max(card.height for card in cards)  # of any line, so that the figure stands still
    if below.height - height < _LEAST_FIGURE:
        cards = _cards(below, page, is_tall=False)
        height = max(card.height for card in cards)
    is_roomy = below.height - height - 3 >= _ROOMY_FIGURE
    height += 2 * is_roomy
    _draw_card(below.part(0, below.height - height, below.width, height, canvas.palette.panel), cards[latest])
    return below.part(0, 0, below.width, below.height - height - is_roomy)


def _draw_all_lines(canvas: Canvas, page: ProofPage, *, shows_rest: bool) -> Canvas:
    """Draw the whole page. The figure gets what the lines leave, if that is enough."""
    need = steps_height(canvas, page.steps, canvas.width)
    figure = 0
    for lines in (need.least, need.ideal):
        if page.figure and canvas.height - lines > _LEAST_FIGURE:
            figure = canvas.height - int(lines) - 1
    draw_steps(canvas.part(0, figure + bool(figure), canvas.width, canvas.height), page.steps, shows_rest=shows_rest)
    return canvas.part(0, 0, canvas.width, figure)


def _cards(canvas: Canvas, page: ProofPage, *, is_tall: bool) -> list[_Card]:
    return [_card(canvas, step, is_tall=is_tall) for step in page.steps.lines]


def _card(canvas: Canvas, step: Step, *, is_tall: bool) -> _Card:
    room = canvas.width - 2 * _INSET
    claim = set_claim(canvas, step.claim, room, is_tall=is_tall)
    texts = ((step.reason, Tone.MUTED), (step.value, Tone.FLIP))
    asides = [(canvas.maths(text), tone) for text, tone in texts if text]
    widest = max((canvas.span(text) for text, _ in asides), default=0)
    return _Card(claim, asides, are_beside=width_of(canvas, claim) + _INSET + widest <= room)


def _draw_card(canvas: Canvas, card: _Card) -> None:
    canvas.put_lines(0, 0, ["▌"] * canvas.height, [canvas.pen(Tone.SPREAD)])
    inside = canvas.part(_INSET, (canvas.height - card.height) // 2, canvas.width - 2 * _INSET, card.height)
    top = (card.height - len(card.claim.lines)) // 2 if card.are_beside else 0
    for y, line in enumerate(card.claim.lines, top):
        inside.put(0, y, line.rstrip(), bold=True)
    if card.are_beside:
        for y, (text, tone) in enumerate(card.asides, (card.height - len(card.asides) + 1) // 2):
            inside.put_right(inside.width, y, text, tone)
        return
    end = inside.width
    for text, tone in reversed(card.asides):
        end = inside.put_right(end, card.height - 1, inside.shortened(text, end), tone) - _INSET
