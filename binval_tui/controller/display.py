"""What the screen is to paint: one frozen value, which holds no rule."""

from dataclasses import dataclass, replace

from binval_tui.controller.actions import files as opening
from binval_tui.controller.actions import what_if
from binval_tui.controller.controller import Controller
from binval_tui.controller.keys import Key, keys_in_force
from binval_tui.controller.playback import speed_name
from binval_tui.controller.viewport import Viewport
from binval_tui.picture.parts import steps_in
from binval_tui.picture.scene import Scene


@dataclass(frozen=True)
class Display:
    scene: Scene
    viewport: Viewport
    presenting: bool
    is_blank: bool
    pointer: int | None  # the position that a what-if points at
    keys: tuple[Key, ...]  # for the footer; none in presenter view
    notice: str  # brief, and in place of the footer
    aside: str  # lasting, and at its end


def display_of(app: Controller) -> Display:
    draft = app.draft
    return Display(
        scene=what_if.preview(app.scene, draft) if draft else app.scene,
        viewport=replace(app.viewport),
        presenting=app.presenting,
        is_blank=app.is_blank,
        pointer=draft.pointer if draft else None,
        keys=keys_in_force(app) if draft or not app.presenting else (),
        notice=str(app.job) if app.job and app.job.label else app.notice,
        aside=_aside(app),
    )


def _aside(app: Controller) -> str:
    if app.draft and app.scene.second and not what_if.can_make(app.scene.second, app.draft.move):
        return f"first run only  ▼ bit {app.draft.pointer}"
    if app.draft:
        return f"▼ bit {app.draft.pointer}"
    if app.playback:
        return "PgDn skips ahead" if app.playback.goal else f"▶ {speed_name(app.playback.rate)}"
    if app.viewport.first or app.viewport.around:
        return "f follows"
    if (steps := steps_in(app.scene.panel)) and not app.scene.is_as_scripted and steps.shown < len(steps.lines):
        return "PgDn adds a line"
    preset = opening.leads_on_to(app)
    return f"PgDn goes on to {preset}" if preset else ""
