"""Reading a file's title for a list, without loading its scenario."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from binval_tui.scenario.files import find_source
from binval_tui.scenario.privacy import may_hold_notes
from binval_tui.scenario.problems import Report, ScenarioError, Source
from binval_tui.scenario.reading.tree import Collection, Scalar, parse
from binval_tui.scenario.text import one_line
from binval_tui.scenario.values import TRUE_WORDS

_MOST_BYTES_OF_A_FILE = 2**16
_MOST_BYTES_IN_ALL = 2**19
_MOST_TITLE_CHARACTERS = 200


class Title(NamedTuple):
    text: str = ""
    has_latex: bool = False


def title_in(source: Source) -> Title:
    """Return the title. It is empty if the text is not valid YAML, or if the title may have run on into notes."""
    scalars = _top_level_scalars(source)
    title = scalars.get("title")
    if title is None:
        return Title()
    text = title.text[:_MOST_TITLE_CHARACTERS]
    if title.has_swallowed_notes or may_hold_notes(text):
        return Title()
    has_latex = "latex" in scalars and scalars["latex"].text.lower() in TRUE_WORDS
    return Title(one_line(text), has_latex)


def _top_level_scalars(source: Source) -> dict[str, Scalar]:
    try:
        root = parse(source.text, Report(source))
    except ScenarioError:
        return {}
    if not (isinstance(root, Collection) and root.is_mapping):
        return {}
    scalars = {}
    for key, value in root.pairs():
        if isinstance(key, Scalar) and isinstance(value, Scalar):
            scalars[key.text.lower()] = value
    return scalars


def titles_of(paths: Iterable[Path]) -> dict[Path, Title]:
    """Return each file's title. It is empty for a file that cannot be read, or that would keep the user waiting."""
    titles = {}
    bytes_left = _MOST_BYTES_IN_ALL
    for path in paths:
        titles[path] = Title()
        try:
            size = path.stat().st_size
            if os.path.isfile(path) and size <= min(bytes_left, _MOST_BYTES_OF_A_FILE):
                bytes_left -= size
                titles[path] = title_in(find_source(path))
        except (OSError, ScenarioError):
            continue
    return titles
