"""What commit 08eb874 offered. It wrote the pins and the talks in `third`, which must never be remade."""

import inspect
import json
from pathlib import Path

import pytest
import typer

import binval_tui
from binval_tui import cli
from binval_tui.model.work import finish
from binval_tui.scenario.files import find_source
from binval_tui.scenario.talk import load_any
from tests.helpers import command, lecture_of, written
from tests.release.test_second_release import digest

HERE = Path(__file__).parent / "third"
PINS = json.loads((HERE / "pins.json").read_text(encoding="utf-8"))


def stops_of(preset):
    """Each stop's generation, with a question mark if it takes two presses."""
    stops = lecture_of(preset).stops
    return " ".join(f"{stop.generation}{'?' * bool(stop.entry.ask or stop.entry.challenge)}" for stop in stops)


def presses_of(talk_file):
    """For each part, what its presses show: the stop's number in the talk, and the generation."""
    talk = load_any(find_source(talk_file))
    lectures = (finish(talk.lecture(index)) for index in range(len(talk.parts)))
    return [
        " ".join(f"{lecture.number_of(slide)}:{slide.generation}" for slide in lecture.slides) for lecture in lectures
    ]


@pytest.mark.parametrize("name", PINS["runs"])
def test_a_preset_keeps_its_run(name):
    assert digest(binval_tui.load(name).run()) == PINS["runs"][name]


@pytest.mark.parametrize("name", PINS["stops"])
def test_a_preset_keeps_the_order_of_its_stops(name):
    assert stops_of(name) == PINS["stops"][name]


@pytest.mark.parametrize("name", ["course", "details", "side-trips"])
def test_a_built_in_talk_keeps_its_name(name):
    assert command("check", name).code == 0


@pytest.mark.parametrize("name", PINS["talks"])
def test_a_stored_talk_opens_whole_and_shows_the_same_generations(name):
    checked = command("check", HERE / name)
    assert (checked.code, checked.err) == (0, "")
    assert presses_of(HERE / name) == PINS["talks"][name]


def test_a_stored_talk_keeps_its_words_and_its_notes():
    command("export", HERE / "talk.yaml", "--out", "talk.html")
    command("export", HERE / "talk.yaml", "--notes", "--out", "notes.html")
    page = Path("talk.html").read_text(encoding="utf-8")
    for words in ("Why BinVal is slow", "Six strings, with the fittest on top.", "A better mutation takes over."):
        assert words in page
    assert "Give them half a minute." not in page
    assert "Give them half a minute." in Path("notes.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("line", PINS["outputs"])
def test_find_and_steps_print_what_they_printed(line):
    outcome = command(*line.split())
    assert (outcome.code, outcome.out.splitlines()) == (0, PINS["outputs"][line])


def test_find_writes_the_stops_that_it_wrote():
    flags = "--n 24 --mu 6 --events interference,destruction --within 100 --seed 775"
    command("find", *flags.split(), "--out", "found.yaml")
    assert stops_of("found.yaml") == stops_of(HERE / "week" / "found.yaml")


def test_a_program_that_reads_macro_steps():
    run = binval_tui.load("first-run").run()
    header, *rows = PINS["outputs"]["steps first-run"]
    assert binval_tui.MacroStep._fields[: header.count(",") + 1] == tuple(header.split(","))
    steps = list(run.macro_steps())
    assert [",".join(str(int(getattr(step, name))) for name in header.split(",")) for step in steps] == rows
    assert list(run.macro_steps(generations=61)) == [step for step in steps if step.end <= 61]
    assert list(binval_tui.load(fitness="onemax", seed=1).run().macro_steps()) == []


@pytest.mark.parametrize("name", PINS["flags"])
def test_a_command_keeps_its_flags(name):
    parameters = typer.main.get_command(cli.app_for()).commands[name].params
    assert set(PINS["flags"][name].split()) <= {flag for parameter in parameters for flag in parameter.opts}


def test_the_format_keeps_its_keys_and_views():
    schema = json.loads(command("schema").out)
    for name, keys in PINS["keys"].items():
        assert set(keys.split()) <= schema["$defs"].get(name, schema)["properties"].keys()
    stops = "".join(f"  - view: {view}\n" for view in PINS["views"].split())
    assert command("check", written(f"seed: 1\nscript:\n  - board: Words\n{stops}")).code == 0


@pytest.mark.parametrize("name", PINS["api"])
def test_the_api_keeps_its_names_and_arguments(name):
    owner, _, method = name.partition(".")
    function = getattr(binval_tui, owner)
    if method:
        function = getattr(function, method)
    released = PINS["api"][name].split()
    parameters = list(inspect.signature(function).parameters.values())
    assert [parameter.name for parameter in parameters[: len(released)]] == released
    assert all(parameter.kind is not parameter.KEYWORD_ONLY for parameter in parameters[: len(released)])
    assert all(added.default is not added.empty for added in parameters[len(released) :])
