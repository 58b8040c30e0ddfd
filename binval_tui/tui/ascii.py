"""`--ascii`: a filter that catches every other character on its way to the terminal."""

from functools import lru_cache

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

from binval_tui.picture.ascii import lookalike


@lru_cache(maxsize=1024)
def _same_width(character: str) -> str:
    width = cell_len(character)
    return lookalike(character)[:width].ljust(width)


class _AsciiOnly(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            segment if segment.text.isascii() else Segment("".join(map(_same_width, segment.text)), segment.style)
            for segment in segments
        ]


ASCII_ONLY = _AsciiOnly()
