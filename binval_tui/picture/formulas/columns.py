"""The cells of a table, set in rows and columns."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import cycle

from binval_tui.picture.formulas.atoms import Atom, gap, joined
from binval_tui.picture.formulas.boxes import Box, beside, blank, marked_tall, piled
from binval_tui.picture.formulas.statements import with_binary_end
from binval_tui.picture.formulas.tree import Array, CellRelation, Row, Space

_CELL_SEPARATOR = Space(width=1.5)
_TOUCHING_GAP_COLUMNS = 1
_ENTRY_GAP_COLUMNS = 2
_WIDE_GAP_COLUMNS = 3  # before a condition, or the next equation


def table_box(table: Array, set_atoms: Callable[[Row], list[Atom]], *, is_script: bool) -> Box:
    if table.layout.has_pairs:
        cells = [_equation_cells(row, set_atoms) for row in table.cells]
    else:
        cells = [[joined(set_atoms(cell), is_script=is_script) for cell in row] for row in table.cells]
    widths = _column_widths(cells)
    rows = [_in_columns(row, widths, table) for row in cells]
    # Two rows get a line between them, so that what stands beside the table is level with neither.
    is_pair = len(rows) == 2 and table.position == "c" and not is_script
    if is_pair or any(row.height > 1 for row in rows):
        rows = _with_blank_lines(rows)
    axis_row = len(rows) - 1 if table.position == "b" else 0
    pile = piled(rows, axis_box=axis_row, alignment="l")
    if table.position == "c" and len(rows) > 1:
        middle = piled(rows, axis_box=(len(rows) - 1) // 2)
        pile = replace(pile, axis=middle.axis)
    return marked_tall(pile)


def _column_widths(cells: Sequence[Sequence[Box]]) -> list[int]:
    widths = [0] * max(map(len, cells))
    for row in cells:
        for column, cell in enumerate(row):
            widths[column] = max(widths[column], cell.width)
    return widths


def _with_blank_lines(rows: list[Box]) -> list[Box]:
    spaced_rows = rows[:1]
    for row in rows[1:]:
        spaced_rows += [blank(), row]
    return spaced_rows


def unaligned_lines(table: Array, set_atoms: Callable[[Row], list[Atom]]) -> list[list[Atom]]:
    """Return the atoms of each line of a table, as one formula. Only the first column stays aligned."""
    lines = [set_atoms(_in_one_row(row, table.layout)) for row in table.cells]
    if not table.layout.has_pairs:
        return lines
    left_sides = [set_atoms(with_binary_end(row[0])) for row in table.cells]
    widths = [joined(side).width for side in left_sides]
    for atoms, width in zip(lines, widths, strict=True):
        if atoms:
            indentation = max(widths) - width
            atoms[0] = replace(atoms[0], space=atoms[0].space + indentation)
    return lines


def _in_one_row(cells: Sequence[Row], layout: CellRelation) -> Row:
    row: Row = ()
    for column, cell in enumerate(cells):
        is_left_side = layout.has_pairs and column % 2 == 0
        if _gap_before(column, layout):
            row += (_CELL_SEPARATOR,)
        if is_left_side:
            row += with_binary_end(cell)
        else:
            row += cell
    return row


def _equation_cells(row: Sequence[Row], set_atoms: Callable[[Row], list[Atom]]) -> list[Box]:
    """Set a line of equations. The two cells of each are spaced as if nothing parted them."""
    cells = []
    for column in range(0, len(row), 2):
        if column + 1 < len(row):
            left = set_atoms(with_binary_end(row[column]))
            right = set_atoms(row[column + 1])
        else:
            left = set_atoms(row[column])
            right = []
        right = [atom for atom in right if atom.box.width or atom.space]
        if right:
            before = left[-1] if left else Atom(blank())
            between = gap(before, right[0])
            if before.is_link:
                left.append(Atom(blank(), space=between))
                right[0] = replace(right[0], space=0)
            else:
                right[0] = replace(right[0], space=between)
        cells += [joined(left), joined(right)]
    return cells


def _in_columns(row: Sequence[Box], widths: Sequence[int], table: Array) -> Box:
    boxes = []
    columns = zip(row, widths, cycle(table.alignment), strict=False)
    for column, (cell, width, alignment) in enumerate(columns):
        boxes.append(blank(_gap_before(column, table.layout)))
        boxes.append(cell.widened(width, alignment))
    return beside(*boxes)


def _gap_before(column: int, layout: CellRelation) -> int:
    is_right_side = layout.has_pairs and column % 2 == 1
    if column == 0 or is_right_side:
        return 0
    if layout is CellRelation.TOUCHING_EQUATIONS:
        return _TOUCHING_GAP_COLUMNS
    if layout in (CellRelation.MATRIX, CellRelation.ARRAY):
        return _ENTRY_GAP_COLUMNS
    return _WIDE_GAP_COLUMNS
