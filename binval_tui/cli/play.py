"""The command that opens the app."""

import gc
from enum import StrEnum, auto
from typing import Annotated

import typer

from binval_tui.cli.options import (
    AsciiOnly,
    Overrides,
    ScenarioNames,
    ThemeName,
    ViewName,
    option,
    read_choice,
    read_optional_count,
    read_view,
    scenario_or_talk_from,
    takes_settings,
)
from binval_tui.cli.output import BadInputError, require_terminal, shows_only_ascii, tell, with_progress
from binval_tui.picture.palette import Theme
from binval_tui.scenario.built_in import load_talk
from binval_tui.scenario.presets import COURSE
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.talk import Talk
from binval_tui.scenario.views import View

_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # a frame makes thousands of objects, and hardly any cycles


class Arrows(StrEnum):
    """What ← and → walk."""

    GENERATIONS = auto()
    STOPS = auto()


@takes_settings
def play(
    names: ScenarioNames = None,
    stop: Annotated[str | None, option("--stop", "N", "Open at this stop, as counted on screen.")] = None,
    at: Annotated[str | None, option("--at", "GENERATION", "Open at this generation.")] = None,
    view: ViewName = None,
    *,
    present: Annotated[
        bool, typer.Option("--present", help="Open in presenter view; with no scenario, the course.")
    ] = False,
    course: Annotated[bool, typer.Option("--course", help="Open the course.")] = False,
    arrows: Annotated[str, option("--arrows", "generations|stops", "What ← and → walk.")] = "generations",
    theme: ThemeName = "dark",
    ascii_only: AsciiOnly = False,
    overrides: Overrides,
) -> None:
    """Open the app."""
    if course and (names or overrides):
        raise BadInputError("--course opens the course as it is. It goes with no scenario and no settings.")
    is_course = course or (present and not names and not overrides)
    subject = load_talk(COURSE) if is_course else scenario_or_talk_from(names, overrides)
    generation = read_optional_count("--at", at)
    chosen_theme = read_choice("--theme", theme, Theme)
    opening_view = read_view(view)
    stop_number = _read_stop(stop, subject)
    walks_stops = read_choice("--arrows", arrows, Arrows) is Arrows.STOPS
    if stop_number is not None and generation is not None:
        raise BadInputError("--stop and --at both say where to open. Keep one.")
    if isinstance(subject, Talk) and not subject.source.preset:
        run_scripts(subject)
    require_terminal("play", "For a pipe or a file, use `binval-tui trace` or `binval-tui summary`.")
    open_app(
        subject,
        generation,
        presenting=present,
        theme=chosen_theme,
        ascii_only=ascii_only,
        view=opening_view,
        stop=stop_number,
        arrows_walk_stops=walks_stops,
    )


def _read_stop(text: str | None, subject: Scenario | Talk) -> int | None:
    stop_number = read_optional_count("--stop", text, least=1)
    total = subject.total if isinstance(subject, Talk) else len(subject.script)
    if stop_number is not None and stop_number > total:
        detail = f"The last is {total}." if total else "This run has no script."
        raise BadInputError(f"--stop: there is no stop {stop_number}. {detail}")
    return stop_number


def run_scripts(talk: Talk) -> None:
    """Run the scripts of all parts, and warn of each expectation that they do not meet."""
    for script in with_progress(talk.lay_out(), timed=False):
        for unmet in script.unmet_expectations:
            tell(f"warning: {unmet}")


def open_app(
    subject: Scenario | Talk,
    at: int | None,
    *,
    presenting: bool,
    theme: Theme,
    ascii_only: bool,
    view: View | None = None,
    stop: int | None = None,
    arrows_walk_stops: bool = False,
) -> None:
    """Show a scenario or a talk until the user quits. Raise the error, if any, with which the app ended."""
    gc.disable()  # imports make many objects, but hardly any garbage
    from binval_tui.tui.app import BinValApp

    gc.freeze()  # or the garbage collector would rescan the libraries' objects now and then, and delay a frame
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()
    app = BinValApp(
        subject,
        at,
        presenting=presenting,
        theme=theme,
        ascii_only=ascii_only or shows_only_ascii(),
        view=view,
        stop=stop,
        arrows_walk_stops=arrows_walk_stops,
    )
    error = app.launch()
    if error:
        raise error
