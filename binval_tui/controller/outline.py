"""The words for each stop in the list of all stops. The room may see it, so it holds no notes and no answers."""

from collections.abc import Sequence

from binval_tui.controller.dialogs import ListedPart
from binval_tui.picture.formulas import readable
from binval_tui.picture.panels import panel_of
from binval_tui.scenario.document import Entry
from binval_tui.scenario.lecture import Lecture
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.slides import views_of
from binval_tui.scenario.talk import Talk
from binval_tui.scenario.text import one_line
from binval_tui.scenario.views import View

_MOST_CHARACTERS = 600  # that are looked at


def outline_of_talk(talk: Talk) -> list[ListedPart]:
    parts = []
    section = ""
    for part, place in zip(talk.parts, talk.places, strict=True):
        scenario = part.scenario
        words = _words(scenario, scenario.script)
        shown = [words[stop - 1] for stop in part.stops] or [_plain(scenario, scenario.description)]
        heading = "" if part.section == section else part.section
        section = part.section
        title = "" if scenario.page else _plain(scenario, scenario.title)  # a page's stop has it
        stops = dict(enumerate(shown, start=place.before + 1))
        parts.append(ListedPart(heading, title, stops))
    return parts


def outline_of_lecture(lecture: Lecture) -> list[ListedPart]:
    scenario = lecture.scenario
    words = _words(scenario, [stop.entry for stop in lecture.stops])
    return [ListedPart("", _plain(scenario, scenario.title), dict(enumerate(words, 1)))]


def _words(scenario: Scenario, entries: Sequence[Entry]) -> list[str]:
    words = []
    for entry, (view, board) in zip(entries, views_of(entries), strict=True):
        narration = entry.challenge or entry.ask or entry.title or entry.say
        words.append(_plain(scenario, narration) or _about(entry, view, board))
    return words


def _about(entry: Entry, view: View, board: Sequence[str]) -> str:
    """Say what a stop without narration shows."""
    if board:
        title = one_line(readable(board[0], has_latex=True))
    elif view is not View.GRID:
        title = panel_of(view).name
    else:
        return _about_the_grid(entry)
    return f"{title}, line {entry.reveal}" if entry.reveal else title


def _about_the_grid(entry: Entry) -> str:
    if entry.until == "done":
        return "To the run's end"
    if entry.until:
        return f"To the next event: {entry.until}"
    if entry.move:
        return "A move"
    if entry.run:
        return "The run goes on"
    return "The population"


def _plain(scenario: Scenario, text: str) -> str:
    return one_line(readable(text[:_MOST_CHARACTERS], has_latex=scenario.has_latex))
