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
        return Measured(**{name: sample + getattr(other, name) for name, sample in vars(self).items()})


def measure(milestones: Milestones, settings: Settings) -> Measured:
    """Measure a run from its milestones so far."""
    steps = step_table(milestones, settings)
    last = milestones[-1]
    # A step that begins in a spread phase has no flip phase, so lengths of 0 are left out.
    waits = (steps["flip_length"] * steps["k_before"])[steps["flip_length"] > 0]
    runtimes = [last["generation"]] if last["k"] == 0 else []  # k is 0 only when the run is done
    return Measured(
        spread_success=Sample.of(steps["succeeded"], is_share=True),
        flip_duration=Sample.of(np.append(waits, _wait_under_way(milestones))),
        spread_duration=Sample.of(steps["spread_length"][steps["spread_length"] > 0]),
        drift=Sample.of(steps["k_before"] - steps["k_after"]),
        runtime=Sample.of(runtimes),
    )


def _wait_under_way(milestones: Milestones) -> list[int]:
    """Return the length of the unfinished macro step's flip phase times its k, or [] if no such phase has ended."""
    start_row, *later_rows = step_under_way(milestones)
    flip_rows = [row for row in later_rows if row["flags"] & EVENT_FLAGS[Event.FLIP]]
    return [(flip["generation"] - start_row["generation"]) * start_row["k"] for flip in flip_rows]
