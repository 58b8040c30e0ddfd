"""Which lines of a table say something of their own, and which only go on with the line before."""

from dataclasses import replace

from binval_tui.picture.formulas.grouping import flattened, text_of
from binval_tui.picture.formulas.symbols import symbol_of_character
from binval_tui.picture.formulas.tree import Group, Kind, Node, Row, Space, Symbol, Table, kind_of


def statements(table: Table) -> list[list[Row]]:
    """The cells of each line, with the lines of one formula joined. An equation is one cell."""
    if not (table.is_equations or table.is_one_formula):
        return [list(cells) for cells in table.cells]
    is_list = not any(cells[0] for cells in table.cells)  # every line starts with &, so each may be an equation
    found: list[list[Row]] = []
    for cells in table.cells:
        line = [tuple(flattened(sum(cells[first : first + 2], ()))) for first in range(0, len(cells), 2)]
        is_indented = not cells[0] and (not is_list or _starts_with_space(line[0]))
        if not found:
            found.append(line)
        elif table.is_one_formula or _goes_on(found[-1][0], line[0], is_indented):
            _join(found[-1], line)
        elif len(found[-1]) == 1 and [kind_of(node) for node in _printed(line[0])[:1]] == [Kind.RELATION]:
            _join(found[-1], line)  # a chain of equations, unless a remark stands between its links
        else:
            found.append(line)
    return found


def _goes_on(before: Row, row: Row, is_indented: bool) -> bool:
    """Does an operator stand at the break? A sign may as well start an equation of its own, as in −y = 2."""
    before, row = _printed(before), _printed(row)
    if not before or not row or kind_of(before[-1]) is Kind.PUNCTUATION:
        return False
    has_relation = any(kind_of(node) is Kind.RELATION for node in row)
    if text_of(row[0]) in tuple("+−±∓") and has_relation:
        return is_indented
    return _is_operator(row[0]) or (
        not has_relation and (_is_operator(before[-1]) or kind_of(before[-1]) is Kind.RELATION)
    )


def _join(statement: list[Row], line: list[Row]) -> None:
    """Join column by column. In a later column, what does not go on is a remark, and comes last."""
    for column, row in enumerate(line):
        if column == 0 or (column < len(statement) and _goes_on(statement[column], row, is_indented=True)):
            before, after = _trimmed(statement[column]), _trimmed(row)
            if before and after and _is_operator(before[-1]):
                before = (*before[:-1], _as_binary(before[-1]))
            if before and after and _is_operator(after[0]) and kind_of(before[-1]) not in (Kind.BINARY, Kind.RELATION):
                after = (_as_binary(after[0]), *after[1:])
            statement[column] = before + after
        elif row:
            statement.append(row)


def _is_operator(node: Node) -> bool:
    """At either end of a line it lacks an operand, so it may have been taken for a sign or a plain symbol."""
    text = text_of(node)
    return kind_of(node) in (Kind.BINARY, Kind.SIGN) or bool(text and symbol_of_character(text).kind is Kind.BINARY)


def _as_binary(node: Node) -> Node:
    return replace(node, kind=Kind.BINARY) if isinstance(node, Symbol | Group) else node


def _starts_with_space(row: Row) -> bool:
    return bool(row) and isinstance(row[0], Space)


def _printed(row: Row) -> Row:
    return tuple(node for node in row if not isinstance(node, Space))


def _trimmed(row: Row) -> Row:
    places = [index for index, node in enumerate(row) if not isinstance(node, Space)]
    return row[places[0] : places[-1] + 1] if places else ()
