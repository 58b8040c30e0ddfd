"""Independent seeded runs with the same settings."""

import hashlib
from collections.abc import Iterator
from dataclasses import replace

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.measurement import Measured, measure
from binval_tui.model.proof.statistics import Sample
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Progress, Work, reported_as

_LEAST_SEED = 10**10  # the smallest number with 11 digits
_SEED_COUNT = 9 * _LEAST_SEED  # how many numbers have 11 digits
_DIGEST_BYTES = 8  # that go into a seed


def derived_seed(*parts: object) -> int:
    """Derive a seed from the arguments alone. It has 11 digits, which a spreadsheet keeps as they are."""
    text = ",".join(map(str, parts))
    digest = hashlib.sha256(text.encode()).digest()
    number = int.from_bytes(digest[:_DIGEST_BYTES])
    return _LEAST_SEED + number % _SEED_COUNT


def trial_runs(settings: Settings, start: tuple[int, ...] | None, trials: int) -> Iterator[Run]:
    """Yield independent runs, on seeds that derive from the settings' seed. Without a start, each draws one."""
    return (_trial_run(settings, start, number) for number in range(1, trials + 1))


def _trial_run(settings: Settings, start: tuple[int, ...] | None, number: int) -> Run:
    seed = derived_seed(settings.seed, number)
    return Run(replace(settings, seed=seed), start)


def measure_trials(settings: Settings, start: tuple[int, ...] | None, trials: int, budget: int) -> Work[Measured]:
    """Measure independent seeded runs of at most `budget` generations each."""
    measured = Measured()
    for finished_count, run in enumerate(trial_runs(settings, start, trials)):
        for _ in run.explore(budget):
            yield Progress(finished_count, trials, "trials")
        if settings.has_phases:
            measured += measure(run.history.milestones(budget), settings)
        elif run.end is not None:
            measured += Measured(runtime=Sample.of([run.end]))
    if measured.runtime.size != trials:  # the mean of the runs that happened to finish would be too low
        return replace(measured, runtime=Sample())
    return measured


class OtherRuns:
    """The runtimes of many trials beside one run, gathered a little at a time. `work` can be paused and resumed."""

    MOST = 200  # trials
    BUDGET = 10_000_000  # generations, after which no further trial is begun

    def __init__(self, run: Run, start: tuple[int, ...] | None) -> None:
        self.times: list[int] = []
        self.is_cut_short = False  # a trial did not end within the budget
        self.is_over = False
        self.work = self._gather(run, start)

    def _gather(self, run: Run, start: tuple[int, ...] | None) -> Work[None]:
        yield from run.explore(self.BUDGET)
        while len(self.times) < self.MOST and sum(self.times) < self.BUDGET:
            trial = _trial_run(run.settings, start, number=len(self.times) + 1)
            progress = Progress(len(self.times), self.MOST, "trials")
            summary = yield from reported_as(progress, trial.summarise(self.BUDGET))
            if summary.to_done is None:
                self.is_cut_short = True
                break
            self.times.append(summary.to_done)
            yield Progress(len(self.times), self.MOST, "trials")
        self.is_over = True
