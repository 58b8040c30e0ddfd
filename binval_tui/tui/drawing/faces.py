"""What one cell of the grid shows, as its lines from the top."""

from functools import cache

from binval_tui.picture.grid.cells import HIGHLIGHTS, Brackets
from binval_tui.picture.palette import SHADES
from binval_tui.tui.drawing import glyphs

_SHADE_GLYPHS: dict[int, str] = dict(zip(SHADES, " .:░▒▓▓▓█", strict=True))  # for a terminal without shades
_BLANK_SIDES = "  "
_PAIR_COLUMNS = 2  # a cell with room for one sign before its digit, but not for brackets


@cache
def shade(role: int, width: int, height: int, *, has_shades: bool) -> tuple[str, ...]:
    """Return the face of a cell for many bits."""
    fill = " "
    if not has_shades:
        fill = _SHADE_GLYPHS.get(role, " ")
    glyph = fill
    if role in HIGHLIGHTS:
        glyph = HIGHLIGHTS[role].glyph
    return _on_the_middle_line(glyph.center(width, fill), fill * width, height)


@cache
def digit(bit: str, brackets: Brackets | None, width: int, height: int, row_height: int) -> tuple[str, ...]:
    """Return the face of a cell for one bit. Its digit is as large as a row of `row_height` allows."""
    large_digit = glyphs.large_bit(bit, width, height, row_height)
    if large_digit:
        return _add_brackets(large_digit, brackets)
    return _on_the_middle_line(_small_digit(bit, brackets, width), " " * width, height)


def _small_digit(bit: str, brackets: Brackets | None, width: int) -> str:
    """Set a bit in the width of its cell, with as much of its brackets as fits."""
    if width == _PAIR_COLUMNS:
        if not brackets:
            return bit.rjust(width)
        sign = ">" if brackets is Brackets.DECIDING else "*"
        return sign + bit
    if brackets and width > _PAIR_COLUMNS:
        opening, closing = tuple(brackets)
        return f"{opening}{bit}{closing}".center(width)
    return bit.center(width)


def _add_brackets(lines: tuple[str, ...], brackets: Brackets | None) -> tuple[str, ...]:
    """Set a large digit between brackets, in its outer columns."""
    sides: tuple[str, ...]  # for each line, its left glyph and its right one
    if brackets is None:
        sides = (_BLANK_SIDES,) * len(lines)
    elif brackets is Brackets.FLIPPED:
        inner_lines = lines[1:-1]
        sides = ("┌┐", *["││"] * len(inner_lines), "└┘")
    else:
        sides = _on_the_middle_line(brackets, _BLANK_SIDES, len(lines))
    return tuple(f"{side[0]}{line[1:-1]}{side[1]}" for side, line in zip(sides, lines, strict=True))


def _on_the_middle_line(text: str, other_lines: str, height: int) -> tuple[str, ...]:
    middle = (height - 1) // 2
    return tuple(text if y == middle else other_lines for y in range(height))
