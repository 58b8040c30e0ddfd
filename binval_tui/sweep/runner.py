"""Running the trials that a results file still lacks."""

from collections.abc import Iterator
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
    share: float  # of this sweep's estimated work that is done, from 0 to 1
    under_way: list[TrialProgress]


class Sweep:
    def __init__(self, plan: Plan, results: ResultsFile, engine: Engine) -> None:
        self.plan = plan
        self.results = results
        self.engine = engine
        self._finished_numbers: dict[Configuration, set[int]] = {point: set() for point in plan.points}
        for row in self.rows():
            # A run approximates the optimum no later than it finds it. So a row with only the optimum's time was
            # written without --approximation, and its trial must run again if the plan asks for that time.
            lacks_approximation = plan.approximation and row.to_approximation is None and row.to_optimum is not None
            if not lacks_approximation:
                self._finished_numbers[row.trial.point].add(row.trial.number)

    def rows(self) -> list[Result]:
        """Return the file's rows that belong to this plan, whichever sweep made them."""
        row_by_trial = {row.trial: row for row in self.results.rows}
        numbers = range(1, self.plan.trials + 1)
        return [
            row
            for trial, row in row_by_trial.items()
            if trial.point in self._finished_numbers and trial.number in numbers
        ]

    def left(self) -> Remainder:
        missing = {point: self.plan.trials - len(numbers) for point, numbers in self._finished_numbers.items()}
        generations = sum(count * self._trial_generations(point) for point, count in missing.items())
        return Remainder(sum(missing.values()), generations)

    def past_the_budget(self) -> list[Configuration]:
        """Return the unfinished points whose trials are likely to need more generations than the budget."""
        unfinished = (point for point, numbers in self._finished_numbers.items() if len(numbers) < self.plan.trials)
        return [point for point in unfinished if estimates.is_likely_past(self.plan.budget, point)]

    def run(self, workers: Workers) -> Iterator[SweepStatus]:
        """Run the missing trials, and yield the status several times a second."""
        if not self.left().trials:
            return
        tasks = self._tasks()
        pending_tasks: set[Future[list[Result]]] = set()
        finished_trials: set[Trial] = set()
        under_way: dict[Trial, TrialProgress] = {}
        next_check_time = monotonic()
        total_cost = sum(
            (self.plan.trials - len(numbers)) * self._trial_cost(point)
            for point, numbers in self._finished_numbers.items()
        )
        finished_cost = 0.0
        while True:
            if monotonic() >= next_check_time:
                workers.check(len(finished_trials))
                next_check_time = monotonic() + _CHECK_SECONDS
            # Submit new tasks until `workers.queue` of them are waiting or running.
            for trials in islice(tasks, workers.most_tasks - len(pending_tasks)):
                pending_tasks.add(self._submit(workers, trials))
            if not pending_tasks:
                break
            ended_tasks, pending_tasks = wait(pending_tasks, timeout=_STATUS_SECONDS, return_when=FIRST_COMPLETED)
            rows, failures = _rows_and_failures(ended_tasks)
            if not self.plan.approximation:
                rows = [row._replace(to_approximation=None) for row in rows]
            self.results.add(rows)
            if failures:
                workers.check(len(finished_trials))  # on a cluster, this may raise an error that names the cause
                raise WorkerError(failures[0])
            finished_trials.update(row.trial for row in rows)
            finished_cost += sum(self._trial_cost(row.trial.point) for row in rows)
            under_way |= {report.trial: report for report in workers.reports()}
            under_way = {trial: report for trial, report in under_way.items() if trial not in finished_trials}
            partial_cost = sum(report.share * self._trial_cost(trial.point) for trial, report in under_way.items())
            yield SweepStatus(
                len(finished_trials), (finished_cost + partial_cost) / total_cost, list(under_way.values())
            )
        # Check once more, to print the warnings about workers that joined since the last check. Every trial is saved
        # by now, so a faulty worker is no reason to fail.
        with suppress(WorkerError):
            workers.check(len(finished_trials))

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
            missing = (
                trial for trial in self.plan.trials_at(point) if trial.number not in self._finished_numbers[point]
            )
            while task := list(islice(missing, size)):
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
    reason = str(error).partition("\n")[0] or type(error).__name__
    return f"a worker failed: {reason}."
