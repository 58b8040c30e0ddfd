"""The column beside the population: the panes of the block, the macro steps and the events."""

from binval_tui.controller.display import Display
from binval_tui.picture.overview.status import FactId
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing.block_pane import draw_block_pane, has_block_pane
from binval_tui.tui.drawing.counter import counter_lines, draw_counter_pane
from binval_tui.tui.drawing.facts import Lighting
from binval_tui.tui.drawing.log import draw_log

_LARGE_SIDE_LINES = 30
_LEAST_LOG_LINES = 4
_RESERVED_LOG_LINES = 5  # the block's pane shrinks to leave these for the log
_BLOCK_PANE_LINES = (12, 10, 9, 8, 6)  # the tallest first


def draw_side(canvas: Canvas, display: Display) -> int:
    """Draw the panes. Return how many events there is no room for."""
    if not canvas.width:
        return 0
    counter_height = counter_lines(display.scene, canvas.width, is_large=canvas.height >= _LARGE_SIDE_LINES)
    lighting = Lighting.of(display)
    block_height = 0
    if has_block_pane(lighting):
        block_height = _block_pane_lines(canvas.height, canvas.height - counter_height, display)
        draw_block_pane(canvas.part(0, 0, canvas.width, block_height), display.scene, lighting)
    log_height = canvas.height - block_height - counter_height
    has_log = not display.presenting and log_height >= _LEAST_LOG_LINES
    if not has_log:
        counter_height = canvas.height - block_height
    if lighting.draws(FactId.MACRO_STEPS):
        counter = canvas.part(0, block_height, canvas.width, counter_height)
        draw_counter_pane(lighting.canvas_for(FactId.MACRO_STEPS, counter), display)
    if not has_log:
        return 0
    log = canvas.part(0, block_height + counter_height, canvas.width, log_height)
    return draw_log(lighting.canvas_for(FactId.GENERATION, log), display.scene, display.viewport.skipped_entries)


def _block_pane_lines(height: int, spare_lines: int, display: Display) -> int:
    """Return the height of the tallest pane that leaves room for the events, and takes at most half of the column."""
    if not display.presenting:
        spare_lines -= _RESERVED_LOG_LINES
    most_lines = min(height // 2, spare_lines)
    for lines in _BLOCK_PANE_LINES:
        if lines <= most_lines:
            return lines
    return min(_BLOCK_PANE_LINES)
