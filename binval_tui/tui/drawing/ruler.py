"""The lines over the grid: blocks, positions, and the marks of q and of events. Labels thin out, and never collide."""

from collections.abc import Sequence
from itertools import chain, compress

from binval_tui.picture.cells import DECIDING
from binval_tui.picture.palette import Tone
from binval_tui.picture.ruler import folds, numbered
from binval_tui.tui.canvas import Canvas
from binval_tui.tui.drawing.placing import Placement


class Ruler:
    def __init__(self, canvas: Canvas, place: Placement) -> None:
        self.canvas, self.grid, self.spans, self.lens = canvas, place.grid, place.spans, place.lens
        self.columns, self.settings, self.state = self.grid.columns, self.grid.scene.settings, self.grid.scene.state
        self.left, self.right = place.cells.start, place.cells.stop
        self.pitch = (self.right - self.left) / len(self.columns.positions)  # of the positions that are numbered
        if self.lens:
            self.pitch = len(self.spans[self.lens.inside.start])

    def _middle(self, column: int) -> int:
        return self.spans[column][len(self.spans[column]) // 2]

    def _extent(self, block: int) -> tuple[int, int]:
        positions, shown = self.settings.positions_of(block), self.columns.positions
        first, last = max(positions.start, shown.start), min(positions[-1], shown[-1])
        return self.spans[self.columns.of(first)].start, self.spans[self.columns.of(last)].stop

    def blocks(self, y: int) -> None:
        if self.lens:
            self._parts_of_the_lens(y)
            return
        shown, settings = self.columns.positions, self.settings
        blocks = range(settings.block_of(shown.start), settings.block_of(shown[-1]) + 1)
        if self.pitch * settings.block_length < len(str(blocks[-1])) + 2:
            self._narrow_blocks(blocks, y)
            return
        for block in blocks:
            start, end = self._extent(block)
            if self.grid.shaded and block < blocks[-1]:  # no separators there, so a gap in the line
                end = max(start + 1, self._extent(block + 1)[0] - 1)
            self._block(block, start, end, y)

    def _block(self, block: int, start: int, end: int, y: int) -> None:
        tone = self.grid.block_tone(block)
        tick = " ✓" if tone is Tone.GOOD else ""
        names = (f" block {block}{tick} ", f" {block}{tick} ", f"{block}{tick.strip()}", str(block))
        self._line(start, end, y, names, tone)

    def _line(self, start: int, end: int, y: int, names: Sequence[str], tone: Tone) -> None:
        """With the first of these names that fits."""
        name = next((name for name in names if len(name) <= end - start), "")
        self.canvas.put(start, y, name.center(end - start, "━" if tone is Tone.TEXT else "─"), tone, tone is Tone.TEXT)

    def _parts_of_the_lens(self, y: int) -> None:
        block = self.state.block or self.settings.blocks
        (start, end), done, to_come = self._extent(block), block - 1, self.settings.blocks - block
        self._block(block, start, end, y)
        if done:
            self._line(self.left, start - 1, y, (f" {done} finished ✓ ", f"{done} done ✓", f"{done} ✓"), Tone.GOOD)
        if to_come:
            self._line(end + 1, self.right, y, (f" {to_come} to come ", f"{to_come} more"), Tone.MUTED)

    def _narrow_blocks(self, blocks: range, y: int) -> None:
        """Only the current block is named; the finished ones are counted."""
        canvas, current = self.canvas, self.grid.current_block
        start = end = self.left if current < blocks.start else self.right
        if current in blocks:
            start, end = self._extent(current)
        name = f" block {current} " if current in blocks else ""
        name_at = end if end + len(name) <= self.right else start - len(name)
        for first, stop, text, tone in (
            (self.left, min(start, name_at), f" {current - 1} finished ✓ ", Tone.GOOD),
            (max(end, name_at + len(name)), self.right, f" {self.settings.blocks - current} to come ", Tone.MUTED),
        ):
            canvas.put(first, y, (text if len(text) + 2 <= stop - first else "").center(stop - first, "─"), tone)
        canvas.put(start, y, "━" * (end - start), bold=True)
        canvas.put(name_at, y, name, bold=True)

    def positions(self, y: int, left: int = 0) -> None:
        space = 4 if self.grid.shaded else 1
        for position in numbered(self.grid, self.lens, lambda digits: (digits + space) / self.pitch):
            current = self.settings.block_of(position) == self.state.block
            tone = Tone.SPREAD if position == self.grid.q else Tone.TEXT if current else Tone.MUTED
            x = self._middle(self.columns.of(position)) - len(str(position)) // 2
            x = min(x, self.canvas.width - len(str(position)))
            if x >= left:
                self.canvas.put_if_free(x, y, str(position), tone, tone is Tone.SPREAD)

    def marks(self, y: int, pointer: int | None, and_out_of_sight: bool) -> None:
        canvas, count = self.canvas, len(self.columns)
        if pointer is not None and 0 <= self.columns.of(pointer) < count:
            canvas.put(self._middle(self.columns.of(pointer)), y, "▼", bold=True)
        before, beyond = {}, {}
        for column, glyph, tone in dict.fromkeys(self.grid.marks()):
            if column < 0:
                before[glyph] = tone
            elif column >= count:
                beyond[glyph] = tone
            else:  # within its own column: beside the mark that is there, or else over it
                middle, cell = self._middle(column), self.spans[column]
                places = [*((x, y) for x in (middle, middle - 1, middle + 1) if x in cell), (middle, y - 1)]
                any(canvas.put_if_free(*place, glyph, tone, bold=True, margin=0) for place in places)
        for column, brackets in self.grid.offspring.brackets.items():
            if brackets != DECIDING and len(self.spans[column]) == 1 and not self.grid.shaded:  # no room in the cell
                canvas.put_if_free(self.spans[column].start, y, "*", Tone.TEXT, margin=0)
        for column in folds(self.lens):
            canvas.put_if_free(self._middle(column), y, "~" if canvas.ascii_only else "…", Tone.MUTED, margin=0)
        canvas.put_where_free(y, chain(*compress(self.spans, self.grid.fixated)), "▁", Tone.GOOD)
        if and_out_of_sight:
            self._out_of_sight(y, before, beyond)

    def _out_of_sight(self, y: int, before: dict[str, Tone], beyond: dict[str, Tone]) -> None:
        """Both go in the gutter, where they cover no column."""
        x = 0
        for arrow, marks in (("◀", before), ("▶", beyond)):
            if marks:
                x = self.canvas.put(x, y, arrow, Tone.MUTED)
                for glyph, tone in marks.items():
                    x = self.canvas.put(x, y, glyph, tone, bold=True)
                x += 1

    def strip(self, y: int) -> None:
        """Where the view lies in the whole string."""
        n, width, shown = self.settings.n, self.right - self.left, self.columns.positions
        first, last = ((position - 1) * width // n for position in (shown.start, shown[-1]))
        front = min(self.state.prefix, n - 1) * width // n
        self.canvas.put(0, y, "in view", Tone.MUTED)
        self.canvas.put(self.canvas.put(self.left, y, "─" * front, Tone.GOOD), y, "─" * (width - front), Tone.FAINT)
        self.canvas.put(self.left + first, y, "■" * (last - first + 1))
        self.canvas.put(self.left + front, y, "◆", Tone.SPREAD)
        label = f" {shown.start}-{shown[-1]} of {n} "
        far_from_both = max(last, front) + len(label) < width
        if far_from_both or len(label) < min(first, front):
            self.canvas.put(self.right - len(label) if far_from_both else self.left, y, label, Tone.MUTED)
