"""The built-in talks, and the order that they give to the presets. None is read before it is needed."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from binval_tui.scenario.files import preset_source
from binval_tui.scenario.presets import COURSE, EXAMPLES, PARTS, TALKS, TOUR
from binval_tui.scenario.reading.talk_reader import TalkFile
from binval_tui.scenario.scenario import load_preset
from binval_tui.scenario.talk import Talk, entries_of, read_file, talk_from
from binval_tui.scenario.titles import Title, title_in

# What a newcomer is offered first, each with a few words.
STARTING_POINTS = {
    TOUR: "a tour of 2 minutes",
    COURSE: "a lecture of 45 minutes",
    "details": "a second lecture",
    "exercises": "make each event happen",
}


class Sequel(NamedTuple):
    """Where a preset leads when it is shown alone."""

    talk: str
    part: int  # its index in the talk
    name: str  # what the user is told comes next


@cache
def talk_file(name: str) -> TalkFile:
    file = read_file(preset_source(name), overrides={}, fallback_seed=0)  # a talk's own file needs no seed
    assert isinstance(file, TalkFile), f"{name} is not a talk"
    return file


def load_talk(name: str) -> Talk:
    """Load a built-in talk, even if a local file has the same name."""
    return talk_from(talk_file(name))


def _presets_in(talk: str) -> list[str]:
    """Return the preset's name for each part of the talk, and an empty name for a page."""
    return [entry.scenario for _, entry, _ in entries_of(talk_file(talk).document)]


def examples_in_order() -> list[str]:
    """Return the examples and then the talks that are no starting point."""
    names = [*_in_teaching_order(EXAMPLES), *TALKS]
    return [name for name in names if name not in STARTING_POINTS]


def parts_in_order() -> list[str]:
    return _in_teaching_order(PARTS)


def _in_teaching_order(names: Sequence[str]) -> list[str]:
    """Sort presets by their first place in the talks. Those that are in no talk come last."""
    names_in_talks = [name for talk in TALKS for name in _presets_in(talk) if name in names]
    return list(dict.fromkeys([*names_in_talks, *names]))


@cache
def preset_title(name: str) -> Title:
    return title_in(preset_source(name))


def preset_description(name: str) -> str:
    if name in TALKS:
        return talk_file(name).document.description
    return load_preset(name).description


def sequel_of(preset: str) -> Sequel | None:
    """Return the part that follows this preset, in the first talk where one does.

    The preset that the program opens with leads into the course.
    """
    if preset == TOUR:
        part = _part_after(preset, COURSE)
        if part is None:
            part = 0
        return Sequel(COURSE, part, "the course")
    for talk in TALKS:
        part = _part_after(preset, talk)
        if part is not None:
            name = _presets_in(talk)[part] or talk  # a page goes by the name of its talk
            return Sequel(talk, part, name)
    return None


def _part_after(preset: str, talk: str) -> int | None:
    """Return the index of the part that follows the preset's last place in the talk, if there is one."""
    names = _presets_in(talk)
    if preset not in names:
        return None
    last_index = max(index for index, name in enumerate(names) if name == preset)
    if last_index == len(names) - 1:
        return None
    return last_index + 1
