"""Laying a script out along its run: the generation of each stop, and whether it has what it expects."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from binval_tui.model import limits
from binval_tui.model.algorithm.moves import Crossover, Move, Moves, to_raw_move
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import Event, Events, why_never
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.work import Progress, Work
from binval_tui.scenario.document import Entry
from binval_tui.scenario.problems import KeyPath, Problem, ScenarioError, Source

SCRIPT_LIMIT = f"the limit of {limits.SCRIPT_GENERATIONS:,} generations for a script"


@dataclass(frozen=True)
class Stop:
    """An entry of the script, and the generation at which it stands."""

    generation: int
    entry: Entry


@dataclass
class Script:
    """A script laid out along its run: its stops, its moves, and the expectations that fail."""

    settings: Settings  # with the block length that each `until` was judged by
    stops: list[Stop] = field(default_factory=list)
    by_hand: dict[int, Move | Crossover] = field(default_factory=dict)
    unmet: list[Problem] = field(default_factory=list)  # each `expect` that does not hold


def lay_out(entries: Sequence[Entry], start: Simulator, source: Source) -> Work[Script]:
    """Run the script to find each stop's generation.

    Raises ScenarioError at the first entry that the run cannot reach.
    """
    runner = _ScriptRunner(start, source)
    script = Script(start.settings)
    for index, entry in enumerate(entries):
        path = ("script", index)
        if entry.advances:
            yield from runner.advance(entry, path)
        if entry.move:
            script.by_hand[start.generation] = entry.move
        script.stops.append(Stop(start.generation, entry))
        missing = [outcome for outcome in entry.expect if outcome not in runner.outcomes]
        if missing:
            found = ", ".join(runner.outcomes) or "no move"
            message = f"expected {' and '.join(missing)}, but generation {start.generation:,} gives: {found}."
            script.unmet.append(source.problem((*path, "expect"), message, may_quote=False))
    return script


def outcomes_of(events: Events | None) -> list[str]:
    """Name a generation's outcomes in the words of `expect`. The events are None if the offspring is not accepted."""
    if events is None:
        return ["rejected"]
    return ["accepted", *events]


class _ScriptRunner:
    def __init__(self, simulator: Simulator, source: Source) -> None:
        self.simulator = simulator
        self.source = source
        self.moves = Moves(simulator.settings, {})
        self.events: Events | None = None

    @property
    def outcomes(self) -> list[str]:
        """The outcomes of the latest generation."""
        if self.simulator.generation == 0:
            return []
        return outcomes_of(self.events)

    @property
    def _ending(self) -> str:
        return f"with seed {self.simulator.settings.seed}, the run ends at generation {self.simulator.generation:,}"

    def _error(self, path: KeyPath, message: str) -> ScenarioError:
        return self.source.error(path, message, may_quote=False)

    def advance(self, entry: Entry, path: KeyPath) -> Work[None]:
        simulator = self.simulator
        if simulator.done:
            raise self._error(path, f"the run has ended, at generation {simulator.generation:,}. Remove this.")
        if entry.until:
            yield from self._until(entry.until, (*path, "until"))
            return
        length = entry.run or 1
        last = simulator.generation + length
        if last > limits.SCRIPT_GENERATIONS:
            raise self._error(path, f"this entry goes past {SCRIPT_LIMIT}. Shorten the script.")
        if entry.move:
            self.events = simulator.step(*to_raw_move(entry.move, simulator.settings.n))
            return
        yield from self._seeded(last, stop_at=None)
        shortfall = last - simulator.generation
        if shortfall:
            mend = f"Write run: {length - shortfall}, or until: done."
            raise self._error((*path, "run"), f"{self._ending}. {mend}")

    def _until(self, name: str, path: KeyPath) -> Work[None]:
        simulator = self.simulator
        event = None if name == "done" else Event(name)
        why = why_never(event, simulator.settings) if event else None
        if why is None:
            began = simulator.generation
            yield from self._seeded(limits.SCRIPT_GENERATIONS, event)
            if simulator.generation > began and self._has_reached(event):
                return
            why = self._ending if simulator.done else f"not within {SCRIPT_LIMIT}"
        raise self._error(path, f'"until: {name}" never comes: {why}. Change the entry, or the settings.')

    def _has_reached(self, event: Event | None) -> bool:
        """Has the latest generation this event or, for None, ended the run?"""
        if event is None:
            return self.simulator.done
        return self.events is not None and event in self.events

    def _seeded(self, last: int, stop_at: Event | None) -> Work[None]:
        """Make seeded generations up to `last`. Stop early at the event `stop_at`, or when the run ends."""
        simulator = self.simulator
        while simulator.generation < last:
            for rank, flips in self.moves.after(simulator.generation, last):
                # This runs once a generation, so it tests a local in place of calling `_has_reached`.
                events = self.events = simulator.step(rank, flips)
                if events is not None and (stop_at in events or simulator.done):
                    return
            yield Progress(simulator.generation)
