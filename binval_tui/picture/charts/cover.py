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
    """The codes of the picture at this size. Its fixated prefix is solid, and the rest shows the share of ones."""
    down = np.arange(rows) * FRONT_ROWS // rows
    across = np.arange(columns) * FRONT_COLUMNS // columns
    return _front()[np.ix_(down, across)]


@cache
def _front() -> Indices:
    run = Run(_SETTINGS, None)
    last = run.summary().generations
    rows = []
    for row in range(FRONT_ROWS):
        state = run.frame(last * row // FRONT_ROWS).after
        digits = [list(map(int, bits.as_text(string, _SETTINGS.n))) for string in state.individuals]
        codes = np.rint((LEVELS - 1) * np.mean(digits, axis=0)).astype(np.int64)
        codes[: state.prefix] = SOLID
        rows.append(codes)
    return np.array(rows)
