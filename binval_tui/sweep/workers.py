"""Where trials run: threads or processes. Leaving their `with` block stops their work at once."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from multiprocessing.context import SpawnContext, SpawnProcess
from queue import SimpleQueue
from typing import Any, NamedTuple, cast

from binval_tui.sweep.engines import Engine
from binval_tui.sweep.estimates import ProgressSender, TrialProgress

_TASKS_PER_WORKER = 4  # waiting or running
_MOST_WINDOWS_PROCESSES = 61  # Windows can wait for no more


class WorkerError(Exception):
    """A failure of the workers or their machines, and not of the user's input."""


def _no_reports() -> list[TrialProgress]:
    return []


class Workers(NamedTuple):
    """An executor, and the ways to hear from its workers."""

    executor: Executor
    most_tasks: int  # how many may be waiting or running at a time
    # Reports changes among a cluster's workers, or raises WorkerError. Its argument is the number of finished trials.
    check_health: Callable[[int], None] = lambda finished: None
    reports: Callable[[], list[TrialProgress]] = _no_reports  # returns the reports since the last call
    send: ProgressSender | None = None  # goes along with each task, and feeds `reports`


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def local_workers(engine: Engine, count: int) -> AbstractContextManager[Workers]:
    if engine.resolved() is Engine.COMPILED:
        return _thread_workers(count)
    return _process_workers(count)


@contextmanager
def _thread_workers(count: int) -> Iterator[Workers]:
    """Start workers as threads.

    The compiled loop releases the GIL, so threads use every core and share one compilation.
    """
    from binval_tui.sweep.compiled import stop_event

    executor = ThreadPoolExecutor(count)
    reports = SimpleQueue[TrialProgress]()
    try:
        yield Workers(executor, _TASKS_PER_WORKER * count, reports=partial(_drain, reports), send=reports.put)
    finally:
        stop_event.set()
        executor.shutdown(cancel_futures=True)
        stop_event.clear()


class _WorkerProcess(SpawnProcess):
    """A worker process that starts with Ctrl+C blocked, since our own code can ignore the signal only much later."""

    reports: Any  # the queue to the parent. A process can be given a queue at its start, but not with a task

    def start(self) -> None:
        # A Ctrl+C during the start is noted and raised afterwards. Raised at once, it could leave the new process
        # with only part of its start-up data.
        interrupts = []
        previous_handler = signal.signal(signal.SIGINT, lambda *_: interrupts.append(True))
        try:
            _set_ctrl_c_blocked(is_blocked=True)
            super().start()
        finally:
            _set_ctrl_c_blocked(is_blocked=False)
            signal.signal(signal.SIGINT, previous_handler)
        if interrupts:
            signal.raise_signal(signal.SIGINT)


class _Context(SpawnContext):
    Process = _WorkerProcess


def _set_ctrl_c_blocked(*, is_blocked: bool) -> None:
    """Block or unblock Ctrl+C. A new process inherits this."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, is_blocked)
    elif is_blocked:
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    else:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})


@contextmanager
def _process_workers(count: int) -> Iterator[Workers]:
    earlier_children = set(multiprocessing.active_children())
    context = _Context()
    reports = context.SimpleQueue()
    process_count = count
    if os.name == "nt":
        process_count = min(count, _MOST_WINDOWS_PROCESSES)
    executor = ProcessPoolExecutor(process_count, context, initializer=_set_up_worker, initargs=(reports,))
    try:
        yield Workers(executor, _TASKS_PER_WORKER * count, reports=partial(_drain, reports), send=_send_to_parent)
    except BaseException:
        for worker in set(multiprocessing.active_children()) - earlier_children:
            worker.terminate()
        raise
    finally:
        executor.shutdown()
        reports.close()


def _drain(queue: Any) -> list[TrialProgress]:
    """Take all the reports that wait in the queue."""
    reports = []
    while not queue.empty():
        reports.append(queue.get())
    return reports


def _send_to_parent(progress: TrialProgress) -> None:
    cast(_WorkerProcess, multiprocessing.current_process()).reports.put(progress)


def _set_up_worker(reports: Any) -> None:
    """Set up a worker process: it leaves Ctrl+C to its parent, and does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    cast(_WorkerProcess, multiprocessing.current_process()).reports = reports

    def exit_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()
