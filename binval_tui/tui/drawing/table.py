"""A table of a panel."""

from binval_tui.picture.layout.arrangement import Need
from binval_tui.picture.palette import Tone
from binval_tui.picture.parts import Table
from binval_tui.tui.canvas import Canvas

_WIDEST_GAP_COLUMNS = 2
_WIDEST_HEADED_GAP_COLUMNS = 5
_NOTE_INDENT_COLUMNS = 2
_IDEAL_EXTRA_ROW_LINES = 2


def column_widths(canvas: Canvas, table: Table) -> list[int]:
    lines = [[canvas.with_formulas(cell.text) for cell in row] for row in table.rows]
    if table.headings:
        lines.append(list(table.headings))
    return [max(map(canvas.text_width, column)) for column in zip(*lines, strict=True)]


def table_height(table: Table) -> Need:
    heading_lines = 1 if table.headings else 0
    least_lines = heading_lines + len(table.rows)
    growing_rows = len(table.rows) if table.fills_its_room else len(table.notes)
    return Need(least_lines, least_lines + _IDEAL_EXTRA_ROW_LINES * growing_rows)


def draw_table(canvas: Canvas, table: Table) -> None:
    widths = column_widths(canvas, table)
    if table.headings:
        top = 1
        widest_gap = _WIDEST_HEADED_GAP_COLUMNS
    else:
        top = 0
        widest_gap = _WIDEST_GAP_COLUMNS
    gap_count = len(widths) - 1
    room_per_gap = (canvas.width - sum(widths)) // max(1, gap_count)
    gap = max(1, min(widest_gap, room_per_gap))
    width = sum(widths) + gap * gap_count
    if table.fills_its_room:
        canvas = canvas.part((canvas.width - width) // 2, 0, width, canvas.height)
    xs = [sum(widths[:column]) + gap * column for column in range(len(widths))]
    row_height = max(1, (canvas.height - top) // len(table.rows))
    if table.headings:
        canvas.put(0, 0, "─" * canvas.width, Tone.DIM)
        for x, heading in zip(xs, table.headings, strict=True):
            if heading:
                canvas.put(x - 1, 0, f" {heading} ", Tone.MUTED)
    for index, row in enumerate(table.rows):
        y = top + index * row_height
        if table.fills_its_room:
            y += row_height // 2
        for x, cell in zip(xs, row, strict=True):
            canvas.put(x, y, canvas.with_formulas(cell.text), cell.tone, bold=cell.bold)
        if table.notes and row_height > 1:
            canvas.put(_NOTE_INDENT_COLUMNS, y + 1, table.notes[index], Tone.MUTED)
