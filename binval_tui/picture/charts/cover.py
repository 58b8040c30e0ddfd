"""The picture along the bottom of a cover: one real run, with its positions across and its generations downwards."""

from functools import cache

import numpy as np

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.mutation import Standard
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.replay.run import Run
from binval_tui.picture.charts.pixels import LEVELS, SOLID, Indices

FRONT_COLUMNS = 120
FRONT_ROWS = 24
_SETTINGS = Settings(n=FRONT_COLUMNS, mu=4, mutation=Standard(1.0), block_length=8, seed=26)


def front_pixels(columns: int, rows: int) -> Indices:
    """Return the picture's pixel codes. The fixated prefix is solid, and the rest shows the share of ones."""
    row_indices = np.arange(rows) * FRONT_ROWS // rows
    column_indices = np.arange(columns) * FRONT_COLUMNS // columns
    return _front()[np.ix_(row_indices, column_indices)]


@cache
def _front() -> Indices:
    run = Run(_SETTINGS, None)
    last_generation = run.summary().generations
    rows = []
    for row in range(FRONT_ROWS):
        state = run.frame(last_generation * row // FRONT_ROWS).after
        digits = [list(map(int, bits.as_text(string, _SETTINGS.n))) for string in state.individuals]
        shares_of_ones = np.mean(digits, axis=0)
        codes = np.rint((LEVELS - 1) * shares_of_ones).astype(np.int64)
        codes[: state.prefix] = SOLID
        rows.append(codes)
    return np.array(rows)
