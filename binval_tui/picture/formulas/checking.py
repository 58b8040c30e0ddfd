"""Finding the formulas of a scenario that cannot be shown."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from binval_tui.picture.formulas import TypedFormula, split
from binval_tui.picture.formulas.error import FormulaError
from binval_tui.picture.formulas.guessing import COMMAND_WITH_ARGUMENT, looks_like_latex
from binval_tui.scenario.document import TEXT_KEYS, Entry
from binval_tui.scenario.problems import KeyPath, Problem
from binval_tui.scenario.reading.talk_reader import TalkFile
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.text import quoted

_TWO_PRICES = re.compile(r"(?<!\\)\$\d[^$]*\s\$\d")  # such as $5 or $6


class _Text(NamedTuple):
    path: KeyPath  # where the text stands in the file
    text: str
    has_latex: bool  # whether $ starts a formula in the text


def unshowable_formulas(scenario: Scenario) -> Iterator[Problem]:
    for path, text, has_latex in _texts(scenario):
        if not has_latex:
            continue
        for part in split(text):
            reason = _unshowable_reason(part)
            if reason is not None:
                yield scenario.source.problem(path, reason)


def formulas_left_as_text(scenario: Scenario) -> Iterator[Problem]:
    """Yield a problem for each text that seems to hold LaTeX, in a file that does not ask for LaTeX."""
    for path, text, has_latex in _texts(scenario):
        if not has_latex and looks_like_latex(text):
            advice = "To have the formulas between $ signs typeset, add `latex: true` at the top of the file."
            yield scenario.source.problem(path, _shown_as_typed_message(path, advice))


def prices_set_as_formulas(scenario: Scenario) -> Iterator[Problem]:
    """Yield a problem for each text in which $ starts a formula, but which seems to hold two prices."""
    for path, text, has_latex in _texts(scenario):
        if has_latex and _TWO_PRICES.search(text) and not looks_like_latex(text):
            advice = r"Write a dollar sign as \$."
            yield scenario.source.problem(path, f"the words between two $ signs are set as a formula. {advice}")


def formulas_in_talk(file: TalkFile) -> Iterator[Problem]:
    """Yield a problem for each text of a talk's own file that seems to hold LaTeX, as these are shown as typed."""
    texts: dict[KeyPath, str] = {("title",): file.document.title, ("description",): file.document.description}
    for index, part in enumerate(file.document.parts):
        texts["parts", index, "heading"] = part.heading
    for path, text in texts.items():
        if looks_like_latex(text):
            advice = "`latex: true` works only in a scenario, so write it here in plain characters, such as μ or n²."
            yield file.source.problem(path, _shown_as_typed_message(path, advice))


def _shown_as_typed_message(path: KeyPath, advice: str) -> str:
    key = path[-1]
    return f"{key}: this LaTeX is shown as it is typed. {advice}"


def _texts(scenario: Scenario) -> Iterator[_Text]:
    """Yield every text of the scenario. Boards and pages of words always have LaTeX."""
    document = scenario.document
    if scenario.page:
        yield from _texts_of_page(document.script[0], ("parts", scenario.page.entry))
        return
    stops = {("script", index): entry for index, entry in enumerate(document.script)}
    top_level_path = ()
    owners = {top_level_path: document} | stops
    for path, owner in owners.items():
        for key in TEXT_KEYS:
            text = getattr(owner, key, None) or ""
            yield _Text((*path, key), text, has_latex=document.latex)
    for path, entry in stops.items():
        for index, line in enumerate(entry.board):
            yield _Text((*path, "board", index), line, has_latex=True)


def _texts_of_page(stop: Entry, path: KeyPath) -> Iterator[_Text]:
    yield _Text((*path, "page"), stop.title or "", has_latex=True)
    for index, line in enumerate(stop.board):
        yield _Text((*path, "text", index), line, has_latex=True)
    yield _Text((*path, "notes"), stop.notes, has_latex=True)


def _unshowable_reason(part: str | TypedFormula) -> str | None:
    if isinstance(part, str):
        if COMMAND_WITH_ARGUMENT.search(part):
            return "LaTeX is set only between $ signs, and this lies outside them."
        return None
    try:
        part.parse()
    except FormulaError as error:
        return f"the formula {quoted(part.latex)} cannot be shown: {error}."
    return None
