"""The share of ones at each position over a whole run, within a fixed memory budget."""

import math
from collections import Counter
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm import bits
from binval_tui.model.proof.frame import State
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Progress, Work

Matrix: TypeAlias = NDArray[np.float32]
_MOST_ROWS = 512
_MOST_COLUMNS = 1024
_BITS_AT_ONCE = 2**19
_MOST_BITS_HELD = 16 * _BITS_AT_ONCE  # in the strings that wait to be added to a row


class Shares(NamedTuple):
    """A run up to one generation. Row i is the mean over the `stride` generations from i·stride on."""

    past_rows: Matrix  # a column for each position, or for several; never written to again
    current_row: Matrix  # one row: that of `generation` alone or, from `recorded`, the mean that ends there
    prefixes: NDArray[np.int64]  # the length of the fixated prefix at the start of each row, and now
    stride: int
    generation: int


class ShareRecorder:
    """Replays a run up to generation `last` at most, and keeps the mean share of ones for each stretch of it."""

    def __init__(self, run: Run, last: int) -> None:
        n = run.settings.n
        self.last = last
        self._moves = run.moves
        self._simulator = Simulator(run.settings, run.start)
        self._stride = math.ceil((last + 1) / _MOST_ROWS)
        columns = min(n, _MOST_COLUMNS)
        self._column_starts = n * np.arange(columns) // columns
        self._bits_per_column = np.diff(self._column_starts, append=n) * run.settings.mu
        self._rows = np.zeros((_MOST_ROWS, columns), np.float32)
        self._prefixes = np.zeros(_MOST_ROWS + 1, np.int64)  # at the start of each row, and after the last
        self._prefixes[0] = self._simulator.labels.prefix
        self._ones = self._count_ones(Counter(run.start))
        # Two tallies by string, for the row being recorded. `_net_entries` counts +1 when a copy enters the
        # population, and −1 when one leaves. `_net_generations` weights each such change by the generations that are
        # left in the row.
        self._net_entries = Counter[int]()
        self._net_generations = Counter[int]()
        self._finished_rows = 0

    def up_to(self, state: State) -> Work[Shares]:
        """Return the shares up to this state of the run, and nothing later."""
        generation = state.summary.generations
        row_count = generation // self._stride
        yield from self.record(generation)
        ones = self._count_ones(Counter(state.individuals))
        now = (ones / self._bits_per_column).astype(np.float32)
        prefixes = np.append(self._prefixes[:row_count], state.prefix)
        return Shares(self._rows[:row_count], now[np.newaxis], prefixes, self._stride, generation)

    def recorded(self, until: int) -> Shares | None:
        """Return the whole rows up to this generation that are recorded by now, or None if there is none."""
        row_count = min(self._finished_rows, until // self._stride)
        if not row_count:
            return None
        last_row = row_count - 1
        return Shares(
            past_rows=self._rows[:last_row],
            current_row=self._rows[last_row:row_count],
            prefixes=self._prefixes[:row_count],
            stride=self._stride,
            generation=row_count * self._stride - 1,
        )

    def has_recorded(self, until: int) -> bool:
        return self._finished_rows >= until // self._stride

    def record(self, until: int) -> Work[None]:
        """Record the whole rows up to this generation. The work may be dropped, and begun again, at any point."""
        while not self.has_recorded(until):
            self._record_batch()
            yield Progress(self._simulator.generation, until)

    def _record_batch(self) -> None:
        """Make one batch of moves, at most up to the end of the row."""
        simulator = self._simulator
        row_end = (self._finished_rows + 1) * self._stride
        rising = simulator.population.rising  # each step changes this list in place
        n = simulator.settings.n
        for rank, change in self._moves.after(simulator.generation, row_end):
            parent = rising[-rank]
            worst = rising[0]
            flips = simulator.flips_of(rank, change)
            was_accepted = simulator.step(rank, flips) is not None
            if was_accepted:
                offspring = bits.flipped(parent, flips, n)
                generations_left = row_end - simulator.generation
                self._net_entries[offspring] += 1
                self._net_entries[worst] -= 1
                self._net_generations[offspring] += generations_left
                self._net_generations[worst] -= generations_left
        if simulator.generation == row_end:
            self._end_row()
        elif len(self._net_generations) * n > _MOST_BITS_HELD:
            self._flush_tallies()

    def _flush_tallies(self) -> None:
        """Add the tallies of the strings that entered and left to the current row, and clear them to free memory."""
        final_gain = self._count_ones(self._net_entries)
        mean_gain = self._count_ones(self._net_generations) / self._stride
        # `_end_row` will add the ones at the row's end, which hold `final_gain`. The mean has `mean_gain` instead.
        self._rows[self._finished_rows] += (mean_gain - final_gain) / self._bits_per_column
        self._ones += final_gain
        self._net_entries.clear()
        self._net_generations.clear()

    def _end_row(self) -> None:
        self._flush_tallies()
        self._rows[self._finished_rows] += self._ones / self._bits_per_column
        self._finished_rows += 1
        self._prefixes[self._finished_rows] = self._simulator.labels.prefix

    def _count_ones(self, weights: Counter[int]) -> NDArray[np.float64]:
        """Count the ones that these strings have at each column's positions. Each string counts with its weight."""
        n = self._simulator.settings.n
        total = np.zeros(len(self._column_starts))
        items = [(string, weight) for string, weight in weights.items() if weight]
        strings_at_once = max(1, _BITS_AT_ONCE // n)
        for first in range(0, len(items), strings_at_once):
            strings, factors = zip(*items[first : first + strings_at_once], strict=True)
            # With another fitness than BinVal, an individual holds that fitness above its n bits.
            plain_strings = [string & bits.all_ones(n) for string in strings]
            matrix = bits.as_matrix(plain_strings, n)
            by_position = np.einsum("i,ij", factors, matrix)  # the weighted sum of the rows
            total += np.add.reduceat(by_position, self._column_starts)
        return total


def recorder_of(run: Run, last: int) -> ShareRecorder:
    """Return the run's cached recorder for a time axis that ends at `last`, or make a new one."""
    recorder = run.shared_cache.get("shares")
    if not (isinstance(recorder, ShareRecorder) and recorder.last == last):
        recorder = ShareRecorder(run, last)
        run.shared_cache["shares"] = recorder
    return recorder


def shares_of(run: Run, state: State, last: int) -> Work[Shares]:
    """Return the shares of a run up to this state, fine enough for a time axis that ends at `last`."""
    return recorder_of(run, last).up_to(state)


def record_ahead(run: Run, until: int) -> Work[None] | None:
    """Return the work of recording up to this generation or the run's end. None if there is nothing to record."""
    recorder = run.shared_cache.get("shares")
    if not isinstance(recorder, ShareRecorder):
        return None
    end = run.shared_cache.get("end")
    if not isinstance(end, int):  # the end is not known yet
        end = run.explored
    until = min(until, recorder.last, end)
    if recorder.has_recorded(until):
        return None
    return recorder.record(until)


def length_of(run: Run, until: int) -> Work[int]:
    """Return the run's last generation, or `until` if the run goes on past that.

    The end is cached for all block lengths, since they do not change it.
    """
    end = run.shared_cache.get("end")
    if isinstance(end, int):
        return min(end, until)
    for progress in run.explore(until):
        yield Progress(progress.done)  # without a total, since the run may end long before `until`
    run.shared_cache["end"] = run.end
    return min(run.explored, until)
