"""The built-in talks, and the order that they give to the presets. None is read before it is needed."""

from functools import cache
from typing import NamedTuple

from binval_tui.scenario.files import preset_source
from binval_tui.scenario.presets import COURSE, FIRST_RUN, PRESETS, TALKS
from binval_tui.scenario.reading.talk_reader import TalkFile
from binval_tui.scenario.talk import Talk, entries_of, read_file, talk_from


class Sequel(NamedTuple):
    """Where a preset leads when it is shown alone."""

    talk: str
    part: int
    name: str  # to tell the user


@cache
def talk_file(name: str) -> TalkFile:
    file = read_file(preset_source(name), {}, 0)
    assert isinstance(file, TalkFile), f"{name} is not a talk"
    return file


def load_talk(name: str) -> Talk:
    """Load a built-in talk, even if a local file has the same name."""
    return talk_from(talk_file(name))


def _presets_in(talk: str) -> list[str]:
    return [entry.scenario for _, entry, _ in entries_of(talk_file(talk).document)]


def presets_by_heading() -> dict[str, list[str]]:
    """Each preset once, in teaching order, under its heading in the first talk that has it, or that talk's title."""
    headings: dict[str, str] = {}
    for document in (talk_file(talk).document for talk in TALKS):
        for _, entry, section in entries_of(document):
            headings.setdefault(entry.scenario, section or document.title)
    groups: dict[str, list[str]] = {}
    for preset in dict.fromkeys([*headings, *PRESETS.names]):
        groups.setdefault(headings.get(preset, "Other presets"), []).append(preset)
    return groups


def sequel_of(preset: str) -> Sequel | None:
    """The part that follows this preset in the first talk that goes on after it.

    The preset that the program opens with leads into the course.
    """
    for talk in (COURSE,) if preset == FIRST_RUN else TALKS:
        names = _presets_in(talk)
        if preset in names and (after := len(names) - names[::-1].index(preset)) < len(names):
            return Sequel(talk, after, "the course" if preset == FIRST_RUN else names[after])
    return Sequel(COURSE, 0, "the course") if preset == FIRST_RUN else None
