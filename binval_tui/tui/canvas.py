"""A rectangle of coloured cells to draw on. Text on it is never markup."""

from collections.abc import Callable, Iterable, Sequence
from enum import Enum, auto
from functools import cache, lru_cache
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeAlias

from rich.cells import cell_len, set_cell_size
from textual.geometry import Region

from binval_tui.controller.state import AppState, Effect
from binval_tui.picture.formulas import readable
from binval_tui.picture.layout.wrapping import wrapped
from binval_tui.picture.palette import Palette, Role, Tone, dimmed
from binval_tui.picture.words.ascii import spelled_out
from binval_tui.tui.widths import JOINER, has_disputed

P = ParamSpec("P")

_WIDEST_CHARACTER_COLUMNS = 2
_MOSTLY_FILLED = frozenset("▃▄▅▆▇")  # cells whose ink counts as their background
_CACHED_DRAWINGS = 128
_CACHED_WRAPPINGS = 512


MouseAction: TypeAlias = Callable[[AppState, int], AppState]


class Gesture(Enum):
    CLICK = auto()
    DRAG = auto()
    WHEEL = auto()


class Pen(NamedTuple):
    ink: str
    paper: str
    bold: bool = False
    underline: bool = False


_shared_pen = cache(Pen)  # lines compare much faster where equal pens are one object


class Hotspot(NamedTuple):
    """A place for the mouse. A click or a drag passes the x within it to the action, and the wheel its direction."""

    gesture: Gesture
    region: Region
    action: MouseAction
    effect: Effect


