"""The facts of a run in one line: the lamps and the block's numbers on the left, and the macro steps on the right."""

from collections.abc import Iterator

from binval_tui.controller.display import Display
from binval_tui.picture.overview.status import FactId, Readout, Status, all_facts
from binval_tui.picture.palette import Tone
from binval_tui.scenario.views import View
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing.counter import draw_counter_in_line
from binval_tui.tui.drawing.facts import Lighting, define_on_click, draw_lamp

_GAP_COLUMNS = 2
_LAMP_PADDING_COLUMNS = 2
_READING_ORDER = (
    FactId.Q,
    FactId.CARRIERS,
    FactId.K,
    FactId.TO_OPTIMUM,
    FactId.TO_DONE,
    FactId.BEST_FITNESS,
    FactId.WORST_FITNESS,
)
# Short of room, these readings are dropped one by one.
_DROPPING_ORDER = (FactId.BLOCK, FactId.CARRIERS, FactId.Q, FactId.TO_OPTIMUM, FactId.WORST_FITNESS)


def draw_status_line(canvas: Canvas, display: Display) -> None:
    if not canvas.height or display.scene.slide.view is View.BOARD:
        return
    status = Status(all_facts(display.scene))
    lighting = Lighting.of(display)
    x = _draw_lamps(canvas, lighting, status)
    end = canvas.width
    if FactId.MACRO_STEPS in status.readings and lighting.draws(FactId.MACRO_STEPS):
        end = draw_counter_in_line(lighting.canvas_for(FactId.MACRO_STEPS, canvas), display)
    readings = list(_readings(display, status))
    widths = {reading.id: _steady_width(reading, display) + _GAP_COLUMNS for reading in readings}
    for fact in _DROPPING_ORDER:
        if x + sum(widths.values()) > end:
            widths.pop(fact, None)
    for reading in readings:
        width = widths.get(reading.id)  # None for a reading that was dropped
        if width is not None and x + width - _GAP_COLUMNS < end:
            area = canvas.part(x, 0, width, 1)
            _draw_reading(lighting.canvas_for(reading.id, area), reading)
            x += width
    if status.note:
        note = canvas.first_that_fits((status.note.text, "Only BinVal has blocks and phases."), end - x)
        lighting.canvas_for(status.note.id, canvas).put_right(end, 0, note, Tone.MUTED)


def _draw_lamps(canvas: Canvas, lighting: Lighting, status: Status) -> int:
    """Draw the lamps. Return where the readings may start."""
    if not (status.lamps and lighting.draws(FactId.PHASE)):
        return 0
    x = 0
    # Both lamps together are equally wide, whichever is lit.
    for lamp in status.lamps:
        width = len(lamp.text) + _LAMP_PADDING_COLUMNS
        if lamp.is_lit:
            width += len("● ")
        area = canvas.part(x, 0, width, 1)
        draw_lamp(lighting.canvas_for(FactId.PHASE, area), lamp)
        x += width
    return x + _GAP_COLUMNS


def _readings(display: Display, status: Status) -> Iterator[Readout]:
    """Yield the readings to draw. The block is among them only over a panel, since a grid labels it already."""
    has_grid = display.scene.slide.view is View.GRID
    facts = _READING_ORDER if has_grid else (FactId.BLOCK, *_READING_ORDER)
    for fact in facts:
        if fact in status.readings and Lighting.of(display).draws(fact):
            yield status.readings[fact]


def _steady_width(reading: Readout, display: Display) -> int:
    """Return the width of a reading at its largest, so that its neighbours stand still."""
    settings = display.scene.settings
    if reading.id is FactId.Q:
        widest_reading = reading._replace(value=settings.n)
    elif reading.id is FactId.K:
        widest_reading = reading._replace(value=settings.block_length)
    elif reading.out_of:
        widest_reading = reading._replace(value=reading.out_of)
    else:
        widest_reading = reading
    return len(f"{reading.name} {widest_reading.text}")


def _draw_reading(canvas: Canvas, reading: Readout) -> None:
    x = canvas.put(0, 0, f"{reading.name} ", Tone.MUTED)
    canvas.put(x, 0, reading.text, bold=True)
    define_on_click(canvas, reading.term)
