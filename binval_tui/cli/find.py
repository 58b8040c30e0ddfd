"""The command that searches for a seed whose run shows given events."""

import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, NamedTuple

import typer

from binval_tui.cli.ignored import tell_if_versus_is_ignored
from binval_tui.cli.options import (
    Overrides,
    ScenarioName,
    option,
    read_choice,
    read_count,
    scenario_from,
    takes_settings,
)
from binval_tui.cli.output import BadInputError, emit, progress_line, tell
from binval_tui.cli.scenarios import refuse_unless_new, write_new
from binval_tui.model import limits
from binval_tui.model.proof.phases import Event
from binval_tui.model.replay.run import Run
from binval_tui.model.replay.search import search, why_never_in_order
from binval_tui.model.work import Progress, Work, finish
from binval_tui.picture.words.numbers import counted
from binval_tui.scenario import writer
from binval_tui.scenario.files import user_path
from binval_tui.scenario.found import lecture_of_events
from binval_tui.scenario.problems import ScenarioError
from binval_tui.scenario.scenario import Scenario

# The search gives up at the first of these limits. Neither is a time, so that every machine gives the same answer.
MOST_SEEDS = 20_000
MOST_GENERATIONS = 10_000_000

_LEAST_CELL_COLUMNS = 7


class _Match(NamedTuple):
    """A run that has the wanted events, and the generation of each."""

    run: Run
    generations: tuple[int, ...]


@takes_settings
def find(
    events: Annotated[list[str], option("--events", "LIST", f"In order, with commas: {', '.join(Event)}.")],
    name: ScenarioName = None,
    within: Annotated[str, option("--within", "G", "The last generation that counts.")] = "1000",
    how_many: Annotated[str, option("--count", "N", "How many seeds to print.")] = "5",
    out: Annotated[str | None, option("--out", "FILE", "Write the first to this new file, as a scenario.")] = None,
    *,
    alone: Annotated[
        bool, typer.Option("--alone", help="Each event must be the only one in its generation, collateral aside.")
    ] = False,
    overrides: Overrides,
) -> None:
    """Find seeds whose run has these events in this order.

    It tries 0, 1, 2, …, or counts up from --seed. Each line is a seed, and then the generation of each event.
    """
    wanted_events = _read_events(events)
    last_generation = read_count("--within", within, least=1, most=limits.SCRIPT_GENERATIONS)
    total = read_count("--count", how_many, least=1, most=MOST_SEEDS)
    scenario = scenario_from(name, {"seed": "0"} | overrides)
    _refuse_if_impossible(wanted_events, scenario, last_generation)
    if out is not None:
        refuse_unless_new(user_path(out))
    seed_search = _SeedSearch(scenario, wanted_events, last_generation, alone=alone)
    tell_if_versus_is_ignored(scenario)
    if scenario.has_moves:
        tell("The script's moves are part of each run, as they are in `play --seed`.")
    for seeds_found in range(total):
        match = _next_with_progress(seed_search, f"found {seeds_found} of {total}")
        if match is None:
            tell(seed_search.why_given_up(seeds_found, total))
            raise typer.Exit(1)
        run, generations = match
        is_first = seeds_found == 0
        _print_match(run.settings.seed, wanted_events, generations, is_first=is_first)
        if is_first and out is not None:  # write now, so that the file is there even if the search is interrupted
            lecture = lecture_of_events(scenario, run, wanted_events, generations, are_the_next=not alone)
            text = finish(writer.text_of(lecture, out, is_to_be_edited=True))
            write_new(user_path(out), text)
            tell(f"Wrote seed {run.settings.seed} to {out}.")


def _refuse_if_impossible(events: Sequence[Event], scenario: Scenario, last_generation: int) -> None:
    """Raise BadInputError if no seed can give these events by the last generation."""
    reason = why_never_in_order(events, scenario.settings, scenario.fixed_start)
    if reason:
        raise BadInputError(f"--events: {reason}")
    if len(events) > last_generation:
        raise BadInputError(f"--within: each event needs a generation of its own, so give at least {len(events)}.")


