import hashlib
import json
import os
import re
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from binval_tui import load
from binval_tui.scenario.presets import BUILT_IN, EXAMPLES, PRESETS
from tests.helpers import PROGRAM, ROOT, command, trace_of, written

# A stored seed must keep its run. These change only if a preset's own moves do.
TRACES = {
    "first-run": "f15cf980e58f1276",
    "flip-and-spread": "9d9b6ed8f4dcef0a",
    "interference": "55285f288459843f",
    "destruction": "4b1e54500a187582",
    "collateral": "f8530ca4e6d95e9c",
    "block-by-block": "3e27342bd23d8586",
    "single-bit-blocks": "a14249b11dced17c",
    "zero-one": "bba91e7d1a0d7906",
    "rls": "6b717a7e85a0f3ad",
    "one-plus-one": "6806a108390cdb5e",
    "high-rate": "e974327168483325",
    "proof-regime": "97cae09794c4e79c",
    "paper-scale": "6c3402a62f6aaa91",
    "the-problem": "f093224928524bd3",
    "the-front": "f8d16234b02a183b",
    "beside-onemax": "f8d16234b02a183b",
    "the-idea": "a1e3f0d9c8ba9acf",
    "long-blocks": "e9705741cd3cdadc",
    "the-proof": "f8d16234b02a183b",
    "short-blocks": "a1e3f0d9c8ba9acf",
    "many-strings": "6514db172a23ebd7",
    "many-flips": "c268a3a821b1f857",
    "open-question": "a70b03f324df8fdb",
}


@pytest.mark.parametrize("preset", TRACES)
def test_each_preset_keeps_its_run(preset):
    trace = command("trace", preset, "--generations", 3000).out
    assert hashlib.sha256(trace.encode()).hexdigest()[:16] == TRACES[preset]


@pytest.mark.parametrize("preset", PRESETS.names)
def test_each_preset_keeps_its_promises(preset):
    checked = command("check", preset)
    assert (checked.code, checked.err) == (0, "")


@pytest.mark.parametrize("preset", EXAMPLES)
def test_a_preset_that_stands_alone_has_6_to_15_stops(preset):
    assert 6 <= len(load(preset).script) <= 15


def test_presets_are_listed_in_order_and_print_as_a_start():
    listed = [line.split()[0] for line in command("presets").out.splitlines() if line[0] != " "]
    assert sorted(listed) == sorted(BUILT_IN.names)
    assert listed[:4] == ["first-run", "course", "details", "exercises"]
    parts = {path.stem for path in (ROOT / "presets" / "parts").glob("*.yaml")}
    assert set(listed[-len(parts) :]) == parts
    files = [path.name for path in (ROOT / "presets").rglob("*.*")]
    assert sorted(files) == sorted(["beyond.csv", "drift.csv", "paper.csv", *(f"{name}.yaml" for name in listed)])
    assert trace_of(load(written(command("presets", "RLS").out)).run()) == trace_of(load("rls").run())


def test_summary_agrees_with_the_trace():
    flags = "--n", 30, "--mu", 4, "--seed", 9
    records = [json.loads(line) for line in command("trace", *flags).out.splitlines()]
    summary = json.loads(command("summary", *flags, "--json").out)
    assert summary["generations"] == summary["to_done"] == len(records) - 1
    assert records[summary["to_optimum"]]["events"]["optimum"] == []
    assert summary["macro_steps"] == records[-1]["macro_steps"]
    assert len(summary["events"]) == 7
    assert all(
        count == sum(event in record["events"] for record in records) for event, count in summary["events"].items()
    )
    assert json.loads(command("summary", *flags, "--json", "--generations", 5).out)["to_done"] is None
    assert "not reached" in command("summary", *flags, "--generations", 5).out


def test_a_chosen_seed_is_shown_and_replays():
    first = command("trace", "--n", 8).out
    assert command("trace", "--n", 8, "--seed", json.loads(first.split("\n")[0])["settings"]["seed"]).out == first


