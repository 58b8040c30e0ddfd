import json
import socket
import subprocess
import sys
from pathlib import Path

from tests.helpers import command
from tests.sweep.helpers import SLOW, has_rows, sweep, wait_until


def test_a_cluster_gives_the_same_rows_though_a_worker_is_killed():
    def start(*arguments):
        processes.append(
            subprocess.Popen([sys.executable, "-m", *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        )
        return processes[-1]

    processes, local = [], ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    try:
        start("distributed.cli.dask_scheduler", *local, "--port", "0", "--scheduler-file", "scheduler.json")
        wait_until(lambda: Path("scheduler.json").exists() and Path("scheduler.json").read_text().endswith("}"))
        address = json.loads(Path("scheduler.json").read_text())["address"]
        worker = (
            "distributed.cli.dask_worker",
            address,
            *local,
            "--no-nanny",
            "--nthreads",
            "1",
            "--local-directory",
            ".",
        )
        doomed = start(*worker)
        client = start("binval_tui", "sweep", "--out", "a.csv", *SLOW, "--engine", "stepper", "--scheduler", address)
        wait_until(has_rows("a.csv"))
        doomed.kill()
        assert not has_rows("a.csv", 120)()
        start(*worker)
        assert client.wait(300) == 0
    finally:
        for process in processes:
            process.kill()
            process.wait()
    assert sorted(Path("a.csv").read_text().splitlines()) == sweep("b.csv", *SLOW)


def test_an_unreachable_scheduler():
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        outcome = command("sweep", "--out", "a.csv", "--scheduler", f"127.0.0.1:{unanswered.getsockname()[1]}")
    assert (outcome.code, "cannot reach a scheduler" in outcome.err, Path("a.csv").exists()) == (2, True, False)
