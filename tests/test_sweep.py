import csv
import json
import math
import os
import signal
import socket
import statistics
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from pypdf import PdfReader

from binval_tui.model.mutation import Standard, ZeroOne
from binval_tui.sweep import curves, engines
from binval_tui.sweep.engines import Engine, run_trials
from binval_tui.sweep.grid import Point, Row, Trial
from binval_tui.sweep.results import open_results, read_rows
from binval_tui.tui.plot import PlotApp
from tests.helpers import PROGRAM, any_settings, command, written
from tests.model.test_simulator import EXACT
from tests.tui.driver import Driver

SMALL = ("--n", "20", "--mu", "1,3", "--chi", "1", "--p", "0.5", "--trials", "5")
SLOW = ("--n", "150", "--mu", "20", "--trials", "120")


def sweep(out, *flags):
    outcome = command("sweep", "--out", out, *flags)
    assert outcome.code == 0, outcome.err
    return sorted(Path(out).read_text().splitlines())


def wait_until(condition):
    for _ in range(6000):  # a guard against hanging, not a measure of speed
        if condition():
            return
        time.sleep(0.02)
    raise AssertionError("it never happened")


def has_rows(path, count=3):
    return lambda: Path(path).exists() and Path(path).read_bytes().count(b"\n") > count


@settings(max_examples=150)
@given(
    any_settings(st.sampled_from([1, 2, 7, 63, 64, 65, 127, 128, 129, 200]), most_mu=9),
    st.sampled_from([1, 50, 20_000]),
)
def test_the_engines_agree(settings, budget):
    trials = [Trial(Point(settings.n, settings.mu, settings.mutation), 1, settings.seed)]
    assert run_trials(trials, budget, Engine.COMPILED) == run_trials(trials, budget, Engine.STEPPER)


@pytest.mark.parametrize(
    "point", [Point(5000, 2, Standard(1.0)), Point(9, 3, Standard(8.5)), Point(70, 300, Standard(0.01))]
)
def test_the_engines_agree_at_the_edges(point):
    trials = [Trial.of(0, point, 1)]
    assert run_trials(trials, 150_000, Engine.COMPILED) == run_trials(trials, 150_000, Engine.STEPPER)


@pytest.mark.parametrize(("n", "mu", "_length", "mutation", "expected"), EXACT)
def test_means_agree_with_the_exact_figures(n, mu, _length, mutation, expected):
    rows = run_trials([Trial.of(0, Point(n, mu, mutation), number) for number in range(10_000)], 10**9, Engine.COMPILED)
    for values, exact in zip(list(zip(*rows, strict=True))[1:], expected[:2], strict=True):
        assert abs(statistics.mean(values) - exact) < 3.5 * statistics.stdev(values) / 100


# Means of to_optimum at n = 500 from benchmarks/baseline.c, with standard errors of at most 0.5%.
OPERATORS = [*map(Standard, (0.5, 1.0, 1.5)), *map(ZeroOne, (0.0, 0.25, 0.5, 0.75, 0.95))]
BASELINE = {
    1: (9_768, 7_884, 8_538, 3_039, 4_069, 6_101, 12_231, 60_653),
    10: (16_367, 16_468, 20_296, 24_265, 12_748, 12_559, 17_671, 66_072),
    100: (126_000, 153_325, 195_592, 247_511, 149_295, 124_042, 117_307, 168_934),
}


def test_the_papers_sweep_agrees_with_the_baseline():
    assert len(sweep("paper.csv", "--paper")) == 1 + 7 * 8 * 50
    samples = {
        outcome.point: [row.to_optimum for row in outcome.rows]
        for outcome in curves.outcomes_of(read_rows(Path("paper.csv")))
    }
    for mu, means in BASELINE.items():
        for mutation, mean in zip(OPERATORS, means, strict=True):
            times = samples[Point(500, mu, mutation)]
            assert abs(statistics.mean(times) - mean) < 3.5 * math.hypot(
                statistics.stdev(times) / 50**0.5, 0.005 * mean
            )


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


def test_more_trials_and_sizes_extend_the_file():
    sweep("a.csv", *SMALL)
    before, more = Path("a.csv").read_text(), (*SMALL, "--trials", 8, "--mu", "3,1,2")
    assert sweep("a.csv", *more) == sweep("b.csv", *more)
    assert Path("a.csv").read_text().startswith(before)


def test_a_file_cut_at_any_byte_resumes():
    flags = ("--n", 8, "--chi", "1e-1", "--p", 0.25, "--trials", 1)
    whole = sweep("a.csv", *flags)
    content = Path("a.csv").read_bytes()
    for length in range(len(content)):
        assert sweep(written(content[:length], "b.csv"), *flags) == whole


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