def _read_events(texts: list[str]) -> list[Event]:
    names = re.findall(r"[^\s,;\[\]]+", " ".join(texts))
    if not names:
        raise BadInputError("--events: name at least one, like --events flip,interference.")
    return [read_choice("--events", name, Event) for name in names]


@dataclass
class _SeedSearch:
    """A search that tries one seed after the other, starting at the scenario's seed."""

    scenario: Scenario
    events: Sequence[Event]
    within: int
    alone: bool
    seeds_tried: int = 0
    generations_spent: int = 0
    most_events: int = 0  # the most of the wanted events that any one run had, in order
    has_cut_a_run_short: bool = False  # a run was still going at `within`

    def next_match(self) -> Work[_Match | None]:
        """Find the next run that has the events. Return None once the search gives up."""
        while self._may_go_on():
            run = yield from self._next_run()
            self.seeds_tried += 1
            if run is not None:
                event_generations, generations_searched = yield from search(
                    run, self.events, self.within, alone=self.alone
                )
                self.generations_spent += generations_searched
                self.most_events = max(self.most_events, len(event_generations))
                if len(event_generations) == len(self.events):
                    return _Match(run, event_generations)
                if generations_searched == self.within:
                    self.has_cut_a_run_short = True
            yield Progress(self.seeds_tried)
        return None

    def _may_go_on(self) -> bool:
        is_within_limits = self.seeds_tried < MOST_SEEDS and self.generations_spent < MOST_GENERATIONS
        return is_within_limits and self._next_seed <= limits.SEED

    @property
    def _next_seed(self) -> int:
        return self.scenario.settings.seed + self.seeds_tried

    def _next_run(self) -> Work[Run | None]:
        """Make the run that `play` shows with the next seed. Return None if the script does not fit that seed."""
        if not self.scenario.has_moves:
            settings = replace(self.scenario.settings, seed=self._next_seed)
            return Run(settings, self.scenario.fixed_start)
        seeded = self.scenario.overridden({**self.scenario.overrides, "seed": str(self._next_seed)})
        try:
            script = yield from seeded.lay_out()
        except ScenarioError:
            return None
        self.generations_spent += max(script.by_hand)  # the script ran at least up to its last move
        return Run(seeded.settings, seeded.start, script.by_hand)

    def why_given_up(self, found: int, total: int) -> str:
        first_seed = self.scenario.settings.seed
        last_seed = self._next_seed - 1
        extent = f"seeds {first_seed} to {last_seed}, each for at most {counted(self.within, 'generation')}"
        result = f"Found {found} of {total}." if found else self._what_no_run_had()
        suggestions = ["other settings"]
        if self.has_cut_a_run_short:
            suggestions.append("a larger --within")
        if self._next_seed <= limits.SEED:
            suggestions.append(f"--seed {self._next_seed} to go on")
        return f"Gave up after {extent}. {result}\nTry {', or '.join(suggestions)}."

    def _what_no_run_had(self) -> str:
        reached_events = self.events[: self.most_events]
        missing_event = self.events[self.most_events]
        sentence = f"No run had {missing_event}"
        if self.alone:
            sentence += " alone"
        if reached_events:
            sentence += f" after {', '.join(reached_events)}"
        return f"{sentence}."


def _next_with_progress(seed_search: _SeedSearch, tally: str) -> _Match | None:
    with progress_line() as update:

        def report(_: Progress) -> None:
            update(f"Tried {counted(seed_search.seeds_tried, 'seed')}, {tally}", share=None)

        return finish(seed_search.next_match(), report)


def _print_match(seed: int, events: Sequence[Event], generations: Sequence[int], *, is_first: bool) -> None:
    """Print one line. In a terminal, its numbers stand under headings."""
    cells = [str(number) for number in (seed, *generations)]
    if not sys.stdout.isatty():
        emit([" ".join(cells)])
        return
    headings = ["seed", *events]
    widths = [max(_LEAST_CELL_COLUMNS, len(heading)) for heading in headings]
    rows = [headings, cells] if is_first else [cells]
    for row in rows:
        padded = [cell.rjust(width) for cell, width in zip(row, widths, strict=True)]
        emit(["  ".join(padded)])
