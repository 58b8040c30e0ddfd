"""The lines of a board or of a proof page, with their formulas in two dimensions where there is room."""

from collections.abc import Sequence
from typing import NamedTuple

from binval_tui.picture.formulas.stacking import Stack, stacked
from binval_tui.picture.layout.arrangement import Need
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Step, Steps
from binval_tui.tui.canvas import Canvas

_INDENT_COLUMNS = 2  # for the mark of the latest line
_REASON_INDENT_COLUMNS = 4  # for a reason under its claim
_LEAST_GAP_COLUMNS = 2  # between a claim and its reason
_MOST_GAP_COLUMNS = 8
_MOST_BLANK_LINES = 2  # between two lines
_MARGIN_COUNT = 2  # above and below the lines


class _Line(NamedTuple):
    claim: Stack
    reason: str
    value: str


class _Sheet(NamedTuple):
    """Lines that are ready to draw. Their reasons and values stand beside the claims, or else under them."""

    lines: Sequence[_Line]
    reason_x: int | None  # None if the reasons stand under the claims
    width: int

    def height_of(self, line: _Line) -> int:
        has_line_under_claim = self.reason_x is None and (line.reason or line.value)
        if has_line_under_claim:
            return len(line.claim.lines) + 1
        return len(line.claim.lines)

    @property
    def height(self) -> int:
        return sum(map(self.height_of, self.lines))

    @property
    def is_flat(self) -> bool:
        return all(len(line.claim.lines) == 1 for line in self.lines)


def typeset_claim(canvas: Canvas, text: str, width: int, *, is_tall: bool) -> Stack:
    """Set a claim in two dimensions, if that is wanted and possible, and else on wrapped lines."""
    if is_tall:
        stack = stacked(text, width, ascii_only=canvas.ascii_only)
        if stack:
            return stack
    lines = canvas.wrap(canvas.with_formulas(text), width)
    if not lines:
        lines = ("",)  # an empty claim still takes a line
    return Stack(lines, axis=0)


def width_of(canvas: Canvas, stack: Stack) -> int:
    return max(canvas.text_width(line.rstrip()) for line in stack.lines)


def _sheet(canvas: Canvas, steps: Sequence[Step], width: int, *, is_tall: bool) -> _Sheet:
    lines = [
        _Line(
            typeset_claim(canvas, step.claim, width - _INDENT_COLUMNS, is_tall=is_tall),
            canvas.with_formulas(step.reason),
            canvas.with_formulas(step.value),
        )
        for step in steps
    ]
    claims_width = _INDENT_COLUMNS + max(width_of(canvas, line.claim) for line in lines)
    reasons_width = max(canvas.text_width(line.reason) for line in lines)
    values_width = max(canvas.text_width(line.value) for line in lines)
    asides_width = reasons_width + values_width
    if not asides_width:
        return _Sheet(lines, reason_x=claims_width, width=claims_width)
    gap = min(_MOST_GAP_COLUMNS, (width - claims_width - asides_width) // 2)
    if gap < _LEAST_GAP_COLUMNS:
        return _Sheet(lines, reason_x=None, width=width)
    return _Sheet(lines, reason_x=claims_width + gap, width=claims_width + asides_width + 2 * gap)


def steps_height(canvas: Canvas, steps: Steps, width: int) -> Need:
    """Return the height that the steps need with flat formulas, and the height they would like with tall ones."""
    flat_sheet = _sheet(canvas, steps.lines, width, is_tall=False)
    tall_sheet = _sheet(canvas, steps.lines, width, is_tall=True)
    gap_count = len(steps.lines) - 1
    return Need(flat_sheet.height, max(flat_sheet.height, tall_sheet.height + gap_count))


def draw_steps(canvas: Canvas, steps: Steps, *, shows_rest: bool) -> None:
    """Draw the lines shown so far in the middle of the canvas and, with `shows_rest`, the rest dimly.

    Short of room, the first lines scroll away.
    """
    sheet = _sheet(canvas, steps.lines, canvas.width, is_tall=True)
    gap_count = len(sheet.lines) - 1
    needed_height = sheet.height
    if not sheet.is_flat:  # tall formulas need a blank line between them
        needed_height += gap_count
    if needed_height > canvas.height:
        sheet = _sheet(canvas, steps.lines, canvas.width, is_tall=False)
    spare_height = max(0, canvas.height - sheet.height)
    # Share the spare lines among the gaps and the two margins. If that gives 0, the gaps alone may get one each.
    gap = min(_MOST_BLANK_LINES, spare_height // (gap_count + _MARGIN_COUNT))
    if gap == 0 and spare_height >= gap_count:
        gap = 1
    shown_lines = sheet.lines[: steps.shown]
    overflow = max(0, sum(map(sheet.height_of, shown_lines)) - canvas.height)
    y = (spare_height - gap * gap_count) // 2 - overflow
    sheet_canvas = canvas.part((canvas.width - sheet.width) // 2, 0, sheet.width, canvas.height)
    drawn_lines = sheet.lines if shows_rest else shown_lines
    for index, line in enumerate(drawn_lines):
        line_canvas = sheet_canvas if index < steps.shown else sheet_canvas.dimmed()
        _draw_line(line_canvas, y, line, sheet, is_latest=index == steps.latest)
        y += sheet.height_of(line) + gap
    if overflow:
        hidden_count = overflow + 1  # the notice itself covers a line
        notice = f"↑ {hidden_count} more lines need a larger window"
        canvas.put(0, 0, notice.ljust(canvas.width), Tone.MUTED)


def _draw_line(canvas: Canvas, top: int, line: _Line, sheet: _Sheet, *, is_latest: bool) -> None:
    for y, text in enumerate(line.claim.lines, top):
        if is_latest:
            canvas.put(0, y, "▌", Tone.SPREAD)
        canvas.put(_INDENT_COLUMNS, y, text.rstrip(), bold=is_latest)
    if sheet.reason_x is None:  # under the claim
        reason_x = _REASON_INDENT_COLUMNS
        reason_y = top + len(line.claim.lines)
    else:
        reason_x = sheet.reason_x
        reason_y = top + line.claim.axis
    canvas.put(reason_x, reason_y, line.reason, Tone.MUTED)
    canvas.put_right(canvas.width, reason_y, line.value, Tone.FLIP, bold=is_latest)
