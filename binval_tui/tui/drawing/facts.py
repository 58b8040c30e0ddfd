"""What the status line and the panes share: where a fact is drawn, and the lamps of the phases."""

from binval_tui.controller.actions.view import define
from binval_tui.controller.display import Display
from binval_tui.picture.palette import Tone
from binval_tui.picture.status import FactId, Lamp, is_hidden
from binval_tui.picture.terms import Term
from binval_tui.tui.canvas import Canvas, Gesture, Pen


def canvas_for(canvas: Canvas, display: Display, fact: FactId) -> Canvas:
    """The canvas on which a fact is drawn. One that is hidden is dim in the tour, and else gets no room."""
    if not is_hidden(display.scene, fact):
        return canvas
    return canvas.dimmed() if display.is_guided else canvas.part(0, 0, 0, 0)


def is_drawn(display: Display, fact: FactId) -> bool:
    return display.is_guided or not is_hidden(display.scene, fact)


def define_on_click(canvas: Canvas, term: Term) -> None:
    canvas.on(Gesture.CLICK, lambda state, _: define(state, term))


def draw_lamp(canvas: Canvas, lamp: Lamp) -> None:
    """Fill the canvas with a lamp. A tall one has half a line free above and below."""
    pen = Pen(canvas.palette.tones[Tone.MUTED], canvas.palette.panel)
    if lamp.is_lit:
        pen = Pen(*canvas.palette.roles[lamp.role], bold=True)
    text = f"● {lamp.text}" if lamp.is_lit else lamp.text
    for y in range(canvas.height):
        canvas.put(0, y, (text if y == canvas.height // 2 else "").center(canvas.width), pen)
    if canvas.height > 1 and not canvas.ascii_only:
        canvas.put(0, 0, "▄" * canvas.width, Pen(pen.paper, canvas.paper))
        canvas.put(0, canvas.height - 1, "▀" * canvas.width, Pen(pen.paper, canvas.paper))
    define_on_click(canvas, lamp.term)
