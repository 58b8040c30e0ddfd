"""What explains the screen: the legend of the cells, and the definitions behind a click."""

from collections.abc import Sequence

from binval_tui.controller.actions.view import define
from binval_tui.model.proof.phases import Event
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.legend import SHARE_OF_ONES, Swatch
from binval_tui.picture.palette import Tone
from binval_tui.picture.terms import Term
from binval_tui.tui.canvas import Canvas, Gesture, Pen, remembered

_GAP = 2


def define_on_click(canvas: Canvas, term: Term) -> None:
    canvas.on(Gesture.CLICK, lambda state, _: define(state, term))


@remembered
def draw_legend(
    canvas: Canvas, legend: Sequence[Swatch], has_shades: bool, is_narrow: bool, events: Sequence[Event]
) -> None:
    """Draw as many swatches as fit, in a line or a column. Those of these events are the last to be left out."""
    swatches = [swatch for swatch in legend if has_shades or swatch is not SHARE_OF_ONES]
    if is_narrow:
        swatches = [swatch._replace(face=swatch.narrow_face) for swatch in swatches]
    in_use = {EVENT_STYLES[event].role for event in events}
    is_column = canvas.height > 1
    swatches = [swatch for swatch in swatches if _width([swatch]) <= canvas.width]
    lines = canvas.height + 1  # a swatch takes two, with the gap under it
    while swatches and (2 * len(swatches) > lines if is_column else _width(swatches) > canvas.width):
        swatches.remove(next((each for each in reversed(swatches) if each.role not in in_use), swatches[-1]))
    x = (canvas.width - _width(swatches)) // 2
    for index, swatch in enumerate(swatches):
        if is_column:
            _put_swatch(canvas, 0, 2 * index, swatch)
        else:
            x = _put_swatch(canvas, x, 0, swatch) + _GAP


def _put_swatch(canvas: Canvas, x: int, y: int, swatch: Swatch) -> int:
    """Put a sample cell and its name. Returns where they end."""
    face = "░▒▓" if swatch is SHARE_OF_ONES and not canvas.palette.has_shades else swatch.face
    x = canvas.put(x, y, face, Pen(*canvas.palette.cells[swatch.role]))
    return canvas.put(x + 1, y, swatch.name, Tone.MUTED)


def _width(swatches: Sequence[Swatch]) -> int:
    return sum(len(swatch.face) + 1 + len(swatch.name) + _GAP for swatch in swatches) - _GAP
