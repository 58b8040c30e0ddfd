"""Words and formulas set in two dimensions, on the cells of a terminal."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from binval_tui.picture.ascii import in_ascii
from binval_tui.picture.formulas import Piece, pieces
from binval_tui.picture.formulas.boxes import beside, blank, cells_of, has_sure_width, line, piled
from binval_tui.picture.formulas.setting import atoms_of
from binval_tui.picture.formulas.tree import Layout, Row, Table
from binval_tui.picture.formulas.wrapping import BETWEEN_WORDS, Item, items_of, wrapped


class Stack(NamedTuple):
    lines: tuple[str, ...]  # all of one width in terminal cells, padded with spaces
    axis: int  # the index of the line on which the first row's words and relations stand

    @property
    def width(self) -> int:
        return cells_of(self.lines[0])


@lru_cache(maxsize=1024)
def stacked(text: str, width: int, *, ascii_only: bool) -> Stack | None:
    """Set a text with formulas, in as many rows as the width needs. Each row keeps the text's indentation.

    Returns None if a part that cannot be broken is too wide, or if terminals disagree on a character's width.
    """
    content = text.lstrip(" ")
    items = list(_items(pieces(content), ascii_only=ascii_only))
    if not items:
        return Stack(("",), 0)
    indentation = len(text) - len(content)
    rows = wrapped(items, width - indentation)
    if rows is None:
        return None
    spaced = rows[:1]
    for before, row in pairwise(rows):
        spaced += [blank(), row] if before.height > 1 or row.height > 1 else [row]
    box = beside(blank(indentation), piled(spaced, on=0, alignment="l"))
    return Stack(box.lines, box.axis) if all(map(has_sure_width, box.lines)) else None


def _items(found: Sequence[Piece], *, ascii_only: bool) -> Iterator[Item]:
    spaces = 0
    for index, piece in enumerate(found):
        if isinstance(piece, str):
            for word in re.findall(" +|[^ ]+", piece):
                if word.startswith(" "):
                    spaces = len(word)
                else:
                    yield _after_spaces(Item(line(in_ascii(word) if ascii_only else word)), spaces)
                    spaces = 0
            continue
        row = _from_its_top(piece.row) if index == len(found) - 1 else piece.row
        for item in items_of(atoms_of(row, ascii_only=ascii_only)):
            yield _after_spaces(item, spaces)
            spaces = 0


def _after_spaces(item: Item, spaces: int) -> Item:
    return item._replace(gap=spaces, cost=BETWEEN_WORDS) if spaces else item


def _from_its_top(row: Row) -> Row:
    """Lines of equations that end a text start level with its words."""
    match row:
        case (Table(position="c") as table,) if table.layout not in (Layout.MATRIX, Layout.ARRAY):
            return (replace(table, position="t"),)
    return row
