"""Populations kept along a run within a fixed memory budget, so that seeking replays little."""

from collections import deque
from copy import copy
from typing import NamedTuple, Self

from binval_tui.model.proof.frame import Summary
from binval_tui.model.proof.simulator import Simulator

_BUDGET_BYTES = 24 * 2**20
_FEWEST_REGULAR = 8
_MOST_REGULAR = 2048
_MOST_RECENT = 4
_FIRST_SPACING = 256  # generations
# These two estimate the memory that Python takes for one string, which is an integer.
_STRING_BITS_PER_BYTE = 7
_OVERHEAD_BYTES = 40


class Checkpoint(NamedTuple):
    """A population and its summary, from which a simulator can resume."""

    individuals: tuple[int, ...]
    summary: Summary

    @classmethod
    def of(cls, simulator: Simulator) -> Self:
        return cls(tuple(simulator.population.rising), simulator.summary())

    @property
    def generation(self) -> int:
        return self.summary.generations


class Checkpoints:
    """A run's checkpoints.

    The regular ones lie at each multiple of a spacing that doubles as the run grows. A few recent ones lie near the
    latest seeks.
    """

    def __init__(self, start: Simulator) -> None:
        string_bytes = start.settings.n // _STRING_BITS_PER_BYTE + _OVERHEAD_BYTES
        affordable_count = _BUDGET_BYTES // (start.settings.mu * string_bytes)
        self._capacity = max(_FEWEST_REGULAR, min(_MOST_REGULAR, affordable_count))
        self._spacing = _FIRST_SPACING
        self._regular = [Checkpoint.of(start)]
        self._recent = deque[Checkpoint](maxlen=_MOST_RECENT)

    @property
    def next_due(self) -> int:
        return len(self._regular) * self._spacing

    def store(self, simulator: Simulator) -> None:
        """Store a regular checkpoint. Call it at generation `next_due`."""
        self._regular.append(Checkpoint.of(simulator))
        if len(self._regular) > self._capacity:
            # Checkpoint i belongs to generation i·spacing, so keeping every second one fits the doubled spacing.
            self._regular = self._regular[::2]
            self._spacing = self._spacing * 2

    def store_recent(self, simulator: Simulator) -> None:
        """Store a checkpoint that later ones will soon push out."""
        self._recent.append(Checkpoint.of(simulator))

    def latest(self, until: int) -> Checkpoint:
        """Return the last checkpoint at or before this generation."""
        regular_index = min(until // self._spacing, len(self._regular) - 1)
        candidates = [self._regular[regular_index], *self._recent_until(until)]
        return max(candidates, key=lambda checkpoint: checkpoint.generation)

    def cut(self, generation: int) -> Self:
        """Return a copy without the checkpoints past this generation."""
        checkpoints = copy(self)
        checkpoints._regular = self._regular[: generation // self._spacing + 1]
        checkpoints._recent = deque(self._recent_until(generation), maxlen=_MOST_RECENT)
        return checkpoints

    def _recent_until(self, generation: int) -> list[Checkpoint]:
        return [recent for recent in self._recent if recent.generation <= generation]
