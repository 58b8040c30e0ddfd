"""The paper's coupling: once all left of it is fixated, a segment of the string is a lazy EA of its own."""

import math
from dataclasses import dataclass

from binval_tui.model.algorithm import bits
from binval_tui.model.algorithm.moves import Mating, RawMove
from binval_tui.model.algorithm.mutation import Flips
from binval_tui.model.algorithm.mutation.standard import log_spared
from binval_tui.model.algorithm.settings import Settings


@dataclass(frozen=True)
class Segment:
    """Consecutive positions, which take their turn once the first `waits_for` positions are fixated."""

    number: int
    positions: range
    waits_for: int


def current_block(settings: Settings, prefix: int) -> Segment:
    first_open_position = min(prefix + 1, settings.n)
    block = settings.block_of(first_open_position)
    positions = settings.positions_of(block)
    return Segment(block, positions, waits_for=positions.start - 1)


def parts(chi: float, n: int) -> list[Segment]:
    """Split the string into ⌈χ⌉ parts of equal length.

    The last part is shifted left to fit. Any further part would repeat it, and is left out.
    """
    length = math.ceil(n / math.ceil(chi))
    segments = []
    for number, offset in enumerate(range(0, n, length), 1):
        first = min(offset, n - length) + 1
        segments.append(Segment(number, range(first, first + length), waits_for=offset))
    return segments


def current_part(chi: float, n: int, prefix: int) -> Segment:
    """Return the last part whose turn has come, given the length of the fixated prefix."""
    started_parts = [part for part in parts(chi, n) if part.waits_for <= prefix]
    return started_parts[-1]


def needs_splitting(settings: Settings) -> bool:
    chi = settings.mutation.independent_chi
    return chi is not None and chi > 1


def idles(segment: Segment, flips: Flips | Mating) -> bool:
    """Tell whether the lazy EA skips this move.

    A flip left of the segment loses a fixated bit, so the offspring is sure to be rejected. A crossover has none.
    """
    if isinstance(flips, Mating) or not flips:
        return False
    return flips[0] < segment.positions.start


def lazy_move(segment: Segment, rank: int, flips: Flips | Mating, settings: Settings) -> RawMove:
    """Return the lazy EA's version of a move: the same parent, and the flips that fall in the segment."""
    if idles(segment, flips):
        return settings.mu, ()  # a clone of the worst changes nothing
    positions = segment.positions
    if isinstance(flips, Mating):
        return rank, Mating(flips.mate, bits.substring(flips.mask, positions, settings.n))
    return rank, tuple(position - positions.start + 1 for position in flips if position in positions)


def lazy_chi(chi: float, n: int, segment: Segment) -> float:
    """Return the expected number of flips within the segment."""
    return chi * len(segment.positions) / n


def p_idle(chi: float, n: int, segment: Segment) -> float:
    """Return the probability that a mutation flips a bit left of the segment."""
    bits_to_the_left = segment.positions.start - 1
    return abs(math.expm1(bits_to_the_left * log_spared(chi, n)))


def log10_slowdown(chi: float, n: int) -> float:
    """Return the decimal logarithm of the slowdown (1 − χ/n)^(−n), which itself soon outgrows a float."""
    return -n * log_spared(chi, n) / math.log(10)
