"""What the status line and the panes share: where a fact is drawn, and the lamps of the phases."""

from typing import NamedTuple

from binval_tui.controller.actions.view import define
from binval_tui.controller.display import Display
from binval_tui.picture.overview.status import FactId, Lamp, is_hidden
from binval_tui.picture.palette import Tone
from binval_tui.picture.words.terms import Term
from binval_tui.scenario.views import Hideable
from binval_tui.tui.canvas import Canvas, Gesture, Pen


class Lighting(NamedTuple):
    """Which facts a stop hides. In the tour they are dim, and on a slide they are left out."""

    hidden: frozenset[Hideable]
    is_guided: bool

    @classmethod
    def of(cls, display: Display) -> "Lighting":
        return cls(display.scene.hidden, display.is_guided)

    def draws(self, fact: FactId) -> bool:
        """Tell whether a fact is drawn at all, even if dimly."""
        return self.is_guided or not is_hidden(fact, self.hidden)

    def canvas_for(self, fact: FactId, canvas: Canvas) -> Canvas:
        """Return the canvas to draw a fact on. For a hidden fact it is dimmed in the tour, and of size 0 otherwise."""
        if not is_hidden(fact, self.hidden):
            return canvas
        if self.is_guided:
            return canvas.dimmed()
        return canvas.part(0, 0, 0, 0)


def define_on_click(canvas: Canvas, term: Term) -> None:
    canvas.add_hotspot(Gesture.CLICK, lambda state, _: define(state, term))


def draw_lamp(canvas: Canvas, lamp: Lamp) -> None:
    """Fill the canvas with a lamp. A tall one has half a line free above and below."""
    if lamp.is_lit:
        pen = Pen(*canvas.palette.roles[lamp.role], bold=True)
        text = f"● {lamp.text}"
    else:
        pen = Pen(canvas.palette.tones[Tone.MUTED], canvas.palette.panel)
        text = lamp.text
    for y in range(canvas.height):
        canvas.put(0, y, " " * canvas.width, pen)
    canvas.put(0, canvas.height // 2, text.center(canvas.width), pen)
    if canvas.height > 1 and not canvas.ascii_only:
        edge_pen = Pen(pen.paper, canvas.paper)
        canvas.put(0, 0, "▄" * canvas.width, edge_pen)
        canvas.put(0, canvas.height - 1, "▀" * canvas.width, edge_pen)
    define_on_click(canvas, lamp.term)
