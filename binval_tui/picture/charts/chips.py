"""Lifted marks in a terminal, as inverted chips that touch neither each other nor the data."""

from collections.abc import Sequence
from itertools import chain, product

from binval_tui.picture.area import Area
from binval_tui.picture.charts.layers import Dots
from binval_tui.picture.charts.lettering import Lettering, Words

_COLUMNS_FOR_A_WIDE_CHIP = 9  # of the chart, for each mark in it
_KEY_GAP = 2  # columns


def are_wide(marks: int, frame: Area) -> bool:
    """Tell whether this many chips have room for a space on either side of their glyphs."""
    return _COLUMNS_FOR_A_WIDE_CHIP * marks <= frame.width


def put_key(lettering: Lettering, kinds: Sequence[Dots], line: Area) -> float:
    """Name each kind of chip in this line, from the right, as far as there is room. Returns where the key starts."""
    end = line.x + line.width
    for dots in kinds:
        chip = f" {dots.glyph} "
        start = end - len(f"{chip} {dots.name}")
        if start >= line.x:
            lettering.put_anyway(Words(start, line.y, chip, dots.tone, is_chip=True))
            lettering.put_anyway(Words(start + len(chip), line.y, f" {dots.name}", dots.tone))
            end = start - _KEY_GAP
    return end


def put_chip(lettering: Lettering, dots: Dots, x: int, y: int, frame: Area, *, is_wide: bool) -> None:
    """Put a chip over this cell, with free cells all round it. Short of room it is narrow, and then it may touch."""
    lines = range(y - 1, round(frame.y) - 2, -1)  # up to the line over the frame
    texts = [f" {dots.glyph} ", dots.glyph] if is_wide else [dots.glyph]
    chips = [
        Words(max(frame.x, x - len(text) // 2), line, text, dots.tone, is_chip=True)
        for text, line in product(texts, lines)
    ]
    places = chain(
        (chip for chip in chips if _stands_alone(lettering, chip, frame)),
        (chip for chip in chips if lettering.is_free(chip, margin=1)),
        (chip for chip in chips if chip.text == dots.glyph and lettering.is_free(chip, margin=0)),
        [Words(x, y, dots.glyph, dots.tone, is_chip=True)] if dots.is_vital else [],
    )
    chip = next(places, None)
    if chip:
        lettering.put_anyway(chip)


def _stands_alone(lettering: Lettering, chip: Words, frame: Area) -> bool:
    """Right on top of a bar or of another chip, it would seem to be part of that."""
    if chip.y < frame.y or not lettering.is_free(chip, margin=1):
        return False
    return all(lettering.is_free(chip._replace(y=y), margin=0) for y in (chip.y - 1, chip.y + 1))
