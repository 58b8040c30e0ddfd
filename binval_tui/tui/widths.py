"""Characters on whose width terminals disagree, such as ✔️, and the codes that keep them from shifting their line."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from rich.cells import cell_len

JOINER = "\u200d"

_MAY_BE_DISPUTED = re.compile("[^\x00-\x7f\u2500-\u259f]")  # all but ASCII and box glyphs, of which most frames consist
_FLAG_HALF = "[\U0001f1e6-\U0001f1ff]"
_FLAG = re.compile(_FLAG_HALF * 2)
_FIRST_EMOJI = "\U0001f000"
_MOST_CELLS_OF_A_CHARACTER = 2
_LEAST_SPACES_OF_A_GAP = 2
_SPACING_MARK = "Mc"  # Unicode's category for vowel signs and the like
_CURSOR_MOVES = ("H", "G")  # the last letters of the codes that put the cursor in a given column
_CODE_OR_TEXT = re.compile(
    r"\x1b\[(?P<numbers>[0-?]*)[ -/]*(?P<action>[@-~])"  # a control sequence
    r"|(?P<text>[^\x00-\x1f]+)"
    r"|[\x00-\x1f]"  # a single control character
)


class Pinned(NamedTuple):
    """The codes of a frame whose text is held to its columns."""

    codes: str
    may_spill: bool  # the text may still reach cells that these codes do not write


def has_disputed(text: str) -> bool:
    """Tell whether some terminal may give this text another width than we do."""
    return not text.isascii() and any(map(_is_disputed, _MAY_BE_DISPUTED.findall(text)))


@cache
def _is_disputed(character: str) -> bool:
    category = unicodedata.category(character)
    # Unicode's categories begin with M for marks, C for control or unassigned characters, and S for symbols.
    is_mark_or_unknown = category.startswith(("M", "C"))
    is_wide_symbol = category.startswith("S") and cell_len(character) > 1
    is_emoji = character >= _FIRST_EMOJI or is_wide_symbol
    return is_mark_or_unknown or is_emoji or cell_len(character) == 0


def pinned(frame: str, width: int) -> Pinned:
    """Rewrite the codes of a frame so that all text lands in its own columns, on a screen of this width."""
    if not has_disputed(frame):
        return Pinned(frame, may_spill=False)
    pieces: list[str] = []
    cursor = _Cursor(column=0)
    may_spill = False
    for match in _CODE_OR_TEXT.finditer(frame):
        if match["text"]:
            pieces += map(cursor.write, _units(match["text"]))
            continue
        pieces.append(match[0])
        if match["action"] in _CURSOR_MOVES:
            may_spill |= cursor.may_spill(width)
            cursor = _Cursor(_column_after(match["action"], match["numbers"]))
    return Pinned("".join(pieces), may_spill or cursor.may_spill(width))


class _Cursor:
    """Follows the text that is written from one column on.

    A vowel sign, as in Hindi, may get a cell of its own, which the next letter must not overwrite. So after one the
    text drifts, and is pinned again only past the next gap.
    """

    def __init__(self, column: int) -> None:
        self._column = column
        self._furthest_column = column  # how far the text may have got in the terminal
        self._is_adrift = False
        self._trailing_spaces = 0

    def may_spill(self, width: int) -> bool:
        return self._column < min(self._furthest_column, width)

    def write(self, unit: str) -> str:
        """Move past a unit, and return the codes that write it."""
        cells = cell_len(unit)
        is_disputed = has_disputed(unit)
        is_past_a_gap = self._trailing_spaces >= _LEAST_SPACES_OF_A_GAP and unit != " "
        may_be_narrower = is_disputed and cells > 1
        codes = ""
        if self._is_adrift and (is_past_a_gap or may_be_narrower):
            codes = _to_column(self._column)
            self._is_adrift = False
        start = self._furthest_column if self._is_adrift else self._column
        most_cells = _MOST_CELLS_OF_A_CHARACTER * len(unit) if is_disputed else cells
        self._furthest_column = max(self._furthest_column, start + most_cells)
        if is_disputed and _SPACING_MARK in map(unicodedata.category, unit):
            self._is_adrift = True
        if is_disputed and not self._is_adrift:
            codes += _in_its_cells(unit, self._column)
        else:
            codes += unit
        self._column += cells
        if unit == " ":
            self._trailing_spaces += 1
        else:
            self._trailing_spaces = 0
        return codes


def _to_column(column: int) -> str:
    return f"\x1b[{column + 1}G"


def _column_after(action: str, numbers: str) -> int:
    """Return the column, from 0, to which a code moves the cursor. H takes `line;column`, and G only a column."""
    column = numbers
    if action == "H":
        _, _, column = numbers.partition(";")
    if not column:  # a code that names no column means the first
        return 0
    return int(column) - 1


def _in_its_cells(unit: str, column: int) -> str:
    """Blank the unit's cells, in case it is narrower there, write it, and put the cursor just past those cells."""
    cells = cell_len(unit)
    return " " * cells + _to_column(column) + unit + _to_column(column + cells)


def _units(text: str) -> Iterator[str]:
    """Split a text into the pieces that must reach the terminal unbroken: a character with all that belongs to it."""
    start = 0
    for index in range(1, len(text)):
        is_joined = text[index - 1] == JOINER or cell_len(text[index]) == 0
        continues_unit = is_joined or _FLAG.fullmatch(text, start, index + 1)
        if not continues_unit:
            yield text[start:index]
            start = index
    yield text[start:]
