import json
import os
import socket
import subprocess
import sys
import time
from importlib.metadata import version
from pathlib import Path

import psutil
import pytest

from tests.helpers import command
from tests.sweep.helpers import SLOW, SMALL, has_rows, sweep, wait_until

LOCAL = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
ENDLESS = ("--n", "150", "--mu", "20", "--trials", "100000", "--engine", "stepper")
# What a process does before it starts, to be like another machine.
NO_PACKAGE = "sys.modules['binval_tui'] = None"
NO_NUMBA = "sys.modules['numba'] = None"
OLD_PACKAGE = """
os.makedirs('old/binval_tui-0.0.7.dist-info')
with open('old/binval_tui-0.0.7.dist-info/METADATA', 'w') as file:
    print('Name: binval-tui', 'Version: 0.0.7', sep='\\n', file=file)
sys.path.insert(0, os.path.abspath('old'))
"""
# Wine can miss that a killed process has closed its socket, and dask would then wait for five minutes or more.
SHORT_PATIENCE = "os.environ['DASK_DISTRIBUTED__SCHEDULER__WORKER_TTL'] = '45s'"
SHORT_SILENCE = "from binval_tui.sweep import cluster_watch; cluster_watch._SILENT_SECONDS = 2"
# On Windows, dask waits until it reads the same time five times in a row. Wine's clock is too fine for that.
COARSE_CLOCK = """
import os, time
if os.name == 'nt':
    time.time = lambda fine=time.time: round(fine(), 2)
    time.monotonic = lambda fine=time.monotonic: round(fine(), 2)
"""


class Cluster:
    def __init__(self):
        self.processes = []

    def _start(self, module, preparation, log, *arguments):
        program = f"import runpy, sys{COARSE_CLOCK}{preparation}\nrunpy.run_module('{module}', run_name='__main__')"
        with Path(log).open("wb") as file:
            process = subprocess.Popen([sys.executable, "-c", program, *arguments], stdout=file, stderr=file)
        self.processes.append(process)
        return process

    def start_scheduler(self, preparation=""):
        flags = (*LOCAL, "--port", "0", "--scheduler-file", "scheduler.json")
        process = self._start("distributed.cli.dask_scheduler", preparation, "scheduler.log", *flags)
        wait_until(lambda: Path("scheduler.json").exists() and Path("scheduler.json").read_text().endswith("}"))
        self.address = json.loads(Path("scheduler.json").read_text())["address"]
        return process

    def start_worker(self, preparation=""):
        log = Path(f"worker-{len(self.processes)}.log")
        flags = (self.address, *LOCAL, "--no-nanny", "--nthreads", "1", "--local-directory", ".")
        process = self._start("distributed.cli.dask_worker", preparation, log, *flags)
        wait_until(lambda: b"Registered to" in log.read_bytes())
        process.address = log.read_text(errors="replace").partition("Start worker at:")[2].split()[0]
        return process

    def start_sweep(self, *flags, preparation=""):
        return self._start(
            "binval_tui", preparation, "sweep.log", "sweep", "--out", "a.csv", *flags, "--scheduler", self.address
        )


@pytest.fixture(autouse=True)
def coarse_clock(monkeypatch):
    for name in ("time", "monotonic") if os.name == "nt" else ():
        fine = getattr(time, name)
        monkeypatch.setattr(time, name, lambda fine=fine: round(fine(), 2))


@pytest.fixture
def cluster():
    cluster = Cluster()
    yield cluster
    for process in cluster.processes:
        process.kill()
        process.wait()


def said():
    return Path("sweep.log").read_text(encoding="utf-8", errors="replace")


def test_a_cluster_gives_the_same_rows_though_its_last_worker_is_killed(cluster):
    cluster.start_scheduler(SHORT_PATIENCE)
    client = cluster.start_sweep(*SLOW, "--engine", "stepper")
    wait_until(lambda: "no workers yet" in said())
    doomed = cluster.start_worker()
    wait_until(has_rows("a.csv"))
    doomed.kill()
    assert not has_rows("a.csv", 120)()
    wait_until(lambda: "lost its last worker" in said())
    cluster.start_worker()
    assert client.wait(300) == 0
    assert said().count("lost its last worker") == 1
    assert "Warning" not in said()
    assert sorted(Path("a.csv").read_text().splitlines()) == sweep("b.csv", *SLOW)


@pytest.mark.skipif(os.name == "nt", reason="stops a process by a signal")
def test_a_last_worker_that_falls_silent_counts_as_lost(cluster):
    cluster.start_scheduler()
    worker = cluster.start_worker()
    cluster.start_sweep(*ENDLESS, preparation=SHORT_SILENCE)
    wait_until(has_rows("a.csv"))
    psutil.Process(worker.pid).suspend()
    wait_until(lambda: "lost its last worker" in said())


def test_a_worker_without_the_package_is_named(cluster):
    cluster.start_scheduler()
    worker = cluster.start_worker(NO_PACKAGE)
    assert cluster.start_sweep(*SMALL, "--engine", "stepper").wait(120) == 1
    assert f"binval-tui cannot be imported on the worker {worker.address} " in said()


def test_workers_that_join_later_are_named_too(cluster):
    cluster.start_scheduler()
    fit = cluster.start_worker()
    client = cluster.start_sweep(*ENDLESS)
    wait_until(has_rows("a.csv"))
    old = cluster.start_worker(OLD_PACKAGE)
    warning = f"binval-tui is 0.0.7 on the worker {old.address}, but {version('binval-tui')} here."
    wait_until(lambda: warning in said())
    bare = cluster.start_worker(NO_PACKAGE)
    assert client.wait(120) == 1
    assert f"binval-tui cannot be imported on the worker {bare.address} " in said()
    assert said().count(warning) == 1
    assert fit.address not in said()
    assert bare.poll() is None


def test_a_worker_without_numba_is_named(cluster):
    cluster.start_scheduler()
    worker = cluster.start_worker(NO_NUMBA)
    assert cluster.start_sweep(*SMALL, "--engine", "compiled").wait(120) == 1
    assert f"cannot run on the worker {worker.address}, as numba is not installed." in said()
    assert cluster.start_sweep(*SMALL).wait(120) == 0
    assert f"Using the stepper on the worker {worker.address}" in said()


def test_a_scheduler_without_the_package_is_named(cluster):
    cluster.start_scheduler(NO_PACKAGE)
    assert cluster.start_sweep(*SMALL, "--engine", "stepper").wait(120) == 2
    assert f"the scheduler at {cluster.address} cannot import binval-tui" in said()
    assert not Path("a.csv").exists()


def test_a_sweep_stops_when_its_scheduler_dies(cluster):
    scheduler = cluster.start_scheduler()
    cluster.start_worker()
    client = cluster.start_sweep(*ENDLESS)
    wait_until(has_rows("a.csv"))
    scheduler.kill()
    assert client.wait(120) == 1
    assert "keeps the finished trials" in said()
    assert "Traceback" not in said()


def test_an_unreachable_scheduler(monkeypatch):
    monkeypatch.setattr("binval_tui.sweep.cluster._CONNECT_SECONDS", 0.3)
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        outcome = command("sweep", "--out", "a.csv", "--scheduler", f"127.0.0.1:{unanswered.getsockname()[1]}")
    assert outcome.code == 2
    assert "cannot reach a scheduler" in outcome.err
    assert not Path("a.csv").exists()
