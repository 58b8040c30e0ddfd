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

_MOST_CHARACTERS = 600  # of a text; the rest would not fit the list


def outline_of_talk(talk: Talk) -> list[ListedPart]:
    parts = []
    previous_section = ""
    for part, place in zip(talk.parts, talk.places, strict=True):
        scenario = part.scenario
        script_labels = _stop_labels(scenario, scenario.script)
        labels = [script_labels[stop - 1] for stop in part.stops]
        if not labels:  # a part without a script counts as one stop
            labels = [_plain_line(scenario, scenario.description)]
        heading = "" if part.section == previous_section else part.section
        title = (
            "" if scenario.page else _plain_line(scenario, scenario.title)
        )  # a page's title is the label of its stop
        stops = dict(enumerate(labels, start=place.earlier_stops + 1))
        parts.append(ListedPart(heading, title, stops))
        previous_section = part.section
    return parts


def outline_of_lecture(lecture: Lecture) -> list[ListedPart]:
    scenario = lecture.scenario
    labels = _stop_labels(scenario, [stop.entry for stop in lecture.stops])
    title = _plain_line(scenario, scenario.title)
    stops = dict(enumerate(labels, start=1))
    return [ListedPart(heading="", title=title, stops=stops)]


def _stop_labels(scenario: Scenario, entries: Sequence[Entry]) -> list[str]:
    """Label each stop with its narration or, if it has none, with what it shows."""
    labels = []
    for entry, (view, board) in zip(entries, views_of(entries), strict=True):
        narration = entry.challenge or entry.ask or entry.title or entry.say
        labels.append(_plain_line(scenario, narration) or _describe_view(entry, view, board))
    return labels


def _describe_view(entry: Entry, view: View, board: Sequence[str]) -> str:
    """Say what a stop without narration shows."""
    if board:
        title = one_line(readable(board[0], has_latex=True))
    elif view is not View.GRID:
        title = panel_of(view).name
    else:
        return _describe_grid(entry)
    return f"{title}, line {entry.reveal}" if entry.reveal else title


def _describe_grid(entry: Entry) -> str:
    if entry.until == "done":
        return "To the run's end"
    if entry.until:
        return f"To the next event: {entry.until}"
    if entry.move:
        return "A move"
    if entry.run:
        return "The run goes on"
    return "The population"


def _plain_line(scenario: Scenario, text: str) -> str:
    return one_line(readable(text[:_MOST_CHARACTERS], has_latex=scenario.has_latex))
