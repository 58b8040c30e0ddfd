"""The table of macro steps, from the command and from Python, against the reference model."""

import gc
import json
import re
import subprocess
import tracemalloc
from itertools import pairwise

import matplotlib
import pytest

from binval_tui import MacroStep, load
from binval_tui.model.replay.trials import derived_seed
from tests import reference
from tests.helpers import PROGRAM, ROOT, command, written

HEADER = (
    "seed,step,block,start,end,flip_length,spread_length,k_before,k_after,fixation,interference,destruction,succeeded"
)
ENDINGS = ("fixation", "interference", "destruction")


def steps_in(records, seed):
    """Return the rows that a trace implies. A generation belongs to the phase of the state before it."""
    rows = []
    began = records[0]
    phases = []
    for before, now in pairwise(records):
        phases.append(before["phase"])
        if now["macro_steps"] > before["macro_steps"]:
            times = began["generation"], now["generation"], phases.count("flip"), phases.count("spread")
            ks = began["k"], now["k"] if now["block"] == began["block"] else 0
            endings = [int(event in now["events"]) for event in ENDINGS]
            rows.append((seed, len(rows) + 1, began["block"], *times, *ks, *endings, int(endings == [1, 0, 0])))
            began = now
            phases = []
    return rows


def reference_steps(seed, n, mu, length, operator="standard", parameter=1, crossover=0, start=None, by_hand=None):
    moves = (
        (by_hand or {}).get(generation) or reference.move(seed, n, mu, operator, parameter, generation, crossover)
        for generation in range(1, 10**6)
    )
    return steps_in(list(reference.trace(start or reference.start(seed, n, mu), length, moves)), seed)


def printed(*arguments):
    outcome = command("steps", *arguments)
    header, *lines = outcome.out.splitlines()
    assert (outcome.code, header) == (0, HEADER)
    return [tuple(map(int, line.split(","))) for line in lines]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("mu", "length", "operator", "parameter", "crossover"),
    [
        (4, 5, "standard", 1, 0),
        (1, 5, "standard", 2.5, 0),
        (2, 14, "standard", 2.5, 0),
        (3, 1, "standard", 1, 0),
        (5, 6, "standard", 1, 0.5),
        (1, 4, "zero-one", 0.25, 0.3),
        (4, 7, "zero-one", 0, 0),
    ],
)
def test_command_and_api_give_the_reference_rows(seed, mu, length, operator, parameter, crossover):
    expected = reference_steps(seed, 14, mu, length, operator, parameter, crossover)
    settings = {"n": 14, "mu": mu, "block_length": length, "seed": seed, "crossover": crossover}
    settings["chi" if operator == "standard" else "p"] = parameter
    assert expected
    assert list(load(**settings).run().macro_steps()) == expected
    assert printed(*(f"--{key}={value}" for key, value in settings.items())) == expected


@pytest.mark.parametrize("case", sorted((ROOT / "tests" / "cases").glob("*.yaml")), ids=lambda path: path.stem)
def test_the_worked_cases(case):
    records = [json.loads(line) for line in case.with_suffix(".jsonl").read_text(encoding="utf-8").splitlines()]
    assert printed(case, "--generations", len(records) - 1) == steps_in(records, load(case).settings.seed)


def test_a_script_counts_in_its_own_run_and_trials_keep_only_its_start():
    rows = ["110000", "100100", "100000"]
    path = written(f"seed: 5\nblock_length: 3\npopulation: {rows}\nscript:\n  - {{parent: 3, flip: [2, 3]}}\n")
    assert printed(path) == reference_steps(5, 6, 3, 3, start=rows, by_hand={1: (3, (2, 3))})
    trials = [reference_steps(derived_seed(5, trial), 6, 3, 3, start=rows) for trial in (1, 2)]
    assert printed(path, "--trials", 2) == [*trials[0], *trials[1]]


def test_trials_are_the_runs_that_theory_measures():
    flags = ("--n", 14, "--mu", 3, "--block-length", 4, "--seed", 7, "--trials", 3)
    rows = printed(*flags)
    assert rows == [row for trial in (1, 2, 3) for row in reference_steps(derived_seed(7, trial), 14, 3, 4)]
    ends = {step.seed: step.end for step in map(MacroStep._make, rows)}
    runtime = json.loads(command("theory", *flags, "--json").out)["measured"]["runtime"]
    assert runtime["mean"] == pytest.approx(sum(ends.values()) / 3)


