"""The move of every generation. No move depends on the population, so any of them can be drawn at any time."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, Protocol, TypeAlias

import numpy as np

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.mutation import Flips, Mutation
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.algorithm.stream import (
    BIG_ENDIAN_WORD,
    CERTAIN,
    CROSS_LANE,
    MASK_LANE,
    MATE_LANE,
    PARENT_LANE,
    WORD_BITS,
    RandomWords,
    Stream,
)

_MOST_BATCH_GENERATIONS = 512
_MOST_BATCH_DRAWS = 32_768


class Move(NamedTuple):
    """A mutation: the rank of the parent, and the positions to flip, from the left."""

    parent: int
    flips: Flips = ()


class Crossover(NamedTuple):
    """A uniform crossover: the ranks of the parent and the mate, and the positions that are taken from the mate."""

    parent: int
    mate: int
    take: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Mating:
    """The mate of a crossover, and a mask with a 1 at each position that is taken.

    A seeded crossover takes about n/2 positions, and listing them would cost far more than the generation itself.
    """

    mate: int
    mask: int

    def flips(self, rising: Sequence[int], rank: int, n: int) -> Flips:
        """Return the positions at which the offspring differs from its parent."""
        differences = rising[-rank] ^ rising[-self.mate]
        return bits.ones(differences & self.mask, n)


# The form in which a run draws and makes its moves. A named tuple takes longer to build than a move does to draw.
RawMove: TypeAlias = tuple[int, Flips | Mating]


def to_raw_move(move: Move | Crossover, n: int) -> RawMove:
    """Convert a move to the form in which a run makes it."""
    if isinstance(move, Crossover):
        mask = bits.flipped(0, move.take, n)
        return move.parent, Mating(move.mate, mask)
    return move


def from_raw_move(move: RawMove, n: int) -> Move | Crossover:
    """Convert a raw move back to a `Move` or a `Crossover`."""
    parent, change = move
    if isinstance(change, Mating):
        return Crossover(parent, change.mate, bits.ones(change.mask, n))
    return Move(parent, change)


class MoveSource(Protocol):
    def after(self, generation: int, last: int) -> list[RawMove]:
        """Return the next batch of moves after `generation`, with none past generation `last`.

        A batch has at least one move, and takes a few milliseconds at most to make.
        """


class Moves:
    """The moves of a run. Each is drawn from the seed, unless that generation's move was made by hand."""

    def __init__(self, settings: Settings, by_hand: Mapping[int, Move | Crossover]) -> None:
        self.settings = settings
        self.by_hand = {generation: to_raw_move(move, settings.n) for generation, move in by_hand.items()}
        self._batch_size = _batch_size_for(settings)

    def after(self, generation: int, last: int) -> list[RawMove]:
        # Batches begin after multiples of their size, so that nearby calls find the same batch in the cache.
        offset = generation % self._batch_size
        settings = self.settings
        batch = _draw_moves(
            settings.seed,
            settings.n,
            settings.mu,
            settings.mutation,
            settings.crossover,
            first=generation - offset + 1,
            count=self._batch_size,
        )
        moves = batch[offset : offset + last - generation]
        if self.by_hand:
            return [self.by_hand.get(t, move) for t, move in enumerate(moves, generation + 1)]
        return moves


def _batch_size_for(settings: Settings) -> int:
    """Return how many generations to draw at a time: fewer, if each takes many random numbers."""
    mask_words = settings.crossover * settings.n / WORD_BITS  # on average
    draws_per_generation = settings.mutation.mean_flips + mask_words
    size = _MOST_BATCH_GENERATIONS
    while size > 1 and size * draws_per_generation > _MOST_BATCH_DRAWS:
        size //= 2
    return size


@lru_cache(maxsize=4)
def _draw_moves(
    seed: int, n: int, mu: int, mutation: Mutation, crossover: float, first: int, count: int
) -> list[RawMove]:
    """Draw the moves of `count` generations, from generation `first` on."""
    stream = Stream(seed)
    generations = np.arange(first, first + count, dtype=np.uint64)
    parents = stream.one_of(mu, PARENT_LANE, generations).tolist()
    moves: list[RawMove] = list(zip(parents, mutation.draw(stream, generations, n), strict=True))
    if crossover:
        for index, mating in _draw_matings(stream, generations, n, mu, crossover).items():
            moves[index] = parents[index], mating
    return moves


def _draw_matings(stream: Stream, generations: RandomWords, n: int, mu: int, crossover: float) -> dict[int, Mating]:
    """Draw a mate and a mask for each of these generations that crosses. The keys index `generations`."""
    is_crossover = stream.chances(CROSS_LANE, generations) < np.uint64(crossover_threshold(crossover))
    indices = np.flatnonzero(is_crossover)
    mates = stream.one_of(mu, MATE_LANE, generations[indices]).tolist()
    words_per_mask = math.ceil(n / WORD_BITS)
    lanes = np.arange(MASK_LANE, MASK_LANE + words_per_mask, dtype=np.uint64)
    masks = stream.words(lanes, generations[indices, None]).astype(BIG_ENDIAN_WORD)
    return {
        index: Mating(mate, bits.from_bytes(mask.tobytes(), n))
        for index, mate, mask in zip(indices.tolist(), mates, masks, strict=True)
    }


def crossover_threshold(crossover: float) -> int:
    """Scale the crossover probability to the stream's integers. A generation crosses if its draw is below that."""
    return math.floor(Fraction(crossover) * CERTAIN)
