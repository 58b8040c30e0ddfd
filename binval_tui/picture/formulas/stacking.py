"""Words and formulas set in two dimensions, on the cells of a terminal."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from binval_tui.picture.formulas import Formula, Piece, pieces
from binval_tui.picture.formulas.boxes import Box, beside, blank, cell_width, has_reliable_width, line, piled
from binval_tui.picture.formulas.setting import atoms_of, lines_of
from binval_tui.picture.formulas.tree import Array, CellRelation
from binval_tui.picture.formulas.wrapping import WORD_BREAK_COST, Item, items_of, wrapped
from binval_tui.picture.words.ascii import in_ascii

_CACHED_STACKS = 1024


class Stack(NamedTuple):
    lines: tuple[str, ...]  # all of one width in terminal cells, padded with spaces
    axis: int  # the index of the line on which the first row's words and relations stand

    @property
    def width(self) -> int:
        return cell_width(self.lines[0])


@lru_cache(maxsize=_CACHED_STACKS)
def stacked(text: str, width: int, *, ascii_only: bool) -> Stack | None:
    """Set a text with formulas, in as many rows as the width needs. Each row keeps the text's indentation.

    Returns None if a part that cannot be broken is too wide, or if terminals disagree on a character's width.
    """
    content = text.lstrip(" ")
    indentation = len(text) - len(content)
    rows = _rows(pieces(content), width - indentation, ascii_only=ascii_only)
    if rows is None:
        return None
    if not rows:
        return Stack(("",), axis=0)
    pile = piled(_spaced_apart(rows), axis_box=0, alignment="l")
    box = beside(blank(indentation), pile)
    if not all(map(has_reliable_width, box.lines)):
        return None
    return Stack(box.lines, box.axis)


def _spaced_apart(rows: list[Box]) -> list[Box]:
    """Put a blank line between two rows if either has several lines."""
    spaced_rows = rows[:1]
    for previous_row, row in pairwise(rows):
        if previous_row.height > 1 or row.height > 1:
            spaced_rows.append(blank())
        spaced_rows.append(row)
    return spaced_rows


def _rows(text_pieces: Sequence[Piece], width: int, *, ascii_only: bool) -> list[Box] | None:
    """Break a text into rows. Returns None if a part that cannot be broken is too wide.

    A table of equations at the text's end starts on the line of the words. If it is too wide, each line wraps alone.
    """
    if not text_pieces:
        return []
    *lead_pieces, last_piece = text_pieces
    table = _equation_table_in(last_piece)
    if table is None:
        items = _items(text_pieces, ascii_only=ascii_only)
        return wrapped(list(items), width)
    top_aligned_table = Formula((replace(table, position="t"),))
    all_items = _items([*lead_pieces, top_aligned_table], ascii_only=ascii_only)
    rows = wrapped(list(all_items), width)
    if rows is not None:
        return rows
    lead_items = _items(lead_pieces, ascii_only=ascii_only)
    equations = map(items_of, lines_of(table, ascii_only=ascii_only))
    return _wrapped_separately([lead_items, *equations], width)


def _wrapped_separately(paragraphs: Iterable[Iterable[Item]], width: int) -> list[Box] | None:
    rows = []
    for items in paragraphs:
        wrapped_rows = wrapped(list(items), width)
        if wrapped_rows is None:
            return None
        rows += wrapped_rows
    return rows


def _equation_table_in(piece: Piece) -> Array | None:
    match piece:
        case Formula((Array() as table,)) if table.cell_relation not in (CellRelation.MATRIX, CellRelation.ARRAY):
            return table
    return None


def _items(text_pieces: Sequence[Piece], *, ascii_only: bool) -> Iterator[Item]:
    """Yield an item for each word and each atom. Spaces become the gap before the next item."""
    pending_spaces = 0
    for piece in text_pieces:
        if isinstance(piece, str):
            for word in re.findall(" +|[^ ]+", piece):
                if word.startswith(" "):
                    pending_spaces = len(word)
                else:
                    text = in_ascii(word) if ascii_only else word
                    yield _after_spaces(Item(line(text)), pending_spaces)
                    pending_spaces = 0
            continue
        atoms = atoms_of(piece.row, ascii_only=ascii_only)
        for item in items_of(atoms):
            yield _after_spaces(item, pending_spaces)
            pending_spaces = 0


def _after_spaces(item: Item, spaces: int) -> Item:
    if not spaces:
        return item
    return item._replace(gap=spaces, cost=WORD_BREAK_COST)
