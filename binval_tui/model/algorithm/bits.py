"""Bit strings as unbounded integers. Position 1 is the most significant bit, so a string is its own BinVal value."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

_MANY_POSITIONS = 64  # with this many positions or more, one pass over an array is faster than a shift for each


def all_ones(n: int) -> int:
    return (1 << n) - 1


def bit(string: int, position: int, n: int) -> int:
    return (string >> (n - position)) & 1


def flipped(string: int, flips: Sequence[int], n: int) -> int:
    """Return the string with these positions flipped."""
    if len(flips) < _MANY_POSITIONS:
        for position in flips:
            string ^= 1 << (n - position)
        return string
    mask = np.zeros(n, np.uint8)
    mask[np.array(flips) - 1] = 1
    return string ^ from_bytes(np.packbits(mask).tobytes(), n)


def leftmost_one(string: int, n: int) -> int:
    """Return the position of the leftmost 1, or n + 1 if there is none."""
    return n + 1 - string.bit_length()


def ones(string: int, n: int) -> tuple[int, ...]:
    """Return the positions that hold a 1, from the left."""
    if string.bit_count() >= _MANY_POSITIONS:
        indices = np.flatnonzero(as_matrix([string], n))
        return tuple((indices + 1).tolist())
    positions = []
    while string:
        position = leftmost_one(string, n)
        positions.append(position)
        string ^= 1 << (n - position)
    return tuple(positions)


def substring(string: int, positions: range, n: int) -> int:
    """Return the bits at these consecutive positions, as a shorter string."""
    bits_to_the_right = n - positions[-1]
    return (string >> bits_to_the_right) & all_ones(len(positions))


def from_bytes(packed: bytes, n: int) -> int:
    """Read the first n bits of these bytes as a string."""
    surplus_bits = 8 * len(packed) - n
    return int.from_bytes(packed) >> surplus_bits


def as_text(string: int, n: int) -> str:
    return f"{string:0{n}b}"


def as_matrix(strings: Sequence[int], n: int) -> NDArray[np.uint8]:
    """Return one row of zeros and ones for each string."""
    byte_count = (n + 7) // 8
    padding = 8 * byte_count - n
    packed = np.frombuffer(b"".join(string.to_bytes(byte_count) for string in strings), np.uint8)
    rows = packed.reshape(len(strings), byte_count)
    return np.unpackbits(rows, axis=1)[:, padding:]
