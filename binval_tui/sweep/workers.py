"""Where trials run: threads, processes or a cluster. Leaving the first two stops their work at once."""

import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager, suppress
from importlib.util import find_spec
from typing import Any, NamedTuple

from binval_tui.sweep.engines import Engine
from binval_tui.sweep.grid import SweepError

_CONNECT_SECONDS = 5
_CLUSTER_QUEUE = 1024


class Workers(NamedTuple):
    executor: Executor
    queue: int  # tasks to keep submitted
    present: bool = True  # a cluster may have no worker yet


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
        abandon[0] = 1
        executor.shutdown(cancel_futures=True)
        abandon[0] = 0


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


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
    """Dask gives a lost worker's tasks to another. It cannot interrupt a task that has begun."""
    if find_spec("distributed") is None:
        raise SweepError('--scheduler needs the cluster extra. In a clone: pip install ".[cluster]"')
    import dask.config
    import distributed
    from distributed.comm.addressing import resolve_address

    logging.disable()  # dask logs tracebacks from its own threads, for failures that we report in a line
    try:
        resolve_address(address)
        with dask.config.set({"distributed.comm.timeouts.connect": f"{_CONNECT_SECONDS}s"}):
            connect: Any = distributed.Client
            client = connect(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError, AssertionError, TypeError):
        mend = "Check that it runs, and that its address is like tcp://host:8786."
        raise SweepError(f"cannot reach a scheduler at {address}. {mend}") from None
    try:
        yield Workers(client.get_executor(pure=False), _CLUSTER_QUEUE, present=bool(client.nthreads()))
    finally:
        with suppress(OSError, RuntimeError):  # the scheduler may be gone
            client.close()
