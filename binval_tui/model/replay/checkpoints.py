"""Populations kept along a run within a fixed memory budget, so that seeking replays little."""

from collections import deque
from copy import copy
from typing import NamedTuple, Self

from binval_tui.model.proof.frame import Summary
from binval_tui.model.proof.simulator import Simulator

_BUDGET = 24 * 2**20
_MOST = 2048
_RECENT = 4


class Checkpoint(NamedTuple):
    """A population and its summary, from which a simulator can resume."""

    individuals: tuple[int, ...]
    so_far: Summary

    @classmethod
    def of(cls, simulator: Simulator) -> Self:
        return cls(tuple(simulator.population.rising), simulator.summary())


class Checkpoints:
    """A run's checkpoints.

    There is one at each multiple of a spacing that doubles as the run grows, and a few near the latest seeks.
    """

    def __init__(self, start: Simulator) -> None:
        size = start.settings.mu * (start.settings.n // 7 + 40)  # bytes, as Python stores integers
        self._most = max(8, min(_MOST, _BUDGET // size))
        self._spacing = 256
        self._regular = [Checkpoint.of(start)]
        self._recent = deque[Checkpoint](maxlen=_RECENT)

    @property
    def next_due(self) -> int:
        return len(self._regular) * self._spacing

    def keep(self, simulator: Simulator) -> None:
        """Store a regular checkpoint. Call it at generation `next_due`."""
        self._regular.append(Checkpoint.of(simulator))
        if len(self._regular) > self._most:
            self._regular, self._spacing = self._regular[::2], self._spacing * 2

    def keep_recent(self, simulator: Simulator) -> None:
        """Store a checkpoint that later ones will soon push out."""
        self._recent.append(Checkpoint.of(simulator))

    def latest(self, until: int) -> Checkpoint:
        """The last checkpoint at or before this generation."""
        regular = self._regular[min(until // self._spacing, len(self._regular) - 1)]
        candidates = [regular, *(recent for recent in self._recent if recent.so_far.generations <= until)]
        return max(candidates, key=lambda checkpoint: checkpoint.so_far.generations)

    def cut(self, generation: int) -> Self:
        """A copy without the checkpoints past this generation."""
        checkpoints = copy(self)
        checkpoints._regular = self._regular[: generation // self._spacing + 1]
        checkpoints._recent = deque((c for c in self._recent if c.so_far.generations <= generation), _RECENT)
        return checkpoints
