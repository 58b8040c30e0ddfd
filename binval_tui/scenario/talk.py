"""A talk: scenarios, some of their stops, and pages of words, which are shown one after the other."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from binval_tui.model import limits
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Progress, Work, reported_as
from binval_tui.scenario.files import find_source, folders_of, preset_source, stamp, user_path
from binval_tui.scenario.lecture import Lecture, Place
from binval_tui.scenario.pages import page_scenario
from binval_tui.scenario.presets import BUILT_IN
from binval_tui.scenario.problems import KeyPath, Problem, Report, ScenarioError, Source, Stamp, Stamps
from binval_tui.scenario.reading.flags import flag
from binval_tui.scenario.reading.reader import is_talk
from binval_tui.scenario.reading.talk_reader import TalkFile, read_talk_tree
from binval_tui.scenario.reading.tolerance import read_tolerantly
from binval_tui.scenario.reading.tree import Collection, YamlNode
from binval_tui.scenario.scenario import Page, Scenario, new_seed, scenario_from_tree
from binval_tui.scenario.script import Script
from binval_tui.scenario.talk_document import PartEntry, TalkDocument
from binval_tui.scenario.text import quoted

_CACHED_NEIGHBOURS = 2  # how many parts on either side of the present one keep their runs in memory
_STOPS_OF_A_PAGE = range(1, 2)  # stop 1 alone


class TalkError(ScenarioError):
    """A talk with broken parts. A change to one of the files in `stamps` may mend it."""

    def __init__(self, problems: Sequence[Problem], stamps: Stamps) -> None:
        super().__init__(problems)
        self.problems = tuple(dict.fromkeys(problems))  # in the talk's order, and not by line
        self.stamps = stamps


class TalkPart(NamedTuple):
    scenario: Scenario
    stops: range  # of its script, from 1
    has_from: bool  # whether the talk names the first of them, with `from`
    section: str  # the latest heading, if any

    @property
    def length(self) -> int:
        """How many stops the part adds to the talk. A scenario without a script is one stop."""
        return max(1, len(self.stops))


@dataclass(frozen=True, eq=False)
class Talk:
    """A talk with its parts read and checked. Their scripts are laid out on demand, and kept."""

    file: TalkFile
    parts: tuple[TalkPart, ...]
    stamps: Stamps  # of its own file and those of its parts, as they were read
    _scripts: dict[str, Script] = field(default_factory=dict, repr=False)
    _lectures: dict[int, Lecture] = field(default_factory=dict, repr=False)

    @property
    def source(self) -> Source:
        """The talk's own file. A talk made of names on the command line has neither a path nor a preset."""
        return self.file.source

    @property
    def title(self) -> str:
        return self.file.document.title or self.source.file_name

    @property
    def scenarios(self) -> list[Scenario]:
        """Each of the parts' scenarios once, without the pages."""
        scenarios = [part.scenario for part in self.parts if not part.scenario.page]
        by_name = {scenario.source.name: scenario for scenario in scenarios}
        return list(by_name.values())

    @property
    def pages(self) -> list[Scenario]:
        return [part.scenario for part in self.parts if part.scenario.page]

    @property
    def warnings(self) -> tuple[Problem, ...]:
        part_warnings = [warning for scenario in self.scenarios for warning in scenario.warnings]
        return (*self.file.warnings, *part_warnings)

    @cached_property
    def total(self) -> int:
        """The number of stops."""
        return sum(part.length for part in self.parts)

    @cached_property
    def places(self) -> tuple[Place, ...]:
        places = []
        earlier_stops = 0
        for index, part in enumerate(self.parts):
            place = Place(
                talk_title=self.title,
                part=index,
                part_count=len(self.parts),
                stops=part.stops,
                has_from=part.has_from,
                earlier_stops=earlier_stops,
                total=self.total,
                section=part.section,
                has_talk_title=bool(self.file.document.title),
            )
            places.append(place)
            earlier_stops += part.length
        return tuple(places)

    def part_with(self, number: int) -> int:
        """Return the index of the part that has this stop of the talk, or of the nearest part."""
        for place in reversed(self.places):
            if place.earlier_stops < number:
                return place.part
        return 0

    def script_of(self, scenario: Scenario) -> Work[Script]:
        # Scripts are kept by name, which all pages share. A page takes no time to lay out, so it is not kept.
        if scenario.page:
            return (yield from scenario.lay_out())
        name = scenario.source.name
        if name not in self._scripts:
            self._scripts[name] = yield from scenario.lay_out()
        return self._scripts[name]

    def lay_out(self) -> Work[list[Script]]:
        """Run every script. Raises TalkError with the problems of all scripts that cannot run."""
        scripts = []
        problems: list[Problem] = []
        scenarios = self.scenarios
        for index, scenario in enumerate(scenarios):
            try:
                progress = Progress(index, len(scenarios), "scripts")
                script = yield from reported_as(progress, self.script_of(scenario))
                scripts.append(script)
            except ScenarioError as error:
                problems += error.problems
        if problems:
            raise TalkError(problems, self.stamps)
        return scripts

    def lecture(self, index: int) -> Work[Lecture]:
        """Return the lecture of a part. It has the slides of the part's stops alone."""
        if index not in self._lectures:
            scenario = self.parts[index].scenario
            script = yield from self.script_of(scenario)
            self._forget_lectures_far_from(index)
            run = Run(scenario.settings, scenario.start, script.by_hand)
            self._lectures[index] = Lecture(scenario, script, run, place=self.places[index])
        return self._lectures[index]

    def _forget_lectures_far_from(self, index: int) -> None:
        for cached_index in list(self._lectures):
            if abs(cached_index - index) > _CACHED_NEIGHBOURS:
                del self._lectures[cached_index]

    def reloaded(self) -> "Talk":
        """Read all its files again. Seeds that were chosen stay, and so do the scripts of unchanged parts."""
        file: TalkFile | Scenario = self.file
        if self.source.path:
            file = read_file(find_source(self.source.path), overrides={}, fallback_seed=new_seed())
        if isinstance(file, Scenario):
            raise file.source.error(None, "this file has no parts any more, so it is not a talk.")
        previous_scenarios = {scenario.source.name: scenario for scenario in self.scenarios}
        talk = _PartReader(file, previous_scenarios).read_talk()
        for scenario in talk.scenarios:
            name = scenario.source.name
            if name in self._scripts and scenario is previous_scenarios[name]:
                talk._scripts[name] = self._scripts[name]
        return talk


