"""The command that prints the table of macro steps."""

import sys
from collections.abc import Iterable
from typing import Annotated

from binval_tui.cli.ignored import ignored_by_trials
from binval_tui.cli.options import Overrides, ScenarioName, option, read_optional_count, scenario_from, takes_settings
from binval_tui.cli.output import BadInputError, emit, end_lines_plainly, tell, with_progress
from binval_tui.cli.runs import MOST_TRIALS, GenerationsOption, first_run_of
from binval_tui.model.proof.macro_steps import MacroStep, named_steps
from binval_tui.model.replay.run import Run
from binval_tui.model.replay.trials import trial_runs
from binval_tui.model.work import Progress, Work, finish
from binval_tui.scenario.scenario import Scenario


@takes_settings
def steps(
    name: ScenarioName = None,
    trials: Annotated[str | None, option("--trials", "N", "This many independent runs, seeded as in theory.")] = None,
    generations: GenerationsOption = None,
    *,
    overrides: Overrides,
) -> None:
    """Print one line of CSV for each macro step."""
    trial_count = read_optional_count("--trials", trials, least=1, most=MOST_TRIALS)
    last_generation = read_optional_count("--generations", generations)
    scenario = scenario_from(name, overrides)
    if not scenario.settings.has_phases:
        raise BadInputError(
            f"only BinVal has macro steps, and this run is on {scenario.settings.fitness.noun}. "
            "Use --fitness binval, or `binval-tui summary` for its runtimes."
        )
    runs = _runs(scenario, trial_count)
    end_lines_plainly()
    work = _print_steps(runs, trial_count, last_generation)
    if sys.stdout.isatty():  # a progress line would run into the rows
        finish(work)
    else:
        with_progress(work)


def _runs(scenario: Scenario, trials: int | None) -> Iterable[Run]:
    if trials is None:
        return [first_run_of(scenario)]
    for note in ignored_by_trials(scenario):
        tell(note)
    return trial_runs(scenario.settings, scenario.fixed_start, trials)


def _print_steps(runs: Iterable[Run], trials: int | None, generations: int | None) -> Work[None]:
    emit([",".join(MacroStep._fields)])
    for runs_finished, run in enumerate(runs):
        printed_count = 0
        for progress, table in run.step_tables(generations):
            new_steps = named_steps(table, run.settings.seed, first=printed_count + 1)
            emit(",".join(map(str, step)) for step in new_steps)
            printed_count += len(table)
            if trials is None:
                yield progress
            else:
                yield Progress(runs_finished, trials, "trials")
