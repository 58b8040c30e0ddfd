"""Running the trials that a results file still lacks."""

from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from contextlib import suppress
from itertools import islice
from time import monotonic
from typing import NamedTuple

from binval_tui.sweep import estimates
from binval_tui.sweep.engines import Engine, run_trials
from binval_tui.sweep.estimates import TrialProgress
from binval_tui.sweep.plan import Configuration, Plan, Result, Trial
from binval_tui.sweep.results import ResultsFile
from binval_tui.sweep.workers import WorkerError, Workers

# A task is a batch of trials that one worker runs. With about this many generations it takes a few hundredths of a
# second: long enough to outweigh the cost of sending it, and short enough that an interruption loses little work.
_TASK_GENERATIONS = {Engine.STEPPER: 20_000, Engine.COMPILED: 1_500_000}
_MOST_TASK_TRIALS = 200
_CHECK_SECONDS = 1
_STATUS_SECONDS = 0.2
_LOST_MESSAGE = "the scheduler is gone, or has dropped the work."


class Remainder(NamedTuple):
    trials: int
    generations: float


class SweepStatus(NamedTuple):
    finished: int  # trials finished since this sweep began
    share: float  # how much of this sweep's estimated work is done, from 0 to 1
    under_way: list[TrialProgress]


class _Tally:
    """Keeps count of a sweep's finished trials, and of those under way."""

    def __init__(self, cost_of: Callable[[Configuration], float], total_cost: float) -> None:
        self._cost_of = cost_of
        self._total_cost = total_cost
        self._finished_cost = 0.0
        self._finished_trials: set[Trial] = set()
        self._latest_reports: dict[Trial, TrialProgress] = {}

    @property
    def finished_count(self) -> int:
        return len(self._finished_trials)

    def add(self, rows: list[Result], reports: list[TrialProgress]) -> None:
        self._finished_trials.update(row.trial for row in rows)
        self._finished_cost += sum(self._cost_of(row.trial.point) for row in rows)
        self._latest_reports |= {report.trial: report for report in reports}
        # A report may arrive after its trial's row.
        for trial in self._finished_trials.intersection(self._latest_reports):
            del self._latest_reports[trial]

    def status(self) -> SweepStatus:
        under_way = list(self._latest_reports.values())
        partial_cost = sum(report.share * self._cost_of(report.trial.point) for report in under_way)
        share = (self._finished_cost + partial_cost) / self._total_cost
        return SweepStatus(self.finished_count, share, under_way)


