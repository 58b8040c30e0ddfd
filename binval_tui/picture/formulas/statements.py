"""Which cells and lines of a table say something of their own, and which only go on with the one before.

A line stays a line unless it cannot be read alone.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from binval_tui.picture.formulas.grouping import flattened, text_of
from binval_tui.picture.formulas.symbols import symbol_of_character
from binval_tui.picture.formulas.tree import (
    Array,
    CellRelation,
    Group,
    Kind,
    Node,
    NodeRow,
    Prose,
    Space,
    Symbol,
    kind_of,
    printed_indices,
    without_spaces,
)

_SIGNS = ("+", "−", "±", "∓")


def statements(table: Array) -> list[list[NodeRow]]:
    """Return the cells of each line, with the parts of one formula joined. An equation becomes one cell."""
    if table.cell_relation is CellRelation.ARRAY:
        return [_joined_at_operators(cells) for cells in table.cells]
    if table.cell_relation is CellRelation.ONE_FORMULA:
        return _lines_of_one_formula(table)
    if is_system(table):
        return [_statements_across(_pairs(cells), table.cell_relation) for cells in table.cells]
    if table.cell_relation.has_pairs:
        return [list(filter(_is_filled, line)) for line in _equations(table)]
    return [list(cells) for cells in table.cells]


def is_system(table: Array) -> bool:
    """Say whether an equation runs over several pairs of columns, so that like terms stand under each other."""
    if not table.cell_relation.has_pairs:
        return False
    first_line, *later_lines = table.cells
    lines_with_left_side = [cells for cells in later_lines if _is_filled(cells[0])]
    for cells in (first_line, *lines_with_left_side):
        pairs = [pair for pair in _pairs(cells) if _is_filled(pair)]
        if len(_statements_across(pairs, table.cell_relation)) < len(pairs):
            return True
    return False


def with_binary_end(row: NodeRow) -> NodeRow:
    """Return the row with an operator at its end marked as binary, since its second operand follows in another cell."""
    nodes = without_spaces(row)
    if len(nodes) <= 1:
        return row
    *_, operand, operator = nodes
    if not _is_operator(operator) or _is_link(operand):
        return row
    return tuple(_as_binary(node) if node is operator else node for node in row)


def _is_filled(row: NodeRow) -> bool:
    """Say whether the row holds more than spaces."""
    return bool(without_spaces(row))


def _flat(row: NodeRow) -> NodeRow:
    return tuple(flattened(row))


def _pairs(cells: Sequence[NodeRow]) -> list[NodeRow]:
    """Join the cells two by two. An odd last cell stands alone."""
    left_cells = map(_flat, cells[::2])
    right_cells = map(_flat, cells[1::2])
    pairs = []
    for left, right in zip_longest(left_cells, right_cells, fillvalue=()):
        if right:
            pairs.append(with_binary_end(left) + right)
        else:
            pairs.append(left)
    return pairs


def _statements_across(pairs: Sequence[NodeRow], layout: CellRelation) -> list[NodeRow]:
    """Return the equations and remarks of one line of a system, joining the pairs that form one equation."""
    parts: list[NodeRow] = []
    for index, pair in enumerate(pairs):
        if not _is_filled(pair):
            continue
        rest_of_line = sum(pairs[index:], ())
        if parts and _continues_across(parts[-1], pair, rest_of_line, layout):
            parts[-1] = _joined(parts[-1], pair)
        else:
            parts.append(pair)
    return parts


def _continues_across(previous: NodeRow, pair: NodeRow, rest_of_line: NodeRow, layout: CellRelation) -> bool:
    """Say whether `pair` continues the equation `previous`, which stands to its left on the same line."""
    last = without_spaces(previous)[-1]
    first = without_spaces(pair)[0]
    if _is_link(last):
        return True
    if kind_of(last) is Kind.PUNCTUATION or isinstance(first, Prose):
        return False
    needs_left_side = kind_of(first) in (Kind.BINARY, Kind.RELATION) or text_of(first) == "+"
    if needs_left_side and not _has_relation(previous) and _has_relation(rest_of_line):
        return True
    is_set_apart = isinstance(last, Prose) or isinstance(previous[-1], Space) or isinstance(pair[0], Space)
    if layout is not CellRelation.TOUCHING_EQUATIONS or is_set_apart:
        return False
    are_two_equations = _has_relation(previous) and _has_relation(pair)
    return needs_left_side or not are_two_equations


def _joined_at_operators(cells: Sequence[NodeRow]) -> list[NodeRow]:
    """Return the cells of an array's line. If a relation has its own cell, as in a &=& b, operators join neighbours."""
    flat_cells = [_flat(cell) for cell in cells]
    filled_cells = [cell for cell in flat_cells if _is_filled(cell)]
    contents = [without_spaces(cell) for cell in filled_cells]
    has_only_links = all(_is_link(node) for nodes in contents for node in nodes)
    if has_only_links:
        return list(cells)
    has_lone_relation = any(len(nodes) == 1 and _has_relation(nodes) for nodes in contents)
    if not has_lone_relation:
        if any(map(_has_relation, filled_cells)):  # among equations, an empty cell is no entry
            return filled_cells
        return list(cells)
    joined_cells = filled_cells[:1]
    for cell in filled_cells[1:]:
        if _continues_cell(joined_cells[-1], cell):
            joined_cells[-1] = _joined(joined_cells[-1], cell)
        else:
            joined_cells.append(cell)
    return joined_cells


