"""What one cell of the grid shows, as its lines from the top."""

from functools import cache

from binval_tui.picture.grid.cells import HIGHLIGHTS, Brackets
from binval_tui.picture.palette import SHADES
from binval_tui.tui.drawing import glyphs

_SHADE_GLYPHS: dict[int, str] = dict(zip(SHADES, " .:░▒▓▓▓█", strict=True))  # for a terminal without shades


@cache
def shade(role: int, width: int, lines: int, *, has_shades: bool) -> tuple[str, ...]:
    """The face of a cell for many bits."""
    fill = " " if has_shades else _SHADE_GLYPHS.get(role, " ")
    glyph = HIGHLIGHTS[role].glyph if role in HIGHLIGHTS else fill
    return _on_the_middle_line(glyph.center(width, fill), fill * width, lines)


@cache
def digit(bit: str, brackets: Brackets | None, width: int, lines: int, row_height: int) -> tuple[str, ...]:
    """The face of a cell for one bit. Its digit is as large as a row of `row_height` allows."""
    if large := glyphs.large_bit(bit, width, lines, row_height):
        return _between(large, brackets)
    text = bit
    if brackets and width > 2:
        text = f"{brackets[0]}{bit}{brackets[1]}"
    elif brackets and width == 2:
        text = (">" if brackets is Brackets.DECIDING else "*") + bit
    return _on_the_middle_line(text.rjust(2) if width == 2 else text.center(width), " " * width, lines)


def _between(lines: tuple[str, ...], brackets: Brackets | None) -> tuple[str, ...]:
    """Set a large digit between brackets, in its outer columns."""
    sides = _on_the_middle_line(brackets or "  ", "  ", len(lines))
    if brackets is Brackets.FLIPPED:
        sides = ("┌┐", *["││"] * (len(lines) - 2), "└┘")
    return tuple(f"{side[0]}{line[1:-1]}{side[1]}" for side, line in zip(sides, lines, strict=True))


def _on_the_middle_line(text: str, others: str, lines: int) -> tuple[str, ...]:
    return tuple(text if y == (lines - 1) // 2 else others for y in range(lines))
