"""The random stream. Saved seeds depend on every detail here: it must never change.

It is SplitMix64 (Steele, Lea and Flood, 2014) read by index, in plain 64-bit arithmetic. The sequence is cut into
lanes of 2^44 draws. Each decision of a move has its lane, and generation t reads draw t of that lane.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

RandomWords: TypeAlias = NDArray[np.uint64]

GAMMA = np.uint64(0x9E3779B97F4A7C15)
MIX_1 = np.uint64(0xBF58476D1CE4E5B9)
MIX_2 = np.uint64(0x94D049BB133111EB)
LANE_BITS = 44
WORD_BITS = 64
START_LANE = 0
PARENT_LANE = 1
FLIP_LANE = 2  # a mutation reads as many lanes as it needs, from this one on
CROSS_LANE = 2**19  # far past those
MATE_LANE = CROSS_LANE + 1
MASK_LANE = CROSS_LANE + 2  # a mask has a lane for each 64 positions, from this one on
CHANCE_BITS = 63
CERTAIN = 1 << CHANCE_BITS  # probabilities are integers on this scale
BIG_ENDIAN_WORD = np.dtype(">u8")  # its bytes have a string's bits in order, from the left


def mix(z: RandomWords) -> RandomWords:
    """Scramble each word. The shifts and factors are those of SplitMix64."""
    z = (z ^ z >> np.uint64(30)) * MIX_1
    z = (z ^ z >> np.uint64(27)) * MIX_2
    return z ^ z >> np.uint64(31)


class Stream:
    """The random numbers of one seed. Each is found by its lane and index, without drawing those before it."""

    def __init__(self, seed: int) -> None:
        # The seed is mixed first, so that neighbouring seeds give unrelated runs.
        (key,) = mix(np.array([seed], np.uint64) + GAMMA)
        self.key: np.uint64 = key

    def words(self, lane: int | RandomWords, index: RandomWords) -> RandomWords:
        """Draw the 64-bit words at these indices of a lane."""
        return mix(self.key + (index + (lane << LANE_BITS)) * GAMMA)

    def chances(self, lane: int | RandomWords, index: RandomWords) -> RandomWords:
        """Draw whole numbers that are uniform below CERTAIN."""
        return self.words(lane, index) >> np.uint64(1)

    def one_of(self, count: int | RandomWords, lane: int | RandomWords, index: RandomWords) -> NDArray[np.int64]:
        """Draw numbers that are uniform in 1..count: 1 + ⌊word · count / 2^64⌋, multiplied in two halves."""
        words = self.words(lane, index)
        half_bits = np.uint64(32)
        high = words >> half_bits
        low = words & np.uint64(0xFFFFFFFF)
        carry = (low * count) >> half_bits
        from_zero = (high * count + carry) >> half_bits
        return np.asarray(from_zero, np.int64) + 1

    def start_words(self, n: int, mu: int) -> RandomWords:
        """Draw a row of words for each individual of a random start. The individual is the row's first n bits."""
        words_per_row = (n + WORD_BITS - 1) // WORD_BITS
        indices = np.arange(mu * words_per_row, dtype=np.uint64)
        return self.words(START_LANE, indices).reshape(mu, words_per_row)
