"""Telling what is wrong with a cluster, where Dask would wait in silence.

The cluster's machines may lack this module, so every function sent to them is from the standard library or `engines`.
"""

from collections import defaultdict
from collections.abc import Callable
from importlib import metadata
from time import monotonic
from typing import Any, NamedTuple

from binval_tui.sweep.engines import Engine, describe_error, run_trials, why_no_numba
from binval_tui.sweep.error import SweepError
from binval_tui.sweep.workers import WorkerError

_PACKAGE = "binval-tui"
_ANSWER_SECONDS = 5
_SILENT_SECONDS = 12  # heartbeats are at most 5 s apart, but Dask waits 5 minutes for one
_MOST_NAMED_WORKERS = 5
_ALL_WORKERS = -1  # as Dask takes it for a number of workers
# A call of `run_trials` with no trials, to test whether a machine can import what a task needs.
_EMPTY_TASK: tuple[object, ...] = (run_trials, [], 1, Engine.STEPPER)


class _Heartbeat(NamedTuple):
    scheduler_time: float  # when the scheduler got the heartbeat, by its clock
    local_time: float  # when we first saw the heartbeat, by our clock


class ClusterWatch:
    """Asks a cluster's scheduler and workers whether they can run trials, and tells the user what changes."""

    def __init__(self, client: Any, engine: Engine, tell: Callable[[str], None]) -> None:
        self._client = client
        self._engine = engine
        self._tell = tell
        self._heartbeats: dict[str, _Heartbeat] = {}
        self._examined_workers: set[str] = set()
        self._had_workers = False
        self._standstill_message: str | None = None

    def check_scheduler(self, address: str) -> None:
        try:
            self._ask(self._client.run_on_scheduler, *_EMPTY_TASK)
        except TimeoutError:
            pass  # it is busy, and `check_workers` says so if that lasts
        except ImportError as error:
            raise SweepError(
                f"the scheduler at {address} cannot import {_PACKAGE} ({describe_error(error)}). "
                "Install it there, as on the workers."
            ) from None
        except Exception as error:
            raise SweepError(f"the scheduler at {address} cannot run {_PACKAGE} ({describe_error(error)}).") from None

    def check_workers(self, finished_trials: int) -> None:
        """Check the workers, and report each change once. Raises if a worker would fail its tasks."""
        try:
            living_workers = self._living_workers()
        except Exception:  # dask has no class of its own for a lost scheduler
            self._report_standstill("The scheduler does not answer. Waiting for it.")
            return
        if living_workers:
            self._had_workers = True
            self._standstill_message = None
        elif self._had_workers or finished_trials:  # a worker can come and go between two checks
            self._report_standstill("The cluster has lost its last worker. Waiting for another.")
        else:
            self._report_standstill("The scheduler has no workers yet. Waiting for one.")
        self._examined_workers &= living_workers  # a new worker may come under the same address
        newcomers = sorted(living_workers - self._examined_workers)
        if newcomers:
            self._examine(newcomers)

    def _report_standstill(self, message: str) -> None:
        """Tell why nothing runs, unless that was the last reason given."""
        if message != self._standstill_message:
            self._standstill_message = message
            self._tell(message)

    def _living_workers(self) -> set[str]:
        scheduler_info = self._ask(self._client.scheduler.identity, n_workers=_ALL_WORKERS)
        now = monotonic()
        living_workers = set()
        for address, worker in scheduler_info["workers"].items():
            heartbeat = self._heartbeats.get(address)
            if heartbeat is None or heartbeat.scheduler_time != worker["last_seen"]:
                self._heartbeats[address] = _Heartbeat(worker["last_seen"], now)
            silent_seconds = now - self._heartbeats[address].local_time
            if silent_seconds < _SILENT_SECONDS:
                living_workers.add(address)
        return living_workers

    def _examine(self, workers: list[str]) -> None:
        """Check the package and numba on new workers. A worker that gives no answer is asked again next time."""
        import_answers = self._ask_each(workers, *_EMPTY_TASK)
        import_faults = _group_by_finding(import_answers, _import_fault)
        if import_faults:
            fault, names = import_faults[0]
            raise WorkerError(f"{_PACKAGE} cannot be imported on {names} ({fault}). Install it there.")
        versions = self._ask_each(list(import_answers), metadata.version, _PACKAGE)
        numba_faults: dict[str, object] = {}
        if self._engine is not Engine.STEPPER:
            numba_faults = self._ask_each(list(versions), why_no_numba)
        for version, names in _group_by_finding(versions, _other_version):
            self._tell(f"Warning: {_PACKAGE} is {version} on {names}, but {metadata.version(_PACKAGE)} here.")
        for why, names in _group_by_finding(numba_faults, _as_text):
            if self._engine is Engine.COMPILED:
                raise WorkerError(f"--engine compiled cannot run on {names}, as {why}.")
            self._tell(f"Using the stepper on {names}, as {why}.")
        self._examined_workers |= versions.keys()

    def _ask_each(self, workers: list[str], *call: object) -> dict[str, object]:
        """Collect each worker's answer.

        An answer may be an exception. Workers that are too slow, or have just left, give none.
        """
        if not workers:
            return {}
        try:
            answers: dict[str, object] = self._ask(self._client.run, *call, workers=workers, on_error="return")
        except Exception:
            return {}
        return {address: answer for address, answer in answers.items() if not isinstance(answer, OSError)}

    def _ask(self, method: Callable[..., Any], *arguments: object, **options: object) -> Any:
        return self._client.sync(method, *arguments, callback_timeout=_ANSWER_SECONDS, **options)


def _import_fault(answer: object) -> str | None:
    return describe_error(answer) if isinstance(answer, Exception) else None


def _as_text(answer: object) -> str | None:
    return answer if isinstance(answer, str) else None


def _other_version(answer: object) -> str | None:
    """Describe a worker's version if it differs from ours.

    A copy that was never installed has no version to compare.
    """
    try:
        our_version = metadata.version(_PACKAGE)
    except metadata.PackageNotFoundError:
        return None
    if answer == our_version:
        return None
    return _as_text(answer)


def _group_by_finding(answers: dict[str, object], finding_of: Callable[[object], str | None]) -> list[tuple[str, str]]:
    """Pair each finding with the names of the workers that share it, so that they make one message."""
    workers = defaultdict(list)
    for address, answer in answers.items():
        if finding := finding_of(answer):
            workers[finding].append(address)
    return [(finding, _name_workers(addresses)) for finding, addresses in workers.items()]


def _name_workers(addresses: list[str]) -> str:
    if len(addresses) == 1:
        return f"the worker {addresses[0]}"
    names = f"the workers {', '.join(addresses[:_MOST_NAMED_WORKERS])}"
    if len(addresses) > _MOST_NAMED_WORKERS:
        return f"{names} and {len(addresses) - _MOST_NAMED_WORKERS} more"
    return names
