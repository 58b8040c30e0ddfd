"""What a run shows of itself: immutable values that the screen, the exports and notebooks read."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.moves import Mating, Move
from binval_tui.model.algorithm.mutation import Flips
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import Event, Events, Labels, Phase, ends_macro_step


@dataclass(frozen=True)
class Summary:
    """A run so far. A runtime is None until it is reached; `events` counts the generations with each event."""

    generations: int
    to_optimum: int | None
    to_done: int | None
    macro_steps: int | None  # None off BinVal
    events: Mapping[Event, int]
    to_approximation: int | None = None

    def record(self) -> dict[str, Any]:
        return vars(self) | {"events": {event.value: count for event, count in self.events.items()}}


@dataclass(frozen=True, repr=False)
class State(Labels):
    """A population, with its labels and all else that the proof reads from it."""

    individuals: tuple[int, ...]  # fittest first
    fixated: int
    k: int
    carriers: int | None
    summary: Summary


@dataclass(frozen=True, repr=False)
class Frame:
    """One generation: its move, what came of it, and the state after it. Generation 0 is the start, with no move."""

    settings: Settings
    before: State
    after: State
    move: Move | None
    accepted: bool | None
    events: Events
    mating: Mating | None = None  # only in a crossover; `move` then lists where offspring and parent differ

    def __repr__(self) -> str:
        # The default would print individuals in decimal, which Python refuses from about 14,000 bits on.
        fields = ", ".join(f"{name}={value!r}" for name, value in self._fields().items())
        return f"Frame({fields})"

    @property
    def generation(self) -> int:
        return self.after.summary.generations

    @property
    def parent(self) -> int | None:
        """The parent's rank before this generation."""
        return self.move.parent if self.move else None

    @property
    def mate(self) -> int | None:
        return self.mating.mate if self.mating else None

    @property
    def flips(self) -> Flips:
        return self.move.flips if self.move else ()

    @property
    def block(self) -> int | None:
        return self.after.block

    @property
    def phase(self) -> Phase | None:
        return self.after.phase

    @property
    def q(self) -> int | None:
        return self.after.q

    @property
    def carriers(self) -> int | None:
        return self.after.carriers

    @property
    def k(self) -> int | None:
        return self.after.k if self.settings.has_phases else None

    @property
    def macro_steps(self) -> int | None:
        return self.after.summary.macro_steps

    @property
    def ends_macro_step(self) -> bool:
        return ends_macro_step(self.before.phase, self.events)

    @property
    def population(self) -> NDArray[np.uint8]:
        """A μ × n array of zeros and ones, fittest first."""
        return bits.as_matrix(self.after.individuals, self.settings.n)

    @property
    def offspring(self) -> int | None:
        if self.move is None:
            return None
        parent = self.before.individuals[self.move.parent - 1]
        return bits.flipped(parent, self.move.flips, self.settings.n)

    @property
    def is_tie(self) -> bool:
        worst = self.before.individuals[-1]
        return self.offspring == worst

    @property
    def deciding_bit(self) -> int | None:
        """The leftmost position at which the offspring and the worst individual differ.

        It is None in a tie. Off BinVal, it is also None if the two differ in fitness.
        """
        offspring = self.offspring
        worst = self.before.individuals[-1]
        if offspring is None or offspring == worst:
            return None
        weighted_sum = self.settings.weighted_sum
        if weighted_sum and weighted_sum.fitness(offspring) != weighted_sum.fitness(worst):
            return None
        return bits.leftmost_one(offspring ^ worst, self.settings.n)

    @property
    def offspring_rank(self) -> int | None:
        """The rank of an accepted offspring, which is the last among individuals equal to it. None if not accepted."""
        offspring = self.offspring
        if offspring is None or not self.accepted:
            return None
        worst_first = self.after.individuals[::-1]
        return self.settings.mu - worst_first.index(offspring)

    def at_rest(self) -> "Frame":
        """Return a frame with the same population, and no move or event."""
        return Frame(self.settings, before=self.after, after=self.after, move=None, accepted=None, events={})

    # The public API takes this flag by position too.
    def record(self, population: bool = False) -> dict[str, Any]:  # noqa: FBT001, FBT002
        """Return this generation's line of a trace."""
        record = self._fields()
        if population:
            record["population"] = [bits.as_text(string, self.settings.n) for string in self.after.individuals]
        if self.move is None:
            record["settings"] = self.settings.record()
        return record

    def _fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = {"generation": self.generation, "parent": self.parent}
        if self.settings.crossover:
            fields["mate"] = self.mate
        return fields | {
            "flips": list(self.flips),
            "accepted": self.accepted,
            "events": {event.value: list(numbers) for event, numbers in self.events.items()},
            "block": self.block,
            "phase": self.phase.value if self.phase else None,
            "q": self.q,
            "carriers": self.carriers,
            "k": self.k,
            "macro_steps": self.macro_steps,
        }