def test_check_holds_every_expect_of_every_file():
    path = written(
        "population: [01, 01]\nscript:\n  - {parent: 1, expect: accepted}\n"
        "  - {parent: 1, flip: 1, expect: [flip, block]}"
    )
    outcome = command("check", path, "rls")
    assert outcome.code == 2
    assert "line 3: expected accepted, but generation 1 gives: rejected" in outcome.err
    assert "line 4: expected block" in outcome.err
    assert outcome.out.startswith("rls: ok")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--n 0", "--n"),
        ("trace --chi 1 --p 0.5", "p belongs to zero-one"),
        ("trace --mutation zero-one --chi 1", "chi belongs to standard"),
        ("trace --generations -1", "out of range"),
        ("trace --n 1", "Give a smaller chi"),
        ("play --theme ligth", '"light"'),
        ("play --at x", "not a number"),
        ("presets rsl", '"rls"'),
        ("sumary", '"summary"'),
        ("first-rnu", '"first-run"'),
        ("trace --nonsense", "nonsense"),
    ],
)
def test_bad_input_gets_a_message_and_exit_2(arguments, words):
    outcome = command(*arguments.split())
    assert (outcome.code, outcome.out) == (2, "")
    assert words in outcome.err


def test_version_and_help():
    assert command("--version").out.startswith("binval-tui 0.")
    assert all(name in command("--help").out for name in ("play", "sweep", "theory"))
    assert "--seed" in command("export", "--help").out


def test_play_without_a_terminal_exits_and_points_to_trace():
    done = subprocess.run(PROGRAM, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stdout) == (2, "")
    assert "binval-tui trace" in done.stderr


@pytest.mark.parametrize("arguments", ["trace --n 1000 --chi 20", "trace --generations 1", "summary"])
def test_a_closed_pipe_is_quiet(arguments):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    with subprocess.Popen(
        [*PROGRAM, *arguments.split()], stdout=subprocess.PIPE, stderr=subprocess.PIPE, env=environment
    ) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.skipif(os.name == "nt", reason="sends SIGINT")
def test_a_long_summary_shows_progress_and_ctrl_c_gives_130():
    with subprocess.Popen(
        [*PROGRAM, "summary", "--n", "1000", "--chi", "20"], stderr=subprocess.PIPE, text=True
    ) as process:
        assert "generations" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.stderr.read()
        assert process.wait() == 130


@pytest.mark.skipif(sys.flags.isolated, reason="this Python imports nothing from the working folder")
def test_the_wheel_carries_all_that_the_program_reads():
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", Path.cwd()],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    zipfile.ZipFile(next(Path().glob("*.whl"))).extractall()
    where = subprocess.run(
        [sys.executable, "-c", "import binval_tui; print(binval_tui.__file__)"], capture_output=True, text=True
    )
    assert Path(where.stdout.strip()).is_relative_to(Path.cwd())
    subprocess.run([*PROGRAM, "export", "rls", "--out", "rls.html"], check=True, capture_output=True)
    assert {path.name for path in Path("binval_tui/tui").rglob("*.tcss")} == {"app.tcss", "dialog.tcss", "plot.tcss"}
    assert Path("binval_tui/presets/parts/beyond.csv").exists()
    listed = subprocess.run([*PROGRAM, "presets"], check=True, capture_output=True).stdout.decode(errors="replace")
    assert sorted(re.findall(r"^\S+", listed, re.MULTILINE)) == sorted(BUILT_IN.names)
    evidence = written("seed: 1\nscript: [{view: evidence, reveal: 2}]")
    subprocess.run([*PROGRAM, "export", evidence, "--at", "0", "--out", "e.svg"], check=True, capture_output=True)
    assert "at n = 10,000" in Path("e.svg").read_text(encoding="utf-8")


def test_each_line_of_the_readme_that_opens_the_app_gets_that_far():
    lines = re.findall(
        r"^binval-tui (--.*?|proof-regime) +#", (ROOT / "README.md").read_text(encoding="utf-8"), re.MULTILINE
    )
    assert lines
    for flags in (*lines, "--theme light", "--ascii", "--at 3", "RLS --present"):
        assert "play needs a terminal" in command(*flags.split()).err
