"""What commit 1eb7fcc offered. It wrote the pins and the sweep file in `second`, which must never be remade."""

import hashlib
import inspect
import json
import shutil
from pathlib import Path

import pytest
import typer

import binval_tui
from binval_tui import cli
from tests.helpers import command, trace_of, written
from tests.release.test_release import assert_still_holds

HERE = Path(__file__).parent / "second"
PINS = json.loads((HERE / "pins.json").read_text())
SWEEP = "--n 20 --mu 3 --chi 1 --p 0.5 --fitness binval,onemax,linear --crossover 0,0.25 --approximation --budget 300"
FIELDS = ("generation", "parent", "flips", "accepted", "events", "block", "phase", "q", "carriers", "k", "macro_steps")


def digest(run):
    """Of the released fields in the first 300 generations."""
    records = [[record.get(key) for key in (*FIELDS, "mate", "population")] for record in trace_of(run, 300)]
    return hashlib.sha256(json.dumps(records).encode()).hexdigest()[:16]


@pytest.mark.parametrize("name", PINS["presets"])
def test_a_preset_keeps_its_run(name):
    run = binval_tui.load(name).run()
    summary = run.summary(5000)
    assert [digest(run), summary.to_optimum, summary.to_done] == PINS["presets"][name]


@pytest.mark.parametrize("name", PINS["flags"])
def test_a_command_keeps_its_flags(name):
    parameters = typer.main.get_command(cli.app_for()).commands[name].params
    assert set(PINS["flags"][name].split()) <= {flag for parameter in parameters for flag in parameter.opts}


@pytest.mark.parametrize("flags", PINS["summaries"])
def test_the_flags_of_a_variant_keep_their_run(flags):
    assert_still_holds(PINS["summaries"][flags], json.loads(command("summary", "--json", *flags.split()).out))


@pytest.mark.parametrize("flags", ["--time done --scale mu-n", "--time approximation --scale mu-log-mu-n"])
def test_a_twelve_column_sweep_file_is_plotted(flags):
    outcome = command("plot", HERE / "sweep.csv", "--out", "a.svg", *flags.split())
    assert outcome.code == 0
    assert "left out" not in outcome.err


@pytest.mark.parametrize("engine", ["stepper", "compiled"])
def test_a_sweep_gives_the_twelve_columns_that_it_gave(engine):
    command("sweep", "--out", "a.csv", *SWEEP.split(), "--trials", 1, "--engine", engine, "--workers", 1)
    assert sorted(Path("a.csv").read_text().splitlines()) == sorted((HERE / "sweep.csv").read_text().splitlines())


def test_a_twelve_column_sweep_file_is_extended():
    shutil.copy(HERE / "sweep.csv", "a.csv")
    assert "already has 12 of these 24" in command("sweep", "--out", "a.csv", *SWEEP.split(), "--trials", 2).err
    extended = Path("a.csv").read_text()
    assert extended.startswith((HERE / "sweep.csv").read_text())
    assert [line.count(",") for line in extended.splitlines()] == [11] * 25


def test_a_scenario_keeps_its_board_its_challenge_and_its_second_run():
    checked = command("check", HERE / "lecture.yaml")
    assert checked.out.endswith("ok, 5 stops, 1 expectation met\n")
    assert checked.err == ""
    scenario = binval_tui.load(HERE / "lecture.yaml")
    assert [digest(scenario.run()), digest(binval_tui.Run(scenario.versus))] == PINS["lecture"]
    command("export", HERE / "lecture.yaml", "--out", "slides.html")
    page = Path("slides.html").read_text(encoding="utf-8")
    for words in ("Recall that", "Gain bit 5.", "This is one solution.", "Both runs go on.", "OneMax"):
        assert words in page


def test_the_format_keeps_its_keys_and_views():
    schema = json.loads(command("schema").out)
    for name, keys in PINS["keys"].items():
        assert set(keys.split()) <= schema["$defs"].get(name, schema)["properties"].keys()
    stops = "".join(f"  - view: {view}\n" for view in PINS["views"].split())
    assert command("check", written(f"seed: 1\nscript:\n  - board: Words\n{stops}")).code == 0


@pytest.mark.parametrize("name", PINS["api"])
def test_the_api_keeps_its_names_and_arguments(name):
    assert name in binval_tui.__all__
    if released := PINS["api"][name].split():
        parameters = list(inspect.signature(getattr(binval_tui, name)).parameters.values())
        assert [parameter.name for parameter in parameters[: len(released)]] == released
        assert all(added.default is not added.empty for added in parameters[len(released) :])


def test_a_program_that_crosses():
    scenario = binval_tui.load(n=6, mu=3, seed=2, weights=[1, 5, 2, 2, 9, 1], crossover=0.5, versus={"mu": 2})
    settings = scenario.settings
    assert (settings.fitness, settings.weights, settings.crossover) == ("linear", (1, 5, 2, 2, 9, 1), 0.5)
    run = scenario.run().with_move(1, binval_tui.Crossover(parent=3, mate=1, take=(2, 5)))
    assert run.frame(1).mate == 1
    assert [digest(run), run.summary().to_approximation] == PINS["program"]
