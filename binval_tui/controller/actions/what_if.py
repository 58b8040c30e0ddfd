"""Making the next move by hand, in a what-if or at a challenge."""

from dataclasses import replace

from binval_tui.controller import scenes
from binval_tui.controller.challenges import challenge_mode, opening_pointer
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

_QUESTION_MOVE_TEXT = "This is the move of the question. Change it to see what would happen."
_ZOOM_WITHOUT_LENS = Zoom(width=3)
_NO_MATE = 0  # in the cycle of choices, it comes before rank 1


def begin(state: AppState) -> AppState:
    """Start a what-if from the move that the run makes. At a stop with a challenge, open the challenge again."""
    scene = state.scene
    if _is_done(scene):
        run_name = "first run" if scene.second else "run"
        return state.with_notice(f"The {run_name} is done: step back to ask what if.")
    state = replace(state, mode=_opening_mode(state), job=None, notice="")
    state = state.with_viewport(page=0, clicked_spots=())
    grid = state.visible.grid
    if grid and grid.zoom == OVERVIEW:  # a single bit needs a cell of its own
        return state.with_viewport(zoom=LENS if scene.settings.has_phases else _ZOOM_WITHOUT_LENS)
    return state


def _opening_mode(state: AppState) -> InWhatIf:
    """Return the mode of the stop's challenge, or else that of a what-if on the run's next move."""
    scene = state.scene
    if scene.slide.goal:
        return challenge_mode(scene, state.viewport)
    move = scene.run.move(scene.generation + 1)
    return InWhatIf(move, opening_pointer(scene, move), state.viewport)


def preview(scene: Scene, mode: InWhatIf) -> Scene:
    """Return the scene of the move that is being made."""
    slide = _preview_slide(scene, mode)
    second_preview = None
    if scene.second and can_make(scene.second, mode.move):
        second_preview = _scene_with_move(scene.second, slide, mode.move)
    first_preview = _scene_with_move(scene, slide, mode.move)
    return replace(first_preview, is_slow_motion=True, second=second_preview)


def _preview_slide(scene: Scene, mode: InWhatIf) -> Slide:
    """Return the slide of a preview. It stops short of the outcome if that would give an answer away."""
    slide = Slide(scene.generation + 1, Beat.PREVIEW, goal=scene.slide.goal, stop=scene.slide.stop)
    if isinstance(mode, AtChallenge):
        slide = replace(slide, title=scene.slide.title, text=scene.slide.text, hint=scene.slide.hint)
        if mode.is_handed_in:
            return slide
        return replace(slide, beat=Beat.MUTATION, is_question=True)
    if _is_the_questions_move(scene, mode.move):
        return replace(slide, beat=Beat.MUTATION, is_question=True, text=_QUESTION_MOVE_TEXT)
    return slide


def _is_the_questions_move(scene: Scene, move: Move | Crossover) -> bool:
    """Return whether this is the move that a question asks about, so that its outcome would give the answer away."""
    generation = scene.generation + 1
    is_asked = scene.slide.is_question or generation in scene.lecture.asked_generations
    return is_asked and move == scene.run.move(generation)


def can_make(scene: Scene, move: Move | Crossover) -> bool:
    return not _is_done(scene) and not objection_to(move, scene.settings)


def _is_done(scene: Scene) -> bool:
    return scene.state.phase is Phase.DONE


def _scene_with_move(scene: Scene, slide: Slide, move: Move | Crossover) -> Scene:
    frame = frame_after(scene, scene.state, move)
    return replace(scene, slide=slide, frame=frame, panel=())


def _what_if_mode(state: AppState) -> InWhatIf:
    assert isinstance(state.mode, InWhatIf)
    return state.mode


def _with_move(state: AppState, move: Move | Crossover) -> AppState:
    return _with_edit(state, move, _what_if_mode(state).pointer)


def _with_pointer(state: AppState, pointer: int) -> AppState:
    return _with_edit(state, _what_if_mode(state).move, pointer)


def _with_edit(state: AppState, move: Move | Crossover, pointer: int) -> AppState:
    """Set the move and the pointer. At a challenge, that takes back what was handed in."""
    mode = replace(_what_if_mode(state), move=move, pointer=pointer)
    if isinstance(mode, AtChallenge):
        mode = replace(mode, is_handed_in=False)
    return replace(state, mode=mode, notice="")


def _positions(move: Move | Crossover) -> tuple[int, ...]:
    """Return the positions that a move flips, or takes from the mate."""
    return move.take if isinstance(move, Crossover) else move.flips


