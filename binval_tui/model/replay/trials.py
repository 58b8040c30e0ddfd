"""Independent seeded runs with the same settings."""

import hashlib
from dataclasses import replace

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.measurement import Measured, measure
from binval_tui.model.proof.statistics import Sample
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Progress, Work


def derived_seed(*parts: object) -> int:
    """A seed that depends on these alone. It has 11 digits, which a spreadsheet keeps as they are."""
    digest = hashlib.sha256(",".join(map(str, parts)).encode()).digest()
    return 10**10 + int.from_bytes(digest[:8]) % (9 * 10**10)


def measure_trials(settings: Settings, start: tuple[int, ...] | None, trials: int, budget: int) -> Work[Measured]:
    """Independent seeded runs of at most `budget` generations each."""
    measured = Measured()
    for trial in range(1, trials + 1):
        run = Run(replace(settings, seed=derived_seed(settings.seed, trial)), start)
        for _ in run.explore(budget):
            yield Progress(trial - 1, trials, "trials")
        measured += measure(run.history.milestones(budget))
    # The mean of the runs that happened to finish would be too low.
    return measured if measured.runtime.size == trials else replace(measured, runtime=Sample())
