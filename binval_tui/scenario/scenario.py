"""A scenario: a file or preset, read and checked, with any overriding settings applied."""

import os
import secrets
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import takewhile
from typing import Any, NamedTuple

from binval_tui.model.algorithm.generation import random_start
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Work, finish
from binval_tui.scenario.document import NARRATION_KEYS, Document, Entry
from binval_tui.scenario.files import find_source, preset_source
from binval_tui.scenario.operators import CHANCES_KEYS
from binval_tui.scenario.overrides import SETTINGS
from binval_tui.scenario.problems import Problem, Report, ScenarioError, Source
from binval_tui.scenario.reading import tree
from binval_tui.scenario.reading.flags import read_flags
from binval_tui.scenario.reading.keys import KEYS
from binval_tui.scenario.reading.reader import Reading, is_talk, read_tree
from binval_tui.scenario.reading.talk_reader import read_talk_tree
from binval_tui.scenario.reading.tolerance import read_tolerantly
from binval_tui.scenario.resolution import Resolver
from binval_tui.scenario.script import Script, lay_out

_SEED_DIGITS = 6


class Page(NamedTuple):
    """Where a page of words stands in its talk."""

    entry: int  # its index in the file's `parts`
    is_cover: bool


@dataclass(frozen=True)
class Scenario:
    """A file or preset, read and checked.

    `settings` are those in force. `written_for` are those that the script and the description speak of: the file's,
    without overrides. It is None if the file is valid only with its overrides.
    """

    settings: Settings
    written_for: Settings | None = field(repr=False)
    source: Source = field(repr=False)
    document: Document = field(repr=False)
    overrides: Mapping[str, str] = field(repr=False)
    warnings: tuple[Problem, ...] = field(repr=False)
    versus: Settings | None = None  # of a second run
    page: Page | None = None  # if it is a talk's page of words, which shows nothing of its run

    @property
    def title(self) -> str:
        return self.document.title or self.source.file_name

    @property
    def description(self) -> str:
        if self.settings != self.written_for:
            return ""
        return self.document.description

    @property
    def has_latex(self) -> bool:
        """Whether $…$ is a formula in the title and the narration."""
        return self.document.latex

    @property
    def has_moves(self) -> bool:
        """Whether the script makes a move by hand."""
        return any(entry.move for entry in self.document.script)

    def run(self) -> Run:
        """Build the scenario's run. Raises ScenarioError if the script asks for what the run never reaches."""
        script = finish(self.lay_out())
        return Run(self.settings, self.start, script.by_hand)

    @cached_property
    def start(self) -> tuple[int, ...]:
        """The start population."""
        population = self.document.population
        if population == "random":
            return random_start(self.settings)
        if population == "zeros":
            return (0,) * self.settings.mu
        return tuple(int(row, 2) for row in population)

    @property
    def _script_settings(self) -> Settings:
        """The settings with which the script is laid out.

        If only the block length is overridden, the script's own is used, so that each `until` stops where it did.
        """
        if self.written_for and self._differs_only_in(block_length=self.settings.block_length):
            return self.written_for
        return self.settings

    def _differs_only_in(self, **changes: Any) -> bool:
        """Tell whether these changes turn the settings that the script was written for into those in force."""
        return self.written_for is not None and replace(self.written_for, **changes) == self.settings

    @cached_property
    def script(self) -> tuple[Entry, ...]:
        """The stops that apply under the settings in force.

        If they give another run than the script was written for, its moves stay, but only the words that still hold.
        """
        script = self.document.script
        if self._script_settings == self.written_for:
            return script
        entries: list[Entry] = []
        if self._differs_only_in(seed=self.settings.seed) and self.document.population != "random":
            # From a fixed start, the seed changes nothing before the first `run` or `until`.
            entries.extend(takewhile(_needs_no_seed, script))
        moves_end = max((index + 1 for index, entry in enumerate(script) if entry.move), default=0)
        entries += [without_narration(entry) for entry in script[len(entries) : moves_end]]
        dropped_entries = script[len(entries) :]
        dropped_hides = [entry.hide for entry in dropped_entries if entry.hide is not None]
        if entries and dropped_hides:
            # The last stop takes over the final `hide`, or what the dropped stops reveal would stay hidden.
            entries[-1] = entries[-1].model_copy(update={"hide": dropped_hides[-1]})
        return tuple(entries)

    @property
    def versus_record(self) -> dict[str, Any]:
        """What the second run has in place of the first's settings, under the names of a scenario file."""
        if self.versus is None:
            return {}
        first = self.settings.full_record()
        second = self.versus.full_record()
        differences = {key: value for key, value in second.items() if first.get(key) != value}
        # An empty `versus` is not valid, so a second run with the same settings repeats μ.
        return differences or {"mu": self.versus.mu}

    @property
    def fixed_start(self) -> tuple[int, ...] | None:
        """The start that every seed shares, if there is one."""
        if self.document.population == "random":
            return None
        return self.start

    def lay_out(self) -> Work[Script]:
        simulator = Simulator(self._script_settings, self.start)
        return lay_out(self.script, simulator, self.source)

    def overridden(self, overrides: Mapping[str, str]) -> "Scenario":
        """Return the scenario with these overrides in place of the present ones. A seed that was chosen stays."""
        report = Report(self.source, warnings=list(self.warnings))
        return _resolve(Reading(self.document), report, overrides, self.settings.seed)

    def unscripted(self) -> "Scenario":
        """Return the scenario without its script and description."""
        document = self.document.model_copy(update={"script": (), "description": ""})
        return replace(self, document=document)

    def settings_only(self) -> "Scenario":
        """Return the scenario without the script, rows and weights that would tie its settings down."""
        population = self.document.population
        if not isinstance(population, str):
            population = "random"
        update = {
            "n": self.settings.n,
            "mu": self.settings.mu,
            "population": population,
            "fitness": self.settings.fitness,
            "weights": None,
        }
        document = self.unscripted().document.model_copy(update=update)
        return replace(self, document=document)

    def reloaded(self) -> "Scenario":
        """Read the file or preset again. The overrides stay, and so does a seed that was chosen."""
        source = find_source(self.source.path or self.source.name)
        return read(source, self.overrides, self.settings.seed)


