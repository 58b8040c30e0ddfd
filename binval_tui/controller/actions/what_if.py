"""Making the next move by hand, in a what-if or at a challenge."""

from dataclasses import replace

from binval_tui.controller import scenes
from binval_tui.controller.modes import AtChallenge, InWhatIf, Stepping
from binval_tui.controller.state import AppState
from binval_tui.controller.viewport import LENS, OVERVIEW, Zoom
from binval_tui.model.algorithm.moves import Crossover, Move
from binval_tui.model.proof.phases import Phase
from binval_tui.model.replay.run import objection_to
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.goals import frame_after
from binval_tui.scenario.lecture import WhatIf
from binval_tui.scenario.slides import Beat, Slide

_UNEDITED = "This is the move of the question. Change it to see what would happen."
_ZOOM_WITHOUT_LENS = Zoom(width=3)


def begin(state: AppState) -> AppState:
    """Start a what-if from the move that the run makes or, at a stop with a challenge, try that again."""
    scene = state.scene
    if scene.state.phase is Phase.DONE:
        run = "first run" if scene.second else "run"
        return state.telling(f"The {run} is done: step back to ask what if.")
    mode = state.challenge_at(scene) if scene.slide.goal else _on_the_runs_move(state)
    state = replace(state, mode=mode, job=None, notice="").viewing(page=0, clicked=())
    if state.visible.grid and state.visible.grid.zoom == OVERVIEW:  # a single bit needs a cell of its own
        return state.viewing(zoom=LENS if scene.settings.has_phases else _ZOOM_WITHOUT_LENS)
    return state


def _on_the_runs_move(state: AppState) -> InWhatIf:
    """Start from the run's next move, pointing at its first flip or else at the first bit that is not fixated."""
    scene = state.scene
    move = scene.run.move(scene.generation + 1)
    if isinstance(move, Move) and move.flips:
        return InWhatIf(move, move.flips[0], state.viewport)
    return InWhatIf(move, scene.state.prefix + 1, state.viewport)


def preview(scene: Scene, mode: InWhatIf) -> Scene:
    """Return the scene of the move that is being made."""
    slide = Slide(scene.generation + 1, Beat.PREVIEW, goal=scene.slide.goal, stop=scene.slide.stop)
    if isinstance(mode, AtChallenge):
        slide = replace(slide, title=scene.slide.title, text=scene.slide.text, hint=scene.slide.hint)
        if not mode.is_handed_in:
            slide = replace(slide, beat=Beat.MUTATION, asking=True)
    elif _is_the_questions_move(scene, mode.move):
        slide = replace(slide, beat=Beat.MUTATION, asking=True, text=_UNEDITED)
    second = None
    if scene.second and can_make(scene.second, mode.move):
        second = _making(scene.second, slide, mode.move)
    return replace(_making(scene, slide, mode.move), slow=True, second=second)


def _is_the_questions_move(scene: Scene, move: Move | Crossover) -> bool:
    """Return whether this is the move that a question asks about, so that its outcome would give the answer away."""
    generation = scene.generation + 1
    is_asked = scene.slide.asking or generation in scene.lecture.answers
    return is_asked and move == scene.run.move(generation)


def can_make(scene: Scene, move: Move | Crossover) -> bool:
    return scene.state.phase is not Phase.DONE and not objection_to(move, scene.settings)


def _making(scene: Scene, slide: Slide, move: Move | Crossover) -> Scene:
    return replace(scene, slide=slide, frame=frame_after(scene, scene.state, move), panel=())


def _mode(state: AppState) -> InWhatIf:
    assert isinstance(state.mode, InWhatIf)
    return state.mode


def _edited(state: AppState, move: Move | Crossover | None = None, pointer: int | None = None) -> AppState:
    """Change the move or the pointer. At a challenge, that takes back what was handed in."""
    mode = _mode(state)
    mode = replace(mode, move=move or mode.move, pointer=pointer or mode.pointer)
    if isinstance(mode, AtChallenge):
        mode = replace(mode, is_handed_in=False)
    return replace(state, mode=mode, notice="")


