"""Where trials run: threads or processes. Leaving them stops their work at once."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from typing import NamedTuple

from binval_tui.sweep.engines import Engine


class WorkerError(Exception):
    """Not the user's input, but the machines."""


class Workers(NamedTuple):
    executor: Executor
    queue: int  # tasks to keep submitted
    # Tells what has become of a cluster's workers, or raises WorkerError. It is told whether any row has come yet.
    check: Callable[[bool], None] = lambda has_worked: None


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def local_workers(engine: Engine, count: int) -> AbstractContextManager[Workers]:
    return _threads(count) if engine.resolved() is Engine.COMPILED else _processes(count)


@contextmanager
def _threads(count: int) -> Iterator[Workers]:
    """The compiled loop releases the GIL, so threads use every core and share one compilation."""
    from binval_tui.sweep.compiled import abandon

    executor = ThreadPoolExecutor(count)
    try:
        yield Workers(executor, 4 * count)
    finally:
        abandon.set()
        executor.shutdown(cancel_futures=True)
        abandon.clear()


@contextmanager
def _processes(count: int) -> Iterator[Workers]:
    others = set(multiprocessing.active_children())
    # 61 is the most that Windows can wait for.
    executor = ProcessPoolExecutor(
        min(count, 61) if os.name == "nt" else count, multiprocessing.get_context("spawn"), _serve_parent
    )
    try:
        yield Workers(executor, 4 * count)
    except BaseException:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        raise
    finally:
        executor.shutdown()


def _serve_parent() -> None:
    """Ctrl+C is the parent's to handle, and a worker does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow, daemon=True).start()
