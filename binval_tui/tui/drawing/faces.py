"""What one cell of the grid shows, as its lines from the top."""

from functools import cache

from binval_tui.picture.grid.cells import HIGHLIGHTS, Brackets
from binval_tui.picture.palette import SHADES
from binval_tui.tui.drawing import glyphs

_SHADE_GLYPHS: dict[int, str] = dict(zip(SHADES, " .:░▒▓▓▓█", strict=True))  # for a terminal without shades
_PAIR_COLUMNS = 2  # a cell with room for one sign before its digit, but not for brackets


@cache
def shade(role: int, width: int, height: int, *, has_shades: bool) -> tuple[str, ...]:
    """The face of a cell for many bits."""
    fill = " "
    if not has_shades:
        fill = _SHADE_GLYPHS.get(role, " ")
    glyph = fill
    if role in HIGHLIGHTS:
        glyph = HIGHLIGHTS[role].glyph
    return _on_the_middle_line(glyph.center(width, fill), fill * width, height)


@cache
def digit(bit: str, brackets: Brackets | None, width: int, height: int, row_height: int) -> tuple[str, ...]:
    """The face of a cell for one bit. Its digit is as large as a row of `row_height` allows."""
    if large := glyphs.large_bit(bit, width, height, row_height):
        return _add_brackets(large, brackets)
    return _on_the_middle_line(_small_digit(bit, brackets, width), " " * width, height)


def _small_digit(bit: str, brackets: Brackets | None, width: int) -> str:
    """Set a bit in the width of its cell, with as much of its brackets as fits."""
    if width == _PAIR_COLUMNS:
        if not brackets:
            return bit.rjust(width)
        sign = ">" if brackets is Brackets.DECIDING else "*"
        return sign + bit
    if brackets and width > _PAIR_COLUMNS:
        return f"{brackets[0]}{bit}{brackets[1]}".center(width)
    return bit.center(width)


def _add_brackets(lines: tuple[str, ...], brackets: Brackets | None) -> tuple[str, ...]:
    """Set a large digit between brackets, in its outer columns."""
    sides = _on_the_middle_line(brackets or "  ", "  ", len(lines))
    if brackets is Brackets.FLIPPED:
        sides = ("┌┐", *["││"] * (len(lines) - 2), "└┘")
    return tuple(f"{side[0]}{line[1:-1]}{side[1]}" for side, line in zip(sides, lines, strict=True))


def _on_the_middle_line(text: str, other_lines: str, height: int) -> tuple[str, ...]:
    middle = (height - 1) // 2
    return tuple(text if y == middle else other_lines for y in range(height))
