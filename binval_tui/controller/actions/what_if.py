"""Making the next move by hand, with its outcome in view before it is made. At a challenge, it is hidden."""

from dataclasses import replace

from binval_tui.controller import changes
from binval_tui.controller.actions import run as moving
from binval_tui.controller.controller import Controller, Draft
from binval_tui.controller.viewport import LENS, OVERVIEW, Zoom
from binval_tui.model.algorithm.moves import Crossover, Move, raw
from binval_tui.model.algorithm.mutation import ZeroOne
from binval_tui.model.proof.frame import Frame
from binval_tui.model.proof.phases import Phase
from binval_tui.model.proof.simulator import Simulator
from binval_tui.model.replay.run import objection_to
from binval_tui.picture.scene import Scene
from binval_tui.scenario.lecture import WhatIf
from binval_tui.scenario.slides import Beat, Slide


def begin(app: Controller) -> None:
    scene = app.scene
    if scene.state.phase is Phase.DONE:
        app.tell(f"The {'first run' if scene.second else 'run'} is done: step back to ask what if.")
        return
    app.draft, app.job, app.playback = app.new_draft(), None, None
    app.viewport.page = 0
    if app.in_sight.grid and app.in_sight.grid.zoom == OVERVIEW:  # a single bit needs a cell of its own
        app.viewport.zoom = LENS if scene.settings.has_phases else Zoom(3)
    app.tell("")


def preview(scene: Scene, draft: Draft) -> Scene:
    frame = _made(scene, draft.move)
    slide = Slide(frame.generation, Beat.PREVIEW, goal=scene.slide.goal, stop=scene.slide.stop)
    if slide.goal:
        slide = replace(slide, text=scene.slide.text, hint=scene.slide.hint)
        if not draft.is_handed_in:
            slide = replace(slide, beat=Beat.MUTATION, asking=True)
    second = scene.second
    if second is None or not can_make(second, draft.move):
        return Scene(scene.lecture, slide, frame, slow=True)
    return Scene(scene.lecture, slide, frame, slow=True, second=Scene(scene.lecture, slide, _made(second, draft.move)))


def can_make(scene: Scene, move: Move | Crossover) -> bool:
    return scene.state.phase is not Phase.DONE and not objection_to(move, scene.settings)


def _made(scene: Scene, move: Move | Crossover) -> Frame:
    simulator = Simulator(scene.settings, scene.state.individuals, scene.state.summary)
    return simulator.step_to_frame(raw(move, scene.settings.n))


def _draft(app: Controller) -> Draft:
    assert app.draft
    app.tell("")
    app.draft.is_handed_in = False
    return app.draft


def choose_parent(app: Controller, direction: int) -> None:
    draft = _draft(app)
    draft.move = draft.move._replace(parent=max(1, min(draft.move.parent + direction, app.scene.settings.mu)))
    app.viewport.around = draft.move.parent


def choose_either_end(app: Controller, direction: int) -> None:
    choose_parent(app, direction * app.scene.settings.mu)


def choose_mate(app: Controller, direction: int) -> None:
    """Past the last rank comes no mate, which is a mutation."""
    draft, settings = _draft(app), app.scene.settings
    parent, mate, take = draft.move if isinstance(draft.move, Crossover) else (draft.move.parent, 0, ())
    if mate := (mate + direction) % (settings.mu + 1):
        draft.move = Crossover(parent, mate, take)
    else:
        draft.move = Move(parent, (draft.pointer,))


def point(app: Controller, by: int) -> None:
    draft = _draft(app)
    draft.pointer = max(1, min(draft.pointer + by, app.scene.settings.n))


def point_by_blocks(app: Controller, direction: int) -> None:
    point(app, direction * app.scene.settings.block_length)


def flip(app: Controller) -> None:
    draft, mutation = _draft(app), app.scene.settings.mutation
    flips = set(draft.positions) ^ {draft.pointer}
    if isinstance(draft.move, Crossover):
        draft.move = draft.move._replace(take=tuple(sorted(flips)))
        return
    if isinstance(mutation, ZeroOne):
        flips &= {draft.pointer}
    if objection := mutation.objection(tuple(flips)):
        app.tell(f"Not possible: {objection}.")
    else:
        draft.move = draft.move._replace(flips=tuple(sorted(flips)))


def click(app: Controller, ranks: range | None, positions: range | None) -> None:
    """On other individuals, it chooses the parent. On a cell of the parent or the offspring (no ranks), it flips.

    In a cell for many positions it takes back a flip that is there, or else flips the first.
    """
    if not app.draft:
        return
    draft = _draft(app)
    if ranks and draft.move.parent not in ranks:
        draft.move = draft.move._replace(parent=ranks.start)
    elif positions:
        draft.pointer = next((position for position in draft.positions if position in positions), positions.start)
        flip(app)


def leave(app: Controller) -> None:
    app.viewport, app.draft = _draft(app).viewport_before, None


def commit(app: Controller) -> None:
    before, what_if = app.scene, WhatIf(app.scene.generation + 1, _draft(app).move)

    def made(scene: Scene) -> None:
        if is_edited := scene.lecture is not before.lecture:
            app.remember("what-if")
        app.show(scene, "The run goes on from here. u undoes this." if is_edited else "That is the run's own move.")

    leave(app)
    app.change(changes.at_same_place(before, before.lecture.with_what_if(what_if), Slide(what_if.generation)), made)


def hand_in(app: Controller) -> None:
    _draft(app).is_handed_in, app.viewport.page = True, 0


def page(app: Controller, direction: int) -> None:
    """From a challenge to its solution or the stop before, once a long task has been paged through."""
    if not 0 <= app.viewport.page + direction < app.in_sight.pages:
        last_read = app.viewport.page
        leave(app)
        app.viewport.page = last_read
    moving.page(app, direction)
