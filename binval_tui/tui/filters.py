"""Filters that adapt Textual's output to a limited terminal: one with only ASCII, or with only 16 colours."""

from functools import lru_cache

from rich.cells import cell_len
from rich.color import ColorSystem
from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter

from binval_tui.picture.ascii import lookalike


@lru_cache(maxsize=1024)
def _same_width(character: str) -> str:
    width = cell_len(character)
    return lookalike(character)[:width].ljust(width)


class _AsciiOnly(LineFilter):
    """For `--ascii`: replaces every other character on its way to the terminal."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            segment if segment.text.isascii() else Segment("".join(map(_same_width, segment.text)), segment.style)
            for segment in segments
        ]


ASCII_ONLY = _AsciiOnly()


_LIGHT_GREY = 7  # the colours before it are the dark ones


@lru_cache(maxsize=1024)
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
