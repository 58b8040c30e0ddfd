"""The paper's 0/1 mutation."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Self

import numpy as np

from binval_tui.model.algorithm.mutation.operator import Constants, Flips, Formulas, Mutation, Number, Wording, exact
from binval_tui.model.algorithm.stream import CERTAIN, FLIP_LANE, RandomWords, Stream

_NO_POSITION = 0  # is false, while every real position is true


@dataclass(frozen=True)
class ZeroOne(Mutation):
    """Flip nothing with probability p, else one uniform position."""

    p: float

    name = "zero-one"
    key = "p"
    symbol = "p"
    form = Number(default=0.5, at_least=0, below=1)
    wording = Wording(
        title="0/1 mutation",
        rule="no flip with chance $p$, or one",
        definition="Mutation flips no bit with probability p, and otherwise one random bit.",
        flag_help="Clone with probability p, else flip one bit.",
        field_help="chance of a clone",
    )
    formulas = Formulas(p_clone="p", p_safe="", c1="1 - p", c2="1 - p", last_generation="1")

    @classmethod
    def of(cls, parameter: float) -> Self:
        return cls(parameter)

    @property
    def parameter(self) -> float:
        return self.p

    @property
    def value(self) -> str:
        return exact(self.p)

    @property
    def mean_flips(self) -> float:
        return 1 - self.p

    @property
    def most_flips(self) -> int:
        return 1

    @property
    def independent_chi(self) -> None:
        return None

    @property
    def clone_threshold(self) -> int:
        return math.floor(Fraction(self.p) * CERTAIN)

    def misfit(self, n: int) -> None:
        return None

    def objection(self, flips: Flips) -> str | None:
        if len(flips) > 1:
            return "zero-one mutation flips at most one position"
        if not flips and self.p == 0:
            return "zero-one mutation with p = 0 always flips one position"
        return None

    def constants(self, n: int) -> Constants:
        return Constants(p_clone=self.p, p_safe=1.0, c1=1 - self.p, c2=1 - self.p)

    def last_generation(self, n: int) -> float:
        """Return 1, as in the paper, though a gain never comes with a loss."""
        return 1

    def count_chances(self, n: int) -> list[float]:
        return [self.p, 1 - self.p]

    def draw(self, stream: Stream, generations: RandomWords, n: int) -> list[Flips]:
        """Draw each generation's flips: none, or one position."""
        is_clone = stream.chances(FLIP_LANE, generations) < np.uint64(self.clone_threshold)
        picks = stream.one_of(n, FLIP_LANE + 1, generations)
        positions = np.where(is_clone, _NO_POSITION, picks)
        return [(position,) if position else () for position in positions.tolist()]
