import csv
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from tests.helpers import PROGRAM, command, written
from tests.sweep.helpers import SLOW, SMALL, has_rows, sweep, wait_until


def test_rows_depend_on_neither_engine_nor_workers_and_replay():
    rows = sweep("a.csv", *SMALL, "--engine", "compiled", "--workers", 1)
    assert (
        rows == sweep("b.csv", *SMALL, "--workers", 2) == sweep("c.csv", *SMALL, "--engine", "stepper", "--workers", 2)
    )
    assert rows[0] == "20,1,standard,1,,1,91385037209,81,81"  # a stored sweep must keep its seeds
    records = list(csv.DictReader(Path("a.csv").read_text().splitlines()))
    assert len({record["seed"] for record in records if len(record["seed"]) == 11}) == 20
    for record in records:
        flags = [
            part
            for key in ("n", "mu", "mutation", "chi", "p", "seed")
            if record[key]
            for part in (f"--{key}", record[key])
        ]
        summary = json.loads(command("summary", "--json", *flags).out)
        assert [str(summary[key]) for key in ("to_optimum", "to_done")] == [record["to_optimum"], record["to_done"]]


@pytest.mark.skipif(os.name == "nt", reason="sends POSIX signals")
@pytest.mark.parametrize(("stop", "code"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_a_stopped_sweep_resumes_and_leaves_no_worker(stop, code):
    with subprocess.Popen(
        [*PROGRAM, "sweep", "--out", "a.csv", *SLOW, "--engine", "stepper"], stderr=subprocess.PIPE, text=True
    ) as process:
        wait_until(has_rows("a.csv"))
        workers = psutil.Process(process.pid).children()
        process.send_signal(getattr(signal, stop))
        assert "Traceback" not in process.stderr.read()
        assert process.wait() == code
    wait_until(lambda: not any(worker.is_running() and worker.status() != psutil.STATUS_ZOMBIE for worker in workers))
    kept = Path("a.csv").read_text()
    assert kept.count("\n") < 121
    assert sweep("a.csv", *SLOW) == sweep("b.csv", *SLOW)
    assert Path("a.csv").read_text().startswith(kept)


@pytest.mark.skipif(os.name == "nt", reason="sends SIGINT")
def test_ctrl_c_reaches_into_an_endless_compiled_trial():
    arguments = ["sweep", "--out", "a.csv", "--n", "500", "--chi", "1,40", "--trials", "4", "--budget", "1e13"]
    with subprocess.Popen([*PROGRAM, *arguments], stderr=subprocess.DEVNULL) as process:
        try:
            wait_until(has_rows("a.csv"))
            process.send_signal(signal.SIGINT)
            assert process.wait(120) == 130
        finally:
            process.kill()


@pytest.mark.skipif(os.name == "nt", reason="sends SIGINT")
def test_ctrl_c_is_quiet_while_a_worker_starts():
    program = """
import os, signal
from binval_tui.__main__ import main
if __name__ == "__main__":
    main()
else:  # in a worker, before it is set up
    os.kill(os.getpid(), signal.SIGINT)
    os.kill(os.getppid(), signal.SIGINT)
"""
    arguments = ["sweep", "--out", "a.csv", *SLOW, "--engine", "stepper", "--workers", "1"]
    stopped = subprocess.run([sys.executable, written(program, "start.py"), *arguments], capture_output=True, text=True)
    assert stopped.returncode == 130
    assert stopped.stderr.strip().startswith("Stopped. a.csv keeps")
    assert "Traceback" not in stopped.stderr


def test_trials_out_of_budget_are_reported_and_never_averaged():
    outcome = command("sweep", "--out", "a.csv", "--n", 20, "--mu", 1, "--trials", 20, "--budget", 120)
    unfinished = Path("a.csv").read_text().count(",,\n")
    assert 0 < unfinished < 20
    assert outcome.out.splitlines()[1].split()[5:] == ["-", str(unfinished), "out", "of", "budget", "-"]
    assert f"{unfinished} trials ran out of budget" in outcome.err


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--n 10,x", "not a number"),
        ("--n 10 --chi 10", "below n"),
        ("--trials 0", "out of range"),
        ("--n 100000 --mu 101 --engine stepper", "limit of 10,000,000"),
        ("--engine turbo", "Choose from"),
    ],
)
def test_bad_flags(flags, words):
    outcome = command("sweep", "--out", "a.csv", *flags.split())
    assert outcome.code == 2
    assert words in outcome.err
    assert not Path("a.csv").exists()
