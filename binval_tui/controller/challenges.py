"""Judging a move at a challenge, the move that a challenge opens on, and the page after the last one."""

from binval_tui.controller.modes import AtChallenge
from binval_tui.controller.viewport import Viewport
from binval_tui.model.algorithm.moves import Crossover, Move
from binval_tui.model.replay.run import objection_to
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.goals import frame_after, missed_goals
from binval_tui.scenario.slides import Slide
from binval_tui.scenario.views import View


def meets_goal(scene: Scene, move: Move | Crossover) -> bool:
    attempt = frame_after(scene, scene.state, move)
    return not missed_goals(scene, attempt)


def challenge_mode(scene: Scene, viewport: Viewport) -> AtChallenge:
    """Return the mode in which the scene's challenge opens."""
    move = opening_move(scene)
    return AtChallenge(move, opening_pointer(scene, move), viewport)


def opening_pointer(scene: Scene, move: Move | Crossover) -> int:
    """Return the position to point at first: the move's first flip, or else the first bit that is not fixated."""
    if isinstance(move, Move) and move.flips:
        return move.flips[0]
    return scene.state.prefix + 1


def opening_move(scene: Scene) -> Move:
    """Return the move that a challenge opens on: a clone, and if possible one that is no solution."""
    moves = _plainest_moves(scene)
    for move in moves:
        if not meets_goal(scene, move):
            return move
    return moves[0]


def _plainest_moves(scene: Scene) -> list[Move]:
    """Return clones of the fittest and the worst string or, if the operator makes no clones, single flips of them."""
    ranks = (1, scene.settings.mu)
    clones = [Move(rank) for rank in ranks]
    if not objection_to(clones[0], scene.settings):
        return clones
    return [Move(rank, (position,)) for rank in ranks for position in _lightest_positions(scene, rank)]


def _lightest_positions(scene: Scene, rank: int) -> list[int]:
    """Find the positions of a string's last 0 and its last 1. They weigh the least, and so suggest nothing."""
    n = scene.settings.n
    string = scene.state.individuals[rank - 1]
    # Each mask has one bit set: at the string's lowest 0, and at its lowest 1. Position n is the lowest bit.
    last_zero = ~string & (string + 1)
    last_one = string & -string
    positions = [n + 1 - mask.bit_length() for mask in (last_zero, last_one)]
    return [position for position in positions if 1 <= position <= n]  # a string may have no 0, or no 1


def closing_slide(scene: Scene) -> Slide | None:
    """Return the page that follows the last stop of a scenario with challenges. Any other scenario has none."""
    if not any(slide.goal for slide in scene.lecture.slides):
        return None
    return Slide(
        scene.generation,
        view=View.BOARD,
        board=("That was the last exercise.",),
        text="J goes back to any of them, and o opens something else.",
        is_closing=True,
    )
