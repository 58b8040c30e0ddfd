"""The algorithm, with the proof's labels kept up beside it."""

from collections.abc import Callable, Iterable

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.generation import Population, generation
from binval_tui.model.algorithm.moves import Mating, Move, RawMove
from binval_tui.model.algorithm.mutation import Flips
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof import phases
from binval_tui.model.proof.frame import Frame, State, Summary
from binval_tui.model.proof.phases import Event, Events, Phase


class Simulator:
    """Makes generations and finds their events, forwards only. Given a `summary`, it resumes a run from there."""

    def __init__(self, settings: Settings, individuals: Iterable[int], summary: Summary | None = None) -> None:
        self.settings = settings
        self._has_phases = settings.has_phases
        self._weighted_sum = settings.weighted_sum  # if there is one, the population holds its ranked strings
        self._flipped: Callable[[int, Flips, int], int] = bits.flipped
        if self._weighted_sum:
            self._flipped = self._weighted_sum.flipped
            individuals = map(self._weighted_sum.ranked, individuals)
        self.population = Population(individuals)
        self._optimum = bits.all_ones(settings.n)
        tail = bits.all_ones(settings.n - settings.approximate_length)
        self._approximation = self._optimum ^ tail  # the least string that approximates the optimum
        self._relabel()
        if summary is None:
            no_events = dict.fromkeys(Event, 0)
            summary = Summary(generations=0, to_optimum=None, to_done=None, macro_steps=0, events=no_events)
        self.generation = summary.generations
        self.macro_steps = summary.macro_steps or 0  # a summary has None off BinVal
        self._to_optimum = summary.to_optimum
        self._to_approximation = summary.to_approximation
        self._event_counts = dict(summary.events)
        self._record_runtimes(events={})  # the start has no events to add to

    @property
    def fixated(self) -> int:
        return self.population.fixated & self._optimum

    def step(self, rank: int, flips: Flips | Mating) -> Events | None:
        """Make one generation. Return its events, or None if the offspring is not accepted."""
        # Every generation of every run passes here, so this stays one method: each further call would slow them all.
        self.generation += 1
        population = self.population
        if isinstance(flips, Mating):
            flips = flips.flips(population.rising, rank, self.settings.n)
        if flips and flips[0] <= self.labels.prefix:
            return None  # the offspring loses a 1 of the fixated prefix, so it is less fit than the worst
        parent = population.rising[-rank]
        fixated = population.fixated
        offspring = generation(population, rank, flips, self.settings.n, self._flipped)
        if offspring is None:
            return None
        changed = parent ^ offspring
        gained = changed & offspring
        lost = changed & fixated
        if self._has_phases:
            events = phases.events_at_positions(self.labels, self.settings, gained, lost, population.fixated)
            if events and phases.is_milestone(events):
                self._pass_milestone(events)
        else:
            events = {}
            if self.fixated == self._optimum:
                self._relabel()
        if gained and offspring >= self._approximation:
            self._record_runtimes(events)
        for event in events:
            self._event_counts[event] += 1
        return events

    def _relabel(self) -> None:
        """Set `labels` and `done` from the present population."""
        self.labels = phases.labels_of(self.population, self.settings)
        self.done = self.labels.phase is Phase.DONE

    def _pass_milestone(self, events: dict[Event, tuple[int, ...]]) -> None:
        """Count a macro step that has ended, and update the labels. Add the finished blocks to `events`."""
        previous_labels = self.labels
        if phases.ends_macro_step(previous_labels.phase, events):
            self.macro_steps += 1
        if phases.keeps_labels(events):
            return
        self._relabel()
        blocks = phases.finished_blocks(previous_labels, self.labels, self.settings)
        if blocks:
            events[Event.BLOCK] = blocks

    def _record_runtimes(self, events: dict[Event, tuple[int, ...]]) -> None:
        """Record when the fittest first approximates or is the optimum. Add the latter to `events`."""
        fittest = self.population.rising[-1] & self._optimum
        if self._to_approximation is None and fittest >= self._approximation:
            self._to_approximation = self.generation
        if self._to_optimum is None and fittest == self._optimum:
            self._to_optimum = self.generation
            events[Event.OPTIMUM] = ()

    def summary(self) -> Summary:
        to_done = self.generation if self.done else None
        macro_steps = self.macro_steps if self._has_phases else None
        return Summary(
            generations=self.generation,
            to_optimum=self._to_optimum,
            to_done=to_done,
            macro_steps=macro_steps,
            events=dict(self._event_counts),
            to_approximation=self._to_approximation,
        )

    def individuals(self) -> tuple[int, ...]:
        """Return the population's strings, fittest first."""
        strings = self.population.fittest_first()
        if self._weighted_sum:
            return tuple(map(self._weighted_sum.unranked, strings))
        return strings

    def state(self) -> State:
        return State(
            **vars(self.labels),
            individuals=self.individuals(),
            fixated=self.fixated,
            k=phases.k_of(self.labels, self.fixated),
            carriers=phases.carriers_of(self.labels, self.population, self.settings.n),
            summary=self.summary(),
        )

    def start_frame(self) -> Frame:
        state = self.state()
        return Frame(self.settings, before=state, after=state, move=None, accepted=None, events={})

    def flips_of(self, rank: int, change: Flips | Mating) -> Flips:
        """Return the positions that a move would flip in the present population."""
        if isinstance(change, Mating):
            return change.flips(self.population.rising, rank, self.settings.n)
        return change

    def step_to_frame(self, move: RawMove, before: State | None = None) -> Frame:
        """Make one generation, and return its whole frame. Pass the present state as `before` to save computing it."""
        if before is None:
            before = self.state()
        rank, change = move
        mating = change if isinstance(change, Mating) else None
        flips = self.flips_of(rank, change)
        events = self.step(rank, flips)
        accepted = events is not None
        if events is None:
            events = {}
        return Frame(self.settings, before, self.state(), Move(rank, flips), accepted, events, mating)
