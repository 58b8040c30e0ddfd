"""The quantities that the lemmas bound, as a run shows them."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import FAILURES, FLAGS_DTYPE, MACRO_STEP_END, Event, flags_of
from binval_tui.model.proof.statistics import Sample

# A row for the start, and for each generation with a milestone event. It holds the state after that generation.
Milestones: TypeAlias = NDArray[np.void]  # in order, with the column `generation` and these:
COLUMNS = {"flags": FLAGS_DTYPE, "prefix": "i4", "k": "i4", "spreading": "?"}


@dataclass(frozen=True)
class Measured:
    """Named like the bounds. Only phases, steps and runs that have ended count."""

    spread_success: Sample = Sample(is_share=True)
    flip_duration: Sample = Sample()  # each phase times its k, so that all of them meet the one bound n/c1
    spread_duration: Sample = Sample()
    drift: Sample = Sample()
    runtime: Sample = Sample()

    def __add__(self, other: "Measured") -> "Measured":
        return Measured(**{name: sample + getattr(other, name) for name, sample in vars(self).items()})


def measure(rows: Milestones) -> Measured:
    last = rows[-1]
    # The optimum can enter in the middle of a phase. Every other milestone ends one.
    rows = rows[(rows["flags"] & (MACRO_STEP_END | flags_of([Event.FLIP])) != 0) | (rows["generation"] == 0)]
    durations, began = np.diff(rows["generation"]), rows[:-1]
    steps = rows[(rows["flags"] & MACRO_STEP_END != 0) | (rows["generation"] == 0)]
    k_left = np.where(steps["flags"] & flags_of([Event.BLOCK]), 0, steps["k"])[1:]
    return Measured(
        spread_success=Sample.of(steps["flags"][1:] & flags_of(FAILURES) == 0, is_share=True),
        flip_duration=Sample.of((durations * began["k"])[~began["spreading"]]),
        spread_duration=Sample.of(durations[began["spreading"]]),
        drift=Sample.of(steps["k"][:-1] - k_left),
        runtime=Sample.of([last["generation"]] if last["k"] == 0 else []),
    )


def k_over_macro_steps(rows: Milestones, positions: range) -> list[int]:
    """The process of the drift lemma: k as this block became current, and after each of its macro steps."""
    rows = rows[(rows["flags"] & MACRO_STEP_END != 0) | (rows["generation"] == 0)]
    ks: list[int] = rows["k"][(rows["prefix"] + 1 >= positions.start) & (rows["prefix"] < positions[-1])].tolist()
    return [*ks, 0] if rows["prefix"][-1] >= positions[-1] else ks


def block_times(rows: Milestones, settings: Settings) -> list[int]:
    """The generations that each finished block took. Their sum, once all are finished, is the runtime."""
    last_positions = np.minimum(np.arange(1, settings.blocks + 1) * settings.block_length, settings.n)
    finished_at = np.searchsorted(rows["prefix"], last_positions[last_positions <= rows["prefix"][-1]])
    times: list[int] = np.diff(rows["generation"][finished_at], prepend=0).tolist()
    return times
