"""What the ruler over a grid says."""

from collections.abc import Callable

from binval_tui.picture.cells import Grid
from binval_tui.picture.lens import Lens
from binval_tui.picture.window import round_step


def numbered(grid: Grid, lens: Lens | None, at_least: Callable[[int], float]) -> list[int]:
    """The positions to number, the most important first. `at_least` gives the step that numbers so long need."""
    columns = grid.columns
    if lens is None:
        shown = columns.positions
        step = round_step(at_least(len(str(shown[-1]))))
        return [*range(-(-shown.start // step) * step, shown.stop, step), *([shown.start] if step > 2 else [])]
    alone = [under.start for under in map(columns.under, lens.inside) if len(under) == 1]
    step = round_step(at_least(len(str(lens.block[-1]))))
    lonely = [each for each in alone if each - 1 not in alone and (step > 2 or each + 1 not in alone)]
    steps = [position for position in alone if position % step == 0]
    ends = [end for end in (columns.positions.start, columns.positions[-1]) if end not in lens.block]
    return [*lonely, *steps, *ends]


def folds(lens: Lens | None) -> list[int]:
    """The columns of a long block that stand for many positions."""
    return [column for column in lens.inside if len(lens.columns.under(column)) > 1] if lens else []