class Canvas:
    """Cells to draw on. What falls outside is dropped, so drawing is safe at any size.

    A part shares `glyphs`, `pens` and `hotspots` with the whole canvas, so these are in the whole's coordinates.
    The methods run many times in each frame, and so they repeat their checks of the bounds instead of calling a helper.
    """

    def __init__(
        self, width: int, height: int, palette: Palette, *, ascii_only: bool = False, paper: str | None = None
    ) -> None:
        self.width = width
        self.height = height
        self.palette = palette
        self.ascii_only = ascii_only
        self.paper = paper or palette.background
        # The place of this part within the whole canvas.
        self._left = 0
        self._top = 0
        blank_pen = self.pen(Tone.TEXT)
        self.glyphs = [[" "] * width for _ in range(height)]
        self.pens = [[blank_pen] * width for _ in range(height)]
        self.hotspots: list[Hotspot] = []

    def part(self, x: int, y: int, width: int, height: int, paper: str | None = None) -> "Canvas":
        """Return a canvas on some of these same cells. With `paper`, also clear them to that colour."""
        x = max(0, x)
        y = max(0, y)
        # Make a shallow copy, by a quicker way than `copy.copy`.
        part = object.__new__(Canvas)
        part.__dict__ = self.__dict__.copy()
        part._left = self._left + x
        part._top = self._top + y
        part.width = max(0, min(width, self.width - x))
        part.height = max(0, min(height, self.height - y))
        if paper:
            part.paper = paper
            blank_lines = [" " * part.width] * part.height
            blank_pens = [part.pen(Tone.TEXT)] * part.width
            part.put_lines(0, 0, blank_lines, blank_pens)
        return part

    def in_palette(self, palette: Palette) -> "Canvas":
        """Return a canvas on the same cells, with other colours."""
        recoloured = self.part(0, 0, self.width, self.height)
        recoloured.palette = palette
        return recoloured

    def dimmed(self) -> "Canvas":
        return self.in_palette(dimmed(self.palette))

    @property
    def is_plain(self) -> bool:
        """Tell whether the terminal lacks shades or block characters, so that plain glyphs must carry the meaning."""
        return self.ascii_only or not self.palette.has_shades

    def pen_of_colours(self, ink: str, paper: str) -> Pen:
        return _shared_pen(ink, paper)

    def pen(self, tone: Tone, *, bold: bool = False) -> Pen:
        return _shared_pen(self.palette.tones[tone], self.paper, bold)

    def displayable(self, text: str) -> str:
        """Return the text as this terminal can show it."""
        return spelled_out(text) if self.ascii_only else text

    def with_formulas(self, text: str, *, has_latex: bool = True) -> str:
        """Return the text with its formulas as this terminal can show them."""
        return readable(text, ascii_only=self.ascii_only, has_latex=has_latex)

    def text_width(self, text: str) -> int:
        """Return how many columns the text takes on this canvas."""
        return cell_len(self.displayable(text))

    def first_that_fits(self, forms: Iterable[str], width: int | None = None) -> str:
        """Return the first text that fits `width` (by default the canvas's width), or an empty text if none does."""
        room = self.width if width is None else width
        for form in forms:
            if self.text_width(form) <= room:
                return form
        return ""

    def shortened(self, text: str, width: int) -> str:
        """Return the text, with dots in place of what does not fit."""
        if self.text_width(text) <= width:
            return text
        room = width - self.text_width("…")
        if room <= 0:
            return ""
        return set_cell_size(self.displayable(text), room).rstrip() + "…"

    def wrap(self, text: str, width: int | None = None) -> tuple[str, ...]:
        if not text:
            return ()
        room = self.width if width is None else width
        return _wrap(self.displayable(text), max(_WIDEST_CHARACTER_COLUMNS, room))

    def put(self, x: int, y: int, text: str, tone: Tone | Pen = Tone.TEXT, *, bold: bool = False) -> int:
        """Put a text, and return the x just past it."""
        text = self.displayable(text).strip(JOINER)  # a joiner at either end would join a neighbouring cell to the text
        width = cell_len(text)
        pen = tone if isinstance(tone, Pen) else self.pen(tone, bold=bold)
        pens = [pen] * width
        has_one_cell_per_character = width == len(text) and not has_disputed(text)
        if has_one_cell_per_character:
            self.put_cells(x, y, text, pens)
            return x + width
        # A text with wide or combining characters stays whole in its first cell, and its other cells hold "".
        visible_width = min(width, self.width - x)
        if visible_width > 0:
            empty_cells = [""] * (visible_width - 1)
            self.put_cells(x, y, [set_cell_size(text, visible_width), *empty_cells], pens)
        return x + width

    def glyph_at(self, x: int, y: int) -> str:
        if 0 <= x < self.width and 0 <= y < self.height:
            return self.glyphs[self._top + y][self._left + x]
        return " "

    def put_over(self, x: int, y: int, text: str, ink: Tone | Role, *, bold: bool = False) -> None:
        """Put a text at a place, keeping the background colour that the place already has."""
        if not (0 <= x < self.width and 0 <= y < self.height):
            return
        line = self._top + y
        column = self._left + x
        old_pen = self.pens[line][column]
        paper = old_pen.paper
        if self.glyphs[line][column] in _MOSTLY_FILLED and self.palette.has_shades:
            paper = old_pen.ink
        # A role's ink is meant for that role's background. On any other, use the colour of ordinary text.
        ink_suits_paper = isinstance(ink, Tone) or paper == self.palette.roles[ink].paper
        if not ink_suits_paper:
            ink = Tone.TEXT
        pen = _shared_pen(self.palette.ink(ink), paper, bold)
        is_one_cell = len(text) == 1 and cell_len(text) == 1
        if is_one_cell and not self.ascii_only:  # a quick way, as a chart has hundreds of single glyphs
            self.glyphs[line][column] = text
            self.pens[line][column] = pen
        else:
            self.put(x, y, text, pen)

    def cell(self, x: int, y: int) -> tuple[str, Pen]:
        """Return the glyph and the pen at a place. Outside the canvas, they are blank."""
        if 0 <= x < self.width and 0 <= y < self.height:
            line = self._top + y
            column = self._left + x
            return self.glyphs[line][column], self.pens[line][column]
        return " ", self.pen(Tone.TEXT)

    def put_cells(self, x: int, y: int, glyphs: Sequence[str], pens: Sequence[Pen]) -> None:
        if x < 0 or x + len(glyphs) > self.width:
            visible_cells = slice(max(0, -x), max(0, self.width - x))
            x = max(0, x)
            glyphs = glyphs[visible_cells]
            pens = pens[visible_cells]
        if 0 <= y < self.height:
            start = self._left + x
            end = start + len(glyphs)
            line = self._top + y
            self.glyphs[line][start:end] = glyphs
            self.pens[line][start:end] = pens[: len(glyphs)]

    def put_lines(self, x: int, y: int, lines: Iterable[Sequence[str]], pens: Sequence[Pen]) -> None:
        """Put lines of glyphs that have the same pens, one under the other."""
        for line, glyphs in enumerate(lines, y):
            self.put_cells(x, line, glyphs, pens)

    def paste(self, other: "Canvas") -> None:
        """Put a whole canvas of the same size."""
        cells = slice(self._left, self._left + self.width)
        for y, (glyphs, pens) in enumerate(zip(other.glyphs, other.pens, strict=True), self._top):
            self.glyphs[y][cells] = glyphs
            self.pens[y][cells] = pens
        for gesture, (x, y, width, height), action, effect in other.hotspots:
            region = Region(self._left + x, self._top + y, width, height)
            self.hotspots.append(Hotspot(gesture, region, action, effect))

    def put_right(self, end: int, y: int, text: str, tone: Tone | Pen = Tone.TEXT, *, bold: bool = False) -> int:
        """Put a text that ends at `end`, and return the x at which it starts."""
        start = end - self.text_width(text)
        self.put(start, y, text, tone, bold=bold)
        return start

    def put_centred(self, y: int, text: str, tone: Tone | Pen = Tone.TEXT, *, bold: bool = False) -> None:
        x = (self.width - self.text_width(text)) // 2
        self.put(x, y, text, tone, bold=bold)

    def put_box(self, tone: Tone) -> None:
        """Put a thin line around the edge of the canvas, which must be at least two cells wide and high."""
        pen = self.pen(tone)
        edge = "─" * (self.width - len("╭╮"))
        self.put_cells(0, 0, f"╭{edge}╮", [pen] * self.width)
        self.put_cells(0, self.height - 1, f"╰{edge}╯", [pen] * self.width)
        right = self._left + self.width - 1
        for y in range(self._top + 1, self._top + self.height - 1):
            self.glyphs[y][self._left] = self.glyphs[y][right] = "│"
            self.pens[y][self._left] = self.pens[y][right] = pen

    def put_if_free(self, x: int, y: int, text: str, tone: Tone | Pen, *, bold: bool = False, margin: int = 1) -> bool:
        """Put a text only if its cells, and `margin` cells on either side, are blank. Return whether it was put."""
        end = x + self.text_width(text)
        if x < 0 or end > self.width or not 0 <= y < self.height:
            return False
        needed_cells = slice(self._left + max(0, x - margin), self._left + min(self.width, end + margin))
        is_free = set(self.glyphs[self._top + y][needed_cells]) <= {" "}
        if is_free:
            self.put(x, y, text, tone, bold=bold)
        return is_free

    def fill_blank_cells(self, y: int, xs: Iterable[int], glyph: str, tone: Tone) -> None:
        """Put a glyph in each of these cells of a line that is still blank."""
        if not 0 <= y < self.height:
            return
        glyphs = self.glyphs[self._top + y]
        pens = self.pens[self._top + y]
        pen = self.pen(tone)
        for x in xs:
            column = self._left + x
            if 0 <= x < self.width and glyphs[column] == " ":
                glyphs[column] = glyph
                pens[column] = pen

    def put_chip(self, x: int, y: int, text: str, role: Role) -> int:
        """Put a text on a patch of the role's colour, and return the x just past the patch."""
        ink, paper = self.palette.roles[role]
        return self.put(x, y, f" {text} ", Pen(ink, paper, bold=True))

    def add_hotspot(self, gesture: Gesture, action: MouseAction, effect: Effect = Effect.LOOKS) -> None:
        """Let the mouse act on this whole canvas."""
        region = Region(self._left, self._top, self.width, self.height)
        self.hotspots.append(Hotspot(gesture, region, action, effect))


