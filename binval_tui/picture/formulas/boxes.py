"""Rectangles of characters with an axis, and the ways to put them together."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

_COMBINING_ACCENTS = range(0x300, 0x340)  # the combining marks that terminals agree on
_PRINTED_CATEGORIES = ("L", "N", "P", "S", "Zs")  # Unicode's letters, numbers, punctuation, symbols and spaces
_SIGNS_AMONG_EMOJI = "★☆♠♡♢♣♦♥♭♮♯✓✗"
_EMOJI = (range(0x2600, 0x27C0), range(0x1F000, 0x1FB00))


def cell_width(text: str) -> int:
    """Return the width in cells of a text for which `has_reliable_width` holds."""
    if text.isascii():
        return len(text)
    return sum(ord(character) not in _COMBINING_ACCENTS for character in text)


def has_reliable_width(text: str) -> bool:
    """Say whether every terminal gives each character one cell, from left to right, and an accent none."""
    return all(map(_has_reliable_width, set(text)))


def _has_reliable_width(character: str) -> bool:
    if ord(character) in _COMBINING_ACCENTS or character in _SIGNS_AMONG_EMOJI:
        return True
    category = unicodedata.category(character)
    is_printed = category.startswith(_PRINTED_CATEGORIES)
    is_wide = unicodedata.east_asian_width(character) in ("W", "F")
    is_emoji = any(ord(character) in block for block in _EMOJI)
    runs_leftwards = unicodedata.bidirectional(character) in ("R", "AL", "AN")
    joins_a_syllable = unicodedata.name(character, "").startswith("HANGUL")
    return is_printed and not (is_wide or is_emoji or runs_leftwards or joins_a_syllable)


@dataclass(frozen=True)
class Box:
    """A rectangle of text, as lines of one width. Boxes side by side are aligned on the line with the index `axis`."""

    lines: tuple[str, ...]
    axis: int = 0
    is_tall: bool = False  # brackets around it grow, which they do not for a mere index or exponent

    @cached_property
    def width(self) -> int:
        return cell_width(self.lines[0])

    @property
    def height(self) -> int:
        return len(self.lines)

    @property
    def depth(self) -> int:
        """How many lines lie under the axis."""
        return self.height - self.axis - 1

    @property
    def axis_line(self) -> str:
        return self.lines[self.axis]

    def widened(self, width: int, alignment: str = "c") -> "Box":
        """Pad the box to this width. The alignment is l, c or r."""
        spare_cells = width - self.width
        centring_margin = spare_cells // 2
        if self.axis_line.endswith(("′", "'")):  # the eye centres n′ on its n, so round to the right
            centring_margin = (spare_cells + 1) // 2
        left_margins = {"l": 0, "c": centring_margin, "r": spare_cells}
        left = " " * left_margins[alignment]
        right = " " * (spare_cells - left_margins[alignment])
        return replace(self, lines=tuple(left + text + right for text in self.lines))

    def extended(self, above: int, below: int) -> "Box":
        """Pad the box to so many lines above and below its axis."""
        blank_line = (" " * self.width,)
        lines = blank_line * (above - self.axis) + self.lines + blank_line * (below - self.depth)
        return Box(lines, max(above, self.axis), self.is_tall)


def line(text: str) -> Box:
    return Box((text,))


def blank(width: int = 0) -> Box:
    return line(" " * width)


def beside(*boxes: Box) -> Box:
    """Put boxes side by side, on one axis."""
    if not boxes:
        return blank()
    above = max(box.axis for box in boxes)
    below = max(box.depth for box in boxes)
    columns = [box.extended(above, below).lines for box in boxes]
    lines = tuple("".join(parts) for parts in zip(*columns, strict=True))
    return Box(lines, above, is_tall=any(box.is_tall for box in boxes))


def piled(boxes: Sequence[Box], *, axis_box: int, alignment: str = "c") -> Box:
    """Put boxes under each other. The pile has the axis of the box with the index `axis_box`."""
    width = max(box.width for box in boxes)
    lines = tuple(text for box in boxes for text in box.widened(width, alignment).lines)
    axis = sum(box.height for box in boxes[:axis_box]) + boxes[axis_box].axis
    return Box(lines, axis, boxes[axis_box].is_tall)


def marked_tall(box: Box) -> Box:
    """Mark the box as tall if it has several lines, so that brackets around it grow."""
    return replace(box, is_tall=box.height > 1)
