"""The words of a proof page on a canvas: its headline, and its lines under the figure."""

from binval_tui.controller.display import Display
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import ProofPage
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing.tables import draw_steps, steps_height

_LEAST_FIGURE, _ROOMY_FIGURE, _IN_HAND = 7, 16, 3  # lines


def draw_proof_page(canvas: Canvas, display: Display, page: ProofPage) -> Canvas:
    """Draw all but the figure. Returns the room for that, which has no height if there is too little."""
    canvas.put(0, 0, page.headline, bold=True)
    caveat = canvas.wrap(page.caveat)
    for y, line in enumerate(caveat, 1):
        canvas.put(0, y, line, Tone.DESTRUCTION)
    top = 1 + len(caveat) + (canvas.height >= 22)
    room, is_by_hand = canvas.height - top, not (display.presenting or display.scene.is_as_scripted)
    table = int(steps_height(canvas, page.steps, canvas.width).least)
    if page.steps.latest is None or not page.figure or (is_by_hand and room - table > _ROOMY_FIGURE):
        figure = room - table - 1 if page.figure and room - table > _LEAST_FIGURE else 0
        draw_steps(canvas.part(0, top + figure + bool(figure), canvas.width, room), page.steps, shows_rest=is_by_hand)
    else:
        figure = room - _IN_HAND - (room > _ROOMY_FIGURE)
        _draw_line_in_hand(canvas.part(0, canvas.height - _IN_HAND, canvas.width, _IN_HAND), page, page.steps.latest)
    return canvas.part(0, top, canvas.width, figure)


def _draw_line_in_hand(canvas: Canvas, page: ProofPage, index: int) -> None:
    """Draw the line before, the claim on a bar of its own, and under that its reason and its value."""
    step = page.steps.lines[index]
    if page.previous is not None:
        canvas.put(2, 0, canvas.maths(page.steps.lines[page.previous].claim), Tone.MUTED)
    bar = canvas.part(0, 1, canvas.width, 1, canvas.palette.panel)
    bar.put(0, 0, f"▶ {canvas.maths(step.claim)}", Tone.SPREAD, bold=True)
    end = canvas.put_right(canvas.width, 2, canvas.maths(step.value), Tone.FLIP, bold=True)
    canvas.part(2, 2, end - 3, 1).put(0, 0, canvas.maths(step.reason), Tone.MUTED)