def cached_drawing(draw: Callable[Concatenate[Canvas, P], None]) -> Callable[Concatenate[Canvas, P], None]:
    """Cache a drawing that depends on its arguments alone, since most of a frame is as in the one before."""

    @lru_cache(maxsize=_CACHED_DRAWINGS)
    def draw_off_screen(canvas_key: tuple[int, int, Palette, bool, str], *arguments: Any, **flags: Any) -> Canvas:
        width, height, palette, ascii_only, paper = canvas_key
        drawing = Canvas(width, height, palette, ascii_only=ascii_only, paper=paper)
        draw(drawing, *arguments, **flags)
        return drawing

    def paste(canvas: Canvas, /, *arguments: P.args, **flags: P.kwargs) -> None:
        canvas_key = (canvas.width, canvas.height, canvas.palette, canvas.ascii_only, canvas.paper)
        hashable_flags: dict[str, Any] = flags  # for the type checker, which cannot know that they are hashable
        canvas.paste(draw_off_screen(canvas_key, *arguments, **hashable_flags))

    return paste


@lru_cache(maxsize=_CACHED_WRAPPINGS)
def _wrap(text: str, width: int) -> tuple[str, ...]:
    if cell_len(text) <= width and "\n" not in text:
        return (text,)
    return tuple("".join(line) for line in wrapped([text], width, cell_len))
