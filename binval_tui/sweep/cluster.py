"""Running trials on a dask.distributed cluster."""

import logging
import operator
import pickle
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager, suppress
from functools import partial
from importlib.util import find_spec
from typing import Any

from binval_tui.sweep.cluster_watch import ClusterWatch
from binval_tui.sweep.engines import Engine
from binval_tui.sweep.error import SweepError
from binval_tui.sweep.workers import Workers

_CONNECT_SECONDS = 5
_QUEUED_TASKS = 1024


@contextmanager
def cluster_workers(address: str, engine: Engine, tell: Callable[[str], None]) -> Iterator[Workers]:
    """Connect to a Dask cluster, and yield its workers.

    Dask gives a lost worker's tasks to another. It cannot interrupt a task that has begun.
    """
    client = _connect(address)
    try:
        watch = ClusterWatch(client, engine, tell)
        watch.check_scheduler(address)
        executor = _PicklingExecutor(client.get_executor(pure=False))
        yield Workers(executor, _QUEUED_TASKS, watch.check_workers)
    finally:
        with suppress(OSError, RuntimeError):  # the scheduler may be gone
            client.close()


def _connect(address: str) -> Any:
    """Connect to the scheduler, and return Dask's client."""
    if find_spec("distributed") is None:
        raise SweepError('--scheduler needs the cluster extra. In a clone: pip install ".[cluster]"')
    import dask.config
    import distributed
    from distributed.comm.addressing import resolve_address

    logging.disable()  # dask logs tracebacks from its own threads, for failures that we report in a line
    try:
        resolve_address(address)
        with dask.config.set({"distributed.comm.timeouts.connect": f"{_CONNECT_SECONDS}s"}):
            client_class: Any = distributed.Client
            return client_class(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError, AssertionError, TypeError):
        advice = "Check that it runs, and that its address is like tcp://host:8786."
        raise SweepError(f"cannot reach a scheduler at {address}. {advice}") from None


class _PicklingExecutor(Executor):
    """Sends each call as bytes, which the task itself unpickles.

    A worker that cannot unpickle a message from its scheduler drops out, before we could ask what it lacks.
    This way only the task fails.
    """

    def __init__(self, executor: Executor) -> None:
        self._executor = executor

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **options: Any) -> Future[Any]:
        from dask.task_spec import Task

        pickled_call = pickle.dumps(partial(function, *arguments, **options))
        unpickling_task: Any = Task(None, pickle.loads, pickled_call)
        return self._executor.submit(operator.call, unpickling_task)