def read_file(source: Source, overrides: Mapping[str, str], fallback_seed: int) -> Scenario | TalkFile:
    """Read a file of either kind."""

    def interpret(root: YamlNode, report: Report) -> Scenario | TalkFile:
        if isinstance(root, Collection) and is_talk(root):
            return read_talk_tree(root, report)
        return scenario_from_tree(root, report, overrides, fallback_seed)

    return read_tolerantly(source, interpret)


def load_any(source: Source, overrides: Mapping[str, str] | None = None) -> Scenario | Talk:
    """Load a scenario, or a talk with all its parts. Raises ScenarioError, with every problem found."""
    file = read_file(source, overrides or {}, new_seed())
    if isinstance(file, Scenario):
        return file
    if overrides:
        raise source.error(None, settings_refusal(overrides))
    return talk_from(file)


def talk_from(file: TalkFile) -> Talk:
    return _PartReader(file, previous_scenarios={}).read_talk()


def talk_of(names: Sequence[str]) -> Talk:
    """Load the talk that these files and presets make."""
    source = Source("the talk")
    if len(names) > limits.TALK_PARTS:
        raise source.error(None, f"it is past the limit of {limits.TALK_PARTS} parts. Name fewer.")
    if not all(names):
        raise source.error(None, "one of its names is empty. Name a scenario file or a preset.")
    entries = tuple(PartEntry.model_construct(scenario=name) for name in names)
    document = TalkDocument.model_construct(parts=entries)
    return talk_from(TalkFile(source, document, warnings=()))


def settings_refusal(overrides: Mapping[str, str]) -> str:
    """Return the message that refuses these overrides for a talk."""
    flags = ", ".join(flag(key) for key in overrides)
    return f"each part of a talk keeps its own settings. Leave out {flags}, or name one scenario."