def test_a_step_that_the_limit_cuts_is_left_out():
    expected = reference_steps(1, 14, 4, 5)
    flags = ("--n", 14, "--mu", 4, "--block-length", 5, "--seed", 1)
    end = MacroStep(*expected[3]).end
    assert printed(*flags, "--generations", end) == expected[:4]
    assert printed(*flags, "--generations", end - 1) == expected[:3]
    assert printed(*flags, "--generations", 0) == []


def test_steps_go_on_across_the_pieces_of_a_long_run():
    run = load(n=20, mu=6, p=0.98, block_length=7, seed=2).run()
    expected = reference_steps(2, 20, 6, 7, "zero-one", 0.98)
    borders = [progress.done for progress, _ in run.step_tables()]
    assert any(step.start < border < step.end for step in map(MacroStep._make, expected) for border in borders)
    assert list(run.macro_steps()) == expected


@pytest.mark.parametrize(
    ("length", "count", "share"), [(1, 58, 1.0), (5, 79, 0.89), (20, 152, 0.68), (60, 362, 0.45), (300, 1741, 0.11)]
)
def test_short_blocks_rarely_fail(length, count, share):
    steps = [MacroStep(*row) for row in printed("--n", 300, "--mu", 20, "--seed", 1, "--block-length", length)]
    assert len(steps) == count
    assert round(sum(step.succeeded for step in steps) / count, 2) == share


@pytest.mark.parametrize(
    ("flags", "said"), [(("--fitness", "onemax"), "only BinVal has macro steps"), (("--trials", 0), "out of range")]
)
def test_bad_input_prints_no_table(flags, said):
    outcome = command("steps", *flags)
    assert (outcome.code, outcome.out) == (2, "")
    assert said in outcome.err


def test_progress_goes_to_standard_error(monkeypatch):
    monkeypatch.setattr("binval_tui.cli.output._QUIET_SECONDS", 0)
    flags = ("--n", 10, "--seed", 1, "--trials", 2)
    assert "0 of 2 trials" in command("steps", *flags).err
    assert {len(row) for row in printed(*flags)} == {len(MacroStep._fields)}


def test_memory_does_not_grow_with_the_trials(monkeypatch):
    monkeypatch.setattr("binval_tui.cli.steps.emit", list)

    def peak(trials):
        gc.collect()
        tracemalloc.start()
        assert command("steps", "--n", 12, "--mu", 3, "--seed", 1, "--trials", trials).code == 0
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    peak(1)  # the imports
    assert peak(200) < peak(10) + 100_000


def test_rows_stream_with_plain_line_ends_and_a_reader_may_leave():
    arguments = [*PROGRAM, "steps", "--n", "30", "--seed", "1", "--trials", "1000000"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == HEADER.encode() + b"\n"
        assert re.fullmatch(rb"[\d,]+\n", process.stdout.readline())
        process.stdout.close()
        assert process.wait(30) == 0
        assert b"Error" not in process.stderr.read()


def test_the_manuals_notebook_recipe():
    matplotlib.use("agg")
    manual = (ROOT / "docs" / "experiments.md").read_text(encoding="utf-8")
    cell = {}
    exec(re.search("## In a notebook.*?```python\n(.*?)```", manual, re.DOTALL)[1], cell)
    cell["plt"].close(cell["figure"])
    assert list(cell["steps"].columns) == [*HEADER.split(","), "mu"]
    runs = (load(n=100, mu=5, block_length=10, seed=seed).run() for seed in range(10))
    steps = [MacroStep(*row) for run in runs for row in steps_in([frame.record() for frame in run.frames()], 0)]
    assert cell["destructions"][5] == sum(step.destruction for step in steps) / 10
    bounds = json.loads(command("theory", "--n", 100, "--mu", 20, "--trials", 0, "--json").out)["bounds"]
    assert cell["bound"] == pytest.approx(bounds["spread_duration"])
    assert 0 < cell["lengths"].mean() < cell["bound"]
