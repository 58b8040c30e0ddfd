"""The colours of the grid, on one line."""

from collections.abc import Sequence

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import Event
from binval_tui.picture.events import EVENT_STYLES
from binval_tui.picture.legend import SHADED, Swatch, swatches_of
from binval_tui.picture.palette import Tone
from binval_tui.tui.canvas import Canvas, Pen, remembered

_GAP = 2


@remembered
def draw_legend(canvas: Canvas, settings: Settings, has_shades: bool, events: Sequence[Event]) -> None:
    """Draw as many swatches as fit. Those in the colours of these events are the last to be left out."""
    swatches = [swatch for swatch in swatches_of(settings) if has_shades or swatch is not SHADED]
    in_use = {EVENT_STYLES[event].role for event in events}
    while swatches and _width(swatches) > canvas.width:
        swatches.remove(next((each for each in reversed(swatches) if each.role not in in_use), swatches[-1]))
    x = (canvas.width - _width(swatches)) // 2
    for swatch in swatches:
        face = "░▒▓" if swatch is SHADED and not canvas.palette.has_shades else swatch.face
        x = canvas.put(x, 0, face, Pen(*canvas.palette.cells[swatch.role]))
        x = canvas.put(x + 1, 0, swatch.name, Tone.MUTED) + _GAP


def _width(swatches: Sequence[Swatch]) -> int:
    return sum(len(swatch.face) + 1 + len(swatch.name) + _GAP for swatch in swatches) - _GAP
