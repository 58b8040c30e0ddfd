"""The quantities that the lemmas bound, as a run shows them."""

import hashlib
from dataclasses import dataclass, replace

import numpy as np

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import FAILURES, Event
from binval_tui.model.proof.statistics import Sample
from binval_tui.model.replay.history import MACRO_STEP_END, flags_of
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Progress, Work


@dataclass(frozen=True)
class Measured:
    """Named like the bounds. Only phases, steps and runs that have ended count."""

    spread_success: Sample = Sample(is_share=True)
    flip_duration: Sample = Sample()  # each phase times its k, so that all of them meet the one bound n/c1
    spread_duration: Sample = Sample()
    drift: Sample = Sample()
    runtime: Sample = Sample()

    def __add__(self, other: "Measured") -> "Measured":
        return Measured(**{name: sample + getattr(other, name) for name, sample in vars(self).items()})


def measure(run: Run, until: int) -> Measured:
    """Up to a generation that the run has explored."""
    rows = run.history.milestones(until)
    # The optimum can enter in the middle of a phase. Every other milestone ends one.
    rows = rows[(rows["flags"] & (MACRO_STEP_END | flags_of([Event.FLIP])) != 0) | (rows["generation"] == 0)]
    durations, began = np.diff(rows["generation"]), rows[:-1]
    steps = rows[(rows["flags"] & MACRO_STEP_END != 0) | (rows["generation"] == 0)]
    k_left = np.where(steps["flags"] & flags_of([Event.BLOCK]), 0, steps["k"])[1:]
    return Measured(
        spread_success=Sample.of(steps["flags"][1:] & flags_of(FAILURES) == 0, is_share=True),
        flip_duration=Sample.of((durations * began["k"])[~began["spreading"]]),
        spread_duration=Sample.of(durations[began["spreading"]]),
        drift=Sample.of(steps["k"][:-1] - k_left),
        runtime=Sample.of([run.end] if run.end is not None and run.end <= until else []),
    )


def k_over_macro_steps(run: Run, block: int, until: int) -> list[int]:
    """k as this block became current, and after each of its macro steps: the process of the drift lemma."""
    rows, positions = run.history.milestones(until), run.settings.positions_of(block)
    rows = rows[(rows["flags"] & MACRO_STEP_END != 0) | (rows["generation"] == 0)]
    ks: list[int] = rows["k"][(rows["prefix"] + 1 >= positions.start) & (rows["prefix"] < positions[-1])].tolist()
    return [*ks, 0] if rows["prefix"][-1] >= positions[-1] else ks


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
        measured += measure(run, budget)
    # The mean of the runs that happened to finish would be too low.
    return measured if measured.runtime.size == trials else replace(measured, runtime=Sample())
