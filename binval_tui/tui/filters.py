"""Cells as styled text, and the filters that adapt it to a terminal with only ASCII, or with only 16 colours."""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import groupby

from rich.cells import cell_len
from rich.color import ColorSystem
from rich.segment import Segment
from rich.style import Style
from textual.color import TRANSPARENT, Color
from textual.filter import LineFilter

from binval_tui.picture.words.ascii import lookalike
from binval_tui.tui.canvas import Pen

_CACHED_CHARACTERS = 1024
_CACHED_STYLES = 1024
_LIGHT_GREY = 7  # of the 16 colours, those with a lower number are the dark ones


@cache
def _style(pen: Pen) -> Style:
    # None leaves an attribute unset, where False would switch it off.
    return Style(color=pen.ink, bgcolor=pen.paper, bold=pen.bold or None, underline=pen.underline or None)


def segments_of(glyphs: Sequence[str], pens: Sequence[Pen], filters: Sequence[LineFilter]) -> list[Segment]:
    """Join neighbouring cells with one pen, and filter them."""
    segments = []
    start = 0
    for pen, stretch in groupby(pens):
        end = start + len(list(stretch))
        segments.append(Segment("".join(glyphs[start:end]), _style(pen)))
        start = end
    return filtered(segments, filters)


def filtered(segments: list[Segment], filters: Sequence[LineFilter]) -> list[Segment]:
    for line_filter in filters:
        segments = line_filter.apply(segments, TRANSPARENT)
    return segments


@lru_cache(maxsize=_CACHED_CHARACTERS)
def _lookalike_of_same_width(character: str) -> str:
    width = cell_len(character)
    return lookalike(character)[:width].ljust(width)


class _AsciiOnly(LineFilter):
    """Replaces each character that is not ASCII on its way to the terminal, for `--ascii`."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [_in_ascii(segment) for segment in segments]


def _in_ascii(segment: Segment) -> Segment:
    if segment.text.isascii():
        return segment
    return Segment("".join(map(_lookalike_of_same_width, segment.text)), segment.style)


ASCII_ONLY = _AsciiOnly()


@lru_cache(maxsize=_CACHED_STYLES)
def _without_bold_if_dark(style: Style | None) -> Style | None:
    if style and style.bold and style.color:
        number = style.color.downgrade(ColorSystem.STANDARD).number
        if number is not None and number < _LIGHT_GREY:
            return style + Style(bold=False)
    return style


class _NoBoldDarkInk(LineFilter):
    """Takes bold off dark text. Many terminals with 16 colours show bold as brighter, so bold black would be grey."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [segment._replace(style=_without_bold_if_dark(segment.style)) for segment in segments]


NO_BOLD_DARK_INK = _NoBoldDarkInk()
