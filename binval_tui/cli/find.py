"""The command that searches for a seed whose run shows given events."""

import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated

import typer

from binval_tui.cli.ignored import tell_if_versus_is_ignored
from binval_tui.cli.options import Overrides, ScenarioName, choice, count, option, scenario_from, takes_settings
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
    wanted = _read_events(events)
    last = count("--within", within, least=1, most=limits.SCRIPT_GENERATIONS) or 1
    total = count("--count", how_many, least=1, most=MOST_SEEDS) or 1
    scenario = scenario_from(name, {"seed": "0"} | overrides)
    if why := why_never_in_order(wanted, scenario.settings, scenario.fixed_start):
        raise BadInputError(f"--events: {why}")
    if len(wanted) > last:
        raise BadInputError(f"--within: each event needs a generation of its own, so give at least {len(wanted)}.")
    if out is not None:
        refuse_unless_new(user_path(out))
    seeds = _Seeds(scenario, wanted, last, alone=alone)
    tell_if_versus_is_ignored(scenario)
    if scenario.has_moves:
        tell("The script's moves are part of each run, as they are in `play --seed`.")
    for seeds_found in range(total):
        match = _next_with_progress(seeds, f"found {seeds_found} of {total}")
        if not match:
            tell(seeds.why_given_up(seeds_found, total))
            raise typer.Exit(1)
        run, generations = match
        _print(run.settings.seed, wanted, generations, is_first=seeds_found == 0)
        if seeds_found == 0 and out is not None:  # now, so that it is there even if the search is interrupted
            lecture = lecture_of_events(scenario, run, wanted, generations, are_the_next=not alone)
            text = finish(writer.text_of(lecture, out, is_to_be_edited=True))
            write_new(user_path(out), text)
            tell(f"Wrote seed {run.settings.seed} to {out}.")


def _read_events(lists: list[str]) -> list[Event]:
    names = re.findall(r"[^\s,;\[\]]+", " ".join(lists))
    if not names:
        raise BadInputError("--events: name at least one, like --events flip,interference.")
    return [choice("--events", name, Event) for name in names]


@dataclass
class _Seeds:
    """Goes through the seeds from the scenario's own, and keeps count of how far it has come."""

    scenario: Scenario
    events: Sequence[Event]
    within: int
    alone: bool
    tried: int = 0
    generations: int = 0
    most_events: int = 0  # the most of the wanted events that any one run had, in order
    cut_short: int = 0  # runs that were still going at `within`

    def __post_init__(self) -> None:
        self.first = self.scenario.settings.seed

    def next_match(self) -> Work[tuple[Run, tuple[int, ...]] | None]:
        """Find the next run that has the events, and their generations. None once the search gives up."""
        while self.tried < MOST_SEEDS and self.generations < MOST_GENERATIONS and self._seed <= limits.SEED:
            run = yield from self._run()
            self.tried += 1
            if run is not None:
                found, generations = yield from search(run, self.events, self.within, alone=self.alone)
                self.generations += generations
                self.most_events = max(self.most_events, len(found))
                if len(found) == len(self.events):
                    return run, found
                self.cut_short += generations == self.within
            yield Progress(self.tried)
        return None

    @property
    def _seed(self) -> int:
        return self.first + self.tried

    def _run(self) -> Work[Run | None]:
        """Make the run that `play` shows with the next seed. None if the script does not fit it."""
        if not self.scenario.has_moves:
            return Run(replace(self.scenario.settings, seed=self._seed), self.scenario.fixed_start)
        seeded = self.scenario.overridden({**self.scenario.overrides, "seed": str(self._seed)})
        try:
            script = yield from seeded.lay_out()
        except ScenarioError:
            return None
        self.generations += max(script.by_hand)
        return Run(seeded.settings, seeded.start, script.by_hand)

    def why_given_up(self, found: int, total: int) -> str:
        looked = f"seeds {self.first} to {self._seed - 1}, each for at most {counted(self.within, 'generation')}"
        result = f"Found {found} of {total}." if found else self._what_no_run_had()
        ways = ["other settings"]
        if self.cut_short:
            ways.append("a larger --within")
        if self._seed <= limits.SEED:
            ways.append(f"--seed {self._seed} to go on")
        return f"Gave up after {looked}. {result}\nTry {', or '.join(ways)}."

    def _what_no_run_had(self) -> str:
        missing = f"No run had {self.events[self.most_events]}"
        if self.alone:
            missing += " alone"
        if self.most_events:
            missing += f" after {', '.join(self.events[: self.most_events])}"
        return f"{missing}."


def _next_with_progress(seeds: _Seeds, found: str) -> tuple[Run, tuple[int, ...]] | None:
    with progress_line() as update:
        return finish(seeds.next_match(), lambda _: update(f"Tried {counted(seeds.tried, 'seed')}, {found}", None))


def _print(seed: int, events: Sequence[Event], generations: Sequence[int], *, is_first: bool) -> None:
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
