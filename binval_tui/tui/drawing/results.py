"""The pane of the results so far, beside the figure of a proof page. Those in use are lit."""

from collections.abc import Sequence

from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import KnownResult, results_that_fit
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing.frames import FRAME_COLUMNS, FRAME_LINES, draw_frame

_LEAST_FIGURE_WIDTH = 46
_GAP_COLUMNS = 2
_INDENT_COLUMNS = 1
_LINES_OF_A_RESULT = 2


def draw_results(canvas: Canvas, results: Sequence[KnownResult]) -> Canvas:
    """Draw the pane at the right, if that leaves room for a figure. Return that room."""
    most_results = (canvas.height - FRAME_LINES) // _LINES_OF_A_RESULT
    shown_results = results_that_fit(results, most_results)
    if not shown_results:
        return canvas
    texts = []
    for result in shown_results:
        texts += [result.name, " " * _INDENT_COLUMNS + canvas.with_formulas(result.formula)]
    width = max(map(canvas.text_width, texts)) + FRAME_COLUMNS
    figure_width = canvas.width - width - _GAP_COLUMNS
    if figure_width < _LEAST_FIGURE_WIDTH:
        return canvas
    tight_height = FRAME_LINES + _LINES_OF_A_RESULT * len(shown_results)
    gap_count = len(shown_results) - 1
    gap = 1 if tight_height + gap_count <= canvas.height else 0
    pitch = _LINES_OF_A_RESULT + gap
    height = tight_height + gap * gap_count
    inside = draw_frame(canvas.part(canvas.width - width, 0, width, height), "So far")
    for index, result in enumerate(shown_results):
        if result.is_used:
            name_tone = Tone.TEXT
            formula_tone = Tone.SPREAD
        else:
            name_tone = Tone.FAINT
            formula_tone = Tone.MUTED
        inside.put(0, pitch * index, result.name, name_tone)
        inside.put(
            _INDENT_COLUMNS, pitch * index + 1, inside.with_formulas(result.formula), formula_tone, bold=result.is_used
        )
    return canvas.part(0, 0, figure_width, canvas.height)
