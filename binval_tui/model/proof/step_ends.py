"""The macro steps of a run in blocks of any length, from one labelling of it as a single block.

Blocks change neither the population nor its prefix. They only hide what lies right of the current block's end: a q
there leaves a flip phase, and a destruction there is collateral. So each generation that ends a macro step in some
blocks also ends one in a single block, and three positions tell in which blocks it does.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from binval_tui.model.proof.phases import FAILURES, Event, Events, Labels
from binval_tui.model.proof.statistics import Sample


class StepEnd(NamedTuple):
    """A generation that ends a macro step when the whole string is one block."""

    prefix: int  # before this generation
    q: int  # with μ = 1, the position that is flipped and fixated at once
    first_failure: int  # the leftmost position of an interference or a destruction, or n + 1
    is_fixation: bool


def step_end(previous_labels: Labels, events: Events, n: int) -> StepEnd:
    """Describe a generation that has ended a macro step in a single block."""
    q = previous_labels.q
    if q is None:  # with μ = 1, no spread phase comes before the fixation
        (q,) = events[Event.FIXATION]
    leftmost_failures = [events[event][0] for event in FAILURES if event in events]
    first_failure = min(leftmost_failures, default=n + 1)
    return StepEnd(previous_labels.prefix, q, first_failure, is_fixation=Event.FIXATION in events)


def successes_by_length(ends: Sequence[StepEnd], lengths: Sequence[int], n: int) -> dict[int, Sample]:
    """For each block length, count the macro steps that these generations end, and those that succeed."""
    table = np.array(ends, np.int64).reshape(-1, len(StepEnd._fields))
    prefix, q, first_failure, is_fixation = table.T
    length = np.array(lengths)[:, np.newaxis]  # so all below has a row for each length
    block_end = np.minimum((prefix // length + 1) * length, n)
    has_failure = first_failure <= block_end
    has_ended = (q <= block_end) & (has_failure | (is_fixation == 1))
    step_counts = has_ended.sum(axis=1).tolist()
    success_counts = (has_ended & ~has_failure).sum(axis=1).tolist()
    samples = map(Sample.of_share, success_counts, step_counts)
    return dict(zip(lengths, samples, strict=True))
