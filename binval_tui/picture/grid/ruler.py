"""What stands over the columns of a grid: the labels of the blocks, the numbers of the positions, and the marks."""

import math
from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from binval_tui.model.proof.phases import FAILURES
from binval_tui.picture.events import EVENT_STYLES, at_positions
from binval_tui.picture.grid.cells import Grid
from binval_tui.picture.grid.window import round_step
from binval_tui.picture.palette import Tone


class Stage(Enum):
    """How far the run is with a block."""

    FINISHED = auto()
    CURRENT = auto()
    AHEAD = auto()


STAGE_TONES = {Stage.FINISHED: Tone.GOOD, Stage.CURRENT: Tone.TEXT, Stage.AHEAD: Tone.MUTED}
_DENSE_STEP = 2  # with a larger step between numbers, the first position of a stretch is numbered as well
# These rank among the priorities of the events' marks, in `EVENT_STYLES`.
_Q_PRIORITY = 3
_DECIDING_BIT_PRIORITY = 1


class BlockLabel(NamedTuple):
    """The label of one block, or of several together."""

    columns: range
    stage: Stage
    names: tuple[str, ...]  # the longest first; the first that fits is shown


class PositionNumber(NamedTuple):
    position: int
    column: int
    is_q: bool
    is_in_current_block: bool


class Mark(NamedTuple):
    column: int  # it may lie out of sight
    glyph: str
    tone: Tone
    priority: int  # where there is room for one mark only, the higher one shows
    is_rejection: bool = False
    is_q: bool = False
    is_chip: bool = False  # the mark is drawn inverted, where there is room


def blocks_in_sight(grid: Grid) -> range:
    """Return the numbers of the blocks that have a column."""
    if not grid.spec.has_blocks:
        return range(0)
    settings = grid.moment.settings
    visible_positions = grid.columns.positions
    first_block = settings.block_of(visible_positions.start)
    last_block = settings.block_of(visible_positions[-1])
    return range(first_block, last_block + 1)


def label_each_block(grid: Grid) -> list[BlockLabel]:
    return [_block_label(grid, block) for block in blocks_in_sight(grid)]


def label_in_three_groups(grid: Grid) -> list[BlockLabel]:
    """Label the current block, and count those before it and after it, as far as they are in sight."""
    visible_blocks = blocks_in_sight(grid)
    if not visible_blocks:
        return []
    block_count = grid.spec.block_count
    current_block = grid.moment.state.block
    if not current_block:  # all blocks are finished: a lens stays on the last, and any other grid moves past it
        current_block = block_count if grid.lens else block_count + 1
    finished_count = current_block - 1
    remaining_count = block_count - current_block
    labels = []
    names: tuple[str, ...]
    if visible_blocks[0] < current_block:
        names = (f" {finished_count} finished ✓ ", f"{finished_count} done ✓", f"{finished_count} ✓")
        columns = _columns_of(grid, 1, finished_count)
        labels.append(BlockLabel(columns, Stage.FINISHED, names))
    if current_block in visible_blocks:
        labels.append(_block_label(grid, current_block))
    if current_block < visible_blocks[-1]:
        columns = _columns_of(grid, current_block + 1, block_count)
        names = (f" {remaining_count} to come ", f"{remaining_count} more")
        labels.append(BlockLabel(columns, Stage.AHEAD, names))
    return labels


def _stage(block: int, current_block: int | None) -> Stage:
    if current_block is None or block < current_block:
        return Stage.FINISHED
    if block == current_block:
        return Stage.CURRENT
    return Stage.AHEAD


def _block_label(grid: Grid, block: int) -> BlockLabel:
    stage = _stage(block, grid.moment.state.block)
    tick = " ✓" if stage is Stage.FINISHED else ""
    names = (f" block {block}{tick} ", f" {block}{tick} ", f"{block}{tick.strip()}", str(block))
    return BlockLabel(_columns_of(grid, block, block), stage, names)


def _columns_of(grid: Grid, first_block: int, last_block: int) -> range:
    settings = grid.moment.settings
    visible_positions = grid.columns.positions
    first = max(settings.positions_of(first_block).start, visible_positions.start)
    last = min(settings.positions_of(last_block)[-1], visible_positions[-1])
    return range(grid.columns.column_of(first), grid.columns.column_of(last) + 1)


def numbers(grid: Grid, least_step: Callable[[int], float]) -> list[PositionNumber]:
    """Return the positions to number, the most important first.

    `least_step` takes the number of digits in a label, and returns the least distance between numbered positions.
    """
    settings = grid.moment.settings
    current_block = grid.moment.state.block if grid.spec.dims_other_blocks else None
    return [
        PositionNumber(
            position,
            column=grid.columns.column_of(position),
            is_q=position == grid.q,
            is_in_current_block=settings.block_of(position) == current_block,
        )
        for position in _numbered_positions(grid, least_step)
    ]


def _numbered_positions(grid: Grid, least_step: Callable[[int], float]) -> list[int]:
    lens = grid.lens
    visible_positions = grid.columns.positions
    widest_number = visible_positions[-1] if lens is None else lens.block[-1]
    digit_count = len(str(widest_number))
    step = round_step(least_step(digit_count))
    is_sparse = step > _DENSE_STEP
    if lens is None:
        first_round_position = math.ceil(visible_positions.start / step) * step
        positions = list(range(first_round_position, visible_positions.stop, step))
        if is_sparse:
            positions.append(visible_positions.start)
        return positions
    block_spans = map(grid.columns.positions_under, lens.block_columns)
    unfolded_positions = [span.start for span in block_spans if len(span) == 1]
    stretch_starts = [position for position in unfolded_positions if position - 1 not in unfolded_positions]
    # A stretch of unfolded positions is numbered at its start if numbers are sparse or it is one position long.
    numbered_starts = [position for position in stretch_starts if is_sparse or position + 1 not in unfolded_positions]
    round_positions = [position for position in unfolded_positions if position % step == 0]
    ends = [end for end in (visible_positions.start, visible_positions[-1]) if end not in lens.block]
    return [*numbered_starts, *round_positions, *ends]


def marks(grid: Grid) -> list[Mark]:
    """Return the marks of the events, of q and of the deciding bit, the most important first."""
    column_of = grid.columns.column_of
    all_marks = []
    for event, positions in at_positions(grid.events).items():
        style = EVENT_STYLES[event]
        for position in positions:
            all_marks.append(
                Mark(column_of(position), style.glyph, style.tone, style.priority, is_chip=event in FAILURES)
            )
    if grid.q:
        all_marks.append(Mark(column_of(grid.q), "q", Tone.SPREAD, _Q_PRIORITY, is_q=True, is_chip=True))
    if grid.deciding_bit:
        is_rejection = not grid.moment.frame.accepted
        glyph = "✗" if is_rejection else "!"
        all_marks.append(
            Mark(column_of(grid.deciding_bit), glyph, Tone.DECIDING, _DECIDING_BIT_PRIORITY, is_rejection=is_rejection)
        )
    unique_marks = dict.fromkeys(all_marks)
    return sorted(unique_marks, key=lambda mark: mark.priority, reverse=True)


def folded_columns(grid: Grid) -> list[int]:
    """Return the columns of a lens's block that stand for several positions each."""
    if not grid.lens:
        return []
    return [column for column in grid.lens.block_columns if len(grid.columns.positions_under(column)) > 1]
