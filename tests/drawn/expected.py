"""What the charts of the seeded run must show, from the reference and the manual's formulas."""

import math
from functools import cache
from itertools import count, pairwise
from statistics import mean
from typing import NamedTuple

from tests import reference
from tests.drawn.scenarios import BLOCK_LENGTH, MU, SEED, N

CHI = 1
P_CLONE = (1 - CHI / N) ** N
P_SAFE = (1 - CHI / N) ** (N - 1)


class MacroStep(NamedTuple):
    end: int
    ending: str
    change_of_k: int


@cache
def records(block_length=BLOCK_LENGTH):
    """Return the record of each generation, from 0 to the run's end."""
    moves = (reference.move(SEED, N, MU, "standard", CHI, generation) for generation in count(1))
    return list(reference.trace(reference.start(SEED, N, MU), block_length, moves))


def macro_steps(until=math.inf, block_length=BLOCK_LENGTH):
    steps = []
    k_before = records(block_length)[0]["k"]
    for before, record in pairwise(records(block_length)):
        if record["macro_steps"] > before["macro_steps"] and record["generation"] <= until:
            events = record["events"]
            ending = next(event for event in ("destruction", "interference", "fixation") if event in events)
            k_after = 0 if "block" in events else record["k"]
            steps.append(MacroStep(record["generation"], ending, k_after - k_before))
            k_before = record["k"]
    return steps


def stretch_after(generation):
    """Return what the time after a generation belongs to: a flip phase, or a spread phase by how it ends."""
    if records()[generation]["phase"] == "flip":
        return "flip"
    return next(step.ending for step in macro_steps() if step.end > generation)


def prefix(generation):
    return min((row + "0").index("0") for row in records()[generation]["population"])


def share_of_successes(block_length):
    return mean(step.ending == "fixation" for step in macro_steps(block_length=block_length))


def least_success(block_length):
    """Return the spread lemma's bound."""
    return (math.e * MU) ** -(CHI * block_length * MU / (N * P_CLONE))


def most_change_of_k(block_length):
    """Return the drift lemma's bound."""
    spread_duration = MU * (math.log(MU) + 1) / P_CLONE
    return CHI * block_length / N * (spread_duration + 1) - least_success(block_length) * P_SAFE
