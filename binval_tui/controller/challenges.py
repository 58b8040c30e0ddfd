"""Judging a move at a challenge, the move that a challenge opens on, and the page after the last one."""

from binval_tui.model.algorithm.moves import Crossover, Move
from binval_tui.model.replay.run import objection_to
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.goals import frame_after, missed_goals
from binval_tui.scenario.slides import Slide
from binval_tui.scenario.views import View


def meets_goal(scene: Scene, move: Move | Crossover) -> bool:
    return not missed_goals(scene, frame_after(scene, scene.state, move))


def opening_move(scene: Scene) -> Move:
    """Return the move that a challenge opens on: a clone, and if possible one that is no solution."""
    ranks = (1, scene.settings.mu)
    moves = [Move(rank) for rank in ranks]
    if objection_to(moves[0], scene.settings):  # the operator makes no clones
        moves = [Move(rank, (position,)) for rank in ranks for position in _lightest_positions(scene, rank)]
    return next((move for move in moves if not meets_goal(scene, move)), moves[0])


def _lightest_positions(scene: Scene, rank: int) -> list[int]:
    """Find the positions of a string's last 0 and its last 1. They weigh the least, and so suggest nothing."""
    n = scene.settings.n
    string = scene.state.individuals[rank - 1]
    # Each mask has one bit set: at the string's lowest 0, and at its lowest 1. Position n is the lowest bit.
    last_zero = ~string & (string + 1)
    last_one = string & -string
    return [n + 1 - bit.bit_length() for bit in (last_zero, last_one) if 0 < bit.bit_length() <= n]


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
