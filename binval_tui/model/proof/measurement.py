"""The quantities that the lemmas bound, as a run shows them."""

from dataclasses import dataclass

import numpy as np

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.macro_steps import Milestones, step_table, step_under_way
from binval_tui.model.proof.phases import EVENT_FLAGS, Event
from binval_tui.model.proof.statistics import Sample


@dataclass(frozen=True)
class Measured:
    """One sample for each bounded quantity, named as in `Bounds`. Only phases, steps and runs that have ended count."""

    spread_success: Sample = Sample(is_share=True)
    flip_duration: Sample = Sample()  # each phase times its k, so that all of them meet the one bound n/c1
    spread_duration: Sample = Sample()
    drift: Sample = Sample()
    runtime: Sample = Sample()

    def __add__(self, other: "Measured") -> "Measured":
        sums = {name: sample + getattr(other, name) for name, sample in vars(self).items()}
        return Measured(**sums)


def measure(milestones: Milestones, settings: Settings) -> Measured:
    """Measure a run from its milestones so far."""
    steps = step_table(milestones, settings)
    # A step that begins in a spread phase has no flip phase, so lengths of 0 are left out.
    steps_with_flip = steps[steps["flip_length"] > 0]
    steps_with_spread = steps[steps["spread_length"] > 0]
    waits = steps_with_flip["flip_length"] * steps_with_flip["k_before"]
    last_row = milestones[-1]
    is_done = last_row["k"] == 0
    runtimes = [last_row["generation"]] if is_done else []
    return Measured(
        spread_success=Sample.of(steps["succeeded"], is_share=True),
        flip_duration=Sample.of(np.append(waits, _wait_under_way(milestones))),
        spread_duration=Sample.of(steps_with_spread["spread_length"]),
        drift=Sample.of(steps["k_before"] - steps["k_after"]),
        runtime=Sample.of(runtimes),
    )


def _wait_under_way(milestones: Milestones) -> list[int]:
    """Return the length of the unfinished macro step's flip phase times its k, or [] if no such phase has ended."""
    start_row, *later_rows = step_under_way(milestones)
    flip_rows = [row for row in later_rows if row["flags"] & EVENT_FLAGS[Event.FLIP]]
    return [(flip["generation"] - start_row["generation"]) * start_row["k"] for flip in flip_rows]
