"""Commands that run one scenario."""

import json
import math
from typing import Annotated, TypeAlias

import typer

from binval_tui.cli.ignored import ignored_by_trials, tell_if_versus_is_ignored
from binval_tui.cli.options import (
    AsJson,
    Overrides,
    ScenarioName,
    ScenarioNames,
    ThemeName,
    ViewName,
    option,
    read_choice,
    read_count,
    read_optional_count,
    read_view,
    scenario_from,
    scenario_or_talk_from,
    takes_settings,
)
from binval_tui.cli.output import BadInputError, emit, table, tell, with_progress
from binval_tui.cli.play import run_scripts
from binval_tui.export import selection, targets
from binval_tui.model.proof.bounds import bounds_of
from binval_tui.model.proof.phases import Event
from binval_tui.model.replay.run import Run
from binval_tui.model.replay.trials import measure_trials
from binval_tui.picture.formulas.checking import unshowable_formulas
from binval_tui.picture.palette import Theme
from binval_tui.picture.words import lemmas
from binval_tui.picture.words.captions import settings_line
from binval_tui.picture.words.numbers import counted
from binval_tui.scenario.built_in import load_talk
from binval_tui.scenario.files import user_path
from binval_tui.scenario.lecture import Lecture, open_lecture
from binval_tui.scenario.presets import COURSE
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.talk import Talk

MOST_TRIALS = 10**6

GenerationsOption: TypeAlias = Annotated[str | None, option("--generations", "N", "Stop after this many generations.")]


def lecture_from(scenario: Scenario) -> Lecture:
    """Run the scenario's script, and warn of each expectation that it does not meet."""
    lecture = with_progress(open_lecture(scenario))
    for unmet in lecture.script.unmet_expectations:
        tell(f"warning: {unmet}")
    return lecture


def first_run_of(scenario: Scenario) -> Run:
    """Return the scenario's run with its script's moves, for a command that has no use for a second run."""
    tell_if_versus_is_ignored(scenario)
    return lecture_from(scenario).run


@takes_settings
def trace(
    name: ScenarioName = None,
    generations: GenerationsOption = None,
    *,
    population: Annotated[bool, typer.Option("--population", help="Add the rows, fittest first.")] = False,
    overrides: Overrides,
) -> None:
    """Print one JSON line for each generation."""
    last_generation = read_optional_count("--generations", generations)
    run = first_run_of(scenario_from(name, overrides))
    records = (frame.record(population=population) for frame in run.frames(last_generation))
    emit(map(json.dumps, records))


@takes_settings
def summary(
    name: ScenarioName = None, generations: GenerationsOption = None, *, as_json: AsJson = False, overrides: Overrides
) -> None:
    """Run it, and print both runtimes, the macro steps and a count of each event."""
    last_generation = read_optional_count("--generations", generations)
    run = first_run_of(scenario_from(name, overrides))
    record = with_progress(run.summarise(last_generation)).record()
    # Take this field out, so that it can be printed last.
    last_field = {"to_approximation": record.pop("to_approximation")}
    if as_json:
        fields = record | {"settings": run.settings.record()} | last_field
        emit([json.dumps(fields)])
        return
    event_counts = record.pop("events")
    if record["macro_steps"] is None:
        record["macro_steps"] = "no phases"
        event_counts = {Event.OPTIMUM: event_counts[Event.OPTIMUM]}
    events_heading = {"events": ""}
    indented_counts = {f"  {event}": times for event, times in event_counts.items()}
    fields = record | events_heading | indented_counts | last_field
    rows = [(key, "not reached" if value is None else str(value)) for key, value in fields.items()]
    title = "   ".join(settings_line(run.settings))
    emit([title, *table(rows, align="<>")])


@takes_settings
def theory(
    name: ScenarioName = None,
    trials: Annotated[str, option("--trials", "N", "Independent runs to measure; 0 for the bounds alone.")] = "20",
    budget: Annotated[str, option("--budget", "N", "The most generations of one trial.")] = "10000000",
    *,
    as_json: AsJson = False,
    overrides: Overrides,
) -> None:
    """Print each lemma's bound beside what seeded runs measure."""
    trial_count = read_count("--trials", trials, most=MOST_TRIALS)
    most_generations = read_count("--budget", budget, least=1)
    scenario = scenario_from(name, overrides)
    settings = scenario.settings
    measurements = with_progress(measure_trials(settings, scenario.fixed_start, trial_count, most_generations))
    is_cut_short = measurements.runtime.size < trial_count
    why_not_judged = "cut short" if is_cut_short else ""
    rows = lemmas.lemmas(settings, measurements, why_not_judged)
    notes = _theory_notes(scenario, most_generations, is_cut_short=is_cut_short)
    constants_line, conservative_line = lemmas.operator_lines(settings)
    if as_json:
        bounds = vars(bounds_of(settings))
        record = {
            "settings": settings.record(),
            "trials": trial_count,
            "constants": vars(settings.mutation.constants(settings.n)),
            "bounds": {key: _finite_or_none(bound) for key, bound in bounds.items()},
            "measured": {row.key: row.record() for row in rows},
            "notes": [conservative_line, *notes],
        }
        emit([json.dumps(record, allow_nan=False)])
        return
    cells = [row.cells for row in rows]
    heading, *lines = table([lemmas.HEADINGS, *cells], align="<<<<><")
    title = "   ".join([*settings_line(settings), counted(trial_count, "trial")])
    emit([title, constants_line, conservative_line, "", heading])
    for line, row in zip(lines, rows, strict=True):
        emit([line, f"  {row.words}"])
    emit([f"\n{note}" for note in notes])


