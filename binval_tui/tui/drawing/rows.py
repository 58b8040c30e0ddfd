"""The rows of a grid: their labels, and their cells as digits or shades."""

from collections.abc import Mapping, Sequence

from binval_tui.picture.cells import DECIDING, FLIPPED, Grid, Row
from binval_tui.picture.palette import Role, Tone
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing import glyphs

_SHADE_GLYPHS = " .:░▒▓▓▓█"
_SPOT_GLYPHS = {
    Role.CARRIER: "q",
    Role.FLIPPED: "*",
    Role.DECIDING: ">",
    Role.INTERFERENCE: "I",
    Role.DESTRUCTION: "D",
    Role.COLLATERAL: "C",
}


class RowDrawing:
    def __init__(
        self, canvas: Canvas, grid: Grid, xs: Sequence[int], cell_width: int, separators: Mapping[int, bool], left: int
    ) -> None:
        self.canvas, self.grid, self.xs, self.cell_width = canvas, grid, xs, cell_width
        self.separators, self.left = separators, left
        self.pens = [Pen(*colours) for colours in canvas.palette.cells]

    def draw(self, rows: Sequence[Row], top: int, height: int) -> None:
        if height != 2:
            for index, row in enumerate(rows):
                for y in range(height):
                    self._line(row, top + index * height + y, y, height)
            return
        nothing = Row("")
        for index, (above, row) in enumerate(zip([nothing, *rows], [*rows, nothing], strict=True)):
            self._seam(above, row, top + 2 * index)
            self._line(row, top + 2 * index + 1, 0, 1)

    def _line(self, row: Row, at: int, y: int, height: int) -> None:
        pens = [self.pens[role] for role in row.roles]
        if self.grid.shaded:
            texts = self._shades(row, y == height // 2)
        else:
            faces = {digit: self._face(digit, "", y, height) for digit in "01"}
            texts = [faces[digit] for digit in row.digits]
            for column, brackets in row.brackets.items():
                texts[column] = self._face(row.digits[column], brackets, y, height)
                pens[column] = pens[column]._replace(bold=True, underline=self.cell_width == 1)
        if y == height // 2 and row.label:
            self._label(row, at)
        self._cells(at, texts, pens)

    def _face(self, digit: str, brackets: str, y: int, height: int) -> str:
        width = self.cell_width
        scale = 0 if self.canvas.ascii_only else min((2 * height - 1) // 5, (width - 3) // 3)
        if scale > 0:
            face = glyphs.large_digit(digit, width, height, scale)[y]
            if brackets == FLIPPED:
                brackets = "┌┐" if y == 0 else "└┘" if y == height - 1 else "││"
            elif y != height // 2:
                brackets = ""
            return f"{brackets[0]}{face[1:-1]}{brackets[1]}" if brackets else face
        if y != height // 2:
            return " " * width
        if brackets and width > 2:
            digit = f"{brackets[0]}{digit}{brackets[1]}"
        elif brackets and width > 1:
            digit = {FLIPPED: "*", DECIDING: ">"}[brackets] + digit
        return digit.rjust(width // 2 + 1 + (len(digit) == 3)).ljust(width)

    def _shades(self, row: Row, middle: bool) -> list[str]:
        faces = [" "] * len(self.pens)
        if not self.canvas.palette.has_shades:
            faces[Role.SHADE :] = _SHADE_GLYPHS
        faces = [face * self.cell_width for face in faces]
        if middle:
            for role, glyph in _SPOT_GLYPHS.items():
                faces[role] = glyph.center(self.cell_width)
        return [faces[role] for role in row.roles]

    def _seam(self, above: Row, below: Row, at: int) -> None:
        """Half a line of each row."""
        if not (above.roles or below.roles):
            return
        nothing = [self.canvas.paper] * len(self.xs)
        upper, lower = ([self.pens[role].paper for role in row.roles] or nothing for row in (above, below))
        pens = list(map(Pen, upper, lower))
        texts = [
            ("▀" if pen.ink != pen.paper and not self.canvas.ascii_only else " ") * self.cell_width for pen in pens
        ]
        self._cells(at, texts, pens, separated=bool(above.roles and below.roles))

    def _label(self, row: Row, at: int) -> None:
        room = self.xs[0] - self.left - 2
        rank = row.label.ljust(len(str(self.grid.scene.settings.mu)) if row.note else 0)
        self.canvas.put(self.left, at, f"{rank} {row.note}"[:room], row.label_tone, row.label_tone is Tone.TEXT)
        self.canvas.put(self.left + room, at, row.badge, row.badge_tone)

    def _cells(self, at: int, texts: list[str], pens: list[Pen], separated: bool = True) -> None:
        if not texts:
            return
        starts = [0, *self.separators]
        for start, stop in zip(starts, [*starts[1:], len(texts)], strict=True):
            wide = [pen for pen in pens[start:stop] for _ in range(self.cell_width)]
            self.canvas.put_cells(self.xs[start], at, "".join(texts[start:stop]), wide)
        for column, is_heavy in self.separators.items() if separated else ():
            self.canvas.put(self.xs[column] - 1, at, "┃" if is_heavy else "│", Tone.TEXT if is_heavy else Tone.FAINT)
