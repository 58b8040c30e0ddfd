"""Commands about scenario files."""

import json
import os
import shutil
import textwrap
from pathlib import Path
from typing import Annotated

import typer

from binval_tui.cli.options import Overrides, option, takes_settings
from binval_tui.cli.output import BadInputError, emit, tell, with_progress
from binval_tui.model.proof.simulator import Simulator
from binval_tui.picture.formulas.checking import formulas_in_talk, formulas_left_as_text, unshowable_formulas
from binval_tui.picture.words.numbers import counted
from binval_tui.scenario.built_in import STARTING_POINTS, examples_in_order, parts_in_order, preset_description
from binval_tui.scenario.files import find_source, user_path, why_unwritable
from binval_tui.scenario.presets import BUILT_IN, FIRST_RUN, preset_text
from binval_tui.scenario.problems import Problem, ScenarioError
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.script import lay_out
from binval_tui.scenario.talk import Talk, TalkError, load_any
from binval_tui.scenario.talk_document import schema_with_talks
from binval_tui.scenario.text import one_line, quoted


def presets(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="Print this one's YAML.")] = None,
    out: Annotated[str | None, option("--out", "FILE", "Write it to this new file instead, in UTF-8.")] = None,
) -> None:
    """List the tour, the lectures, the examples and the talks' parts, or print one as a starting point."""
    if name is None and out is not None:
        raise BadInputError(f"--out writes one preset. Name it, like `binval-tui presets {FIRST_RUN} --out {out}`.")
    if name is None:
        width = max(map(len, BUILT_IN.names)) + 2
        room = max(30, shutil.get_terminal_size((200, 0)).columns - width)
        for preset in (*STARTING_POINTS, *examples_in_order(), *parts_in_order()):
            lines = textwrap.wrap(preset_description(preset), room) or [""]
            emit([f"{preset:{width}}{lines[0]}", *(" " * width + line for line in lines[1:])])
    elif not (found := BUILT_IN.find(name)):
        raise BadInputError(f"there is no preset {quoted(name)}. {BUILT_IN.hint(name)}")
    elif out is None:
        emit(preset_text(found).splitlines())
    else:
        write_new(user_path(out), preset_text(found))
        tell(f"Wrote {out}.")


def refuse_unless_new(path: Path) -> None:
    """Raise BadInputError unless a new file can be written here."""
    if why := why_unwritable(path):
        raise BadInputError(why)
    if os.path.lexists(path):
        raise BadInputError(f"{path} exists, and is left as it is. Name a new file.")


def write_new(path: Path, text: str) -> None:
    refuse_unless_new(path)
    with path.open("x", encoding="utf-8", newline="\n") as file:
        file.write(text)


@takes_settings
def check(
    names: Annotated[list[str], typer.Argument(metavar="SCENARIO...", help="YAML files, presets or talks.")],
    *,
    overrides: Overrides,
) -> None:
    """Validate scenarios and talks, run their scripts, and hold them to every expect."""
    failed = False
    for name in names:
        try:
            loaded = load_any(find_source(name), overrides)
            emit([f"{one_line(name)}: {_check_talk(loaded) if isinstance(loaded, Talk) else _check_script(loaded)}"])
        except ScenarioError as error:
            tell("\n".join(str(problem.in_full()) for problem in error.problems))
            failed = True
    raise typer.Exit(2 if failed else 0)


def _check_talk(talk: Talk) -> str:
    for doubt in (*talk.file.warnings, *formulas_in_talk(talk.file)):
        tell(f"warning: {doubt.in_full()}")
    problems: list[Problem] = []
    for scenario in (*talk.pages, *talk.scenarios):
        try:
            _check_script(scenario)
        except ScenarioError as error:
            problems += error.problems
    if problems:
        raise TalkError(problems, talk.stamps)
    expects = sum(bool(entry.expect) for scenario in talk.scenarios for entry in scenario.script)
    return (
        f"ok, {counted(len(talk.parts), 'part')}, {counted(talk.total, 'stop')}, {counted(expects, 'expectation')} met"
    )


def _check_script(scenario: Scenario) -> str:
    """Run the whole script as written under the settings in force, and check its expectations and formulas."""
    script = scenario.document.script
    by_chance = scenario.document.population == "random" or any(entry.run or entry.until for entry in script)
    if script and by_chance and scenario.document.seed is None and "seed" not in scenario.overrides:
        tell(f"warning: {one_line(scenario.source.name)}: it has no seed, so its run differs each time. Add one.")
    for doubt in (*scenario.warnings, *formulas_left_as_text(scenario)):
        tell(f"warning: {doubt.in_full()}")
    laid_out = with_progress(lay_out(script, Simulator(scenario.settings, scenario.start), scenario.source))
    if problems := [*laid_out.unmet, *unshowable_formulas(scenario)]:
        raise ScenarioError(problems)
    expects = sum(bool(entry.expect) for entry in script)
    return f"ok, {counted(len(script), 'stop')}, {counted(expects, 'expectation')} met"


def schema() -> None:
    """Print the scenario format's JSON Schema, for editors."""
    emit([json.dumps(schema_with_talks(), indent=2)])
