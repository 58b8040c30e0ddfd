"""The two promises. The files beside this one were written by commit 5337d57, and must never be remade."""

import hashlib
import inspect
import json
import shutil
from pathlib import Path

import pytest
import typer

import binval_tui
from binval_tui import cli
from tests.helpers import command, written

HERE = Path(__file__).parent
OUTPUTS = json.loads((HERE / "outputs.json").read_text())
SWEEP = "--n 20,70 --mu 1,3 --chi 0.5,1 --p 0,0.75 --seed 7 --budget 900 --workers 1"


def assert_still_holds(released, present):
    """Check that each released field has its value. A later release may add fields."""
    if isinstance(released, dict):
        for key, value in released.items():
            assert_still_holds(value, present[key])
    else:
        assert present == pytest.approx(released)


@pytest.mark.parametrize("name", OUTPUTS["traces"])
def test_a_saved_scenario_opens_whole_and_keeps_its_run(name):
    checked = command("check", HERE / name)
    assert (checked.code, checked.err) == (0, "")
    trace = command("trace", HERE / name, "--population").out
    assert hashlib.sha256(trace.encode()).hexdigest() == OUTPUTS["traces"][name]


def test_a_saved_scenario_keeps_its_words():
    command("export", HERE / "saved-rows.yaml", "--out", "slides.html")
    page = Path("slides.html").read_text(encoding="utf-8")
    assert "Does the macro-step counter rise?" in page
    assert "One intact string survives, and its clones repair the damage." in page


@pytest.mark.parametrize("engine", ["stepper", "compiled"])
def test_a_sweep_gives_the_rows_that_it_gave(engine):
    assert command("sweep", "--out", "a.csv", *SWEEP.split(), "--trials", 2, "--engine", engine).code == 0
    assert sorted(Path("a.csv").read_text().splitlines()) == sorted((HERE / "sweep.csv").read_text().splitlines())


def test_a_sweep_file_is_plotted_and_extended():
    shutil.copy(HERE / "sweep.csv", "a.csv")
    assert command("plot", "a.csv", "--out", "a.svg").code == 0
    assert "already has 32 of these 48" in command("sweep", "--out", "a.csv", *SWEEP.split(), "--trials", 3).err
    extended = Path("a.csv").read_text()
    assert extended.startswith((HERE / "sweep.csv").read_text())
    assert [line.count(",") for line in extended.splitlines()] == [8] * 49


def test_every_command_keeps_its_flags():
    commands = typer.main.get_command(cli.app_for()).commands
    for name, flags in OUTPUTS["flags"].items():
        assert set(flags) <= {flag for parameter in commands[name].params for flag in parameter.opts}


def test_json_keeps_its_fields_and_values():
    assert_still_holds(OUTPUTS["summary"], json.loads(command("summary", "first-run", "--json").out))
    theory = json.loads(command("theory", "proof-regime", "--json", "--trials", 5).out)
    assert_still_holds(OUTPUTS["theory"], theory)
    assert isinstance(theory["notes"], list)


def test_the_format_keeps_its_keys():
    schema = json.loads(command("schema").out)
    keys = OUTPUTS["keys"]
    assert set(keys["scenario"]) <= schema["properties"].keys()
    assert set(keys["stop"]) <= schema["$defs"]["Entry"]["properties"].keys()
    for view in keys["view"]:
        assert command("check", written(f"seed: 1\nscript: [view: {view}]")).code == 0


def test_the_api_keeps_its_names_and_arguments():
    names = {"Event", "Frame", "Move", "Phase", "Run", "Scenario", "ScenarioError", "Settings", "Summary", "load"}
    assert names <= set(binval_tui.__all__)
    for function, arguments in {
        binval_tui.load: ["scenario"],
        binval_tui.Move: ["parent", "flips"],
        binval_tui.Settings: ["n", "mu", "mutation", "block_length", "seed"],
        binval_tui.Summary: ["generations", "to_optimum", "to_done", "macro_steps", "events"],
        binval_tui.Run: ["settings", "start", "by_hand"],
        binval_tui.Run.frame: ["self", "generation"],
        binval_tui.Run.frames: ["self", "generations"],
        binval_tui.Run.summary: ["self", "generations"],
        binval_tui.Run.with_move: ["self", "generation", "move"],
        binval_tui.Frame.record: ["self", "population"],
    }.items():
        parameters = list(inspect.signature(function).parameters.values())
        assert [parameter.name for parameter in parameters[: len(arguments)]] == arguments
        for added in parameters[len(arguments) :]:
            assert added.default is not added.empty or added.kind is added.VAR_KEYWORD
    assert list(binval_tui.Phase) == ["flip", "spread", "done"]
    assert list(binval_tui.Event) == list(OUTPUTS["summary"]["events"])


def test_a_program_written_against_the_manual():
    scenario = binval_tui.load(HERE / "saved-rows.yaml")
    assert (scenario.title, scenario.description[:22], scenario.warnings) == (
        "Destruction",
        "The second way to fail",
        (),
    )
    settings = scenario.settings
    run = scenario.run()
    assert (settings.n, settings.mu, settings.block_length, settings.seed) == (12, 3, 4, 1)
    assert (settings.mutation.name, settings.mutation.chi, run.settings) == ("standard", 1, settings)

    frame = run.frame(3)
    record = {"generation": 3, "parent": 1, "flips": [7, 8], "accepted": True, "events": {"destruction": [7, 8]}}
    record |= {"block": 2, "phase": "spread", "q": 5, "carriers": 2, "k": 4, "macro_steps": 1}
    assert frame.record() == record
    assert {name: getattr(frame, name) for name in record} == record | {
        "flips": (7, 8),
        "events": {binval_tui.Event.DESTRUCTION: (7, 8)},
    }
    assert frame.record(population=True)["population"] == ["111110110110", "111110000110", "111100110110"]
    assert (frame.population.shape, frame.population.dtype, frame.deciding_bit) == ((3, 12), "uint8", 5)
    assert [each.generation for each in run.frames(generations=2)] == [0, 1, 2]

    parent, flips = move = binval_tui.Move(parent=2, flips=(5,))
    assert (parent, flips, move) == (2, (5,), (2, (5,)))
    assert run.with_move(1, move).frame(1).events == {"flip": (5,)}
    assert run.summary(generations=3).to_done is None
    with pytest.raises(IndexError):
        run.frame(-1)

    seeded = binval_tui.load(n=24, mu=6, mutation="standard", chi=1, block_length=6, seed=775).run().summary()
    assert_still_holds({key: value for key, value in OUTPUTS["summary"].items() if key != "settings"}, vars(seeded))
    with pytest.raises(binval_tui.ScenarioError) as caught:
        binval_tui.load(written("n: 4\nmu: 0"))
    assert [problem.line for problem in caught.value.problems] == [2]