def choose_parent(state: AppState, by: int) -> AppState:
    move = _what_if_mode(state).move
    parent = max(1, min(move.parent + by, state.scene.settings.mu))
    return _with_move(state, move._replace(parent=parent)).with_viewport(centre_rank=parent)


def choose_mate(state: AppState, by: int) -> AppState:
    """Choose another rank as the mate. Past the last comes none, which makes the move a mutation."""
    mode = _what_if_mode(state)
    move = mode.move
    old_mate = move.mate if isinstance(move, Crossover) else _NO_MATE
    choice_count = state.scene.settings.mu + 1  # each rank, and no mate
    mate = (old_mate + by) % choice_count
    if mate == _NO_MATE:
        return _with_move(state, Move(move.parent, flips=(mode.pointer,)))
    if isinstance(move, Crossover):
        return _with_move(state, move._replace(mate=mate))
    return _with_move(state, Crossover(move.parent, mate=mate, take=()))


def point(state: AppState, by: int) -> AppState:
    pointer = max(1, min(_what_if_mode(state).pointer + by, state.scene.settings.n))
    return _with_pointer(state, pointer)


def point_by_blocks(state: AppState, by: int) -> AppState:
    return point(state, by * state.scene.settings.block_length)


def flip(state: AppState) -> AppState:
    """Add the position under the pointer to the move, or take it out."""
    mode = _what_if_mode(state)
    move = mode.move
    positions = tuple(sorted(set(_positions(move)) ^ {mode.pointer}))
    if isinstance(move, Crossover):
        return _with_move(state, move._replace(take=positions))
    mutation = state.scene.settings.mutation
    if mutation.most_flips == 1:  # a new flip replaces the old one
        was_flipped = mode.pointer in move.flips
        positions = () if was_flipped else (mode.pointer,)
        if objection := mutation.objection(positions):
            state_with_old_move = _with_move(state, move)  # like any edit, this takes back what was handed in
            return state_with_old_move.with_notice(f"Not possible: {objection}.")
    # Keep even an impossible move, since the way to a possible number of flips may lead through impossible ones.
    new_state = _with_move(state, move._replace(flips=positions))
    if notice := _objection_notice(new_state):
        return new_state.with_notice(notice)
    return new_state


def _objection_notice(state: AppState) -> str | None:
    """Say why the operator never makes the move being edited. Return None if it can make the move."""
    if objection := objection_to(_what_if_mode(state).move, state.scene.settings):
        return f"Not possible yet: {objection}."
    return None


def click(state: AppState, ranks: range | None, positions: range | None) -> AppState:
    """Choose the individual that was clicked as the parent, or flip a cell of the parent or the offspring.

    `ranks` is None for a click on the offspring. In a cell that stands for many positions, a click takes back
    a flip if there is one, and otherwise flips the cell's first position.
    """
    if not isinstance(state.mode, InWhatIf):
        return state
    move = state.mode.move
    if ranks and move.parent not in ranks:
        return _with_move(state, move._replace(parent=ranks.start))
    if not positions:
        return state
    flips_in_cell = (position for position in _positions(move) if position in positions)
    pointer = next(flips_in_cell, positions.start)
    return flip(_with_pointer(state, pointer))


def hand_in(state: AppState) -> AppState:
    assert isinstance(state.mode, AtChallenge)
    if notice := _objection_notice(state):
        return state.with_notice(notice)
    mode = replace(state.mode, is_handed_in=True)
    return replace(state, mode=mode, notice="").with_viewport(page=0)


def leave(state: AppState) -> AppState:
    return replace(state, mode=Stepping(), viewport=_what_if_mode(state).previous_viewport, notice="")


def commit(state: AppState) -> AppState:
    """Make the move, and let the run go on from there."""
    scene = state.scene
    what_if = WhatIf(scene.generation + 1, _what_if_mode(state).move)
    if notice := _objection_notice(state):
        return state.with_notice(notice)
    if _is_the_questions_move(scene, what_if.move):
        return state.with_notice("Change the move first. To see the question's answer, press Escape and then PgDn.")

    is_the_runs_own_move = what_if.move == scene.run.move(what_if.generation)

    def on_computed(state: AppState, new_scene: Scene) -> AppState:
        if is_the_runs_own_move:
            return state.with_scene(new_scene, "That is the run's own move.")
        return state.with_undo("what-if").with_scene(new_scene, "The run goes on from here. u undoes this.")

    lecture = scene.lecture.with_what_if(what_if)
    work = scenes.at_same_place(scene, lecture, Slide(what_if.generation))
    return leave(state).start_change(work, on_computed)
