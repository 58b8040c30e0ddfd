"""Commands about scenario files."""

import json
import os
import shutil
import textwrap
from pathlib import Path
from typing import Annotated

import typer

from binval_tui.cli.options import Overrides, option, takes_settings
from binval_tui.cli.output import BAD_INPUT_EXIT_CODE, BadInputError, emit, tell, with_progress
from binval_tui.model.proof.simulator import Simulator
from binval_tui.picture.formulas.checking import (
    formulas_in_talk,
    formulas_left_as_text,
    prices_set_as_formulas,
    unshowable_formulas,
)
from binval_tui.picture.words.numbers import counted
from binval_tui.scenario.built_in import STARTING_POINTS, examples_in_order, parts_in_order, preset_description
from binval_tui.scenario.files import find_source, user_path, why_unwritable
from binval_tui.scenario.presets import BUILT_IN, TOUR, preset_text
from binval_tui.scenario.problems import Problem, ScenarioError
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.script import lay_out
from binval_tui.scenario.talk import Talk, TalkError, load_any
from binval_tui.scenario.talk_document import schema_with_talks
from binval_tui.scenario.text import one_line, quoted

_GAP_COLUMNS = 2  # between a preset's name and its description
_LEAST_DESCRIPTION_COLUMNS = 30
_PIPE_COLUMNS = 200


def presets(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="Print this one's YAML.")] = None,
    out: Annotated[str | None, option("--out", "FILE", "Write it to this new file instead, in UTF-8.")] = None,
) -> None:
    """List the tour, the lectures, the examples and the talks' parts, or print one as a starting point."""
    if name is None and out is not None:
        raise BadInputError(f"--out writes one preset. Name it, like `binval-tui presets {TOUR} --out {out}`.")
    if name is None:
        _list_presets()
        return
    preset = BUILT_IN.find(name)
    if not preset:
        raise BadInputError(f"there is no preset {quoted(name)}. {BUILT_IN.hint(name)}")
    if out is None:
        emit(preset_text(preset).splitlines())
    else:
        write_new(user_path(out), preset_text(preset))
        tell(f"Wrote {out}.")


def _list_presets() -> None:
    name_columns = max(map(len, BUILT_IN.names)) + _GAP_COLUMNS
    columns = shutil.get_terminal_size(fallback=(_PIPE_COLUMNS, 0)).columns
    description_columns = max(_LEAST_DESCRIPTION_COLUMNS, columns - name_columns)
    indent = " " * name_columns
    for preset in (*STARTING_POINTS, *examples_in_order(), *parts_in_order()):
        lines = textwrap.wrap(preset_description(preset), description_columns)
        description = f"\n{indent}".join(lines)
        emit([preset.ljust(name_columns) + description])


def refuse_unless_new(path: Path) -> None:
    """Raise BadInputError unless a new file can be written here."""
    reason = why_unwritable(path)
    if reason:
        raise BadInputError(reason)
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
    has_failed = False
    for name in names:
        try:
            subject = load_any(find_source(name), overrides)
            verdict = _check_talk(subject) if isinstance(subject, Talk) else _check_script(subject)
            emit([f"{one_line(name)}: {verdict}"])
        except ScenarioError as error:
            tell("\n".join(str(problem.in_full()) for problem in error.problems))
            has_failed = True
    raise typer.Exit(BAD_INPUT_EXIT_CODE if has_failed else 0)


def _check_talk(talk: Talk) -> str:
    """Check every page and every part of a talk. Return the verdict, or raise TalkError."""
    for warning in (*talk.file.warnings, *formulas_in_talk(talk.file)):
        tell(f"warning: {warning.in_full()}")
    problems: list[Problem] = []
    for scenario in (*talk.pages, *talk.scenarios):
        try:
            _check_script(scenario)
        except ScenarioError as error:
            problems += error.problems
    if problems:
        raise TalkError(problems, talk.stamps)
    expectation_count = sum(1 for scenario in talk.scenarios for entry in scenario.script if entry.expect)
    parts = counted(len(talk.parts), "part")
    return f"ok, {parts}, {counted(talk.total, 'stop')}, {counted(expectation_count, 'expectation')} met"


def _check_script(scenario: Scenario) -> str:
    """Run the whole script as written under the settings in force, and check its expectations and formulas."""
    script = scenario.document.script
    has_random_moves = any(entry.run or entry.until for entry in script)
    depends_on_seed = scenario.document.population == "random" or has_random_moves
    has_seed = scenario.document.seed is not None or "seed" in scenario.overrides
    if script and depends_on_seed and not has_seed:
        tell(f"warning: {one_line(scenario.source.name)}: it has no seed, so its run differs each time. Add one.")
    for warning in (*scenario.warnings, *formulas_left_as_text(scenario), *prices_set_as_formulas(scenario)):
        tell(f"warning: {warning.in_full()}")
    simulator = Simulator(scenario.settings, scenario.start)
    played_script = with_progress(lay_out(script, simulator, scenario.source))
    problems = [*played_script.unmet_expectations, *unshowable_formulas(scenario)]
    if problems:
        raise ScenarioError(problems)
    expectation_count = sum(1 for entry in script if entry.expect)
    return f"ok, {counted(len(script), 'stop')}, {counted(expectation_count, 'expectation')} met"


def schema() -> None:
    """Print the scenario format's JSON Schema, for editors."""
    emit([json.dumps(schema_with_talks(), indent=2)])
