"""How fast a run plays, in generations a second."""

import math
from dataclasses import replace

from binval_tui.model.algorithm.mutation import Standard
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.replay.run import Run
from binval_tui.model.work import Work
from binval_tui.picture.scene import Scene

_TOP_SPEED = math.inf  # as fast as the simulator can go
_SPEED_STEPS = (0.5, 1, 2, 4, 8, 15, 30, 60, 125, 250, 1000, 4000, 16_000, 64_000, _TOP_SPEED)
_NOTICEABLE_FACTOR = 1.25  # two speeds that differ by less look the same
_CALM_SPEED = 4
_FASTEST_TIMED_SPEED = 100_000  # about what the simulator can keep up while frames are drawn
_PLAYING_SECONDS = 120  # for a whole run

_GENERATIONS_IN_A_LOOK = 1024
_FURTHEST_LOOK_GENERATIONS = 500_000
_OUT_OF_SIGHT_GENERATIONS = 10**8  # more than the largest run takes with the usual mutation
_LEAST_REMAINING_SHARE = 0.25  # an unfinished run is expected to go on for at least this share of its known length


def fitting_speed(scene: Scene) -> float:
    """Return the speed at which the whole run takes about two minutes. A short run and slow motion stay calm."""
    if scene.is_slow_motion:
        return _CALM_SPEED
    speed = max(_expected_length(run, scene) for run in scene.runs) / _PLAYING_SECONDS
    if speed > _FASTEST_TIMED_SPEED:
        return _TOP_SPEED
    rounded_speed = round(float(f"{speed:.2g}"))  # to two significant digits
    if rounded_speed > _CALM_SPEED * _NOTICEABLE_FACTOR:
        return rounded_speed
    return _CALM_SPEED


def look_for_the_end(scene: Scene) -> Work[None]:
    """Compute each run a little further ahead. For a short run, this soon finds the true length."""
    for run in scene.runs:
        until = min(run.explored + _GENERATIONS_IN_A_LOOK, _FURTHEST_LOOK_GENERATIONS)
        yield from run.explore(until)


def _expected_length(run: Run, scene: Scene) -> float:
    """Return the run's length, or a guess at it. The speed is on screen, so it must not tell a hidden future."""
    if run.end is not None and not scene.hides_future:
        return run.end
    estimate = _estimated_length(run.settings)
    if estimate > _OUT_OF_SIGHT_GENERATIONS:
        return _usual_length(run.settings)
    known_length = scene.generation if scene.hides_future else run.explored
    return max(estimate, (1 + _LEAST_REMAINING_SHARE) * known_length)


def _estimated_length(settings: Settings) -> float:
    from binval_tui.sweep import estimates, plan  # on use, to keep the start fast

    configuration = plan.Configuration(settings.n, settings.mu, settings.mutation, settings.fitness, settings.crossover)
    return estimates.generations(configuration)


def _usual_length(settings: Settings) -> float:
    """Estimate the length of a run of this size with χ = 1. It sets the pace where no end is in sight."""
    return _estimated_length(replace(settings, mutation=Standard(1), crossover=0))


def faster_than(speed: float) -> float:
    faster_speeds = [step for step in _SPEED_STEPS if step >= speed * _NOTICEABLE_FACTOR]
    return min(faster_speeds, default=_TOP_SPEED)


def slower_than(speed: float) -> float:
    slower_speeds = [step for step in _SPEED_STEPS if step * _NOTICEABLE_FACTOR < speed]
    return max(slower_speeds, default=min(_SPEED_STEPS))


def speed_name(speed: float) -> str:
    return "top speed" if speed == _TOP_SPEED else f"{speed:,g} gen/s"
