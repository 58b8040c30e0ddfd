"""One block's life, from the generation in which it becomes the current block: k and the carriers of q over time."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.proof.macro_steps import StepTable, step_table
from binval_tui.model.proof.phases import carriers_of, k_of
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Progress, Work

_MOST_SAMPLES = 2048
_LOOK_AHEAD_GENERATIONS = 4096  # explored at a time


class BlockLife(NamedTuple):
    """Samples of k and of the number of carriers while one block is the current block.

    Sample i is the mean over the `stride` generations from `start + i·stride` on.
    """

    block: int
    until: int  # the generation up to which the block's end was searched for
    start: int
    end: int  # the generation that finishes the block, or else `until`
    stride: int
    k: NDArray[np.float64]
    carriers: NDArray[np.float64]  # 0 in a flip phase


def life_of(run: Run, block: int, until: int) -> Work[BlockLife]:
    """Replay and sample a block that the run has reached. The latest result is cached on the run."""
    cached_life = run.cache.get("block life")
    if isinstance(cached_life, BlockLife) and (cached_life.block, cached_life.until) == (block, until):
        return cached_life
    positions = run.settings.positions_of(block)
    start = yield from _when_prefix_reaches(run, positions.start - 1, until)
    end = yield from _when_prefix_reaches(run, positions[-1], until)
    stride = max(1, math.ceil((end - start) / _MOST_SAMPLES))
    mean_k, mean_carriers = yield from _sample_means(run, start, end, stride)
    life = BlockLife(block, until, start, end, stride, mean_k, mean_carriers)
    run.cache["block life"] = life
    return life


def _sample_means(run: Run, start: int, end: int, stride: int) -> Work[tuple[NDArray[np.float64], NDArray[np.float64]]]:
    """Replay from `start` to `end`, and return the means of k and of the carriers over each `stride` generations."""
    sample_lengths = np.diff(np.arange(start, end, stride), append=end)
    sums_of_k = [0] * len(sample_lengths)
    sums_of_carriers = [0] * len(sample_lengths)
    start_frame = yield from run.seek(start)
    state = start_frame.after
    simulator = Simulator(run.settings, state.individuals, state.summary)
    k = state.k
    carriers = state.carriers or 0  # None in a flip phase
    while simulator.generation < end:
        for rank, flips in run.moves.after(simulator.generation, end):
            sample_index = (simulator.generation - start) // stride
            sums_of_k[sample_index] += k
            sums_of_carriers[sample_index] += carriers
            if simulator.step(rank, flips) is not None:
                k = k_of(simulator.labels, simulator.fixated)
                carriers = carriers_of(simulator.labels, simulator.population, run.settings.n) or 0
        yield Progress(simulator.generation - start, end - start)
    return np.divide(sums_of_k, sample_lengths), np.divide(sums_of_carriers, sample_lengths)


def steps_of(run: Run, block: int, until: int) -> Work[StepTable]:
    """Return the macro steps of a block that the run has reached, as far as they end by `until`."""
    last_position = run.settings.positions_of(block)[-1]
    end = yield from _when_prefix_reaches(run, last_position, until)
    steps = step_table(run.history.milestones(end), run.settings)
    block_steps: StepTable = steps[steps["block"] == block]
    return block_steps


def _when_prefix_reaches(run: Run, length: int, until: int) -> Work[int]:
    """Return the first generation whose fixated prefix has at least this length, or `until` if none comes by then."""
    milestones = run.history.milestones(until)
    while milestones["prefix"][-1] < length:
        if run.explored >= until:
            return until
        stop = min(until, run.explored + _LOOK_AHEAD_GENERATIONS)
        for progress in run.explore(stop):
            yield Progress(progress.done)
        milestones = run.history.milestones(until)
    first_index = np.searchsorted(milestones["prefix"], length)
    return int(milestones["generation"][first_index])
