"""Breaking words and formulas into rows."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from binval_tui.picture.formulas.atoms import Atom, gap
from binval_tui.picture.formulas.boxes import Box, beside, blank
from binval_tui.picture.formulas.tree import Kind

# What a break costs. A part is broken only if it is too wide, and then at its cheapest places.
BETWEEN_WORDS = 0
_CLAUSE = 1
_RELATION = 2
_SUM = 3
_PRODUCT = 4
_LIST = 5
_PER_BRACKET = 6  # more than any break outside that bracket

_IMPLICATIONS = tuple("⇒⇐⇔⟹⟸⟺")
_HANG_COLUMNS = 2  # the indentation of a formula's further rows


class Item(NamedTuple):
    box: Box
    gap: int = 0  # the cells before it, unless it starts a row
    cost: int | None = None  # of a break before it, if there may be one
    starts_with_relation: bool = False  # set only on the first item of a formula


def items_of(atoms: Sequence[Atom]) -> Iterator[Item]:
    """Make an item of each atom that shows. Empty braces only decide the space, so no row ends or starts with them."""
    before: Atom | None = None  # the last that shows
    cells = 0
    for index, atom in enumerate(atoms):
        if index:
            cells += gap(atoms[index - 1], atom)
        else:
            cells += atom.space
        if not atom.box.width:
            continue
        if before:
            yield Item(atom.box, cells, _cost(before, atom, cells))
        else:
            yield Item(beside(blank(cells), atom.box), starts_with_relation=atom.kind is Kind.RELATION)
        before = atom
        cells = 0


def _cost(left: Atom, right: Atom, cells: int) -> int | None:
    cost = _cost_outside_brackets(left, right, cells)
    if cost is None:
        return None
    return cost + _PER_BRACKET * right.nesting


def _cost_outside_brackets(left: Atom, right: Atom, cells: int) -> int | None:
    needs_operand = left.kind not in (Kind.ORDINARY, Kind.CLOSING, Kind.PUNCTUATION)
    if needs_operand:
        return None
    if right.text in _IMPLICATIONS or cells > 1:
        return _CLAUSE
    if right.kind is Kind.RELATION:
        return _RELATION
    if right.kind is Kind.BINARY:
        return _SUM if right.text in tuple("+−±∓") else _PRODUCT
    touches_name = left.ends_with_name or right.starts_with_name
    are_symbols = left.text and right.text
    is_between_words = right.space and touches_name and not are_symbols
    if left.kind is Kind.PUNCTUATION or is_between_words:
        return _LIST
    return None


def wrapped(items: Sequence[Item], width: int) -> list[Box] | None:
    """Break the items into rows of at most this width. Returns None if an unbreakable part is too wide.

    The further rows of a formula start under its first relation, or further left if that saves a row.
    """
    if not items:
        return []
    hangs = (_first_relation(items), _HANG_COLUMNS, 0)
    attempts = [_rows(items, width, hang) for hang in hangs if hang is not None]
    fitting = [rows for rows in attempts if rows]
    return min(fitting, key=len, default=None)


def _first_relation(items: Sequence[Item]) -> int | None:
    """Return the column of the first relation, or None if there is none before the first word break or clause."""
    first = items[0]
    if first.starts_with_relation:
        text = first.box.lines[first.box.axis]
        return len(text) - len(text.lstrip())
    for index, item in enumerate(items):
        if item.cost in (BETWEEN_WORDS, _CLAUSE):
            return None
        if item.cost == _RELATION:
            return _width(items[:index]) + item.gap
    return None


def _rows(items: Sequence[Item], width: int, hang: int) -> list[Box] | None:
    rows: list[list[Box]] = []
    used = 0
    for part in _parts(items, width, hang):
        size = _width(part)
        start = part[0].gap
        if not rows or used + start + size > width:
            start = _indentation(part[0], hang)
            rows.append([])
            used = 0
        used += start + size
        if used > width:
            return None
        rows[-1] += [blank(start), part[0].box]
        for item in part[1:]:
            rows[-1] += [blank(item.gap), item.box]
    return [beside(*row) for row in rows]


def _parts(items: Sequence[Item], width: int, hang: int) -> Iterator[Sequence[Item]]:
    """Cut the items into runs that stay together."""
    costs = [item.cost for item in items[1:] if item.cost is not None]
    if not costs or _indentation(items[0], hang) + _width(items) <= width:
        yield items
        return
    cheapest = min(costs)
    cuts = [index for index, item in enumerate(items) if index and item.cost == cheapest]
    for start, end in zip([0, *cuts], [*cuts, len(items)], strict=True):
        yield from _parts(items[start:end], width, hang)


def _indentation(first: Item, hang: int) -> int:
    if first.cost in (None, BETWEEN_WORDS) or not hang:
        return 0
    if first.cost in (_CLAUSE, _RELATION):
        return hang
    return hang + _HANG_COLUMNS


def _width(items: Sequence[Item]) -> int:
    return sum(item.gap + item.box.width for item in items) - items[0].gap
