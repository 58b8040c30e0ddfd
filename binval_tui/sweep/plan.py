"""What a sweep runs: points of settings, and numbered trials at each."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple, TypeVar

from binval_tui.model import limits
from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.mutation import Mutation, Standard, ZeroOne
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.replay.trials import derived_seed
from binval_tui.scenario.reading.flags import read_flags
from binval_tui.scenario.resolution import DEFAULT_BLOCK_LENGTH, DEFAULT_CHI, DEFAULT_MU, DEFAULT_N
from binval_tui.sweep.error import SweepError

T = TypeVar("T")

PAPER = {"n": "500", "mu": "1,2,5,10,20,50,100", "chi": "0.5,1,1.5", "p": "0,0.25,0.5,0.75,0.95"}
DEFAULT_TRIALS, MOST_TRIALS = 50, 1_000_000
DEFAULT_BUDGET = 10**9
_MOST_FLIPS = 8  # on average; with more, lists of differences grow long


class Point(NamedTuple):
    """One combination of settings in a sweep."""

    n: int
    mu: int
    mutation: Mutation
    fitness: Fitness = Fitness.BINVAL
    crossover: float = 0

    @property
    def order(self) -> tuple[int, int, float, str, float, int]:
        return (
            self.n,
            list(Fitness).index(self.fitness),
            self.crossover,
            self.mutation.name,
            self.mutation.parameter,
            self.mu,
        )

    @property
    def is_plain_binval(self) -> bool:
        return self.fitness == Fitness.BINVAL and not self.crossover

    @property
    def suits_differences(self) -> bool:
        """Can the compiled engine keep individuals as short lists of differences?"""
        return self.is_plain_binval and self.mutation.mean_flips <= _MOST_FLIPS


class Trial(NamedTuple):
    """One numbered run at a point, with its seed."""

    point: Point
    number: int
    seed: int

    @classmethod
    def of(cls, sweep_seed: int, point: Point, number: int) -> "Trial":
        """Make a point's trial with this number.

        Its seed does not depend on the fitness or the crossover, so variants are compared on the same seeds.
        """
        n, mu, mutation = point[:3]
        return cls(point, number, derived_seed(sweep_seed, n, mu, mutation.name, mutation.parameter, number))

    @property
    def settings(self) -> Settings:
        n, mu, mutation, fitness, crossover = self.point
        return Settings(n, mu, mutation, min(DEFAULT_BLOCK_LENGTH, n), self.seed, fitness, crossover=crossover)


class Result(NamedTuple):
    """A trial's runtimes. One is None if it was not reached, or not recorded."""

    trial: Trial
    to_optimum: int | None
    to_done: int | None
    to_approximation: int | None = None


@dataclass(frozen=True)
class Plan:
    """The points of a sweep, and how many trials to run at each."""

    points: tuple[Point, ...]
    trials: int = DEFAULT_TRIALS
    seed: int = 0
    budget: int = DEFAULT_BUDGET
    approximation: bool = False  # is `to_approximation` recorded?

    def trials_at(self, point: Point) -> Iterator[Trial]:
        return (Trial.of(self.seed, point, number) for number in range(1, self.trials + 1))


def points_of(lists: Mapping[str, str]) -> tuple[Point, ...]:
    """Build every combination of these comma-separated lists. Each value is read as the flag of its key would be."""

    def values(key: str, default: T) -> list[T]:
        if key not in lists:
            return [default]
        return list(dict.fromkeys(getattr(read_flags({key: text}), key) for text in lists[key].split(",")))

    mutations: list[Mutation] = []
    if "chi" in lists or "p" not in lists:
        mutations += map(Standard, values("chi", DEFAULT_CHI))
    if "p" in lists:
        mutations += map(ZeroOne, values("p", 0.0))
    variants = values("fitness", Fitness.BINVAL), values("crossover", 0.0)
    points = [
        Point(*settings) for settings in product(values("n", DEFAULT_N), values("mu", DEFAULT_MU), mutations, *variants)
    ]
    for n, _, mutation, *_ in points:
        if isinstance(mutation, Standard) and not mutation.fits(n):
            raise SweepError(f"chi is {mutation.chi:g}, but must be below n = {n}. Lists are comma-separated: 0.5,1.")
    return tuple(sorted(points, key=lambda point: point.order))


def check_sizes(points: Iterable[Point], most_bits: int) -> None:
    for n, mu, *_ in points:
        if n * mu > most_bits:
            message = f"n·μ is {n * mu:,} at n {n} and μ {mu}, past the limit of {most_bits:,}."
            if most_bits < limits.BITS_COMPILED:
                message += f" The compiled engine goes up to {limits.BITS_COMPILED:,}."
            raise SweepError(message)
