"""The parts of a panel that are text in columns: tables, and the lines of a proof page or a board."""

from collections.abc import Sequence
from typing import NamedTuple

from binval_tui.picture.arrangement import Need
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Steps, Table
from binval_tui.tui.canvas import Canvas


def column_widths(canvas: Canvas, table: Table) -> list[int]:
    lines = [[canvas.maths(cell.text) for cell in row] for row in table.rows]
    if table.headings:
        lines.append(list(table.headings))
    return [max(map(canvas.span, column)) for column in zip(*lines, strict=True)]


def table_height(table: Table) -> Need:
    least = len(table.rows) + bool(table.headings)
    return Need(least, least + 2 * len(table.notes))


def draw_table(canvas: Canvas, table: Table) -> None:
    widths, top = column_widths(canvas, table), 1 if table.headings else 0
    gap = max(1, min(5 if table.headings else 2, (canvas.width - sum(widths)) // max(1, len(widths) - 1)))
    xs = [sum(widths[:column]) + gap * column for column in range(len(widths))]
    each = max(1, (canvas.height - top) // len(table.rows))
    if table.headings:
        canvas.put(0, 0, "─" * canvas.width, Tone.FAINT)
        for x, heading in zip(xs, table.headings, strict=True):
            canvas.put(x - 1, 0, f" {heading} ", Tone.MUTED)
    for index, row in enumerate(table.rows):
        y = top + index * each
        for x, cell in zip(xs, row, strict=True):
            canvas.put(x, y, canvas.maths(cell.text), cell.tone, cell.bold)
        if table.notes and each > 1:
            canvas.put(2, y + 1, table.notes[index], Tone.MUTED)


_INDENT = 2


class _Line(NamedTuple):
    claim: Sequence[str]
    reason: Sequence[str]
    value: str

    @property
    def height(self) -> int:
        return max(1, len(self.claim), len(self.reason))


def _laid_out(canvas: Canvas, steps: Steps, width: int) -> tuple[list[_Line], int, int]:
    """Wrap the steps into columns. Returns their lines, the x of the reasons, and the x at which the values end.

    Short of width, each reason and value stand under their claim.
    """
    claims = [canvas.maths(step.claim) for step in steps.lines]
    reasons = [canvas.maths(step.reason) for step in steps.lines]
    values = [canvas.maths(step.value) for step in steps.lines]
    claim_width, reason_width, value_width = (max(map(canvas.span, texts)) for texts in (claims, reasons, values))
    spare, lines = width - _INDENT - claim_width - reason_width - value_width, []
    for claim, reason, value in zip(claims, reasons, values, strict=True):
        wrapped = canvas.wrap(claim, width - _INDENT)
        above = [""] * len(wrapped) if spare < 4 and reason else []
        lines.append(_Line(wrapped, [*above, reason], value))
    if spare < 4:
        return lines, 2 * _INDENT, width
    gap = min(8, spare // 2)
    return lines, _INDENT + claim_width + gap, width - spare + 2 * gap


def steps_height(canvas: Canvas, steps: Steps, width: int) -> Need:
    least = sum(line.height for line in _laid_out(canvas, steps, width)[0])
    return Need(least, least + len(steps.lines) if canvas.height >= 24 else least)


def draw_steps(canvas: Canvas, steps: Steps, shows_rest: bool) -> None:
    """Draw the lines shown so far and, with `shows_rest`, faintly the rest. Short of room, the first scroll away."""
    lines, reason_at, end = _laid_out(canvas, steps, canvas.width)
    gap = 1 if canvas.height >= sum(line.height + 1 for line in lines) else 0
    overflow = max(0, sum(line.height for line in lines[: steps.shown]) - canvas.height)
    y = gap - overflow
    for index, line in enumerate(lines if shows_rest else lines[: steps.shown]):
        is_latest = index == steps.latest
        is_shown = index < steps.shown
        canvas.put(0, y, "▶" if is_latest else "", Tone.SPREAD)
        for at, text in enumerate(line.claim, y):
            canvas.put(_INDENT, at, text, Tone.TEXT if is_shown else Tone.FAINT, bold=is_latest and is_shown)
        for at, text in enumerate(line.reason, y):
            canvas.put(reason_at, at, text, Tone.MUTED if is_shown else Tone.FAINT)
        canvas.put_right(
            end, y + len(line.reason) - 1, line.value, Tone.FLIP if is_shown else Tone.FAINT, bold=is_latest
        )
        y += line.height + gap
    if overflow:
        canvas.put(0, 0, f"↑ {overflow + 1} more lines need a larger window".ljust(canvas.width), Tone.MUTED)