def _positions(move: Move | Crossover) -> tuple[int, ...]:
    """Return the positions that a move flips, or takes from the mate."""
    return move.take if isinstance(move, Crossover) else move.flips


def choose_parent(state: AppState, by: int) -> AppState:
    move = _mode(state).move
    parent = max(1, min(move.parent + by, state.scene.settings.mu))
    return _edited(state, move._replace(parent=parent)).viewing(around=parent)


def choose_mate(state: AppState, by: int) -> AppState:
    """Choose another rank as the mate. Past the last comes none, which makes the move a mutation."""
    mode = _mode(state)
    move = mode.move
    if not isinstance(move, Crossover):
        move = Crossover(move.parent, mate=0, take=())
    mate = (move.mate + by) % (state.scene.settings.mu + 1)
    if mate == 0:
        return _edited(state, Move(move.parent, (mode.pointer,)))
    return _edited(state, move._replace(mate=mate))


def point(state: AppState, by: int) -> AppState:
    pointer = max(1, min(_mode(state).pointer + by, state.scene.settings.n))
    return _edited(state, pointer=pointer)


def point_by_blocks(state: AppState, by: int) -> AppState:
    return point(state, by * state.scene.settings.block_length)


def flip(state: AppState) -> AppState:
    """Add the position under the pointer to the move, or take it out."""
    move = _mode(state).move
    pointer = _mode(state).pointer
    mutation = state.scene.settings.mutation
    positions = tuple(sorted(set(_positions(move)) ^ {pointer}))
    if isinstance(move, Crossover):
        return _edited(state, move._replace(take=positions))
    if mutation.most_flips == 1:
        positions = (pointer,) if pointer in positions else ()
    objection = mutation.objection(positions)
    if objection and mutation.most_flips == 1:
        return _edited(state).telling(f"Not possible: {objection}.")
    # The way to a possible number of flips may lead through impossible ones.
    edited = _edited(state, move._replace(flips=positions))
    return _refused(edited) or edited


def _refused(state: AppState) -> AppState | None:
    """Return the state with a notice if the operator never makes the move being edited, and otherwise None."""
    if objection := objection_to(_mode(state).move, state.scene.settings):
        return state.telling(f"Not possible yet: {objection}.")
    return None


def click(state: AppState, ranks: range | None, positions: range | None) -> AppState:
    """Choose the individual that was clicked as the parent, or flip a cell of the parent or the offspring.

    The offspring has no ranks. In a cell for many positions it takes back a flip, or else flips the first.
    """
    if not isinstance(state.mode, InWhatIf):
        return state
    move = state.mode.move
    if ranks and move.parent not in ranks:
        return _edited(state, move._replace(parent=ranks.start))
    if not positions:
        return state
    in_the_cell = (position for position in _positions(move) if position in positions)
    pointer = next(in_the_cell, positions.start)
    return flip(_edited(state, pointer=pointer))


def hand_in(state: AppState) -> AppState:
    assert isinstance(state.mode, AtChallenge)
    if refused := _refused(state):
        return refused
    return replace(state, mode=replace(state.mode, is_handed_in=True), notice="").viewing(page=0)


def leave(state: AppState) -> AppState:
    return replace(state, mode=Stepping(), viewport=_mode(state).viewport_before, notice="")


def commit(state: AppState) -> AppState:
    """Make the move, and let the run go on from there."""
    scene = state.scene
    what_if = WhatIf(scene.generation + 1, _mode(state).move)
    if refused := _refused(state):
        return refused
    if _is_the_questions_move(scene, what_if.move):
        return state.telling("Change the move first. To see the question's answer, press Escape and then PgDn.")

    def made(state: AppState, after: Scene) -> AppState:
        if after.lecture is scene.lecture:
            return state.showing(after, "That is the run's own move.")
        return state.remembering("what-if").showing(after, "The run goes on from here. u undoes this.")

    work = scenes.at_same_place(scene, scene.lecture.with_what_if(what_if), Slide(what_if.generation))
    return leave(state).changing(work, made)
