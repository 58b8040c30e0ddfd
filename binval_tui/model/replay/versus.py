"""Two runs side by side, on the same seed."""

from collections.abc import Sequence
from itertools import cycle, islice

from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.replay.run import Run, objection_to
from binval_tui.model.work import Progress, Work

_CHUNK_GENERATIONS = 2048  # searched at a time


def second_run(first: Run, settings: Settings, start: Sequence[int] | None) -> Run:
    """Build the run to compare with the first.

    The second run takes over those moves made by hand that its settings allow. A given start population is cut or
    repeated, fittest first, to the second run's μ.
    """
    individuals = None
    if start is not None:
        fittest_first = sorted(start, reverse=True)
        individuals = islice(cycle(fittest_first), settings.mu)
    by_hand = {generation: move for generation, move in first.by_hand.items() if not objection_to(move, settings)}
    return Run(settings, individuals, by_hand)


def next_disagreement(first: Run, second: Run, after: int, until: int) -> Work[int | None]:
    """Find the first generation in (after, until] in which both runs make one move, and only one accepts it."""
    for start in range(after, until, _CHUNK_GENERATIONS):
        stop = min(until, start + _CHUNK_GENERATIONS)
        generations = yield from _disagreements(first, second, start, stop)
        if generations:
            return generations[0]
        if _has_ended_by(first, start) or _has_ended_by(second, start):
            break
    return None


def last_disagreement(first: Run, second: Run, until: int) -> Work[int | None]:
    """Find the last generation up to `until` in which both runs make one move, and only one accepts it."""
    for stop in range(until, 0, -_CHUNK_GENERATIONS):
        start = max(0, stop - _CHUNK_GENERATIONS)
        generations = yield from _disagreements(first, second, start, stop)
        if generations:
            return generations[-1]
    return None


def _has_ended_by(run: Run, generation: int) -> bool:
    return run.end is not None and run.end <= generation


def _simulator_at(run: Run, generation: int) -> Work[Simulator]:
    frame = yield from run.seek(generation)
    return Simulator(run.settings, frame.after.individuals, frame.after.summary)


def _disagreements(run: Run, other_run: Run, after: int, until: int) -> Work[list[int]]:
    """Replay both runs over (after, until], and list the generations in which they disagree."""
    simulator = yield from _simulator_at(run, after)
    other_simulator = yield from _simulator_at(other_run, after)
    generations: list[int] = []
    while simulator.generation < until and not (simulator.done or other_simulator.done):
        moves = run.moves.after(simulator.generation, until)
        other_moves = other_run.moves.after(simulator.generation, until)
        # The two batches may differ in length. The rest of the longer one comes again in the next round.
        for move, other_move in zip(moves, other_moves, strict=False):
            accepts = simulator.step(*move) is not None
            other_accepts = other_simulator.step(*other_move) is not None
            if move == other_move and accepts != other_accepts:
                generations.append(simulator.generation)
            if simulator.done or other_simulator.done:
                break
        yield Progress(simulator.generation)
    return generations
