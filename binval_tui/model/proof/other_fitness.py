"""A run on another function than BinVal. The proof has no labels for it, and its only event is the optimum."""

from collections.abc import Iterable

from binval_tui.model.algorithm.fitness import weighted
from binval_tui.model.algorithm.moves import Mating
from binval_tui.model.algorithm.mutation import Flips
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.frame import Summary
from binval_tui.model.proof.phases import Event, Events, Labels, Phase
from binval_tui.model.proof.simulator import Simulator


def simulator_of(settings: Settings, individuals: Iterable[int], so_far: Summary | None = None) -> Simulator:
    kind = Simulator if settings.has_phases else _WeightedSimulator
    return kind(settings, individuals, so_far)


class _WeightedSimulator(Simulator):
    """Its population holds ranked strings."""

    def __init__(self, settings: Settings, individuals: Iterable[int], so_far: Summary | None) -> None:
        self._function = weighted(settings)
        super().__init__(settings, map(self._function.ranked, individuals), so_far)

    def step(self, rank: int, flips: Flips | Mating) -> Events | None:
        self.generation += 1
        population = self.population
        offspring = self._function.mutated(population.rising[-rank], self.flips_of(rank, flips))
        if offspring <= population.rising[0]:
            return None
        population.replace_worst(offspring)
        events: dict[Event, tuple[int, ...]] = {}
        self._note_the_fittest(events)
        self._counts[Event.OPTIMUM] += len(events)
        if self._to_optimum is not None:
            self._label()
        return events

    def _label(self) -> None:
        self.done = self.fixated == self._optimum
        self.labels = Labels(0, None, 0, Phase.DONE if self.done else None, None)

    def individuals(self) -> tuple[int, ...]:
        return tuple(map(self._function.unranked, self.population.fittest_first()))
