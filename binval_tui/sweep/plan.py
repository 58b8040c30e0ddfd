"""What a sweep runs: points of settings, and numbered trials at each."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple, TypeVar

from binval_tui.model import limits
from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.mutation import OPERATORS, Mutation, Standard
from binval_tui.model.algorithm.mutation.operator import Number
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.replay.trials import derived_seed
from binval_tui.scenario.reading.flags import read_flags
from binval_tui.scenario.resolution import DEFAULT_BLOCK_LENGTH, DEFAULT_MU, DEFAULT_N
from binval_tui.sweep.error import SweepError

T = TypeVar("T")

PAPER = {"n": ["500"], "mu": ["1,2,5,10,20,50,100"], "chi": ["0.5,1,1.5"], "p": ["0,0.25,0.5,0.75,0.95"]}
DEFAULT_TRIALS = 50
MOST_TRIALS = 1_000_000
DEFAULT_BUDGET = 10**9
_DEFAULT_MUTATION = Standard(Standard.form.default)
_MOST_MEAN_FLIPS = 8  # with more, lists of differences grow long


class Configuration(NamedTuple):
    """One combination of settings in a sweep."""

    n: int
    mu: int
    mutation: Mutation
    fitness: Fitness = Fitness.BINVAL
    crossover: float = 0

    @property
    def sort_key(self) -> tuple[int, int, float, int, Any, int]:
        return (
            self.n,
            list(Fitness).index(self.fitness),
            self.crossover,
            OPERATORS.index(type(self.mutation)),
            self.mutation.parameter,
            self.mu,
        )

    @property
    def is_plain_binval(self) -> bool:
        return self.fitness == Fitness.BINVAL and not self.crossover

    @property
    def suits_differences(self) -> bool:
        """Whether the compiled engine can keep individuals as short lists of differences."""
        return self.is_plain_binval and self.mutation.mean_flips <= _MOST_MEAN_FLIPS


class Trial(NamedTuple):
    """One numbered run at a point, with its seed."""

    point: Configuration
    number: int
    seed: int

    @classmethod
    def of(cls, sweep_seed: int, point: Configuration, number: int) -> "Trial":
        """Make a point's trial with this number.

        Its seed does not depend on the fitness or the crossover, so variants are compared on the same seeds.
        """
        mutation = point.mutation
        seed = derived_seed(sweep_seed, point.n, point.mu, mutation.name, mutation.parameter, number)
        return cls(point, number, seed)

    @property
    def settings(self) -> Settings:
        n, mu, mutation, fitness, crossover = self.point
        block_length = min(DEFAULT_BLOCK_LENGTH, n)
        return Settings(n, mu, mutation, block_length, self.seed, fitness, crossover=crossover)


class Result(NamedTuple):
    """A trial's runtimes. One is None if it was not reached, or not recorded."""

    trial: Trial
    to_optimum: int | None
    to_done: int | None
    to_approximation: int | None = None


@dataclass(frozen=True)
class Plan:
    """The points of a sweep, and how many trials to run at each."""

    points: tuple[Configuration, ...]
    trials: int = DEFAULT_TRIALS
    seed: int = 0
    budget: int = DEFAULT_BUDGET
    approximation: bool = False  # whether `to_approximation` is recorded

    def trials_at(self, point: Configuration) -> Iterator[Trial]:
        return (Trial.of(self.seed, point, number) for number in range(1, self.trials + 1))


def points_of(flags: Mapping[str, Sequence[str]]) -> tuple[Configuration, ...]:
    """Build every combination of the flags' values. `flags` has, for each key, the text of each use of its flag."""

    def values(key: str, default: T) -> list[T]:
        texts = _split_at_commas(flags.get(key, ()))
        if not texts:
            return [default]
        return _read_values(key, texts)

    mutations = []
    for operator in OPERATORS:
        mutations += _read_mutations(operator, flags.get(operator.key, ()))
    if not mutations:
        mutations = [_DEFAULT_MUTATION]
    combinations = product(
        values("n", DEFAULT_N),
        values("mu", DEFAULT_MU),
        mutations,
        values("fitness", Fitness.BINVAL),
        values("crossover", 0.0),
    )
    points = [Configuration(*settings) for settings in combinations]
    for point in points:
        _check_mutation_fits(point)
    return tuple(sorted(set(points), key=lambda point: point.sort_key))


def _check_mutation_fits(point: Configuration) -> None:
    why = point.mutation.misfit(point.n)
    if not why:
        return
    message = f"{why}."
    if isinstance(point.mutation.form, Number):
        message += " Lists are comma-separated: 0.5,1."
    raise SweepError(message)


def _read_mutations(operator: type[Mutation], texts: Sequence[str]) -> list[Mutation]:
    """Read an operator's flags. If its parameter is one number, commas separate several values of it."""
    if isinstance(operator.form, Number):
        texts = _split_at_commas(texts)
    return [operator.of(parameter) for parameter in _read_values(operator.key, texts)]


def _split_at_commas(texts: Iterable[str]) -> list[str]:
    return [piece for text in texts for piece in text.split(",")]


def _read_values(key: str, texts: Iterable[str]) -> list[Any]:
    """Parse each text as a value of the flag named `key`."""
    return [getattr(read_flags({key: text}), key) for text in texts]


def check_sizes(points: Iterable[Configuration], most_bits: int) -> None:
    for n, mu, *_ in points:
        if n * mu > most_bits:
            message = f"n·μ is {n * mu:,} at n {n} and μ {mu}, past the limit of {most_bits:,}."
            if most_bits < limits.BITS_COMPILED:
                message += f" The compiled engine goes up to {limits.BITS_COMPILED:,}."
            raise SweepError(message)