def test_foreign_files_other_seeds_and_second_sweeps_are_refused():
    sweep("a.csv", *SMALL)
    ours = Path("a.csv").read_bytes()
    for content, flags, words in (
        (b"name,grade\nx,1", (), "left untouched"),
        (b"notes", (), "left untouched"),
        (ours + b"my notes", (), "left untouched"),
        (ours + b"20,1,sta", ("--seed", 1), "another seed"),
    ):
        outcome = command("sweep", "--out", written(content, "b.csv"), *SMALL, *flags)
        assert (outcome.code, words in outcome.err, Path("b.csv").read_bytes()) == (2, True, content)
    with open_results(Path("a.csv"), 0):
        second = subprocess.run([*PROGRAM, "sweep", "--out", "a.csv"], capture_output=True, text=True)
    assert (second.returncode, "another sweep" in second.stderr, Path("a.csv").read_bytes()) == (2, True, ours)


def test_trials_out_of_budget_are_reported_and_never_averaged():
    outcome = command("sweep", "--out", "a.csv", "--n", 20, "--mu", 1, "--trials", 20, "--budget", 120)
    unfinished = Path("a.csv").read_text().count(",,\n")
    assert 0 < unfinished < 20
    assert outcome.out.splitlines()[1].split()[5:] == ["-", str(unfinished), "out", "of", "budget", "-"]
    assert f"{unfinished} trials ran out of budget" in outcome.err


def test_the_table_and_the_figures_scales():
    point = Point(10, 2, Standard(2.0))
    (outcome,) = curves.outcomes_of(
        Row(Trial(point, number, 0), time, time) for number, time in enumerate((90, 100, 110))
    )
    assert outcome.cells == ("10", "2", "χ 2", "3", "100.0", "75.2 to 124.8", "5.00")
    assert curves.panels_of([outcome])[0].curves[0].means == pytest.approx([100 / (math.exp(2) / 2 * 20)])


def test_n_takes_the_axis_if_only_it_varies():
    rows = [Row(Trial(Point(n, 2, ZeroOne(0.5)), 1, 0), 100, 100) for n in (10, 20)]
    (panel,) = curves.panels_of(curves.outcomes_of(rows))
    assert (panel.axis, panel.curves[0].xs, panel.curves[0].means) == ("n", [10, 20], [5, 2.5])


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
    assert (outcome.code, words in outcome.err, Path("a.csv").exists()) == (2, True, False)


def test_without_numba_a_long_sweep_says_how_to_get_it(monkeypatch):
    monkeypatch.setattr(engines, "find_spec", lambda name: None)
    monkeypatch.setattr("binval_tui.cli.experiments._LONG_SWEEP", 100)
    assert "[fast]" in command("sweep", "--out", "a.csv", *SMALL, "--workers", 1).err
    assert command("sweep", "--out", "b.csv", "--engine", "compiled").code == 2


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


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: ("sep=;\n" + text.replace(",", ";").replace(".", ",")).encode("cp1252"),
        lambda text: text.replace("0.5", '"0,5"').rstrip().encode(),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: (text + ",,,,,,,,\n20,1,stand").encode(),
    ],
)
def test_a_spreadsheets_copy_reads_the_same(resave):
    sweep("a.csv", *SMALL)
    assert read_rows(written(resave(Path("a.csv").read_text()), "b.csv")) == read_rows(Path("a.csv"))


def test_plot_files_and_errors():
    sweep("a.csv", *SMALL)
    assert [command("plot", "a.csv", "--out", f"f.{ending}").code for ending in ("pdf", "svg", "png")] == [0, 0, 0]
    assert all(text in PdfReader("f.pdf").pages[0].extract_text() for text in ("(a) standard", "(b) 0/1", "p 0.5"))
    assert Path("f.svg").read_text(encoding="utf-8").count("opacity: 0.22") == 2
    assert Image.open("f.png").width > 1500
    broken = written(Path("a.csv").read_text() + "20,1,standard,1,,9,1.2E+10,5,5\n", "b.csv")
    for arguments, words in (
        (["a.csv"], "--out"),
        (["none.csv"], "cannot read"),
        ([written("x")], "lacks the header"),
        ([broken], "line 22"),
    ):
        outcome = command("plot", *arguments)
        assert (outcome.code, words in outcome.err) == (2, True)


@pytest.mark.anyio
async def test_the_terminal_plot_leads_from_a_point_to_a_trial():
    sweep("a.csv", *SMALL)
    outcomes = curves.outcomes_of(read_rows(Path("a.csv")))
    app = PlotApp("x[i].csv", outcomes, ascii_only=True)
    async with app.run_test(size=(80, 24)) as pilot:
        screen = Driver(app, pilot)
        for size in ((1, 1), (9, 9), (100, 30)):
            await screen.resize(*size)
        await screen.until(lambda: "@" in screen.text)
        assert screen.text.isascii()
        assert all(text in screen.text for text in ("x[i].csv", "standard mutation", "0/1 mutation"))
        await pilot.click(offset=(95, 12))
        await screen.until(lambda: str(outcomes[3].rows[0].trial.seed) in screen.text)
        await screen.tap("up", "enter", "down", "enter")
    assert app.return_value == outcomes[2].rows[1].trial
