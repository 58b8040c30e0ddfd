"""Two runs side by side, on the same seed."""

from collections.abc import Sequence
from itertools import cycle, islice

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.replay.run import Run, objection_to
from binval_tui.model.work import Progress, Work

_CHUNK_GENERATIONS = 2048  # generations searched at a time


def second_run(first: Run, settings: Settings, start: Sequence[int] | None) -> Run:
    """Build the run to compare with the first.

    The second run takes over those moves made by hand that its settings allow. A given start population is cut or
    repeated, fittest first, to the second run's μ.
    """
    individuals = None
    if start is not None:
        individuals = islice(cycle(sorted(start, reverse=True)), settings.mu)
    by_hand = {generation: move for generation, move in first.by_hand.items() if not objection_to(move, settings)}
    return Run(settings, individuals, by_hand)


def next_disagreement(first: Run, second: Run, after: int, until: int) -> Work[int | None]:
    """The first generation in (after, until] in which both make the same move, and only one accepts it."""
    for start in range(after, until, _CHUNK_GENERATIONS):
        stop = min(until, start + _CHUNK_GENERATIONS)
        generations = yield from _disagreements((first, second), start, stop)
        if generations:
            return generations[0]
        if any(run.end is not None and run.end <= start for run in (first, second)):
            break
    return None


def last_disagreement(first: Run, second: Run, until: int) -> Work[int | None]:
    """The last generation up to `until` in which both make the same move, and only one accepts it."""
    for stop in range(until, 0, -_CHUNK_GENERATIONS):
        start = max(0, stop - _CHUNK_GENERATIONS)
        generations = yield from _disagreements((first, second), start, stop)
        if generations:
            return generations[-1]
    return None


def _disagreements(runs: tuple[Run, Run], after: int, until: int) -> Work[list[int]]:
    """Replay both runs over (after, until], and list the generations in which they disagree."""
    simulators = []
    for run in runs:
        state = (yield from run.seek(after)).after
        simulators.append(Simulator(run.settings, state.individuals, state.summary))
    first, second = simulators
    generations: list[int] = []
    while first.generation < until and not (first.done or second.done):
        first_moves, second_moves = (run.moves.after(first.generation, until) for run in runs)
        for first_move, second_move in zip(first_moves, second_moves, strict=False):
            first_accepts = first.step(*first_move) is not None
            second_accepts = second.step(*second_move) is not None
            if first_move == second_move and first_accepts != second_accepts:
                generations.append(first.generation)
            if first.done or second.done:
                break
        yield Progress(first.generation)
    return generations