def load(scenario: str | os.PathLike[str] | None = None, **overrides: object) -> Scenario:
    """Load a file, a preset, or the defaults. A setting such as n, mu, seed, fitness or versus overrides it.

    Raises ScenarioError, with every problem found.
    """
    overrides = {KEYS.find(key) or key: value for key, value in overrides.items()}
    unknown_keys = sorted(overrides.keys() - SETTINGS.keys())
    if unknown_keys:
        raise TypeError(f"{', '.join(unknown_keys)}: the settings are {', '.join(SETTINGS)}")
    for key in CHANCES_KEYS:
        if isinstance(overrides.get(key), set | frozenset):
            raise TypeError(f"{key}: a set has no order. Give a list, or a dict from counts to chances")
    flags = {key: as_flag(value) for key, value in overrides.items() if value is not None}
    try:
        return load_with_flags(scenario, flags)
    except ScenarioError as error:
        raise ScenarioError(problem.naming_arguments() for problem in error.problems) from None


def load_with_flags(scenario: str | os.PathLike[str] | None, flags: Mapping[str, str]) -> Scenario:
    """Load as `load` does, but with the settings as text, and with errors that name flags."""
    if scenario is None:
        report = Report(Source("settings"))
        return _resolve(Reading(Document()), report, flags, new_seed())
    return read(find_source(scenario), flags, new_seed())


def as_flag(value: object) -> str:
    """Write a setting's value as one would type it."""
    if isinstance(value, Mapping):
        pairs = []
        for key, item in value.items():
            sign = "=" if isinstance(key, str) else ":"  # as in mu=3 for a setting, and 1:0.5 for a count
            pairs.append(f"{key}{sign}{as_flag(item)}")
        return ", ".join(pairs)
    if isinstance(value, Iterable) and not isinstance(value, str):
        return " ".join(map(str, value))
    if isinstance(value, float):
        return str(value).removesuffix(".0")
    return str(value)


def load_preset(name: str) -> Scenario:
    """Load a bundled preset, even if a local file has the same name."""
    return read(preset_source(name), {}, new_seed())


def new_seed() -> int:
    """Choose a random seed that is short enough to copy from a projector."""
    return secrets.randbelow(10**_SEED_DIGITS)


def read(source: Source, overrides: Mapping[str, str], fallback_seed: int) -> Scenario:
    """Read and check a scenario's text. Raises ScenarioError if it is a talk's."""
    return read_tolerantly(source, lambda root, report: scenario_from_tree(root, report, overrides, fallback_seed))


def scenario_from_tree(
    root: tree.YamlNode, report: Report, overrides: Mapping[str, str], fallback_seed: int
) -> Scenario:
    """Check a YAML tree as a scenario. `fallback_seed` is used if neither the file nor the overrides give a seed."""
    if isinstance(root, tree.Collection) and is_talk(root):
        talk = read_talk_tree(root, report).document
        names = dict.fromkeys(entry.scenario for entry in talk.parts if entry.scenario)
        remedy = "Its pages have none either."
        if names:
            remedy = f"Name one of its parts: {', '.join(names)}."
        raise report.fatal(None, f"this is a talk, which has no run of its own. {remedy}")
    return _resolve(read_tree(root, report), report, overrides, fallback_seed)


def _resolve(reading: Reading, report: Report, overrides: Mapping[str, str], fallback_seed: int) -> Scenario:
    document = reading.document
    try:
        flags = read_flags(overrides)
    except ScenarioError as error:
        raise ScenarioError([*error.problems, *report.problems]) from None
    seed = _choose_seed(flags, document, fallback_seed)
    report.may_quote = False  # from here on, messages hold only numbers and our own names
    resolver = Resolver(reading, flags, report)
    settings = resolver.resolve_settings(seed)
    versus = resolver.resolve_versus(settings)
    report.raise_problems()
    written_for: Settings | None = settings
    if overrides:
        written_for = _settings_without_flags(reading, report.source, seed)
    return Scenario(settings, written_for, report.source, document, dict(overrides), tuple(report.warnings), versus)


def _choose_seed(flags: Document, document: Document, fallback_seed: int) -> int:
    if flags.seed is not None:
        return flags.seed
    if document.seed is not None:
        return document.seed
    return fallback_seed


def _settings_without_flags(reading: Reading, source: Source, fallback_seed: int) -> Settings | None:
    """Return the settings of the file alone, or None if they are not valid."""
    no_flags = Document()
    report = Report(source, may_quote=False)
    seed = _choose_seed(no_flags, reading.document, fallback_seed)
    settings = Resolver(reading, no_flags, report).resolve_settings(seed)
    if report.problems:
        return None
    return settings


def _needs_no_seed(entry: Entry) -> bool:
    """Tell whether the stop makes a move by hand, or no generation at all."""
    return entry.move is not None or not entry.advances


def without_narration(entry: Entry) -> Entry:
    """Return a copy of the stop without its words, its `point` and its `expect`. Its move, view and board stay.

    The copy also ends the title of an earlier stop, which may not be true of this one any more.
    """
    no_words = dict.fromkeys(("title", *NARRATION_KEYS), "")
    return entry.model_copy(update={**no_words, "expect": (), "point": None})
