"""The cells of a table, set in rows and columns."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import cycle

from binval_tui.picture.formulas.atoms import Atom, gap, joined
from binval_tui.picture.formulas.boxes import Box, beside, blank, marked_tall, piled
from binval_tui.picture.formulas.statements import with_binary_end
from binval_tui.picture.formulas.tree import Array, CellRelation, NodeRow, Space

_CELL_SEPARATOR = Space(width=1.5)
_TOUCHING_GAP_COLUMNS = 1
_ENTRY_GAP_COLUMNS = 2
_WIDE_GAP_COLUMNS = 3  # the gap before a condition, or before the next equation


def table_box(table: Array, set_atoms: Callable[[NodeRow], list[Atom]], *, is_script: bool) -> Box:
    """Set a table with aligned columns. `set_atoms` sets the content of one cell."""
    cells = []
    for line in table.cells:
        if table.cell_relation.has_pairs:
            cells.append(_equation_cells(line, set_atoms))
        else:
            cells.append([joined(set_atoms(cell), is_script=is_script) for cell in line])
    widths = _column_widths(cells)
    rows = [_in_columns(row, widths, table) for row in cells]
    # Two rows get a line between them, so that what stands beside the table is level with neither.
    is_centred_pair = len(rows) == 2 and table.position == "c" and not is_script
    if is_centred_pair or any(row.height > 1 for row in rows):
        rows = _with_blank_lines(rows)
    axis_row = _axis_row(table.position, len(rows))
    return marked_tall(piled(rows, axis_box=axis_row, alignment="l"))


def _axis_row(position: str, row_count: int) -> int:
    """Return the index of the row that is level with what stands beside the table."""
    if position == "t":
        return 0
    last_row = row_count - 1
    if position == "b":
        return last_row
    return last_row // 2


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


def unaligned_lines(table: Array, set_atoms: Callable[[NodeRow], list[Atom]]) -> list[list[Atom]]:
    """Return the atoms of each line of a table, as one formula. Only the first column stays aligned."""
    lines = [set_atoms(_in_one_row(row, table.cell_relation)) for row in table.cells]
    if not table.cell_relation.has_pairs:
        return lines
    left_sides = [set_atoms(with_binary_end(row[0])) for row in table.cells]
    widths = [joined(side).width for side in left_sides]
    for atoms, width in zip(lines, widths, strict=True):
        if atoms:
            indentation = max(widths) - width
            atoms[0] = replace(atoms[0], space=atoms[0].space + indentation)
    return lines


def _in_one_row(cells: Sequence[NodeRow], layout: CellRelation) -> NodeRow:
    row: NodeRow = ()
    for column, cell in enumerate(cells):
        is_left_side = layout.has_pairs and column % 2 == 0
        if _gap_before(column, layout) > 0:
            row += (_CELL_SEPARATOR,)
        if is_left_side:
            row += with_binary_end(cell)
        else:
            row += cell
    return row


def _equation_cells(row: Sequence[NodeRow], set_atoms: Callable[[NodeRow], list[Atom]]) -> list[Box]:
    """Set a line of equations. The two cells of each are spaced as if nothing parted them."""
    cells: list[Box] = []
    for column in range(0, len(row), 2):
        has_right_side = column + 1 < len(row)
        if has_right_side:
            left = set_atoms(with_binary_end(row[column]))
            right = set_atoms(row[column + 1])
        else:
            left = set_atoms(row[column])
            right = []
        right = [atom for atom in right if atom.box.width or atom.space]
        cells += _spaced_sides(left, right)
    return cells


def _spaced_sides(left: list[Atom], right: list[Atom]) -> tuple[Box, Box]:
    """Set the two sides of an equation. The space between them goes to the side that has the operator or relation."""
    if not right:
        return joined(left), blank()
    last_left = left[-1] if left else Atom(blank())
    first_right, *other_right = right
    space = gap(last_left, first_right)
    if last_left.is_link:
        left = [*left, Atom(blank(), space=space)]
        first_right = replace(first_right, space=0)
    else:
        first_right = replace(first_right, space=space)
    return joined(left), joined([first_right, *other_right])


def _in_columns(row: Sequence[Box], widths: Sequence[int], table: Array) -> Box:
    boxes = []
    columns = zip(row, widths, cycle(table.alignment), strict=False)
    for column, (cell, width, alignment) in enumerate(columns):
        boxes.append(blank(_gap_before(column, table.cell_relation)))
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
