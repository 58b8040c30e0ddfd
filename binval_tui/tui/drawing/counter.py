"""The counter of macro steps, with how they ended: in a pane of its own, or at the end of the status line."""

from collections.abc import Sequence

from binval_tui.controller.display import Display
from binval_tui.picture.overview.endings import Ending, endings_of
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.terms import Term
from binval_tui.tui.canvas import Canvas, cached_drawing
from binval_tui.tui.drawing import glyphs
from binval_tui.tui.drawing.facts import define_on_click
from binval_tui.tui.drawing.frames import FRAME_COLUMNS, FRAME_LINES, draw_frame

_ENDING_LINES = 4  # three endings, and both failures at once
_ENDING_WIDTH = len(" interfered")
_GAP_COLUMNS = 2
_LARGE_SCALE = 2
_WIDE_PANE_COLUMNS = 40  # from this width on, the digits may have the large scale
_CHIP_PADDING_COLUMNS = 2


def counter_lines(scene: Scene, width: int, *, is_large: bool) -> int:
    """Return the height of the pane. The endings go under the count if they do not fit beside it."""
    scale = _LARGE_SCALE if is_large else 1
    digit_count = len(str(scene.state.summary.macro_steps))
    side_by_side_width = glyphs.number_width(digit_count, scale) + _GAP_COLUMNS + digit_count + _ENDING_WIDTH
    if side_by_side_width <= width - FRAME_COLUMNS:
        return FRAME_LINES + glyphs.NUMBER_LINES * scale
    return FRAME_LINES + glyphs.NUMBER_LINES + _ENDING_LINES


def _endings(display: Display) -> tuple[Ending, ...]:
    """Return the endings to list. A slide omits failures that have not happened, as they may not be explained yet."""
    successes, *failures = endings_of(display.scene)
    if display.presenting:
        failures = [failure for failure in failures if failure.steps]
    return (successes, *failures)


def draw_counter_pane(canvas: Canvas, display: Display) -> None:
    _draw_pane(canvas, _endings(display))


@cached_drawing
def _draw_pane(canvas: Canvas, endings: Sequence[Ending]) -> None:
    """Draw the total above the list of endings or, if its digits are larger there, beside the list."""
    inside = draw_frame(canvas, "Macro steps")
    define_on_click(canvas, Term.MACRO_STEP)
    total = str(sum(ending.steps for ending in endings))
    list_width = max(len(str(ending.steps)) for ending in endings) + _ENDING_WIDTH
    area_beside = inside.part(0, 0, inside.width - list_width - _GAP_COLUMNS, inside.height)
    area_above = inside.part(0, 0, inside.width, inside.height - _ENDING_LINES)
    max_scale = _LARGE_SCALE if canvas.width >= _WIDE_PANE_COLUMNS else 1
    scale_above = _largest_scale(area_above, total, max_scale)
    scale_beside = _largest_scale(area_beside, total, max_scale)
    if scale_above is not None and (scale_beside is None or scale_above >= scale_beside):
        total_height = glyphs.NUMBER_LINES * scale_above
        top = (area_above.height - total_height) // 2
        _draw_total(inside.part(0, top, inside.width, total_height), total, scale_above)
        list_left = (inside.width - list_width) // 2
        _draw_endings(inside.part(list_left, top + total_height, list_width, _ENDING_LINES), endings)
    else:
        _draw_total(area_beside, total, scale_beside)
        _draw_endings(inside.part(inside.width - list_width, 0, list_width, inside.height), endings)


def _largest_scale(canvas: Canvas, total: str, max_scale: int) -> int | None:
    """Return the scale of the largest digits that fit, or None if no large digits do."""
    for scale in range(max_scale, 0, -1):
        if glyphs.number_width(len(total), scale) <= canvas.width and glyphs.NUMBER_LINES * scale <= canvas.height:
            return scale
    return None


def _draw_total(canvas: Canvas, total: str, scale: int | None) -> None:
    if canvas.ascii_only or scale is None:
        x = max(0, canvas.width - len(total) - _CHIP_PADDING_COLUMNS) // 2
        canvas.put_chip(x, (canvas.height - 1) // 2, total, Role.FLIPPED)
        return
    lines = glyphs.large_number(total, scale)
    top = (canvas.height - len(lines)) // 2
    for y, line in enumerate(lines, top):
        canvas.put_centred(y, line)


def _draw_endings(canvas: Canvas, endings: Sequence[Ending]) -> None:
    """List the endings. One that has not happened yet is faint."""
    end_of_counts = canvas.width - _ENDING_WIDTH
    top = (canvas.height - len(endings) + 1) // 2
    for y, ending in enumerate(endings, top):
        if ending.steps:
            count_tone = ending.tone
            name_tone = Tone.MUTED
        else:
            count_tone = name_tone = Tone.FAINT
        canvas.put_right(end_of_counts, y, str(ending.steps), count_tone, bold=True)
        canvas.put(end_of_counts + 1, y, ending.name, name_tone)


def draw_counter_in_line(canvas: Canvas, display: Display) -> int:
    """Draw the counter at the right end of a line. Return where it starts."""
    endings = _endings(display)
    total = str(sum(ending.steps for ending in endings))
    x = canvas.width
    for ending in reversed(endings):
        tone = ending.tone if ending.steps else Tone.FAINT
        x = canvas.put_right(x, 0, ending.glyph, tone, bold=True)
        x = canvas.put_right(x, 0, f" {ending.steps} ", tone)
    x -= len(total) + _CHIP_PADDING_COLUMNS
    canvas.put_chip(x, 0, total, Role.FLIPPED)
    x = canvas.put_right(x, 0, "macro steps ", Tone.MUTED)
    define_on_click(canvas.part(x, 0, canvas.width, 1), Term.MACRO_STEP)
    return x
