"""The numbers that define a run, and the blocks that label it."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from binval_tui.model.algorithm.fitness import Fitness, WeightedSum, weighted_sum
from binval_tui.model.algorithm.mutation import Mutation


@dataclass(frozen=True)
class Settings:
    """The sizes, operator, block length, seed and fitness function of a run."""

    n: int
    mu: int
    mutation: Mutation
    block_length: int
    seed: int
    fitness: Fitness = Fitness.BINVAL
    weights: tuple[int, ...] | None = None  # of a linear function, if not n, n − 1, …, 1
    crossover: float = 0

    def __post_init__(self) -> None:
        """Check each value and convert it to its proper type, so that equal settings run alike. Raises ValueError."""
        if not isinstance(self.fitness, str) or self.fitness not in list(Fitness):
            raise ValueError(f"fitness is {self.fitness!r}, but must be one of {', '.join(Fitness)}")
        if not isinstance(self.mutation, Mutation):
            raise ValueError(
                f"mutation is {self.mutation!r}, but must be an operator, like load(p=0.5).settings.mutation"
            )
        if not (isinstance(self.crossover, Real) and 0 <= self.crossover <= 1):
            raise ValueError(f"crossover is {self.crossover!r}, but must be a probability")
        for key, value in self._converted_values().items():
            object.__setattr__(self, key, value)  # the dataclass is frozen
        if self.weights and self.fitness != Fitness.LINEAR:
            raise ValueError(f"weights belong to a linear fitness, not to {self.fitness}: change one of them")

    def _converted_values(self) -> dict[str, object]:
        """Return the whole numbers as Python integers, and the fitness as a `Fitness`. Raises ValueError."""
        values: dict[str, object] = {
            "n": _whole_number("n", self.n, least=1),
            "mu": _whole_number("mu", self.mu, least=1),
            "block_length": _whole_number("block_length", self.block_length, least=1),
            "seed": _whole_number("seed", self.seed, least=0),
            "fitness": next(each for each in Fitness if each == self.fitness),
        }
        if self.weights is not None:
            if not isinstance(self.weights, Iterable):
                raise ValueError(f"weights is {self.weights!r}, but must list one number for each position")
            values["weights"] = tuple(_whole_number("one of the weights", weight, least=1) for weight in self.weights)
        return values

    @property
    def has_phases(self) -> bool:
        """Whether the proof's view applies. It needs a fixated prefix to stay fixated, which only BinVal grants."""
        return self.fitness is Fitness.BINVAL

    @property
    def weighted_sum(self) -> WeightedSum | None:
        """The function that gives a string its fitness. None on BinVal, where a string is its own fitness."""
        return weighted_sum(self.fitness, self.n, self.weights)

    @property
    def fitness_rule(self) -> str:
        """The words that complete "a string's fitness is"."""
        if self.weights:
            return "the sum of the weights of its ones"
        return self.fitness.rule

    @property
    def approximate_length(self) -> int:
        """How many leading ones a string needs to approximate the optimum."""
        return self.n - self.n // self.mu

    @property
    def blocks(self) -> int:
        """The number of blocks."""
        return self.block_of(self.n)

    def block_of(self, position: int) -> int:
        return (position - 1) // self.block_length + 1

    def positions_of(self, block: int) -> range:
        first = (block - 1) * self.block_length + 1
        last = min(block * self.block_length, self.n)
        return range(first, last + 1)

    def record(self) -> dict[str, Any]:
        """Return the settings under their names in scenario files and traces."""
        record = {
            "n": self.n,
            "mu": self.mu,
            "mutation": self.mutation.name,
            self.mutation.key: self.mutation.parameter,
            "block_length": self.block_length,
            "seed": self.seed,
        }
        if self.fitness is not Fitness.BINVAL:
            record["fitness"] = str(self.fitness)
        if self.weights:
            record["weights"] = list(self.weights)
        if self.crossover:
            record["crossover"] = self.crossover
        return record

    def full_record(self) -> dict[str, Any]:
        """Return `record`, with the fitness and the crossover even where they are the usual ones."""
        return {"fitness": str(Fitness.BINVAL), "crossover": 0} | self.record()


def _whole_number(name: str, value: object, least: int) -> int:
    if not (isinstance(value, Integral) and int(value) >= least):
        raise ValueError(f"{name} is {value!r}, but must be a whole number of at least {least}")
    return int(value)
