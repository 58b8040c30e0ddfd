"""The terminal codes that turn one canvas into the next. Textual would send whole lines, with all their colours."""

from functools import cache, lru_cache
from itertools import compress, count, groupby, pairwise
from operator import is_not
from typing import NamedTuple, TypeAlias

from rich.color import ColorSystem
from rich.console import COLOR_SYSTEMS, Console
from rich.segment import Segment
from textual.filter import LineFilter

from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.filters import filtered, segments_of
from binval_tui.tui.widths import has_disputed

_Line: TypeAlias = tuple[list[str], list[Pen]]

_RESET = "\x1b[0m"
_BOLD = "1"
_NOT_BOLD = "22"
_UNDERLINED = "4"
_NOT_UNDERLINED = "24"


class _Look(NamedTuple):
    """A pen as the parameters of the code that selects it."""

    ink: str = ""
    paper: str = ""
    bold: str = _NOT_BOLD
    underline: str = _NOT_UNDERLINED


class Changes:
    """What differs between two canvases of one size."""

    def __init__(self, old: Canvas, new: Canvas, filters: tuple[LineFilter, ...]) -> None:
        self._old = old
        self._new = new
        self._filters = filters
        self.lines = [y for y in range(new.height) if _line(old, y) != _line(new, y)]

    def codes(self, console: Console) -> str:
        system = COLOR_SYSTEMS[console.color_system or "truecolor"]
        codes = []
        for (old, new), ys in groupby(self.lines, lambda y: (_line(self._old, y), _line(self._new, y))):
            change = _change(old, new, self._filters, system)  # a tall row repeats its line
            codes += [f"\x1b[{y + 1};1H{change}" for y in ys]
        return _RESET + "".join(codes)


def _line(canvas: Canvas, y: int) -> _Line:
    return canvas.glyphs[y], canvas.pens[y]


def _change(old: _Line, new: _Line, filters: tuple[LineFilter, ...], system: ColorSystem) -> str:
    """Return the codes that turn one line into another. A stretch in one pen is sent whole if any cell changed."""
    old_glyphs, old_pens = old
    glyphs, pens = new
    has_wide_text = "" in old_glyphs or "" in glyphs  # such text is stored in its first cell, and "" in the rest
    is_sent_whole = has_wide_text or has_disputed("".join(glyphs))
    # This runs for each changed line of each frame, so the edges between pens are found without a Python loop.
    edges = [0, *compress(count(1), map(is_not, pens, pens[1:])), len(pens)]
    codes = []
    look = _Look()
    cursor = 0
    for start, stop in pairwise(edges):
        if pens[start:stop] != old_pens[start:stop] or glyphs[start:stop] != old_glyphs[start:stop] or is_sent_whole:
            code, look = _stretch(look, "".join(glyphs[start:stop]), pens[start], filters, system)
            if start != cursor:
                code = f"\x1b[{start + 1}G{code}"
            codes.append(code)
            cursor = stop
    return "".join(codes) + _RESET


@lru_cache(maxsize=8192)
def _stretch(
    look: _Look, text: str, pen: Pen, filters: tuple[LineFilter, ...], system: ColorSystem
) -> tuple[str, _Look]:
    """Return the code that writes a text when the terminal's style is `look`, and the style that it leaves set."""
    text = filtered([Segment(text)], filters)[0].text
    wanted = _look_of(pen, filters, system)
    if text.isspace() and not pen.underline:  # only its paper shows
        wanted = _Look(look.ink, wanted.paper, look.bold)
    changed = ";".join(new for old, new in zip(look, wanted, strict=True) if new != old)
    if not changed:
        return text, wanted
    return f"\x1b[{changed}m{text}", wanted


@cache
def _look_of(pen: Pen, filters: tuple[LineFilter, ...], system: ColorSystem) -> _Look:
    style = segments_of(" ", [pen], filters)[0].style
    assert style and style.color and style.bgcolor
    return _Look(
        ink=";".join(style.color.downgrade(system).get_ansi_codes()),
        paper=";".join(style.bgcolor.downgrade(system).get_ansi_codes(foreground=False)),
        bold=_BOLD if style.bold else _NOT_BOLD,
        underline=_UNDERLINED if style.underline else _NOT_UNDERLINED,
    )
