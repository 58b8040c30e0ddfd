"""`--ascii`: our own words are spelled out, and a filter catches every other character on its way to the terminal."""

import unicodedata
from functools import lru_cache

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

_WORDS = str.maketrans({"μ": "mu", "χ": "chi", "≥": ">=", "≤": "<=", "…": "...", "⌈": "ceil(", "⌉": ")"})
_GLYPHS = {
    "-": "─−–—╴╶▔",
    "=": "━═",
    "|": "│┃▏▕▎▊▌▐",
    "+": "┌┐└┘╭╮╰╯├┤┬┴┼┸┖╂┏┓┗┛┻┳┣┫",
    "#": "█■▇▆",
    "%": "▓",
    "o": "▒▅▄",
    ":": "░▚▞▙▛▜▟",
    ".": "□▃▂·▖▗▘▝",
    "_": "▁",
    "*": "●★×◆",
    "v": "✓↓▼",
    "x": "✗χ",
    "^": "↑▲",
    "<": "←◀",
    ">": "→▶🔎",
    "'": "′‘’",
    '"': "“”▀",
    "u": "μ",
}
_LOOKALIKES = {glyph: plain for plain, glyphs in _GLYPHS.items() for glyph in glyphs}


def spelled_out(text: str) -> str:
    return text.translate(_WORDS)


@lru_cache(maxsize=1024)
def _lookalike(character: str) -> str:
    """Of the same width, so that nothing moves."""
    width = cell_len(character)
    plain = _LOOKALIKES.get(character) or unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return (plain or "?")[:width].ljust(width)


class _AsciiOnly(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            segment if segment.text.isascii() else Segment("".join(map(_lookalike, segment.text)), segment.style)
            for segment in segments
        ]


ASCII_ONLY = _AsciiOnly()
