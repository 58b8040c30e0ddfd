"""A scene's grid as lines of the terminal. Only the rows and columns in view are ever computed."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate

from rich.segment import Segment
from rich.style import Style
from textual.geometry import Size
from textual.strip import Strip

from binval_tui.picture import window
from binval_tui.picture.cells import DECIDING, FLIPPED, Grid, Row
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.scene import Scene
from binval_tui.picture.window import Columns
from binval_tui.tui.canvas import Look, Sheet, merged, style
from binval_tui.tui.drawing import glyphs
from binval_tui.tui.drawing import zoom as zooms
from binval_tui.tui.drawing.ruler import Ruler
from binval_tui.tui.drawing.zoom import OVERVIEW, Zoom

_SHADE_GLYPHS = " .:░▒▓▓▓█"
_SPOT_GLYPHS = {Role.CARRIER: "q", Role.FLIPPED: "*", Role.DECIDING: ">", Role.INTERFERENCE: "I", Role.DESTRUCTION: "D"}
_SPOT_GLYPHS |= {Role.COLLATERAL: "C"}


@dataclass(frozen=True)
class Viewport:
    """None stands for what suits the scene."""

    zoom: Zoom | None = None
    first: int | None = None  # the leftmost position
    around: int | None = None  # a rank
    pointer: int | None = None  # a position that a what-if points at


class Painter:
    """With `only`, it paints those positions alone, without the blocks, the parent and the worst."""

    def __init__(
        self,
        scene: Scene,
        look: Look,
        size: Size,
        viewport: Viewport,
        steady_height: int,
        only: range | None = None,
        bare: bool = False,
    ) -> None:
        self.scene, self.look, self.size, self.viewport = scene, look, size, viewport
        settings = self.settings = scene.frame.settings
        self.whole = only is None
        self.positions = only or range(1, settings.n + 1)
        self.gutter = zooms.gutter_width(settings.mu)
        self.head, self.move_rows = (3, 3) if self.whole else (2, 1)
        self.room = Size(max(1, size.width - self.gutter), steady_height - self.head)
        self.fit = zooms.fitting(settings, len(self.positions), self.move_rows, self.room)
        self.zoom = viewport.zoom or self.fit
        self.columns = self._columns()
        self.cell_width = self.zoom.width or min(3, self.room.width // len(self.columns))
        self.scrolls = len(self.columns.positions) < len(self.positions)
        self._share_the_height()
        self.grid = Grid(scene, self.columns, self._bands(), shaded=self.zoom == OVERVIEW, bare=bare)
        self.separators = self._separators()
        widths = (self.cell_width + (column + 1 in self.separators) for column in range(len(self.columns)))
        *offsets, width = accumulate(widths, initial=0)
        self.left = max(0, self.room.width - width) // 2 if self.whole else 0
        self.xs = [self.left + self.gutter + offset for offset in offsets]
        self.row_at: dict[int, range | None] = {}  # by y: the ranks there, or None for the offspring

    def _columns(self) -> Columns:
        if self.zoom == OVERVIEW:
            return Columns.over(self.positions, self.room.width)
        counts = range(1, len(self.positions) + 1)
        needed = lambda count: zooms.width_needed(self.settings, count, self.zoom.width)  # noqa: E731
        count = max(1, bisect_right(counts, self.room.width, key=needed))
        if count == len(self.positions):
            return Columns.over(self.positions)
        first = self.viewport.first or window.following(self.scene, count)
        if pointer := self.viewport.pointer:
            first = min(pointer, max(first, pointer - count + 1))
        first = max(1, min(first, self.settings.n - count + 1))
        return Columns.over(range(first, first + count))

    def _share_the_height(self) -> None:
        mu, lines = self.settings.mu, self.size.height - self.head - self.scrolls
        height = self.zoom.height
        if self.zoom == OVERVIEW:
            height = 3 if 3 * (mu + self.move_rows) < lines else 1
        while height > 1 and zooms.lines_needed(min(mu, 6), height) + self.move_rows > lines:
            height -= 1
        population = zooms.lines_needed(mu, height)
        self.cell_height = height
        self.move_height = height if population + zooms.lines_needed(self.move_rows, height) <= lines else 1
        lines -= zooms.lines_needed(self.move_rows, self.move_height)
        self.gap = int(
            self.whole and height != 2 and (lines > population or lines > (5 if self.zoom == OVERVIEW else 7))
        )
        self.rows = max(1, (lines - self.gap - (height == 2)) // height)

    def _bands(self) -> list[range]:
        if self.zoom == OVERVIEW or self.settings.mu <= self.rows:
            return window.every_rank_in_bands(self.scene, self.rows)
        return window.telling_ranks(self.scene, self.rows, self.viewport.around)

    def _separators(self) -> dict[int, Segment]:
        """By the column that they come before. Those of the current block are heavy."""
        settings, palette, found = self.settings, self.look.palette, {}
        if self.zoom != OVERVIEW and self.whole and zooms.separates_blocks(settings, self.cell_width):
            for column, position in enumerate(self.columns.positions):
                if column and (position - 1) % settings.block_length == 0:
                    heavy = self.scene.state.block in (block := settings.block_of(position), block - 1)
                    ink = palette.tones[Tone.TEXT if heavy else Tone.FAINT]
                    found[column] = Segment("┃" if heavy else "│", style(ink, palette.background))
        return found

    def lines(self) -> list[Strip]:
        sheet = Sheet(self.look, Size(self.size.width, self.head + 1))
        ruler = Ruler(sheet, self.grid, self.xs, self.cell_width)
        if self.whole:
            ruler.blocks(0)
        ruler.marks(self.head - 1, self.viewport.pointer, and_out_of_sight=self.whole)
        ruler.positions(self.head - 2)
        if self.scrolls:
            ruler.strip(self.head)
        *head, strip = sheet.strips()
        blank = Strip.blank(self.size.width, self.look.blank)
        population = self._rows(self.grid.population, self.cell_height)
        move = self._rows(self.grid.move if self.whole else self.grid.move[1:2], self.move_height)
        lines = [*head, *population, *[blank] * self.gap, *move, *[strip] * self.scrolls]
        top = max(0, self.size.height - len(lines)) // 2 if self.whole else 0
        self._remember_rows(top + self.head, len(population))
        return ([blank] * top + lines + [blank] * self.size.height)[: max(0, self.size.height)]

    def _remember_rows(self, top: int, population_lines: int) -> None:
        for y in range(len(self.grid.bands) * self.cell_height):
            self.row_at[top + y] = self.grid.bands[y // self.cell_height]
        offspring = top + population_lines + self.gap + self.move_height
        self.row_at |= dict.fromkeys(range(offspring, offspring + self.move_height))

    def position_at(self, x: int) -> int | None:
        column = bisect_right(self.xs, x) - 1
        return self.columns.edges[column] if column >= 0 and x < self.xs[column] + self.cell_width else None

    def _rows(self, rows: list[Row], height: int) -> list[Strip]:
        if height != 2:
            return [self._line(row, y, height) for row in rows for y in range(height)]
        lines, nothing = [], Row("")
        for above, row in zip([nothing, *rows], [*rows, nothing], strict=True):
            lines += [self._seam(above, row), self._line(row, 0, 1)]
        return lines[:-1]

    def _line(self, row: Row, y: int, height: int) -> Strip:
        styles = [self.look.cells[role] for role in row.roles]
        if self.grid.shaded:
            texts = self._shades(row, y == height // 2)
        else:
            faces = {digit: self._face(digit, "", y, height) for digit in "01"}
            texts = [faces[digit] for digit in row.digits]
            for column, brackets in row.brackets.items():
                texts[column] = self._face(row.digits[column], brackets, y, height)
                styles[column] = style(*self.look.palette.cells[row.roles[column]], True, self.cell_width == 1)
        return self._joined(self._label(row if y == height // 2 else Row("")), texts, styles)

    def _face(self, digit: str, brackets: str, y: int, height: int) -> str:
        width = self.cell_width
        scale = 0 if self.look.ascii_only else min((2 * height - 1) // 5, (width - 3) // 3)
        if scale > 0:
            face = glyphs.large_digit(digit, width, height, scale)[y]
            if brackets == FLIPPED:
                brackets = "┌┐" if y == 0 else "└┘" if y == height - 1 else "││"
            elif y != height // 2:
                brackets = ""
            return f"{brackets[0]}{face[1:-1]}{brackets[1]}" if brackets else face
        if y != height // 2:
            return " " * width
        if brackets and width > 1:
            digit = (
                f"{brackets[0]}{digit}{brackets[1]}" if width > 2 else {FLIPPED: "*", DECIDING: ">"}[brackets] + digit
            )
        return digit.rjust(width // 2 + 1 + (len(digit) == 3)).ljust(width)

    def _shades(self, row: Row, middle: bool) -> list[str]:
        faces = [" "] * len(self.look.cells)
        if not self.look.palette.has_shades:
            faces[Role.SHADE :] = _SHADE_GLYPHS
        faces = [face * self.cell_width for face in faces]
        if middle:
            for role, glyph in _SPOT_GLYPHS.items():
                faces[role] = glyph.center(self.cell_width)
        return [faces[role] for role in row.roles]

    def _seam(self, above: Row, below: Row) -> Strip:
        palette, count = self.look.palette, len(self.columns)
        papers = [
            [palette.cells[role].paper for role in row.roles] or [palette.background] * count for row in (above, below)
        ]
        texts, styles = [], []
        for upper, lower in zip(*papers, strict=True) if above.roles or below.roles else ():
            texts.append(("▀" if upper != lower and not self.look.ascii_only else " ") * self.cell_width)
            styles.append(style(upper, lower))
        return self._joined(self._label(Row("")), texts, styles, separated=bool(above.roles and below.roles))

    def _label(self, row: Row) -> list[Segment]:
        palette = self.look.palette
        rank = row.label.ljust(len(str(self.settings.mu)) if row.note else 0)
        text = f"{' ' * self.left}{f'{rank} {row.note}':{self.gutter - 2}.{self.gutter - 2}}"
        return [
            Segment(text, style(palette.tones[row.label_tone], palette.background, row.label_tone is Tone.TEXT)),
            Segment(f"{row.badge:2}", style(palette.tones[row.badge_tone], palette.background)),
        ]

    def _joined(self, segments: list[Segment], texts: list[str], styles: list[Style], separated: bool = True) -> Strip:
        start, width = 0, self.xs[0]
        if texts:
            for column, separator in self.separators.items():
                segments += merged(texts[start:column], styles[start:column])
                segments.append(separator if separated else Segment(" ", self.look.blank))
                start = column
            segments += merged(texts[start:], styles[start:])
            width = self.xs[-1] + self.cell_width
        return Strip(segments, width).adjust_cell_length(self.size.width, self.look.blank)
