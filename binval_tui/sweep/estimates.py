"""Guesses at how long trials take, fitted to our own sweeps. They affect scheduling and messages, never results."""

import math
from collections.abc import Callable
from time import monotonic
from typing import NamedTuple, TypeAlias

from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.mutation import Mutation
from binval_tui.model.work import time_left
from binval_tui.sweep.plan import Configuration, Trial

_REPORT_SECONDS = 0.25
_BAD_LUCK_FACTOR = 1.15  # how much longer than our guess a long trial may well be
_LONGEST_WAIT_EXPONENT = 100  # keeps a hopeless trial's length a finite number
_RARE_CLONE_CHANCE = 0.1  # with fewer clones than this, a mutation spreads slowly, and most of all at the end
_LEAST_OVERRUN = 1.25  # a trial that outlasts our guess is taken to need this many times its generations so far
_PREFIX_EXPONENT = 1.7  # the time left falls with this power of the share of positions that are open


def generations(point: Configuration) -> float:
    """Estimate a trial's length: a term for spreading, of order μn, and one for finding the bits, of order n log n."""
    # The coefficients are fitted, and mean nothing one by one.
    n, mu, mutation, fitness, crossover = point
    time_per_bit = 1.0  # T/(μn)
    if fitness == Fitness.BINVAL:
        time_per_bit = max(3, 1.5 + 0.45 * math.log(min(mu, n / 5)))
    clone_chance, wait = _clone_chance_and_wait(mutation, n)
    slowdown = (1 - clone_chance) * wait / (math.e - 1)  # how much slower spreading is than with χ = 1
    if crossover:  # crossover also spreads bits, which limits the slowdown
        slowdown = min(slowdown, 0.5 / crossover)
    time_per_bit *= max(1, slowdown)
    # Rare copies cost extra time. With independent flips, `slowdown` has already covered that.
    if mutation.independent_chi is None:
        copy_chance = max(clone_chance, crossover, 1 / n)
        time_per_bit += max(0, -1.3 * math.log(copy_chance) - 1.5)
    spreading_time = (mu - 1) * time_per_bit / (1 + 4 * crossover)
    finding_time = wait * (1 + math.log(n)) / (1 - crossover)
    return n * (spreading_time + finding_time)


def _clone_chance_and_wait(mutation: Mutation, n: int) -> tuple[float, float]:
    """Estimate the chance of a clone, and the generations from one single flip to the next."""
    chi = mutation.independent_chi
    if chi is not None:
        exponent = min(chi, _LONGEST_WAIT_EXPONENT)
        return math.exp(-exponent), math.exp(exponent) / chi
    clone_chance, single_flip_chance = mutation.count_chances(n)[:2]
    return clone_chance, 1 / max(single_flip_chance, math.exp(-_LONGEST_WAIT_EXPONENT))


def is_likely_past(budget: int, point: Configuration) -> bool:
    return _BAD_LUCK_FACTOR * generations(point) > budget


def compiled_cost(point: Configuration) -> float:
    """Estimate the cost of a compiled generation, relative to one of a small run."""
    if point.suits_differences:
        return 1 + point.mu / 2500
    return 1 + point.n * (point.crossover + 0.05) / 1000


def share_done(point: Configuration, generation: int, prefix: int | None = None) -> float:
    """Estimate the share of a trial's time that has passed.

    The loop on differences gives its `prefix`, and its generations get cheaper as that grows.
    """
    share_by_generations = generation / max(generations(point), _LEAST_OVERRUN * generation)
    if prefix is None:
        return share_by_generations
    clone_chance, _ = _clone_chance_and_wait(point.mutation, point.n)
    if point.mutation.independent_chi is None and clone_chance < _RARE_CLONE_CHANCE:
        return math.sqrt(share_by_generations)
    share_by_prefix = 1 - math.pow(1 - prefix / point.n, _PREFIX_EXPONENT)
    return max(share_by_generations, share_by_prefix)


class TrialProgress(NamedTuple):
    trial: Trial
    generation: int
    share: float  # of the trial's time
    seconds: float  # so far

    @property
    def seconds_left(self) -> float:
        """The estimated time left, or 0 while it is too early to tell."""
        return time_left(self.seconds, self.share) or 0


ProgressSender: TypeAlias = Callable[[TrialProgress], object]


class ProgressReporter:
    """Sends one trial's progress a few times a second, if there is a sender. A short trial never reports."""

    def __init__(self, trial: Trial, budget: int, send: ProgressSender | None) -> None:
        self._trial = trial
        self._budget = budget
        self._send = send
        self._start_time: float | None = None
        self._report_time = 0.0

    def report(self, generation: int, prefix: int | None = None) -> None:
        now = monotonic()
        if self._start_time is None:  # compiling the loop is no part of the trial's time
            self._start_time = self._report_time = now
        if self._send is None or now < self._report_time + _REPORT_SECONDS:
            return
        self._report_time = now
        share = max(share_done(self._trial.point, generation, prefix), generation / self._budget)
        self._send(TrialProgress(self._trial, generation, share, now - self._start_time))