def _continues_cell(previous: NodeRow, cell: NodeRow) -> bool:
    """Say whether a cell of an array continues the one to its left. Both must hold more than spaces."""
    last = without_spaces(previous)[-1]
    first, *others = without_spaces(cell)
    is_term_of_left_side = _is_operator(first) and not _has_relation(previous)
    is_lone_link = _is_link(first) and not others
    return _is_link(last) or is_term_of_left_side or is_lone_link


def _lines_of_one_formula(table: Array) -> list[list[NodeRow]]:
    lines: list[NodeRow] = []
    for cells in table.cells:
        row = _flat(sum(cells, ()))
        if lines and _continues_formula(without_spaces(lines[-1]), without_spaces(row)):
            lines[-1] = _joined(lines[-1], row)
        elif _is_filled(row):
            lines.append(row)
    return [[row] for row in lines]


def _continues_formula(previous: NodeRow, row: NodeRow) -> bool:
    """Say whether `row` continues `previous`: the break is at an operator, a relation or a bracket, or in brackets."""
    if not row or _is_link(previous[-1]) or _is_link(row[0]):
        return True
    kinds = [kind_of(node) for node in previous]
    is_factor = kind_of(row[0]) is Kind.OPENING and not _has_relation(row)
    has_open_bracket = kinds.count(Kind.OPENING) > kinds.count(Kind.CLOSING)
    return is_factor or has_open_bracket


def _equations(table: Array) -> list[list[NodeRow]]:
    """Return the pairs of columns of each statement. A line that continues a statement is joined to it."""
    equations: list[list[NodeRow]] = []
    is_cut_at_relation = False  # whether some line of the current statement has a relation next to its first &
    for cells in table.cells:
        line = _pairs(cells)
        if equations and _continues_statement(equations[-1], cells, is_cut_at_relation=is_cut_at_relation):
            _extend_statement(equations[-1], line)
        else:
            equations.append(line)
            is_cut_at_relation = False
        left, right = _sides(cells)
        nodes_at_the_cut = left[-1:] + right[:1]
        is_cut_at_relation |= _has_relation(nodes_at_the_cut)
    return equations


def _sides(cells: Sequence[NodeRow]) -> tuple[NodeRow, NodeRow]:
    """Return what is printed in a line's first cell and in its second, on either side of the first &."""
    left = without_spaces(_flat(cells[0]))
    if len(cells) == 1:
        return left, ()
    return left, without_spaces(_flat(cells[1]))