def _theory_notes(scenario: Scenario, budget: int, *, is_cut_short: bool) -> list[str]:
    """Return what the reader must know to judge the measurements."""
    notes = []
    caveat = lemmas.caveat(scenario.settings)
    if caveat:
        notes.append(caveat)
    notes += ignored_by_trials(scenario)
    if is_cut_short:
        notes.append(
            f"Some trials ran out of the budget of {budget:,} generations. "
            "That drops long phases, so nothing is judged."
        )
    return notes


def _finite_or_none(bound: float | None) -> float | None:
    """Make a bound fit for JSON, which has no infinity."""
    if bound is None or not math.isfinite(bound):
        return None
    return bound


@takes_settings
def export(
    out: Annotated[str, option("--out", "FILE", f"Its ending chooses the format: {', '.join(targets.ENDINGS)}.")],
    names: ScenarioNames = None,
    at: Annotated[str | None, option("--at", "G", "This generation alone.")] = None,
    first: Annotated[str | None, option("--from", "G", "The first generation.")] = None,
    last: Annotated[str | None, option("--to", "G", "The last generation.")] = None,
    every: Annotated[
        str | None, option("--every", "stop|event|generation", "Default: the stops, or else the events.")
    ] = None,
    view: ViewName = None,
    *,
    bare: Annotated[bool, typer.Option("--bare", help="The picture and its legend alone, cropped.")] = False,
    handout: Annotated[bool, typer.Option("--handout", help="The stops on A4, and the answers at the end.")] = False,
    notes: Annotated[bool, typer.Option("--notes", help="With the speaker's notes.")] = False,
    course: Annotated[bool, typer.Option("--course", help="The whole main course, as a .pdf or an .html.")] = False,
    theme: ThemeName = "light",
    overrides: Overrides,
) -> None:
    """Write frames as figures: slides, pictures, an animation or a web page."""
    path = user_path(out)
    chosen_theme = read_choice("--theme", theme, Theme)
    if course:
        selects_frames = any(text is not None for text in (at, first, last, every, view))
        if overrides or bare or names or selects_frames:
            raise BadInputError(
                "--course exports the presets as they are. It goes with --out, --theme, --handout and --notes alone."
            )
        targets.check_target(path, (".pdf", ".html"))
    targets.check_target(path)
    step = None
    if every is not None:
        step = read_choice("--every", every, selection.Every)
    if handout:
        has_other_step = step not in (None, selection.Every.STOP)
        if at is not None or view is not None or has_other_step:
            raise BadInputError(
                "--handout is made of the stops as they are. It goes with none of --at, --every and --view."
            )
        step = selection.Every.STOP
    request = selection.Selection(
        read_optional_count("--at", at),
        read_optional_count("--from", first),
        read_optional_count("--to", last),
        step,
        read_view(view),
    )
    subject = load_talk(COURSE) if course else scenario_or_talk_from(names, overrides)
    if handout and isinstance(subject, Scenario) and not subject.script:
        raise BadInputError("--handout is made of the stops of a script, and this run has none.")
    _warn_of_unshowable_formulas(subject)
    chapters = _chapters(subject, request)
    work = targets.export(chapters, path, chosen_theme, bare=bare, handout=handout, notes=notes)
    report = with_progress(work)
    tell(str(report))


def _warn_of_unshowable_formulas(subject: Scenario | Talk) -> None:
    scenarios = [*subject.pages, *subject.scenarios] if isinstance(subject, Talk) else [subject]
    for scenario in scenarios:
        for problem in unshowable_formulas(scenario):
            tell(f"warning: {problem}")


def _chapters(subject: Scenario | Talk, request: selection.Selection) -> list[selection.Chapter]:
    """Select what to export of a scenario or a talk."""
    if isinstance(subject, Scenario):
        lecture = lecture_from(subject)
        slides = with_progress(selection.select(lecture, request), timed=False)
        return [selection.Chapter(lecture, slides)]
    asks_for_all_stops = request in (selection.Selection(), selection.Selection(every=selection.Every.STOP))
    if not asks_for_all_stops:
        raise BadInputError(
            "a talk is exported stop by stop. For --at, --from, --to, --every or --view, name one part."
        )
    run_scripts(subject)
    return with_progress(selection.chapters_of(subject))
