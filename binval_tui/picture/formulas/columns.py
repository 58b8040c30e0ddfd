"""The cells of a table, set in rows and columns."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import cycle

from binval_tui.picture.formulas.atoms import Atom, gap, joined
from binval_tui.picture.formulas.boxes import Box, beside, blank, piled, tall
from binval_tui.picture.formulas.statements import with_binary_end
from binval_tui.picture.formulas.tree import Array, CellRelation, Row, Space

_COLUMN_GAP = 2
_BETWEEN_CELLS = Space(1.5)
_WIDE_GAP = 3  # before a condition, or the next equation


def table_box(table: Array, atoms_of: Callable[[Row], list[Atom]], *, is_script: bool) -> Box:
    if table.layout.has_pairs:
        cells = [_equations(row, atoms_of) for row in table.cells]
    else:
        cells = [[joined(atoms_of(cell), is_script=is_script) for cell in row] for row in table.cells]
    count = max(map(len, cells))
    widths = [max(row[column].width for row in cells if column < len(row)) for column in range(count)]
    rows = [_in_columns(row, widths, table) for row in cells]
    # Two rows get a line between them, so that what stands beside the table is level with neither.
    is_pair = len(rows) == 2 and table.position == "c" and not is_script
    if is_pair or any(row.height > 1 for row in rows):
        rows = [box for row in rows for box in (blank(), row)][1:]
    pile = piled(rows, on=len(rows) - 1 if table.position == "b" else 0, alignment="l")
    if table.position == "c" and len(rows) > 1:
        middle = piled(rows, on=(len(rows) - 1) // 2)
        pile = replace(pile, axis=middle.axis)
    return tall(pile)


def loose_lines(table: Array, atoms_of: Callable[[Row], list[Atom]]) -> list[list[Atom]]:
    """The atoms of each line. Only the first column stays aligned."""
    lines = [atoms_of(_in_one_row(row, table.layout)) for row in table.cells]
    if not table.layout.has_pairs:
        return lines
    left_sides = [joined(atoms_of(with_binary_end(row[0]))).width for row in table.cells]
    for atoms, width in zip(lines, left_sides, strict=True):
        if atoms:
            atoms[0] = replace(atoms[0], space=atoms[0].space + max(left_sides) - width)
    return lines


def _in_one_row(cells: Sequence[Row], layout: CellRelation) -> Row:
    row: Row = ()
    for column, cell in enumerate(cells):
        is_left_side = layout.has_pairs and column % 2 == 0
        if _gap_before(column, layout):
            row += (_BETWEEN_CELLS,)
        row += with_binary_end(cell) if is_left_side else cell
    return row


def _equations(row: Sequence[Row], atoms_of: Callable[[Row], list[Atom]]) -> list[Box]:
    """The two cells of an equation are spaced as if nothing parted them."""
    cells = []
    for column in range(0, len(row), 2):
        has_right_side = column + 1 < len(row)
        left = atoms_of(with_binary_end(row[column]) if has_right_side else row[column])
        right = atoms_of(row[column + 1]) if has_right_side else []
        right = [atom for atom in right if atom.box.width or atom.space]
        if right:
            before = left[-1] if left else Atom(blank())
            between = gap(before, right[0])
            right[0] = replace(right[0], space=0 if before.is_link else between)
            left += [Atom(blank(), space=between)] if before.is_link else []
        cells += [joined(left), joined(right)]
    return cells


def _in_columns(row: Sequence[Box], widths: Sequence[int], table: Array) -> Box:
    boxes = []
    for column, (cell, width, alignment) in enumerate(zip(row, widths, cycle(table.alignment), strict=False)):
        boxes += [blank(_gap_before(column, table.layout)), cell.widened(width, alignment)]
    return beside(*boxes)


def _gap_before(column: int, layout: CellRelation) -> int:
    if column == 0 or (layout.has_pairs and column % 2):
        return 0
    if layout is CellRelation.TOUCHING_EQUATIONS:
        return 1
    return _COLUMN_GAP if layout in (CellRelation.MATRIX, CellRelation.ARRAY) else _WIDE_GAP
