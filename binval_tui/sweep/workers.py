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

_QUEUED_TASKS_EACH = 4  # for each worker
_MOST_WINDOWS_PROCESSES = 61  # Windows can wait for no more


class WorkerError(Exception):
    """A failure of the workers or their machines, and not of the user's input."""


class Workers(NamedTuple):
    executor: Executor
    queue: int  # tasks to keep submitted
    # Reports changes among a cluster's workers, or raises WorkerError. Its argument is the number of finished trials.
    check: Callable[[int], None] = lambda finished: None
    reports: Callable[[], list[TrialProgress]] = list  # those since the last call
    send: ProgressSender | None = None  # goes along with each task, and feeds `reports`


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def local_workers(engine: Engine, count: int) -> AbstractContextManager[Workers]:
    if engine.resolved() is Engine.COMPILED:
        return _threads(count)
    return _processes(count)


@contextmanager
def _threads(count: int) -> Iterator[Workers]:
    """Start workers as threads.

    The compiled loop releases the GIL, so threads use every core and share one compilation.
    """
    from binval_tui.sweep.compiled import abandon

    executor = ThreadPoolExecutor(count)
    reports = SimpleQueue[TrialProgress]()
    try:
        yield Workers(executor, _QUEUED_TASKS_EACH * count, reports=partial(_drain, reports), send=reports.put)
    finally:
        abandon.set()
        executor.shutdown(cancel_futures=True)
        abandon.clear()


class _Worker(SpawnProcess):
    """A worker process that starts with Ctrl+C blocked, since our own code can ignore the signal only much later."""

    reports: Any  # the queue to its parent, which a process can be given at its start, but not with a task

    def start(self) -> None:
        # A Ctrl+C during the start is noted and raised afterwards. Raised at once, it could leave the new process
        # with only part of its start-up data.
        pressed = []
        handler = signal.signal(signal.SIGINT, lambda *_: pressed.append(True))
        try:
            _hold_back_ctrl_c(held=True)
            super().start()
        finally:
            _hold_back_ctrl_c(held=False)
            signal.signal(signal.SIGINT, handler)
        if pressed:
            signal.raise_signal(signal.SIGINT)


class _Context(SpawnContext):
    Process = _Worker


def _hold_back_ctrl_c(*, held: bool) -> None:
    """Block or unblock Ctrl+C. A new process inherits this."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, held)
    elif held:
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    else:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})


@contextmanager
def _processes(count: int) -> Iterator[Workers]:
    others = set(multiprocessing.active_children())
    context = _Context()
    reports = context.SimpleQueue()
    processes = count
    if os.name == "nt":
        processes = min(count, _MOST_WINDOWS_PROCESSES)
    executor = ProcessPoolExecutor(processes, context, initializer=_serve_parent, initargs=(reports,))
    try:
        yield Workers(executor, _QUEUED_TASKS_EACH * count, reports=partial(_drain, reports), send=_send_to_parent)
    except BaseException:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        raise
    finally:
        executor.shutdown()
        reports.close()


def _drain(reports: Any) -> list[TrialProgress]:
    taken = []
    while not reports.empty():
        taken.append(reports.get())
    return taken


def _send_to_parent(progress: TrialProgress) -> None:
    cast(_Worker, multiprocessing.current_process()).reports.put(progress)


def _serve_parent(reports: Any) -> None:
    """Set up a worker process: it leaves Ctrl+C to its parent, and does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    cast(_Worker, multiprocessing.current_process()).reports = reports

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow, daemon=True).start()
