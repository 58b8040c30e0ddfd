"""The ruler over a grid as shapes: the blocks' names, the positions' numbers, and the marks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from binval_tui.export.drawing.chip import chip_shapes
from binval_tui.export.drawing.fonts import text_width
from binval_tui.export.drawing.grid_layout import GridLayout, filled_rows
from binval_tui.export.drawing.shapes import Label, Rect, Shape
from binval_tui.picture.grid import pointing, ruler
from binval_tui.picture.grid.ruler import STAGE_TONES, BlockLabel, Mark, Stage
from binval_tui.picture.palette import Palette, Role, Tone

_LABEL_SIZE = 21
_UNDER_BASELINE = 11  # the space under the ruler's words

_NARROWEST_NAMED_BLOCK = 30
_BLOCK_NAME_BASELINE = 18  # from the ruler's top
_BLOCK_RULE_TOP = 26
_BLOCK_RULE_THICKNESS = 2
_CURRENT_BLOCK_RULE_THICKNESS = 5
_BLOCK_BORDER_WIDTH = 4

_NUMBER_SIZE = 18
_NUMBER_GAP = 10  # that the step between the numbers allows for
_NUMBER_PADDING = 2  # on either side

_FIXATED_RULE_RISE = 5
_FIXATED_RULE_THICKNESS = 3
_UNDER_MARKS = 7
_MARK_GAP = 2
_MARK_SCALE = 0.85  # of a mark's side
_MARK_BASELINE = 0.3  # under the middle, in units of a mark's side
_OUTSIDE_MARK_GAP = 8  # between the cells and the mark of a column that lies left of them


@dataclass(frozen=True)
class GridRuler:
    layout: GridLayout
    palette: Palette

    def shapes(self) -> Iterator[Shape]:
        yield from self._blocks()
        yield from self._numbers()
        yield from self._fixated_rules()
        yield from self._marks()

    def _blocks(self) -> Iterator[Shape]:
        """Draw the labels of the blocks and the lines between them. Narrow blocks are labelled in groups."""
        layout = self.layout
        block_width = layout.cell_width * layout.spec.block_length
        if layout.grid.lens or block_width < _NARROWEST_NAMED_BLOCK:
            labels = ruler.label_in_three_groups(layout.grid)
        else:
            labels = ruler.label_each_block(layout.grid)
        if not labels:
            return
        for label in labels:
            yield from self._block_label(label)
        yield from self._block_borders(labels)

    def _block_label(self, label: BlockLabel) -> Iterator[Shape]:
        top = self.layout.top - self.layout.ruler_height
        left, right = self.layout.edges_of(label.columns)
        colour = self.palette.tones[STAGE_TONES[label.stage]]
        is_current = label.stage is Stage.CURRENT
        thickness = _CURRENT_BLOCK_RULE_THICKNESS if is_current else _BLOCK_RULE_THICKNESS
        rule_width = max(_BLOCK_BORDER_WIDTH, right - left - _BLOCK_BORDER_WIDTH)
        yield Rect(left + _BLOCK_BORDER_WIDTH / 2, top + _BLOCK_RULE_TOP, rule_width, thickness, colour)
        name = _block_name(label, right - left)
        if name is not None:
            middle = (left + right) / 2
            yield Label(middle, top + _BLOCK_NAME_BASELINE, name, _LABEL_SIZE, colour, "middle", bold=is_current)

    def _block_borders(self, labels: Sequence[BlockLabel]) -> Iterator[Rect]:
        """Draw a gap between neighbouring blocks, and in its place a coloured line beside the current one."""
        layout = self.layout
        colours: dict[float, str] = {}  # by x
        for label in labels[1:]:
            left, _ = layout.edges_of(label.columns)
            colours[left] = self.palette.background
        for label in labels:
            if label.stage is Stage.CURRENT:
                for x in layout.edges_of(label.columns):
                    colours[x] = self.palette.tones[STAGE_TONES[Stage.CURRENT]]
        population_span = (layout.top, layout.bottom)
        move_span = (layout.move_tops[0], layout.move_tops[filled_rows(layout.grid.move)])
        for top, bottom in (population_span, move_span):
            if top < bottom:
                for x, colour in colours.items():
                    yield Rect(x - _BLOCK_BORDER_WIDTH / 2, top, _BLOCK_BORDER_WIDTH, bottom - top, colour)

    def _numbers(self) -> Iterator[Label]:
        """Draw the numbers of the positions. Leave out any that would touch a more important one."""
        layout = self.layout
        numbers = [(position, Tone.POINTED) for position in pointing.numbered_bits(layout.grid, layout.outlines)]
        for number in ruler.numbers(layout.grid, self._least_step):
            tone = Tone.SPREAD if number.is_q else Tone.MUTED
            numbers.append((number.position, tone))
        baseline = layout.top - layout.mark_side - _UNDER_BASELINE
        taken_places: list[tuple[float, float]] = []
        for position, tone in numbers:
            text = str(position)
            x = layout.middle_of(layout.grid.columns.column_of(position))
            half_width = text_width(text, _NUMBER_SIZE) / 2 + _NUMBER_PADDING
            if all(abs(x - other_x) >= half_width + other_half for other_x, other_half in taken_places):
                taken_places.append((x, half_width))
                colour = self.palette.tones[tone]
                yield Label(x, baseline, text, _NUMBER_SIZE, colour, "middle", bold=tone is not Tone.MUTED)

    def _least_step(self, digits: int) -> float:
        """Return how many positions apart two numbers of this many digits must stand."""
        layout = self.layout
        positions_per_column = 1.0
        if not layout.grid.lens:
            positions_per_column = len(layout.grid.columns.positions) / len(layout.spans)
        number_width = text_width("0" * digits, _NUMBER_SIZE) + _NUMBER_GAP
        return number_width * positions_per_column / layout.cell_width

    def _fixated_rules(self) -> Iterator[Rect]:
        layout = self.layout
        colour = self.palette.roles[Role.FIXATED].paper
        for is_fixated, columns in layout.runs(layout.grid.fixated.tolist()):
            if is_fixated:
                left, right = layout.edges_of(columns)
                yield Rect(left, layout.top - _FIXATED_RULE_RISE, right - left, _FIXATED_RULE_THICKNESS, colour)

    def _marks(self) -> Iterator[Shape]:
        layout = self.layout
        marks_by_column: dict[int, list[Mark]] = {}
        for mark in ruler.marks(layout.grid):
            if 0 <= mark.column < len(layout.spans):
                marks_by_column.setdefault(mark.column, []).append(mark)
            elif mark.column < 0 and layout.move_row_count and mark.is_rejection:
                x = layout.left - _OUTSIDE_MARK_GAP
                colour = self.palette.tones[mark.tone]
                yield Label(x, layout.top - _UNDER_BASELINE, f"◀ {mark.glyph}", _LABEL_SIZE, colour, "end", bold=True)
        for column in ruler.folded_columns(layout.grid):
            marks_by_column.setdefault(column, [Mark(column, "…", Tone.MUTED, priority=0)])
        yield from self._marks_side_by_side(marks_by_column)

    def _marks_side_by_side(self, marks_by_column: dict[int, list[Mark]]) -> Iterator[Shape]:
        """Put each mark in the nearest free place, and leave it out if that is far from its column."""
        side = self.layout.mark_side
        pitch = side + _MARK_GAP
        taken_xs: list[float] = []
        for column, marks in marks_by_column.items():
            for index, mark in enumerate(marks):
                ideal_x = self.layout.middle_of(column) + pitch * (index - (len(marks) - 1) / 2)
                candidates = [ideal_x]
                for taken_x in taken_xs:
                    candidates += [taken_x + pitch, taken_x - pitch]
                free_xs = [x for x in candidates if all(abs(x - taken_x) >= side for taken_x in taken_xs)]
                nearest_x = min(free_xs, key=lambda x: abs(x - ideal_x))
                if abs(nearest_x - ideal_x) <= pitch:
                    taken_xs.append(nearest_x)
                    yield from self._mark(mark, nearest_x)

    def _mark(self, mark: Mark, x: float) -> Iterator[Shape]:
        side = self.layout.mark_side
        middle = self.layout.top - _UNDER_MARKS - side / 2
        if mark.is_chip:
            yield from chip_shapes((x, middle), side, mark.glyph, mark.tone, self.palette)
        else:
            colour = self.palette.tones[mark.tone]
            yield Label(x, middle + _MARK_BASELINE * side, mark.glyph, _MARK_SCALE * side, colour, "middle", bold=True)


def _block_name(label: BlockLabel, width: float) -> str | None:
    """Return the first of a block's names that fits. The current block gets its last name, even if none does."""
    is_current = label.stage is Stage.CURRENT
    for name in map(str.strip, label.names):
        if text_width(name, _LABEL_SIZE, bold=is_current) < width:
            return name
    return label.names[-1] if is_current else None
