"""The (μ+1) EA on BinVal, after Belder, Lengler and Ravi, "Improved Runtime Bound for the (μ+1)-EA on BinVal".

One generation:

1. Take the parent that the move names.
2. Flip the move's positions. That is the offspring.
3. If it is strictly fitter than the worst individual, it replaces that one.

A copy of the worst would change nothing, and counts as not accepted.
"""

from collections.abc import Iterable

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.mutation import Flips, Move
from binval_tui.model.algorithm.population import Population
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof import phases
from binval_tui.model.proof.frame import Frame, State, Summary
from binval_tui.model.proof.phases import Event, Events, Phase


class Simulator:
    """A population that only goes forwards. With `so_far`, it takes up a run where that summary left it."""

    def __init__(self, settings: Settings, individuals: Iterable[int], so_far: Summary | None = None) -> None:
        self.settings = settings
        self.population = Population(individuals)
        self.stage = phases.stage_of(self.population, settings)
        self.done = self.stage.phase is Phase.DONE
        self._optimum = bits.all_ones(settings.n)
        if so_far is None:
            starts_optimal = self.population.rising[-1] == self._optimum
            so_far = Summary(0, 0 if starts_optimal else None, None, 0, dict.fromkeys(Event, 0))
        self.generation = so_far.generations
        self.macro_steps = so_far.macro_steps
        self._to_optimum = so_far.to_optimum
        self._counts = dict(so_far.events)

    def step(self, rank: int, flips: Flips) -> Events | None:
        """Make one generation. Returns its events, or None if the offspring is not accepted."""
        self.generation += 1
        if flips and flips[0] <= self.stage.prefix:
            return None  # it has lost a leading 1 that the worst still has
        population = self.population
        parent = population.rising[-rank]
        offspring = bits.flipped(parent, flips, self.settings.n)
        if offspring <= population.rising[0]:
            return None
        changed = parent ^ offspring
        lost = changed & population.fixated
        population.replace_worst(offspring)
        events = phases.events_at_positions(self.stage, self.settings, changed & offspring, lost, population.fixated)
        if events and phases.is_milestone(events):
            self._next_stage(events)
        if offspring == self._optimum and self._to_optimum is None:
            self._to_optimum = self.generation
            events[Event.OPTIMUM] = ()
        for event in events:
            self._counts[event] += 1
        return events

    def _next_stage(self, events: dict[Event, tuple[int, ...]]) -> None:
        before, self.stage = self.stage, phases.stage_of(self.population, self.settings)
        self.done = self.stage.phase is Phase.DONE
        self.macro_steps += phases.ends_macro_step(before, events)
        if blocks := phases.finished_blocks(before, self.stage, self.settings):
            events[Event.BLOCK] = blocks

    def summary(self) -> Summary:
        to_done = self.generation if self.done else None
        return Summary(self.generation, self._to_optimum, to_done, self.macro_steps, dict(self._counts))

    def state(self) -> State:
        carriers = phases.carriers_of(self.stage, self.population, self.settings.n)
        return State(self.population.fittest_first(), self.population.fixated, self.stage, carriers, self.summary())

    def start_frame(self) -> Frame:
        state = self.state()
        return Frame(self.settings, state, state, None, None, {})

    def step_to_frame(self, move: Move, before: State | None = None) -> Frame:
        """`step`, with all that there is to say about it. `before` spares taking the present state again."""
        before = before or self.state()
        events = self.step(*move)
        return Frame(self.settings, before, self.state(), move, events is not None, events or {})
