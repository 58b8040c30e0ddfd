"""The proof's bounds, with its constants at finite n."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Generic, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.mutation import Mutation
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.phases import why_no_phases

Floats: TypeAlias = NDArray[np.float64]
Real = TypeVar("Real")

PAPER_C = 0.1


@dataclass(frozen=True)
class Bounds:
    """The lemmas' bounds.

    A bound is None where its lemma does not apply, and infinite where it is past what a float holds.
    """

    spread_success: float | None = None
    flip_duration: float | None = None
    spread_duration: float | None = None
    drift: float | None = None
    runtime: float | None = None
    best_runtime: float | None = None  # the least over all block lengths, which never change the run
    best_block_length: int | None = None


class Terms(NamedTuple, Generic[Real]):
    """The steps from the spread lemma to the runtime, at one block length or at each of many."""

    exponent: Real  # the paper's C
    spread_success: Real
    progress: Real
    loss: Real
    drift: Real
    steps_per_bit: Real  # infinite where the drift gives no bound, and so are the next two
    block_time: Real
    runtime: Real


def why_no_lemmas(settings: Settings) -> str | None:
    if why := why_no_phases(settings):
        return why
    if settings.crossover:
        return "The paper proves no bound with crossover: that is an open question."
    if settings.mu == 1:
        return "The lemmas need μ ≥ 2: a lone individual has no spread phase."
    if not settings.mutation.can_clone:
        return "The lemmas need p_clone > 0: they spread q by clones, and this mutation makes none."
    return None


def bounds_of(settings: Settings) -> Bounds:
    if why_no_lemmas(settings):
        return Bounds()
    terms = terms_of(settings)
    runtimes = terms_by_length(settings).runtime
    has_runtime = terms.drift > 0 or settings.block_length == 1
    return Bounds(
        spread_success=terms.spread_success,
        flip_duration=flip_duration(settings),
        spread_duration=spread_duration(settings),
        drift=terms.drift,
        runtime=terms.runtime if has_runtime else None,
        best_runtime=float(runtimes.min()),
        best_block_length=int(runtimes.argmin()) + 1,
    )


def flip_duration(settings: Settings, k: int = 1) -> float:
    """Return an upper bound on the expected length of a flip phase with k open positions."""
    c1 = settings.mutation.constants(settings.n).c1
    return _ratio(settings.n, c1 * k)


def spread_duration(settings: Settings) -> float:
    """Return an upper bound on the expected length of a spread phase."""
    mu = settings.mu
    p_clone = settings.mutation.constants(settings.n).p_clone
    return _ratio(mu * (math.log(mu) + 1), p_clone)


def harmonic(last: int) -> float:
    return math.fsum(1 / i for i in range(1, last + 1))


def terms_of(settings: Settings) -> Terms[float]:
    """Return the terms of the proof at the settings' own block length."""
    index = settings.block_length - 1
    values = [float(term[index]) for term in terms_by_length(settings)]
    return Terms(*values)


@lru_cache(maxsize=2)
def terms_by_length(settings: Settings) -> Terms[Floats]:
    """Return the terms of the proof at every block length from 1 to n. Index 0 is length 1."""
    n = settings.n
    mu = settings.mu
    constants = settings.mutation.constants(n)
    spread = spread_duration(settings)
    length = np.arange(1.0, n + 1)
    with np.errstate(all="ignore"):  # what is past a float is infinite
        exponent = constants.c2 * length * mu / (n * constants.p_clone)
        spread_success = (math.e * mu) ** -exponent
        progress = spread_success * constants.p_safe
        loss = constants.c2 * length / n * (spread + settings.mutation.last_generation(n))
        drift = progress - loss
        steps_per_bit = np.where(drift > 0, 1 / drift, math.inf)
        steps_per_bit[0] = 1  # in a block of one bit nothing can fail
        all_flip_phases = flip_duration(settings) * (np.log(length) + 1)
        all_spread_phases = length * spread
        block_time = steps_per_bit * (all_flip_phases + all_spread_phases)
        runtime = np.ceil(n / length) * block_time
    return Terms(exponent, spread_success, progress, loss, drift, steps_per_bit, block_time, runtime)


def advance_bound(settings: Settings, carriers: int) -> float:
    """Return a lower bound on the probability that a generation adds a carrier, by cloning one."""
    p_clone = settings.mutation.constants(settings.n).p_clone
    return p_clone * carriers / settings.mu


def failure_bound(settings: Settings) -> float:
    """Return an upper bound on the chance that a generation fails a spread: it must flip a bit of the block."""
    c2 = settings.mutation.constants(settings.n).c2
    return c2 * settings.block_length / settings.n


def longest_block_with_drift(settings: Settings) -> int:
    """Return the largest n′ with a positive drift bound, or 0. The bound falls as n′ grows."""
    has_drift = terms_by_length(settings).drift > 0
    return int(np.count_nonzero(has_drift))


def paper_block_length(n: int, mu: int, mutation: Mutation, c: float = PAPER_C) -> int:
    if mu == 1:
        return n
    constants = mutation.constants(n)
    length = _ratio(c * (n * constants.p_clone), constants.c2 * mu * math.log(mu))
    return max(1, math.floor(min(n, length)))


def _ratio(numerator: float, denominator: float) -> float:
    """Divide, and return infinity if the denominator is 0."""
    return numerator / denominator if denominator else math.inf
