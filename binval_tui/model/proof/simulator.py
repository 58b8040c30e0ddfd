"""The algorithm, with the proof's labels kept up beside it."""

from collections.abc import Iterable

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.generation import generation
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
        self.labels = phases.labels_of(self.population, settings)
        self.done = self.labels.phase is Phase.DONE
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
        if flips and flips[0] <= self.labels.prefix:
            return None  # it has lost a leading 1 that the worst still has
        population = self.population
        parent, fixated = population.rising[-rank], population.fixated
        if (offspring := generation(population, rank, flips, self.settings.n)) is None:
            return None
        changed = parent ^ offspring
        gained, lost = changed & offspring, changed & fixated
        events = phases.events_at_positions(self.labels, self.settings, gained, lost, population.fixated)
        if events and phases.is_milestone(events):
            self._next_labels(events)
        if offspring == self._optimum and self._to_optimum is None:
            self._to_optimum = self.generation
            events[Event.OPTIMUM] = ()
        for event in events:
            self._counts[event] += 1
        return events

    def _next_labels(self, events: dict[Event, tuple[int, ...]]) -> None:
        before, self.labels = self.labels, phases.labels_of(self.population, self.settings)
        self.done = self.labels.phase is Phase.DONE
        self.macro_steps += phases.ends_macro_step(before.phase, events)
        if blocks := phases.finished_blocks(before, self.labels, self.settings):
            events[Event.BLOCK] = blocks

    def summary(self) -> Summary:
        to_done = self.generation if self.done else None
        return Summary(self.generation, self._to_optimum, to_done, self.macro_steps, dict(self._counts))

    def state(self) -> State:
        population, labels = self.population, self.labels
        k, carriers = phases.k_of(labels, population.fixated), phases.carriers_of(labels, population, self.settings.n)
        return State(
            population.fittest_first(),
            population.fixated,
            labels.prefix,
            labels.block,
            labels.phase,
            labels.q,
            k,
            carriers,
            self.summary(),
        )

    def start_frame(self) -> Frame:
        state = self.state()
        return Frame(self.settings, state, state, None, None, {})

    def step_to_frame(self, move: Move, before: State | None = None) -> Frame:
        """`step`, with all that there is to say about it. `before` spares taking the present state again."""
        before = before or self.state()
        events = self.step(*move)
        return Frame(self.settings, before, self.state(), move, events is not None, events or {})
