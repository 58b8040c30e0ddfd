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

_CellLine: TypeAlias = tuple[list[str], list[Pen]]

_RESET = "\x1b[0m"
_BOLD = "1"
_NOT_BOLD = "22"
_UNDERLINED = "4"
_NOT_UNDERLINED = "24"
_CACHED_STRETCHES = 8192


class _TerminalStyle(NamedTuple):
    """A pen as the parameters of the code that selects it. The defaults are the terminal's style after a reset."""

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
        """Return the terminal codes that turn the old canvas into the new one."""
        colour_system = COLOR_SYSTEMS[console.color_system or "truecolor"]
        codes = []
        # A tall row repeats its line, so neighbouring lines often share one change.
        for (old, new), ys in groupby(self.lines, self._old_and_new_line):
            line_codes = _line_codes(old, new, self._filters, colour_system)
            codes += [f"\x1b[{y + 1};1H{line_codes}" for y in ys]  # H moves the cursor to a line and a column
        return _RESET + "".join(codes)

    def _old_and_new_line(self, y: int) -> tuple[_CellLine, _CellLine]:
        return _line(self._old, y), _line(self._new, y)


def _line(canvas: Canvas, y: int) -> _CellLine:
    return canvas.glyphs[y], canvas.pens[y]


def _line_codes(old: _CellLine, new: _CellLine, filters: tuple[LineFilter, ...], colour_system: ColorSystem) -> str:
    """Return the codes that turn one line into another. A stretch in one pen is sent whole if any cell changed."""
    old_glyphs, old_pens = old
    glyphs, pens = new
    has_wide_text = "" in old_glyphs or "" in glyphs  # such text is stored in its first cell, and "" in the rest
    is_sent_whole = has_wide_text or has_disputed("".join(glyphs))
    # This runs for each changed line of each frame, so the edges between pens are found without a Python loop.
    edges = [0, *compress(count(1), map(is_not, pens, pens[1:])), len(pens)]
    codes = []
    current_style = _TerminalStyle()
    cursor = 0
    for start, stop in pairwise(edges):
        has_changed = pens[start:stop] != old_pens[start:stop] or glyphs[start:stop] != old_glyphs[start:stop]
        if has_changed or is_sent_whole:
            text = "".join(glyphs[start:stop])
            code, current_style = _stretch_code(current_style, text, pens[start], filters, colour_system)
            if start != cursor:
                code = f"\x1b[{start + 1}G{code}"  # G moves the cursor to a column
            codes.append(code)
            cursor = stop
    return "".join(codes) + _RESET


@lru_cache(maxsize=_CACHED_STRETCHES)
def _stretch_code(
    current_style: _TerminalStyle, text: str, pen: Pen, filters: tuple[LineFilter, ...], colour_system: ColorSystem
) -> tuple[str, _TerminalStyle]:
    """Return the code that writes a text from the terminal's current style on, and the style that it leaves set."""
    (segment,) = filtered([Segment(text)], filters)
    text = segment.text
    new_style = _terminal_style_of(pen, filters, colour_system)
    if text.isspace() and not pen.underline:  # only its paper shows
        new_style = _TerminalStyle(ink=current_style.ink, paper=new_style.paper, bold=current_style.bold)
    parameters = ";".join(new for old, new in zip(current_style, new_style, strict=True) if new != old)
    if not parameters:
        return text, new_style
    return f"\x1b[{parameters}m{text}", new_style


@cache
def _terminal_style_of(pen: Pen, filters: tuple[LineFilter, ...], colour_system: ColorSystem) -> _TerminalStyle:
    (segment,) = segments_of(" ", [pen], filters)
    style = segment.style
    assert style and style.color and style.bgcolor
    ink = style.color.downgrade(colour_system)
    paper = style.bgcolor.downgrade(colour_system)
    return _TerminalStyle(
        ink=";".join(ink.get_ansi_codes()),
        paper=";".join(paper.get_ansi_codes(foreground=False)),
        bold=_BOLD if style.bold else _NOT_BOLD,
        underline=_UNDERLINED if style.underline else _NOT_UNDERLINED,
    )