def _continues_statement(statement: Sequence[NodeRow], cells: Sequence[NodeRow], *, is_cut_at_relation: bool) -> bool:
    """Say whether the line of `cells` continues the statement above it. The "cut" is a line's first &."""
    previous = without_spaces(statement[0])
    left, right = _sides(cells)
    row = left + right
    if not previous or not row:
        return False
    starts_at_the_cut = all(map(_is_link, left))
    if kind_of(row[0]) is Kind.RELATION:  # a chain, unless a remark stands between its links
        is_separate_equation = not starts_at_the_cut and _has_relation(previous) and _has_relation(row[1:])
        has_remark = any(map(_is_filled, statement[1:]))
        return not is_separate_equation and not has_remark
    if _is_link(previous[-1]):
        return starts_at_the_cut or not _has_relation(row)
    if kind_of(previous[-1]) is Kind.PUNCTUATION or not _is_operator(row[0]):
        return False
    if text_of(row[0]) not in _SIGNS:
        return True
    # A sign may as well start an equation of its own, as in −y = 2.
    if _has_relation(row):
        is_indented = len(cells) > 1 and _starts_with_space(cells[1])
        hangs_under_right_side = is_cut_at_relation and is_indented
        has_label = isinstance(previous[0], Prose) or kind_of(previous[0]) is Kind.FUNCTION  # such as max, or s.t.
        is_unfinished = not _has_relation(previous) and not has_label
        return not left and (is_unfinished or hangs_under_right_side)
    is_added_on_the_left = text_of(row[0]) == "+" and not right
    return starts_at_the_cut or is_added_on_the_left


def _starts_with_space(cell: NodeRow) -> bool:
    first = next(flattened(cell), None)
    return isinstance(first, Space)


def _extend_statement(statement: list[NodeRow], line: list[NodeRow]) -> None:
    """Add a line to the statement, column by column. A later cell that continues nothing is appended as a remark."""
    for column, row in enumerate(line):
        previous = statement[column] if column < len(statement) else ()
        if column == 0 or _continues_column(without_spaces(previous), without_spaces(row)):
            statement[column] = _joined(statement[column], row)
        elif row:
            statement.append(row)


def _continues_column(previous: NodeRow, row: NodeRow) -> bool:
    if not row or not _has_relation(previous):
        return False
    return kind_of(row[0]) in (Kind.BINARY, Kind.RELATION) or _is_link(previous[-1])


def _joined(left: NodeRow, right: NodeRow) -> NodeRow:
    left = _trimmed(left)
    right = _trimmed(right)
    if not left or not right:
        return left + right
    if _is_operator(right[0]) and not _is_link(left[-1]):
        right = (_as_binary(right[0]), *right[1:])
    return with_binary_end(left) + right


def _is_operator(node: Node) -> bool:
    """Say whether the node is a binary operator, even if at a cell's edge it was taken for a sign or a plain symbol."""
    if kind_of(node) in (Kind.BINARY, Kind.SIGN):
        return True
    text = text_of(node)
    if not text:
        return False
    return symbol_of_character(text).kind is Kind.BINARY


def _is_link(node: Node) -> bool:
    """Say whether the node is a binary operator or a relation."""
    return _is_operator(node) or kind_of(node) is Kind.RELATION


def _has_relation(row: NodeRow) -> bool:
    return any(kind_of(node) is Kind.RELATION for node in row)


def _as_binary(node: Node) -> Node:
    if isinstance(node, Symbol | Group):
        return replace(node, kind=Kind.BINARY)
    return node


def _trimmed(row: NodeRow) -> NodeRow:
    """Return the row without the spaces at its ends."""
    indices = printed_indices(row)
    if not indices:
        return ()
    return row[indices[0] : indices[-1] + 1]
