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
_CROSSOVER_SPEEDUP = 4  # spreading is faster by this many times the crossover probability
_PREFIX_EXPONENT = 1.7  # the time left falls with this power of the share of positions that are open

# These are fitted to the compiled loops. A generation's cost is relative to one of a small run.
_MU_THAT_DOUBLES_THE_COST = 2500  # in the loop on differences
_BITS_PER_UNIT_COST = 1000  # in the loop on whole strings
_MUTATION_COST_PER_CROSSOVER_COST = 0.05


def generations(point: Configuration) -> float:
    """Estimate a trial's length: a term for spreading, of order μn, and one for finding the bits, of order n log n."""
    n, mu, mutation, _, crossover = point
    _, wait = _clone_chance_and_wait(mutation, n)
    spreading_time = (mu - 1) * _spreading_factor(point) / (1 + _CROSSOVER_SPEEDUP * crossover)
    finding_time = wait * (1 + math.log(n)) / (1 - crossover)
    return n * (spreading_time + finding_time)


def _spreading_factor(point: Configuration) -> float:
    """Estimate the generations that spreading takes for each bit of the population, which is about T/(μn)."""
    # The coefficients are fitted together, and mean nothing one by one.
    n, mu, mutation, fitness, crossover = point
    is_binval = fitness == Fitness.BINVAL
    base_factor = max(3, 1.5 + 0.45 * math.log(min(mu, n / 5))) if is_binval else 1.0

    clone_chance, wait = _clone_chance_and_wait(mutation, n)
    slowdown = (1 - clone_chance) * wait / (math.e - 1)  # how much slower spreading is than with χ = 1
    if crossover:  # crossover also spreads bits, which limits the slowdown
        slowdown = min(slowdown, 0.5 / crossover)
    factor = base_factor * max(1, slowdown)
    if mutation.independent_chi is not None:
        return factor

    # Rare copies cost extra time. With independent flips, `slowdown` has already covered that.
    copy_chance = max(clone_chance, crossover, 1 / n)
    return factor + max(0, -1.3 * math.log(copy_chance) - 1.5)


def _clone_chance_and_wait(mutation: Mutation, n: int) -> tuple[float, float]:
    """Estimate the chance of a clone, and the generations from one single flip to the next."""
    chi = mutation.independent_chi
    if chi is not None:
        exponent = min(chi, _LONGEST_WAIT_EXPONENT)
        return math.exp(-exponent), math.exp(exponent) / chi
    clone_chance, single_flip_chance, *_ = mutation.count_chances(n)
    least_chance = math.exp(-_LONGEST_WAIT_EXPONENT)
    return clone_chance, 1 / max(single_flip_chance, least_chance)


def is_likely_past(budget: int, point: Configuration) -> bool:
    return _BAD_LUCK_FACTOR * generations(point) > budget


def compiled_cost(point: Configuration) -> float:
    """Estimate the cost of a compiled generation, relative to one of a small run."""
    if point.suits_differences:
        return 1 + point.mu / _MU_THAT_DOUBLES_THE_COST
    bits_handled = point.n * (point.crossover + _MUTATION_COST_PER_CROSSOVER_COST)
    return 1 + bits_handled / _BITS_PER_UNIT_COST


def share_done(point: Configuration, generation: int, prefix: int | None = None) -> float:
    """Estimate the share of a trial's time that has passed.

    Only the loop on differences passes a `prefix`. Its generations get cheaper as the fixated prefix grows.
    """
    expected_length = max(generations(point), _LEAST_OVERRUN * generation)
    share_by_generations = generation / expected_length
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
        """Send that the trial has reached this generation, unless the last report was only a moment ago."""
        now = monotonic()
        if self._start_time is None:  # compiling the loop is no part of the trial's time
            self._start_time = now
            self._report_time = now
        if self._send is None or now < self._report_time + _REPORT_SECONDS:
            return
        self._report_time = now
        share_of_trial = share_done(self._trial.point, generation, prefix)
        share_of_budget = generation / self._budget
        share = max(share_of_trial, share_of_budget)
        self._send(TrialProgress(self._trial, generation, share, now - self._start_time))
