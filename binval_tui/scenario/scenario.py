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
from binval_tui.scenario.text import one_line

_SEED_DIGITS = 6


class Page(NamedTuple):
    """Where a page of words stands in its talk."""

    entry: int  # its index in the file's `parts`
    is_cover: bool


@dataclass(frozen=True)
class Scenario:
    """A file or preset, read and checked.

    `settings` are those in force; `written_for` those that the script and the description speak of, if valid.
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
        if self.document.title:
            return self.document.title
        return one_line(self.source.path.name) if self.source.path else ""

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
        return Run(self.settings, self.start, finish(self.lay_out()).by_hand)

    @cached_property
    def start(self) -> tuple[int, ...]:
        """The start population."""
        rows = self.document.population
        if rows == "random":
            return random_start(self.settings)
        if rows == "zeros":
            return (0,) * self.settings.mu
        return tuple(int(row, 2) for row in rows)

    @property
    def _script_settings(self) -> Settings:
        """The settings with which the script is laid out.

        If only the block length is overridden, the script's own is used, so that each `until` stops where it did.
        """
        own = self.written_for
        if own and replace(own, block_length=self.settings.block_length) == self.settings:
            return own
        return self.settings

    @cached_property
    def script(self) -> tuple[Entry, ...]:
        """The stops that apply under the settings in force.

        If they give another run than the script was written for, its moves stay, but only the words that still hold.
        """
        script = self.document.script
        own = self.written_for
        if self._script_settings == own:
            return script
        holding: tuple[Entry, ...] = ()
        differs_in_seed_alone = own is not None and replace(own, seed=self.settings.seed) == self.settings
        if differs_in_seed_alone and self.document.population != "random":
            # From a fixed start, the seed changes nothing before the first `run` or `until`.
            holding = tuple(takewhile(lambda entry: entry.move or not entry.advances, script))
        last_move = max((index for index, entry in enumerate(script) if entry.move), default=-1)
        wordless = [without_narration(entry) for entry in script[len(holding) : last_move + 1]]
        kept = [*holding, *wordless]
        hides = [entry.hide for entry in script[len(kept) :] if entry.hide is not None]
        if kept and hides:
            # The last stop takes over the final `hide`, or what the dropped stops reveal would stay hidden.
            kept[-1] = kept[-1].model_copy(update={"hide": hides[-1]})
        return tuple(kept)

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
        return lay_out(self.script, Simulator(self._script_settings, self.start), self.source)

    def overridden(self, overrides: Mapping[str, str]) -> "Scenario":
        """The scenario with these overrides in place of the present ones. A seed that was chosen stays."""
        report = Report(self.source, warnings=list(self.warnings))
        return _resolve(Reading(self.document, frozenset()), report, overrides, self.settings.seed)

    def unscripted(self) -> "Scenario":
        """The scenario without its script and description."""
        return replace(self, document=self.document.model_copy(update={"script": (), "description": ""}))

    def settings_only(self) -> "Scenario":
        """The scenario without the script, rows and weights that would tie its settings down."""
        start = self.document.population
        if not isinstance(start, str):
            start = "random"
        update = {
            "n": self.settings.n,
            "mu": self.settings.mu,
            "population": start,
            "fitness": self.settings.fitness,
            "weights": None,
        }
        return replace(self, document=self.unscripted().document.model_copy(update=update))

    def reloaded(self) -> "Scenario":
        return read(find_source(self.source.path or self.source.name), self.overrides, self.settings.seed)


def load(scenario: str | os.PathLike[str] | None = None, **overrides: object) -> Scenario:
    """Load a file, a preset, or the defaults. A setting such as n, mu, seed, fitness or versus overrides it.

    Raises ScenarioError, with every problem found.
    """
    overrides = {KEYS.find(key) or key: value for key, value in overrides.items()}
    if unknown := overrides.keys() - SETTINGS.keys():
        raise TypeError(f"{', '.join(sorted(unknown))}: the settings are {', '.join(SETTINGS)}")
    for key in CHANCES_KEYS:
        if isinstance(overrides.get(key), set | frozenset):
            raise TypeError(f"{key}: a set has no order. Give a list, or a dict from counts to chances")
    flags = {key: as_flag(value) for key, value in overrides.items() if value is not None}
    try:
        return load_with_flags(scenario, flags)
    except ScenarioError as error:
        raise ScenarioError(problem.naming_arguments() for problem in error.problems) from None


def load_with_flags(scenario: str | os.PathLike[str] | None, flags: Mapping[str, str]) -> Scenario:
    """Like `load`, with the settings as text, and with errors that name flags."""
    if scenario is None:
        return _resolve(Reading(Document(), frozenset()), Report(Source("settings")), flags, new_seed())
    return read(find_source(scenario), flags, new_seed())


def as_flag(value: object) -> str:
    """A setting's value as one would type it."""
    if isinstance(value, Mapping):
        pairs = []
        for key, each in value.items():
            sign = "=" if isinstance(key, str) else ":"
            pairs.append(f"{key}{sign}{as_flag(each)}")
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


def read(source: Source, overrides: Mapping[str, str], spare_seed: int) -> Scenario:
    """Read and check a scenario's text. Raises ScenarioError if it is a talk's."""
    return read_tolerantly(source, lambda root, report: from_tree(root, report, overrides, spare_seed))


def from_tree(root: tree.Node, report: Report, overrides: Mapping[str, str], spare_seed: int) -> Scenario:
    if isinstance(root, tree.Collection) and is_talk(root):
        talk = read_talk_tree(root, report).document
        parts = dict.fromkeys(entry.scenario for entry in talk.parts)
        names = ", ".join(filter(None, parts))
        mend = "Its pages have none either."
        if names:
            mend = f"Name one of its parts: {names}."
        raise report.fatal(None, f"this is a talk, which has no run of its own. {mend}")
    return _resolve(read_tree(root, report), report, overrides, spare_seed)


def _resolve(reading: Reading, report: Report, overrides: Mapping[str, str], spare_seed: int) -> Scenario:
    document = reading.document
    try:
        flags = read_flags(overrides)
    except ScenarioError as error:
        raise ScenarioError([*error.problems, *report.problems]) from None
    seed = next(seed for seed in (flags.seed, document.seed, spare_seed) if seed is not None)
    resolver = Resolver(reading, flags, report)
    settings = resolver.settings(seed)
    versus = resolver.versus(settings)
    report.close()
    written_for: Settings | None = settings
    if overrides:
        report_without_flags = Report(report.source)
        own_seed = seed if document.seed is None else document.seed
        written_for = Resolver(reading, Document(), report_without_flags).settings(own_seed)
        if report_without_flags.problems:
            written_for = None
    return Scenario(settings, written_for, report.source, document, dict(overrides), tuple(report.warnings), versus)


def without_narration(entry: Entry) -> Entry:
    """A copy of the stop without its words, its `point` and its `expect`. Its move, view and board stay.

    It also ends the title of an earlier stop, which may not be true of this one any more.
    """
    no_words = dict.fromkeys(("title", *NARRATION_KEYS), "")
    return entry.model_copy(update={**no_words, "expect": (), "point": None})
