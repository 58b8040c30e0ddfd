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
    choice,
    count,
    option,
    scenario_or_talk_from,
    takes_settings,
    view_from,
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
    shown = load_talk(COURSE) if is_course else scenario_or_talk_from(names, overrides)
    generation = count("--at", at)
    colours = choice("--theme", theme, Theme)
    opening_view = view_from(view)
    number = _stop(stop, shown)
    walks_stops = choice("--arrows", arrows, Arrows) is Arrows.STOPS
    if number and generation is not None:
        raise BadInputError("--stop and --at both say where to open. Keep one.")
    if isinstance(shown, Talk) and not shown.source.preset:
        lay_out(shown)
    require_terminal("play", "For a pipe or a file, use `binval-tui trace` or `binval-tui summary`.")
    show(
        shown,
        generation,
        presenting=present,
        theme=colours,
        ascii_only=ascii_only,
        view=opening_view,
        stop=number,
        arrows_walk_stops=walks_stops,
    )


def _stop(text: str | None, shown: Scenario | Talk) -> int | None:
    number = count("--stop", text, least=1)
    total = shown.total if isinstance(shown, Talk) else len(shown.script)
    if number and number > total:
        why = f"The last is {total}." if total else "This run has no script."
        raise BadInputError(f"--stop: there is no stop {number}. {why}")
    return number


def lay_out(talk: Talk) -> None:
    """Run the scripts of all parts, and warn of each expectation that they do not meet."""
    for script in with_progress(talk.lay_out(), timed=False):
        for unmet in script.unmet:
            tell(f"warning: {unmet}")


def show(
    shown: Scenario | Talk,
    at: int | None,
    *,
    presenting: bool,
    theme: Theme,
    ascii_only: bool,
    view: View | None = None,
    stop: int | None = None,
    arrows_walk_stops: bool = False,
) -> None:
    gc.disable()
    from binval_tui.tui.app import BinValApp

    gc.freeze()  # or the garbage collector would rescan the libraries' objects now and then, and delay a frame
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()
    app = BinValApp(
        shown,
        at,
        presenting=presenting,
        theme=theme,
        ascii_only=ascii_only or shows_only_ascii(),
        view=view,
        stop=stop,
        arrows_walk_stops=arrows_walk_stops,
    )
    if error := app.launch():
        raise error
