"""Breaking words and formulas into rows."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from binval_tui.picture.formulas.atoms import Atom, gap
from binval_tui.picture.formulas.boxes import Box, beside, blank
from binval_tui.picture.formulas.tree import Kind

# What a break costs. A part is broken only if it is too wide, and then at its cheapest places.
WORD_BREAK_COST = 0
_CLAUSE_COST = 1
_RELATION_COST = 2
_SUM_COST = 3
_PRODUCT_COST = 4
_LIST_COST = 5
_COST_PER_BRACKET = 6  # more than any break outside that bracket

_SUM_SIGNS = ("+", "−", "±", "∓")
_IMPLICATIONS = tuple("⇒⇐⇔⟹⟸⟺")
_INDENT_COLUMNS = 2  # the indentation of a formula's further rows


class Item(NamedTuple):
    box: Box
    gap: int = 0  # the cells before it, unless it starts a row
    cost: int | None = None  # what a break before the item costs, or None if there may be none
    starts_with_relation: bool = False  # set only on the first item of a formula


def items_of(atoms: Sequence[Atom]) -> Iterator[Item]:
    """Make an item of each atom that shows. Empty braces only decide the space, so no row ends or starts with them."""
    previous: Atom | None = None  # the last atom that shows
    gap_cells = 0
    for index, atom in enumerate(atoms):
        if index == 0:
            gap_cells += atom.space
        else:
            gap_cells += gap(atoms[index - 1], atom)
        if not atom.box.width:
            continue
        if previous:
            yield Item(atom.box, gap_cells, _cost(previous, atom, gap_cells))
        else:
            indented_box = beside(blank(gap_cells), atom.box)
            yield Item(indented_box, starts_with_relation=atom.kind is Kind.RELATION)
        previous = atom
        gap_cells = 0


def _cost(left: Atom, right: Atom, gap_cells: int) -> int | None:
    cost = _cost_outside_brackets(left, right, gap_cells)
    if cost is None:
        return None
    return cost + _COST_PER_BRACKET * right.nesting


def _cost_outside_brackets(left: Atom, right: Atom, gap_cells: int) -> int | None:
    needs_operand = left.kind not in (Kind.ORDINARY, Kind.CLOSING, Kind.PUNCTUATION)
    if needs_operand:
        return None
    is_wide_gap = gap_cells > 1
    if right.text in _IMPLICATIONS or is_wide_gap:
        return _CLAUSE_COST
    if right.kind is Kind.RELATION:
        return _RELATION_COST
    if right.kind is Kind.BINARY:
        return _SUM_COST if right.text in _SUM_SIGNS else _PRODUCT_COST
    touches_name = left.ends_with_name or right.starts_with_name
    are_symbols = bool(left.text and right.text)
    is_between_words = right.space > 0 and touches_name and not are_symbols
    if left.kind is Kind.PUNCTUATION or is_between_words:
        return _LIST_COST
    return None


def wrapped(items: Sequence[Item], width: int) -> list[Box] | None:
    """Break the items into rows of at most this width. Returns None if an unbreakable part is too wide.

    The further rows of a formula start under its first relation, or further left if that saves a row.
    """
    if not items:
        return []
    # Of the indents that give the fewest rows, the first is used.
    hanging_indents = [_INDENT_COLUMNS, 0]
    relation_column = _first_relation_column(items)
    if relation_column is not None:
        hanging_indents.insert(0, relation_column)
    attempts = [_rows(items, width, hanging_indent) for hanging_indent in hanging_indents]
    fitting_attempts = [rows for rows in attempts if rows]
    return min(fitting_attempts, key=len, default=None)


def _first_relation_column(items: Sequence[Item]) -> int | None:
    """Return the column of the first relation, or None if there is none before the first word break or clause."""
    first = items[0]
    if first.starts_with_relation:
        text = first.box.axis_line
        return len(text) - len(text.lstrip())
    for index, item in enumerate(items):
        if item.cost in (WORD_BREAK_COST, _CLAUSE_COST):
            return None
        if item.cost == _RELATION_COST:
            return _width(items[:index]) + item.gap
    return None


def _rows(items: Sequence[Item], width: int, hanging_indent: int) -> list[Box] | None:
    rows: list[list[Box]] = []
    used_cells = 0
    for part in _parts(items, width, hanging_indent):
        part_width = _width(part)
        first_item, *other_items = part
        left_gap = first_item.gap
        if not rows or used_cells + left_gap + part_width > width:
            left_gap = _indentation(first_item, hanging_indent)
            rows.append([])
            used_cells = 0
        used_cells += left_gap + part_width
        if used_cells > width:
            return None
        rows[-1] += [blank(left_gap), first_item.box]
        for item in other_items:
            rows[-1] += [blank(item.gap), item.box]
    return [beside(*row) for row in rows]


def _parts(items: Sequence[Item], width: int, hanging_indent: int) -> Iterator[Sequence[Item]]:
    """Cut the items into runs that stay together. A run that is too wide is cut at all its cheapest breaks."""
    costs = [item.cost for item in items[1:] if item.cost is not None]
    if not costs or _indentation(items[0], hanging_indent) + _width(items) <= width:
        yield items
        return
    lowest_cost = min(costs)
    cuts = [index for index, item in enumerate(items) if index > 0 and item.cost == lowest_cost]
    for start, end in pairwise([0, *cuts, len(items)]):
        yield from _parts(items[start:end], width, hanging_indent)


def _indentation(first: Item, hanging_indent: int) -> int:
    """Return the indentation of a row that starts with this item."""
    if first.cost in (None, WORD_BREAK_COST) or hanging_indent == 0:
        return 0
    if first.cost in (_CLAUSE_COST, _RELATION_COST):
        return hanging_indent
    return hanging_indent + _INDENT_COLUMNS


def _width(items: Sequence[Item]) -> int:
    """Return the width of the items, without the gap before the first."""
    return sum(item.gap + item.box.width for item in items) - items[0].gap
