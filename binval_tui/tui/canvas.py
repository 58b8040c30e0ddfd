"""A palette as terminal styles, and a sheet of cells to draw on with them."""

from copy import copy
from functools import cache, lru_cache
from itertools import groupby

from rich.cells import cell_len, set_cell_size
from rich.console import Console
from rich.segment import Segment
from rich.style import Style
from rich.text import Text
from textual.geometry import Size
from textual.strip import Strip
from textual.theme import Theme as TextualTheme

from binval_tui.picture.ascii import spelled_out
from binval_tui.picture.palette import Palette, Role, Tone

_GLUE = "\ue000"  # a private-use character: one cell wide, and no place to break
_GLUED = f"{_GLUE}={_GLUE}"


@cache
def style(ink: str, paper: str, bold: bool = False, underline: bool = False) -> Style:
    return Style(color=ink, bgcolor=paper, bold=bold or None, underline=underline or None)


class Look:
    def __init__(self, palette: Palette, ascii_only: bool = False) -> None:
        self.palette, self.ascii_only = palette, ascii_only
        self.cells = [style(*colours) for colours in palette.cells]
        self.blank = style(palette.tones[Tone.TEXT], palette.background)

    def words(self, text: str) -> str:
        return spelled_out(text) if self.ascii_only else text

    def wrap(self, text: str, width: int) -> tuple[str, ...]:
        return _wrap(self.words(text), max(2, width)) if text else ()

    def textual_theme(self, name: str) -> TextualTheme:
        """The same colours for Textual's own widgets, with each tone as a variable of the stylesheet."""
        palette, tones = self.palette, self.palette.tones
        ink, paper = palette.roles[Role.CARRIER]
        selected = {"block-cursor-foreground": ink, "block-cursor-background": paper, "block-cursor-text-style": "bold"}
        selected |= {"input-selection-foreground": ink, "input-selection-background": paper}
        return TextualTheme(
            name,
            primary=tones[Tone.FLIP],
            accent=tones[Tone.SPREAD],
            error=tones[Tone.DESTRUCTION],
            foreground=tones[Tone.TEXT],
            background=palette.background,
            surface=palette.panel,
            panel=palette.panel,
            dark=palette.is_dark,
            variables={f"tone-{tone}": colour for tone, colour in tones.items()} | selected,
        )


@lru_cache(maxsize=512)
def _wrap(text: str, width: int) -> tuple[str, ...]:
    """`q = 3` stays on one line."""
    lines = Text(text.replace(" = ", _GLUED)).wrap(_console(), width)
    return tuple(line.plain.rstrip().replace(_GLUE, " ") for line in lines)


@cache
def _console() -> Console:
    return Console()


class Sheet:
    """Lines of styled cells. What falls outside is dropped, so drawing is safe at any size. Text is never markup."""

    def __init__(self, look: Look, size: Size, paper: str | None = None) -> None:
        self.look, self.paper = look, paper or look.palette.background
        self.width, self.height = max(0, size.width), max(0, size.height)
        self._glyphs = [[" "] * self.width for _ in range(self.height)]
        self._styles = [[self.style(Tone.TEXT)] * self.width for _ in range(self.height)]

    def style(self, tone: Tone, bold: bool = False) -> Style:
        return style(self.look.palette.tones[tone], self.paper, bold)

    def span(self, text: str) -> int:
        return cell_len(self.look.words(text))

    def put(self, x: int, y: int, text: str, tone: Tone | Style = Tone.TEXT, bold: bool = False) -> int:
        """Returns the x just past the text."""
        text = self.look.words(text)
        end = x + cell_len(text)
        if x < 0:
            text, x = text[-x:], 0
        if 0 <= y < self.height and (count := min(end, self.width) - x) > 0:
            # Text with wide or combining characters stays whole, in its first cell.
            whole = cell_len(text) != len(text)
            self._glyphs[y][x : x + count] = (
                [set_cell_size(text, count), *[""] * (count - 1)] if whole else text[:count]
            )
            self._styles[y][x : x + count] = [tone if isinstance(tone, Style) else self.style(tone, bold)] * count
        return end

    def put_right(self, end: int, y: int, text: str, tone: Tone | Style = Tone.TEXT, bold: bool = False) -> int:
        """Returns the x at which the text starts."""
        self.put(start := end - self.span(text), y, text, tone, bold)
        return start

    def put_if_free(self, x: int, y: int, text: str, tone: Tone, bold: bool = False, margin: int = 1) -> bool:
        end = x + self.span(text)
        if x < 0 or end > self.width or y >= self.height:
            return False
        if free := all(glyph == " " for glyph in self._glyphs[y][max(0, x - margin) : end + margin]):
            self.put(x, y, text, tone, bold)
        return free

    def fill_free(self, x: int, y: int, count: int, glyph: str, tone: Tone) -> None:
        """Around what is already there."""
        for at in range(x, min(x + count, self.width) if y < self.height else 0):
            if self._glyphs[y][at] == " ":
                self._glyphs[y][at], self._styles[y][at] = glyph, self.style(tone)

    def put_chip(self, x: int, y: int, text: str, role: Role) -> int:
        return self.put(x, y, f" {text} ", style(*self.look.palette.roles[role], bold=True))

    def put_wrapped(self, x: int, y: int, text: str, tone: Tone = Tone.TEXT) -> int:
        """Returns the y just below the text."""
        for line in self.look.wrap(text, self.width - x):
            self.put(x, y, line, tone)
            y += 1
        return y

    def continued_by(self, other: "Sheet", x: int) -> "Sheet":
        """A new sheet: this one left of x, and the other from there on."""
        sheet = copy(self)
        sheet._glyphs = [ours[:x] + theirs[x:] for ours, theirs in zip(self._glyphs, other._glyphs, strict=True)]
        sheet._styles = [ours[:x] + theirs[x:] for ours, theirs in zip(self._styles, other._styles, strict=True)]
        return sheet

    def strips(self) -> list[Strip]:
        return [
            Strip(merged(glyphs, styles), self.width) for glyphs, styles in zip(self._glyphs, self._styles, strict=True)
        ]


def merged(texts: list[str], styles: list[Style]) -> list[Segment]:
    """One segment for each stretch of one style."""
    segments, start = [], 0
    for _, stretch in groupby(styles, id):
        end = start + len(list(stretch))
        segments.append(Segment("".join(texts[start:end]), styles[start]))
        start = end
    return segments


def side_by_side(look: Look, *columns: list[Strip], gap: int = 2) -> list[Strip]:
    """The columns must be equally tall."""
    spacer = Strip.blank(gap, look.blank)
    return [Strip.join([part for strip in line for part in (spacer, strip)][1:]) for line in zip(*columns, strict=True)]
