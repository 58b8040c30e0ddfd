"""Running the trials that a results file still lacks."""

from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from contextlib import suppress
from itertools import islice
from time import monotonic
from typing import NamedTuple

from binval_tui.sweep.engines import Engine, run_trials
from binval_tui.sweep.plan import Plan, Point, Result, Trial
from binval_tui.sweep.results import ResultsFile
from binval_tui.sweep.workers import WorkerError, Workers

# A task is a few hundredths of a second: worth sending, and little to lose.
_TASK_GENERATIONS = {Engine.STEPPER: 20_000, Engine.COMPILED: 1_500_000}
_MOST_IN_A_TASK = 200
_CHECK_SECONDS = 1
_LOST = "the scheduler is gone, or has dropped the work."


class Share(NamedTuple):
    """Of a sweep's work."""

    trials: int
    generations: float


class Sweep:
    def __init__(self, plan: Plan, results: ResultsFile, engine: Engine) -> None:
        self.plan, self.results, self.engine = plan, results, engine
        self._have: dict[Point, set[int]] = {point: set() for point in plan.points}
        for row in self.rows():
            lacks_approximation = plan.approximation and row.to_approximation is None and row.to_optimum is not None
            if not lacks_approximation:
                self._have[row.trial.point].add(row.trial.number)

    def rows(self) -> list[Result]:
        """Of this plan, whichever sweep made them."""
        latest = {row.trial: row for row in self.results.rows}
        return [
            row for trial, row in latest.items() if trial.point in self._have and 1 <= trial.number <= self.plan.trials
        ]

    def left(self) -> Share:
        missing = {point: self.plan.trials - len(numbers) for point, numbers in self._have.items()}
        return Share(sum(missing.values()), sum(count * self._length(point) for point, count in missing.items()))

    def run(self, workers: Workers) -> Iterator[Share]:
        """Yields what has just reached the file, or nothing, several times a second."""
        if not self.left().trials:
            return
        tasks, running = self._tasks(), set[Future[list[Result]]]()
        check_due, has_worked = monotonic(), False
        while True:
            if monotonic() >= check_due:
                workers.check(has_worked)
                check_due = monotonic() + _CHECK_SECONDS
            for trials in islice(tasks, workers.queue - len(running)):
                try:
                    running.add(workers.executor.submit(run_trials, trials, self.plan.budget, self.engine))
                except Exception:  # dask has no class of its own for a closed client
                    raise WorkerError("the workers, or their scheduler, are gone.") from None
            if not running:
                break
            finished, running = wait(running, timeout=0.2, return_when=FIRST_COMPLETED)
            failures = {future: why for future in finished if (why := _why_failed(future))}
            rows = [row for future in finished - failures.keys() for row in future.result()]
            self.results.add(row if self.plan.approximation else row._replace(to_approximation=None) for row in rows)
            has_worked = has_worked or bool(rows)
            for why in failures.values():
                workers.check(has_worked)  # it may know the cause, and the worker
                raise WorkerError(why)
            yield Share(len(rows), sum(self._length(row.trial.point) for row in rows))
        with suppress(WorkerError):  # a worker that came last is still named, but can no longer stop the sweep
            workers.check(has_worked)

    def _length(self, point: Point) -> float:
        return point.rough_generations(self.plan.budget)

    def _tasks(self) -> Iterator[list[Trial]]:
        for point in self.plan.points:
            size = int(max(1, min(_MOST_IN_A_TASK, _TASK_GENERATIONS[self.engine.resolved()] / self._length(point))))
            missing = (trial for trial in self.plan.trials_at(point) if trial.number not in self._have[point])
            while task := list(islice(missing, size)):
                yield task


def _why_failed(future: Future[list[Result]]) -> str | None:
    if future.cancelled() or isinstance(error := future.exception(), CancelledError):
        return _LOST
    if error is None:
        return None
    reason = str(error).partition("\n")[0] or type(error).__name__
    return f"a worker failed: {reason}."
