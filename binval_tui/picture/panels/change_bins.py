"""The bins of a histogram of how k changes in a macro step."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from binval_tui.picture.charts.layers import Axis, Bars, Reals, Tick
from binval_tui.picture.palette import Paint
from binval_tui.picture.words.numbers import signed


class ChangeBins:
    """A bin for each change from `lowest` to `highest`. The outer two also hold all changes beyond them."""

    def __init__(self, lowest: int, highest: int) -> None:
        self.lowest = lowest
        self.highest = highest
        self.changes = range(lowest, highest + 1)
        self.edges = np.append(self.changes, highest + 1) - 0.5

    def shares(self, changes: NDArray[np.int64], step_counts: NDArray[np.int64] | None = None) -> Reals:
        """Return each bin's share of the macro steps. Without `step_counts`, each change stands for one step."""
        bin_indices = np.clip(changes, self.lowest, self.highest) - self.lowest
        counts = np.bincount(bin_indices, step_counts, minlength=len(self.changes))
        return counts / max(1, int(counts.sum()))

    def bars(self, shares: Reals, paints: Sequence[Paint], *, is_slim: bool = False) -> Bars:
        """Return a bar for each bin. The three paints are for a fall, no change and a rise."""
        paint_indices = np.sign(self.changes) + 1
        return Bars(self.edges, shares, paints, paint_indices, has_gaps=True, is_slim=is_slim)

    def axis(self, tick_order: Iterable[int]) -> Axis:
        """Return the x axis, with a tick at each change in `tick_order`. Short of room, the earlier ones win."""
        ticks = [Tick(change, self._name(change)) for change in tick_order]
        return Axis(self.edges[0], self.edges[-1], "change of k in one macro step", ticks)

    def _name(self, change: int) -> str:
        if change == self.lowest:
            return f"≤{signed(change)}"
        if change == self.highest:
            return f"≥{signed(change)}"
        return signed(change)