class _PartReader:
    """Reads the parts of a talk, each file once, and gathers what is wrong with any of them."""

    def __init__(self, file: TalkFile, previous_scenarios: Mapping[str, Scenario]) -> None:
        self.file = file
        self.source = file.source
        self.previous_scenarios = previous_scenarios  # by name, as they were before a reload
        self.scenarios: dict[str, Scenario] = {}
        self.stamps: dict[Path, Stamp | None] = {}
        self.folders = [Path()]
        if self.source.path:
            self.stamps[self.source.path] = self.source.stamp
            self.folders = folders_of(self.source.path)

    def read_talk(self) -> Talk:
        parts: list[TalkPart] = []
        problems: list[Problem] = []
        for index, entry, section in entries_of(self.file.document):
            if entry.page:
                page = Page(index, is_cover=not parts)
                scenario = page_scenario(entry, page, self.source)
                parts.append(TalkPart(scenario, _STOPS_OF_A_PAGE, has_from=False, section=section))
                continue
            try:
                parts.append(self._read_part(entry, ("parts", index), section))
            except ScenarioError as error:
                problems += error.problems
        if problems:
            raise TalkError(problems, self.stamps)
        return Talk(self.file, tuple(parts), self.stamps)

    def _read_part(self, entry: PartEntry, path: KeyPath, section: str) -> TalkPart:
        scenario = self._read_scenario(entry.scenario, path)
        stop_count = len(scenario.script)
        self._check_range(entry, stop_count, path)
        first = entry.first or 1
        last = entry.last or stop_count
        return TalkPart(scenario, range(first, last + 1), has_from=entry.first is not None, section=section)

    def _check_range(self, entry: PartEntry, stop_count: int, path: KeyPath) -> None:
        """Raise ScenarioError if `from` or `to` names no stop, or if they are in the wrong order."""

        def check_exists(key: str, number: int | None) -> None:
            if number is not None and number > stop_count:
                reason = f"its last is stop {stop_count}" if stop_count else "it has no script"
                message = f"{key}: {quoted(entry.scenario)} has no stop {number}: {reason}."
                raise self.source.error((*path, key), message)

        check_exists("from", entry.first)
        check_exists("to", entry.last)
        if entry.first and entry.last and entry.first > entry.last:
            raise self.source.error((*path, "to"), f"from: {entry.first} lies after to: {entry.last}. Swap them.")

    def _read_scenario(self, name: str, path: KeyPath) -> Scenario:
        try:
            source = self._find_source(name)
        except ScenarioError as error:
            if not self.source.text:  # the talk is made of names on the command line
                raise
            raise self.source.error((*path, "scenario"), str(error)) from None
        if source.name not in self.scenarios:
            file = self._read_if_changed(source)
            if not isinstance(file, Scenario):
                remedy = "List its parts here instead."
                raise self.source.error(path, f"{quoted(name)} is a talk, and talks do not nest. {remedy}")
            self.scenarios[source.name] = file
        return self.scenarios[source.name]

    def _read_if_changed(self, source: Source) -> Scenario | TalkFile:
        """Read a part's file, unless its text is as it was before the reload. A seed that was chosen stays."""
        previous = self.previous_scenarios.get(source.name)
        if previous is None:
            return read_file(source, overrides={}, fallback_seed=new_seed())
        if previous.source.text == source.text:
            return previous
        return read_file(source, overrides={}, fallback_seed=previous.settings.seed)

    def _find_source(self, name: str) -> Source:
        """Read the file of this name beside the talk, or beside what the talk links to, or else the preset.

        Each path that is tried for a file goes into `stamps`.
        """
        paths = [folder / user_path(name) for folder in self.folders]
        if "\\" in name and not any(map(os.path.exists, paths)):  # written on Windows
            return self._find_source(name.replace("\\", "/"))
        preset = BUILT_IN.find(name)
        is_built_in_talk = self.source.preset is not None  # its parts are presets, whatever files there are
        if preset and (is_built_in_talk or not any(map(os.path.isfile, paths))):
            return preset_source(preset)
        for path in paths:
            self.stamps.setdefault(path, stamp(path))  # also where there is no file, as one may come
            if os.path.isfile(path):
                return find_source(path)
        return find_source(paths[-1])  # no file was found, so let `find_source` say why


def entries_of(document: TalkDocument) -> Iterator[tuple[int, PartEntry, str]]:
    """Yield each entry that is a part, with its index and the heading under which it stands."""
    section = ""
    for index, entry in enumerate(document.parts):
        if entry.heading:
            section = entry.heading
        if entry.is_part:
            yield index, entry, section
