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

_LONGEST = 600  # characters that are looked at


def outline_of_talk(talk: Talk) -> list[ListedPart]:
    parts, section = [], ""
    for part, place in zip(talk.parts, talk.places, strict=True):
        words = _words(part.scenario, part.scenario.script)
        shown = [words[stop - 1] for stop in part.stops] or [_plain(part.scenario, part.scenario.description)]
        heading, section = "" if part.section == section else part.section, part.section
        title = "" if part.scenario.page else _plain(part.scenario, part.scenario.title)  # a page's stop has it
        parts.append(ListedPart(heading, title, dict(enumerate(shown, place.before + 1))))
    return parts


def outline_of_lecture(lecture: Lecture) -> list[ListedPart]:
    scenario = lecture.scenario
    words = _words(scenario, [stop.entry for stop in lecture.stops])
    return [ListedPart("", _plain(scenario, scenario.title), dict(enumerate(words, 1)))]


def _words(scenario: Scenario, entries: Sequence[Entry]) -> list[str]:
    return [
        _plain(scenario, entry.challenge or entry.ask or entry.title or entry.say) or _about(entry, view, board)
        for entry, (view, board) in zip(entries, views_of(entries), strict=True)
    ]


def _about(entry: Entry, view: View, board: Sequence[str]) -> str:
    """What a stop without narration shows."""
    if board:
        title = one_line(readable(board[0], has_latex=True))
    elif view is not View.GRID:
        title = panel_of(view).name
    elif entry.until:
        return "To the run's end" if entry.until == "done" else f"To the next event: {entry.until}"
    else:
        return "A move" if entry.move else "The run goes on" if entry.run else "The population"
    return f"{title}, line {entry.reveal}" if entry.reveal else title


def _plain(scenario: Scenario, text: str) -> str:
    return one_line(readable(text[:_LONGEST], has_latex=scenario.has_latex))
