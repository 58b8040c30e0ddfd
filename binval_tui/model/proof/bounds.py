"""The proof's bounds, with its constants at finite n."""

import math
from bisect import bisect_left
from dataclasses import dataclass, replace

from binval_tui.model.algorithm.mutation import Mutation, Standard
from binval_tui.model.algorithm.settings import Settings

PAPER_C = 0.1


@dataclass(frozen=True)
class Constants:
    """Those of the paper's definition of a conservative operator."""

    p_clone: float
    p_safe: float
    c1: float
    c2: float


@dataclass(frozen=True)
class Bounds:
    """None where a lemma does not apply; infinite where a bound is past what a float holds."""

    spread_success: float | None = None
    flip_duration: float | None = None
    spread_duration: float | None = None
    drift: float | None = None
    runtime: float | None = None


def log_spared(chi: float, n: int) -> float:
    """ln(1 − χ/n), accurate at both ends of χ's range."""
    return math.log1p(-chi / n) if chi < n / 2 else math.log((n - chi) / n)


def constants_of(mutation: Mutation, n: int) -> Constants:
    if isinstance(mutation, Standard):
        spared = log_spared(mutation.chi, n)
        p_safe = math.exp((n - 1) * spared)
        return Constants(math.exp(n * spared), p_safe, mutation.chi * p_safe, mutation.chi)
    return Constants(mutation.p, 1.0, 1 - mutation.p, 1 - mutation.p)


def why_no_lemmas(settings: Settings) -> str | None:
    if settings.mu == 1:
        return "The lemmas need μ ≥ 2: a lone individual has no spread phase."
    if settings.mutation.parameter == 0:
        return "The lemmas need p_clone > 0: they spread q by clones, and p = 0 makes none."
    return None


def bounds_of(settings: Settings) -> Bounds:
    if why_no_lemmas(settings):
        return Bounds()
    n, mu, length = settings.n, settings.mu, settings.block_length
    c = constants_of(settings.mutation, n)
    spread_success = (math.e * mu) ** -_ratio(c.c2 * length * mu, n * c.p_clone)
    flip_duration = _ratio(n, c.c1)
    spread_duration = _ratio(mu * (math.log(mu) + 1), c.p_clone)
    drift = spread_success * c.p_safe - c.c2 * length / n * (spread_duration + 1)
    per_block = flip_duration * (math.log(length) + 1) + length * spread_duration
    runtime = settings.blocks * per_block / drift if drift > 0 else None
    return Bounds(spread_success, flip_duration, spread_duration, drift, runtime)


def runtime_without_failures(settings: Settings) -> float:
    """The main theorem's second case: with n′ = 1, each bit takes at most one flip phase and one spread phase."""
    bounds = bounds_of(settings)
    return settings.n * ((bounds.flip_duration or math.inf) + (bounds.spread_duration or math.inf))


def advance_bound(settings: Settings, carriers: int) -> float:
    """A generation adds a carrier with at least this probability: by cloning one."""
    return constants_of(settings.mutation, settings.n).p_clone * carriers / settings.mu


def failure_bound(settings: Settings) -> float:
    """A generation of a spread phase fails with at most this probability: it must flip a bit of the block."""
    return constants_of(settings.mutation, settings.n).c2 * settings.block_length / settings.n


def drift_bound(settings: Settings, block_length: int) -> float | None:
    return bounds_of(replace(settings, block_length=block_length)).drift


def longest_block_with_drift(settings: Settings) -> int:
    """The largest n′ with a positive drift bound, or 0. The bound falls as n′ grows."""
    return bisect_left(range(1, settings.n + 1), True, key=lambda length: (drift_bound(settings, length) or 0) <= 0)


def paper_block_length(n: int, mu: int, mutation: Mutation, c: float = PAPER_C) -> int:
    if mu == 1:
        return n
    constants = constants_of(mutation, n)
    length = _ratio(c * (n * constants.p_clone), constants.c2 * mu * math.log(mu))
    return max(1, math.floor(min(n, length)))


def _ratio(top: float, bottom: float) -> float:
    return top / bottom if bottom else math.inf