class Sweep:
    """The trials of a plan, of which the results file may already have some."""

    def __init__(self, plan: Plan, results: ResultsFile, engine: Engine) -> None:
        self.plan = plan
        self.results = results
        self.engine = engine
        self._planned_points = set(plan.points)
        self._finished_numbers: dict[Configuration, set[int]] = {point: set() for point in plan.points}
        for row in self.rows():
            # A run approximates the optimum no later than it finds it. So a row with only the optimum's time was
            # written without --approximation, and its trial must run again if the plan asks for that time.
            lacks_approximation = plan.approximation and row.to_approximation is None and row.to_optimum is not None
            if not lacks_approximation:
                self._finished_numbers[row.trial.point].add(row.trial.number)

    def rows(self) -> list[Result]:
        """Return the file's rows that belong to this plan, whichever sweep made them."""
        last_row_by_trial = {row.trial: row for row in self.results.rows}  # a trial that ran again has two rows
        return [row for trial, row in last_row_by_trial.items() if self._is_planned(trial)]

    def remainder(self) -> Remainder:
        """Count the trials that are still to run, and estimate their generations."""
        counts = self._missing_counts()
        generations = sum(count * self._trial_generations(point) for point, count in counts.items())
        return Remainder(sum(counts.values()), generations)

    def past_the_budget(self) -> list[Configuration]:
        """Return the unfinished points whose trials are likely to need more generations than the budget."""
        unfinished_points = [point for point, count in self._missing_counts().items() if count > 0]
        return [point for point in unfinished_points if estimates.is_likely_past(self.plan.budget, point)]

    def run(self, workers: Workers) -> Iterator[SweepStatus]:
        """Run the missing trials, and yield the status several times a second."""
        if not self.remainder().trials:
            return
        tasks = self._tasks()
        pending_tasks: set[Future[list[Result]]] = set()
        total_cost = sum(count * self._trial_cost(point) for point, count in self._missing_counts().items())
        tally = _Tally(self._trial_cost, total_cost)
        next_check_time = monotonic()
        while True:
            if monotonic() >= next_check_time:
                workers.check_health(tally.finished_count)
                next_check_time = monotonic() + _CHECK_SECONDS
            free_places = workers.most_tasks - len(pending_tasks)
            for trials in islice(tasks, free_places):
                pending_tasks.add(self._submit(workers, trials))
            if not pending_tasks:
                break
            ended_tasks, pending_tasks = wait(pending_tasks, timeout=_STATUS_SECONDS, return_when=FIRST_COMPLETED)
            rows, failures = _rows_and_failures(ended_tasks)
            self._save(rows)
            if failures:
                workers.check_health(tally.finished_count)  # on a cluster, this may raise an error that names the cause
                raise WorkerError(failures[0])
            tally.add(rows, workers.reports())
            yield tally.status()
        # Check once more, to print the warnings about workers that joined since the last check. Every trial is saved
        # by now, so a faulty worker is no reason to fail.
        with suppress(WorkerError):
            workers.check_health(tally.finished_count)

    def _is_planned(self, trial: Trial) -> bool:
        return trial.point in self._planned_points and 1 <= trial.number <= self.plan.trials

    def _missing_counts(self) -> dict[Configuration, int]:
        """Count for each point the trials that the file lacked when this sweep began."""
        return {point: self.plan.trials - len(numbers) for point, numbers in self._finished_numbers.items()}

    def _save(self, rows: list[Result]) -> None:
        if not self.plan.approximation:
            rows = [row._replace(to_approximation=None) for row in rows]
        self.results.add(rows)

    def _submit(self, workers: Workers, trials: list[Trial]) -> Future[list[Result]]:
        try:
            return workers.executor.submit(run_trials, trials, self.plan.budget, self.engine, workers.send)
        except Exception:  # dask has no class of its own for a closed client
            raise WorkerError("the workers, or their scheduler, are gone.") from None

    def _trial_generations(self, point: Configuration) -> float:
        """Estimate how many generations a trial at this point makes within the budget."""
        return min(self.plan.budget, estimates.generations(point))

    def _trial_cost(self, point: Configuration) -> float:
        """Estimate a trial's running time. The unit is the time that one generation of a small run takes."""
        if self.engine.resolved() is Engine.STEPPER:
            return self._trial_generations(point)
        return self._trial_generations(point) * estimates.compiled_cost(point)

    def _tasks(self) -> Iterator[list[Trial]]:
        """Yield the missing trials in batches, each of one point and sized by `_TASK_GENERATIONS`."""
        for point in self.plan.points:
            fitting_trials = _TASK_GENERATIONS[self.engine.resolved()] / self._trial_generations(point)
            size = int(max(1, min(_MOST_TASK_TRIALS, fitting_trials)))
            finished_numbers = self._finished_numbers[point]
            missing_trials = (trial for trial in self.plan.trials_at(point) if trial.number not in finished_numbers)
            while task := list(islice(missing_trials, size)):
                yield task


def _rows_and_failures(ended_tasks: set[Future[list[Result]]]) -> tuple[list[Result], list[str]]:
    """Collect the rows of the tasks that succeeded, and why each of the others failed."""
    rows: list[Result] = []
    failures = []
    for future in ended_tasks:
        if why := _why_failed(future):
            failures.append(why)
        else:
            rows += future.result()
    return rows, failures


def _why_failed(future: Future[list[Result]]) -> str | None:
    if future.cancelled():
        return _LOST_MESSAGE
    error = future.exception()
    if isinstance(error, CancelledError):
        return _LOST_MESSAGE
    if error is None:
        return None
    first_line, _, _ = str(error).partition("\n")
    reason = first_line or type(error).__name__
    return f"a worker failed: {reason}."
