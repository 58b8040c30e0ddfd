"""The move of every generation. No move depends on the population, so any of them can be drawn at any time."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Protocol, TypeAlias

import numpy as np

from binval_tui.model.algorithm.mutation import Flips, Move, Mutation
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.algorithm.stream import PARENT_LANE, Stream

RawMove: TypeAlias = tuple[int, Flips]  # a Move without its names, which take longer to attach than to draw

_BATCH = 512
_FLIPS_IN_A_BATCH = 32_768


class MoveSource(Protocol):
    def after(self, generation: int, last: int) -> list[RawMove]:
        """The moves that follow `generation`: at least one, a few milliseconds' worth at most, none past `last`."""


class Moves:
    """Seeded moves, but for the generations whose move was made by hand."""

    def __init__(self, settings: Settings, by_hand: Mapping[int, Move]) -> None:
        self.settings, self.by_hand = settings, by_hand
        self._size = _BATCH
        while self._size > 1 and self._size * settings.mutation.mean_flips > _FLIPS_IN_A_BATCH:
            self._size //= 2

    def after(self, generation: int, last: int) -> list[RawMove]:
        skip, settings = generation % self._size, self.settings
        batch = _seeded(settings.seed, settings.n, settings.mu, settings.mutation, generation - skip + 1, self._size)
        moves = batch[skip : skip + last - generation]
        if self.by_hand:
            return [self.by_hand.get(t, move) for t, move in enumerate(moves, generation + 1)]
        return moves


@lru_cache(maxsize=4)
def _seeded(seed: int, n: int, mu: int, mutation: Mutation, first: int, count: int) -> list[RawMove]:
    stream, generations = Stream(seed), np.arange(first, first + count, dtype=np.uint64)
    parents = stream.one_of(mu, PARENT_LANE, generations).tolist()
    return list(zip(parents, mutation.draw(stream, generations, n), strict=True))
