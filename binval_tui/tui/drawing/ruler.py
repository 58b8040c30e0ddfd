"""The lines over the grid: blocks, positions, and the marks of q and of events. Labels thin out, and never collide."""

from collections.abc import Sequence
from itertools import chain, compress, zip_longest

from binval_tui.picture.grid import ruler
from binval_tui.picture.grid.cells import Brackets
from binval_tui.picture.grid.ruler import STAGE_TONES, BlockLabel, Mark, PositionNumber, Stage
from binval_tui.picture.grid.window import GridSpec
from binval_tui.picture.palette import Tone
from binval_tui.tui.canvas import Canvas, Pen
from binval_tui.tui.drawing.placing import Placement
from binval_tui.tui.drawing.pointing import pointing_pen

_SHADED_NUMBER_GAP_COLUMNS = 4  # between two numbers over an overview
_CHIP_WIDTH = 3
_AROUND_NAME_COLUMNS = 2  # a stroke on either side of a block's name


class Ruler:
    """Draws the lines over and under a placed grid."""

    def __init__(self, canvas: Canvas, placement: Placement) -> None:
        self.canvas = canvas
        self.grid = placement.grid
        self.spans = placement.spans
        self.columns = placement.grid.columns
        self.left = placement.cells.start
        self.right = placement.cells.stop
        self.pitch: float  # the width of a position that may be numbered
        if self.grid.lens:
            self.pitch = self.grid.lens.size.digit_width
        else:
            self.pitch = len(placement.cells) / len(self.columns.positions)

    def _middle(self, column: int) -> int:
        span = self.spans[column]
        return span[len(span) // 2]

    def _extent(self, label: BlockLabel) -> tuple[int, int]:
        """Return the x at which a label's columns start, and the x just past them."""
        first_span = self.spans[label.columns[0]]
        last_span = self.spans[label.columns[-1]]
        return first_span.start, last_span.stop

    def _has_narrow_blocks(self) -> bool:
        """Tell whether the blocks are too narrow for each to show its number."""
        visible_blocks = ruler.blocks_in_sight(self.grid)
        if not visible_blocks or self.grid.lens:
            return False
        most_digits = len(str(visible_blocks[-1]))
        block_width = self.pitch * self.grid.spec.block_length
        return block_width < most_digits + _AROUND_NAME_COLUMNS

    def draw_blocks(self, y: int) -> None:
        """Draw the labels of the blocks on the line `y`.

        Each block gets its own label. In a lens, or where blocks are narrow, there are at most three: one for the
        finished blocks, one for the current block and one for the blocks to come.
        """
        grid = self.grid
        if self._has_narrow_blocks():
            self._draw_narrow_blocks(y)
            return
        labels = ruler.label_in_three_groups(grid) if grid.lens else ruler.label_each_block(grid)
        for label, next_label in zip_longest(labels, labels[1:]):
            start, end = self._extent(label)
            # An overview has no gaps between its blocks, so each label stops one cell before the next begins.
            if grid.is_overview and next_label:
                next_start, _ = self._extent(next_label)
                end = max(start + 1, next_start - 1)
            width = end - start
            fitting_names = (name for name in label.names if len(name) <= width)
            name = next(fitting_names, "")
            is_current = label.stage is Stage.CURRENT
            stroke = "━" if is_current else "─"
            self.canvas.put(start, y, name.center(width, stroke), STAGE_TONES[label.stage], bold=is_current)

    def _draw_narrow_blocks(self, y: int) -> None:
        """Draw the current block as a heavy stroke with its name beside it, and count the blocks on either side."""
        labels = ruler.label_in_three_groups(self.grid)
        current_label = next((label for label in labels if label.stage is Stage.CURRENT), None)
        # With no current block in sight, its stroke is empty and at the right edge, so a count gets the whole line.
        stroke_start = stroke_end = self.right
        name = ""
        if current_label:
            stroke_start, stroke_end = self._extent(current_label)
            name = current_label.names[0]
        name_x = stroke_end
        if stroke_end + len(name) > self.right:
            name_x = stroke_start - len(name)
        for label in labels:
            if label is current_label:
                continue
            if current_label and label.stage is Stage.AHEAD:
                label_x = max(stroke_end, name_x + len(name))
                room = self.right - label_x
            else:
                label_x = self.left
                room = min(stroke_start, name_x) - label_x
            text = label.names[0]
            if len(text) + _AROUND_NAME_COLUMNS > room:
                text = ""
            self.canvas.put(label_x, y, text.center(room, "─"), STAGE_TONES[label.stage])
        self.canvas.put(stroke_start, y, "━" * (stroke_end - stroke_start), bold=True)
        self.canvas.put(name_x, y, name, bold=True)

    def draw_marks_and_numbers(
        self, lines: range, pointed_positions: Sequence[int], pointer: int | None = None
    ) -> None:
        """Draw the positions' numbers on the first of these lines, and the marks on the last.

        Nothing covers what is already drawn, so the order is the priority: the `pointed_positions` come first.
        """
        if not lines:
            return
        numbers_y = lines[0]
        marks_y = lines[-1]
        for position in pointed_positions:
            self._put_over_column(self.columns.column_of(position), numbers_y, str(position), pointing_pen(self.canvas))
        self._draw_marks(marks_y, pointer)
        self._draw_numbers(numbers_y)
        fold_glyph = "~" if self.canvas.ascii_only else "…"
        for column in ruler.folded_columns(self.grid):
            self._put_over_column(column, marks_y, fold_glyph, Tone.MUTED)
        if self.canvas.is_plain:  # without colours, a low bar marks the fixated columns
            fixated_spans = compress(self.spans, self.grid.fixated)
            self.canvas.fill_blank_cells(marks_y, chain(*fixated_spans), "▁", Tone.GOOD)

    def _put_over_column(self, column: int, y: int, text: str, tone: Tone | Pen, *, bold: bool = False) -> None:
        """Centre a text over a column, unless it would touch a text that is already drawn."""
        centred_x = self._middle(column) - len(text) // 2
        x = min(centred_x, self.canvas.width - len(text))
        self.canvas.put_if_free(x, y, text, tone, bold=bold)

    def _put_mark(self, mark: Mark, y: int) -> None:
        if mark.is_chip and len(self.spans[mark.column]) >= _CHIP_WIDTH:
            pen = Pen(self.canvas.paper, self.canvas.palette.ink(mark.tone), bold=True)
            self.canvas.put_if_free(self._middle(mark.column) - _CHIP_WIDTH // 2, y, f" {mark.glyph} ", pen, margin=0)
        else:
            self._put_over_column(mark.column, y, mark.glyph, mark.tone, bold=True)

    def _draw_marks(self, y: int, pointer: int | None) -> None:
        """Draw the pointer of a what-if and the marks, the most important first."""
        visible_columns = range(len(self.columns))
        if pointer is not None and self.columns.column_of(pointer) in visible_columns:
            self._put_over_column(self.columns.column_of(pointer), y, "▼", Tone.TEXT, bold=True)
        for mark in ruler.marks(self.grid):
            if mark.column in visible_columns and not mark.is_q:
                self._put_mark(mark, y)
        # A cell one character wide has no room for a flipped bit's brackets, so a star stands over it.
        for column, brackets in self.grid.offspring.brackets.items():
            has_no_room = len(self.spans[column]) == 1 and not self.grid.is_overview
            if has_no_room and brackets is not Brackets.DECIDING:
                self._put_over_column(column, y, "*", Tone.TEXT)

    def _draw_numbers(self, y: int) -> None:
        """Draw the numbers of as many positions as there is room for. q has its name in place of a number."""
        for mark in ruler.marks(self.grid):
            if mark.is_q and self.grid.q in self.columns.positions:
                self._put_mark(mark, y)
        space = _SHADED_NUMBER_GAP_COLUMNS if self.grid.is_overview else 1
        # A number takes `digits + space` cells and a position `pitch` cells, so numbers are that many positions apart.
        for number in ruler.numbers(self.grid, lambda digits: (digits + space) / self.pitch):
            self._put_over_column(number.column, y, str(number.position), _number_tone(number, self.grid.spec))

    def draw_marks_out_of_sight(self, y: int) -> None:
        """Put the marks that lie left or right of the view in the gutter, where they cover no column."""
        marks = ruler.marks(self.grid)
        left_marks = {mark.glyph: mark.tone for mark in marks if mark.column < 0}
        right_marks = {mark.glyph: mark.tone for mark in marks if mark.column >= len(self.columns)}
        gutter = self.canvas.part(0, y, self.left - 1, 1)
        x = 0
        for arrow, tones in (("◀", left_marks), ("▶", right_marks)):
            if tones:
                x = gutter.put(x, 0, arrow, Tone.MUTED)
            for glyph, tone in tones.items():
                x = gutter.put(x, 0, f"{glyph} ", tone, bold=True)

    def draw_strip(self, y: int) -> None:
        """Draw the strip that shows where the view lies in the whole string."""
        n = self.grid.moment.settings.n
        width = self.right - self.left
        visible_positions = self.columns.positions
        # The strip scales the n positions, counted from 0, to `width` cells. The offsets are from the strip's left end.
        first_offset = (visible_positions.start - 1) * width // n
        last_offset = (visible_positions[-1] - 1) * width // n
        # The front is the first position past the fixated prefix, or the last position once all are fixated.
        front_offset = min(self.grid.moment.state.prefix, n - 1) * width // n
        self.canvas.put(0, y, "in view", Tone.MUTED)
        x = self.canvas.put(self.left, y, "─" * front_offset, Tone.GOOD)
        self.canvas.put(x, y, "─" * (width - front_offset), Tone.FAINT)
        self.canvas.put(self.left + first_offset, y, "■" * (last_offset - first_offset + 1))
        self.canvas.put(self.left + front_offset, y, "◆", Tone.SPREAD)
        label = f" {visible_positions.start}-{visible_positions[-1]} of {n} "
        # The label goes to an end of the strip where it covers neither the view nor the front, or is left out.
        if max(last_offset, front_offset) + len(label) < width:
            self.canvas.put(self.right - len(label), y, label, Tone.MUTED)
        elif len(label) < min(first_offset, front_offset):
            self.canvas.put(self.left, y, label, Tone.MUTED)


def _number_tone(number: PositionNumber, spec: GridSpec) -> Tone:
    is_outside_the_block = spec.dims_other_blocks and not number.is_in_current_block
    return Tone.FAINT if is_outside_the_block else Tone.MUTED
