"""The numbers that define a run, and the blocks that label it."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from binval_tui.model.algorithm.mutation import Mutation


class Fitness(StrEnum):
    BINVAL = "binval"
    ONEMAX = "onemax"
    LINEAR = "linear"


@dataclass(frozen=True)
class Settings:
    n: int
    mu: int
    mutation: Mutation
    block_length: int
    seed: int
    fitness: Fitness = Fitness.BINVAL
    weights: tuple[int, ...] | None = None  # of a linear function, if not n, n − 1, …, 1
    crossover: float = 0

    @property
    def has_phases(self) -> bool:
        return self.fitness == Fitness.BINVAL

    @property
    def approximate_length(self) -> int:
        """A string approximates the optimum if it begins with this many ones."""
        return self.n - self.n // self.mu

    @property
    def blocks(self) -> int:
        return self.block_of(self.n)

    def block_of(self, position: int) -> int:
        return (position - 1) // self.block_length + 1

    def positions_of(self, block: int) -> range:
        return range((block - 1) * self.block_length + 1, min(block * self.block_length, self.n) + 1)

    def record(self) -> dict[str, Any]:
        """The settings under their names in scenario files and traces."""
        record = {
            "n": self.n,
            "mu": self.mu,
            "mutation": self.mutation.name,
            self.mutation.key: self.mutation.parameter,
            "block_length": self.block_length,
            "seed": self.seed,
        }
        unusual = {
            "fitness": None if self.has_phases else str(self.fitness),
            "weights": list(self.weights or ()),
            "crossover": self.crossover,
        }
        return record | {key: value for key, value in unusual.items() if value}
