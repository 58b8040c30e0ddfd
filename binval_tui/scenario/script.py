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
    unmet_expectations: list[Problem] = field(default_factory=list)  # each `expect` that does not hold


def lay_out(entries: Sequence[Entry], simulator: Simulator, source: Source) -> Work[Script]:
    """Run the script to find each stop's generation. This advances the simulator.

    Raises ScenarioError at the first entry that the run cannot reach.
    """
    runner = _ScriptRunner(simulator, source)
    script = Script(simulator.settings)
    for index, entry in enumerate(entries):
        path = ("script", index)
        if entry.advances:
            yield from runner.advance(entry, path)
        if entry.move:
            script.by_hand[simulator.generation] = entry.move
        script.stops.append(Stop(simulator.generation, entry))
        missing = [outcome for outcome in entry.expect if outcome not in runner.outcomes]
        if missing:
            actual = ", ".join(runner.outcomes) or "no move"
            message = f"expected {' and '.join(missing)}, but generation {simulator.generation:,} gives: {actual}."
            script.unmet_expectations.append(source.problem((*path, "expect"), message, may_quote=False))
    return script


def outcomes_of(events: Events | None) -> list[str]:
    """Name a generation's outcomes in the words of `expect`. The events are None if the offspring is not accepted."""
    if events is None:
        return ["rejected"]
    return ["accepted", *events]


class _ScriptRunner:
    """Advances a simulator entry by entry."""

    def __init__(self, simulator: Simulator, source: Source) -> None:
        self.simulator = simulator
        self.source = source
        self.moves = Moves(simulator.settings, {})  # the seeded ones alone
        self.events: Events | None = None  # of the latest generation; None if its offspring was not accepted

    @property
    def outcomes(self) -> list[str]:
        """The outcomes of the latest generation."""
        if self.simulator.generation == 0:
            return []
        return outcomes_of(self.events)

    @property
    def _end_description(self) -> str:
        return f"with seed {self.simulator.settings.seed}, the run ends at generation {self.simulator.generation:,}"

    def _error(self, path: KeyPath, message: str) -> ScenarioError:
        return self.source.error(path, message, may_quote=False)

    def advance(self, entry: Entry, path: KeyPath) -> Work[None]:
        simulator = self.simulator
        if simulator.done:
            raise self._error(path, f"the run has ended, at generation {simulator.generation:,}. Remove this.")
        if entry.until:
            yield from self._advance_until(entry.until, (*path, "until"))
            return
        length = entry.run or 1  # a move is one generation
        last_generation = simulator.generation + length
        if last_generation > limits.SCRIPT_GENERATIONS:
            raise self._error(path, f"this entry goes past {SCRIPT_LIMIT}. Shorten the script.")
        if entry.move:
            raw_move = to_raw_move(entry.move, simulator.settings.n)
            self.events = simulator.step(*raw_move)
            return
        yield from self._advance_seeded(last_generation, stop_at=None)
        shortfall = last_generation - simulator.generation
        if shortfall:
            remedy = f"Write run: {length - shortfall}, or until: done."
            raise self._error((*path, "run"), f"{self._end_description}. {remedy}")

    def _advance_until(self, name: str, path: KeyPath) -> Work[None]:
        simulator = self.simulator
        event = None if name == "done" else Event(name)
        reason = None
        if event is not None:
            reason = why_never(event, simulator.settings)
        if reason is None:
            first_generation = simulator.generation
            yield from self._advance_seeded(limits.SCRIPT_GENERATIONS, event)
            if simulator.generation > first_generation and self._has_reached(event):
                return
            reason = self._end_description if simulator.done else f"not within {SCRIPT_LIMIT}"
        raise self._error(path, f'"until: {name}" never comes: {reason}. Change the entry, or the settings.')

    def _has_reached(self, event: Event | None) -> bool:
        """Tell whether the latest generation has this event or, for None, has ended the run."""
        if event is None:
            return self.simulator.done
        return self.events is not None and event in self.events

    def _advance_seeded(self, last_generation: int, stop_at: Event | None) -> Work[None]:
        """Make seeded generations up to `last_generation`. Stop early at the event `stop_at`, or when the run ends."""
        simulator = self.simulator
        while simulator.generation < last_generation:
            for rank, flips in self.moves.after(simulator.generation, last_generation):
                # This runs once a generation, so it tests a local in place of calling `_has_reached`.
                events = self.events = simulator.step(rank, flips)
                if events is not None and (stop_at in events or simulator.done):
                    return
            yield Progress(simulator.generation)
