"""Judging a move at a challenge, and choosing the one that a challenge opens on."""

from collections.abc import Iterator

from binval_tui.model.algorithm.moves import Crossover, Move, to_raw_move
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.replay.run import objection_to
from binval_tui.picture.scene import Scene
from binval_tui.scenario.script import outcomes_of


def meets_goal(scene: Scene, move: Move | Crossover) -> bool:
    simulator = Simulator(scene.settings, scene.state.individuals, scene.state.summary)
    return set(scene.slide.goal) <= set(outcomes_of(simulator.step(*to_raw_move(move, scene.settings.n))))


def opening_move(scene: Scene) -> Move:
    """The move that a challenge opens on: the plainest that is no solution, unless they all are."""
    possible = [move for move in _plain_moves(scene) if not objection_to(move, scene.settings)]
    return next((move for move in possible if not meets_goal(scene, move)), possible[0])


def _plain_moves(scene: Scene) -> Iterator[Move]:
    """Clones, and then flips of a string's last 0 or last 1, which weigh the least and so suggest nothing."""
    n, individuals = scene.settings.n, scene.state.individuals
    yield from (Move(1), Move(len(individuals)))
    for rank, string in enumerate(individuals, 1):
        if rank == 1 or string != individuals[rank - 2]:
            for last in (~string & (string + 1), string & -string):
                if 0 < last.bit_length() <= n:
                    yield Move(rank, (n + 1 - last.bit_length(),))
