"""What the screen is to paint: one frozen value, which holds no rule."""

from dataclasses import dataclass
from typing import NamedTuple

from binval_tui.controller.actions import stops, talks, what_if
from binval_tui.controller.keys import PANEL_KEYS, Key, keys_of
from binval_tui.controller.modes import Blanked, Gliding, InWhatIf, Playing
from binval_tui.controller.speed import speed_name
from binval_tui.controller.state import AppState
from binval_tui.controller.viewport import Viewport
from binval_tui.picture.panels import panel_of
from binval_tui.picture.parts import steps_in
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import View


class FooterKey(NamedTuple):
    label: str
    word: str
    rank: int  # the lowest ranks are the last to leave a narrow footer
    key: Key


@dataclass(frozen=True)
class Display:
    scene: Scene
    viewport: Viewport
    presenting: bool
    is_guided: bool  # what the scene hides is drawn, but dim
    is_blank: bool
    pointer: int | None  # the position that a what-if points at
    keys: tuple[FooterKey, ...]  # none in presenter view
    panel_key: str  # the label of the key that closes the open panel
    notice: str  # a brief message in place of the footer
    aside: str  # a lasting message at the end of the footer


def display_of(state: AppState) -> Display:
    scene = _scene_shown(state)
    panel_key = _panel_key(scene.slide.view)
    has_footer = not state.presenting
    pointer = None
    if isinstance(state.mode, InWhatIf):
        scene = what_if.preview(scene, state.mode)
        has_footer = True
        pointer = state.mode.pointer
    return Display(
        scene=scene,
        viewport=state.viewport,
        presenting=state.presenting,
        is_guided=state.is_guided and not state.presenting,
        is_blank=isinstance(state.mode, Blanked),
        pointer=pointer,
        keys=_footer_keys(state) if has_footer else (),
        panel_key=panel_key,
        notice=_notice(state),
        aside=_aside(state),
    )


def _scene_shown(state: AppState) -> Scene:
    """Return the scene to paint. In presenter view and the guided tour, it lacks what the stop hides."""
    is_hiding = state.is_guided if state.scene.lecture.is_the_tour else state.presenting
    return state.scene.for_the_room if is_hiding else state.scene


def _panel_key(view: View) -> str:
    if view is View.GRID:
        return ""
    return PANEL_KEYS[panel_of(view).group].label


def _footer_keys(state: AppState) -> tuple[FooterKey, ...]:
    footer = []
    for key in keys_of(state):
        hint = key.hint
        if hint and hint.applies(state):
            label = key.label if hint.label is None else hint.label
            footer.append(FooterKey(label, hint.word, hint.rank, key))
    return tuple(footer)


def _notice(state: AppState) -> str:
    job = state.job
    if job is None or job.label is None:
        return state.notice
    if job.progress:
        return f"{job.label}: {job.progress}. Escape cancels."
    return job.label


def _aside(state: AppState) -> str:
    scene = state.scene
    match state.mode:
        case InWhatIf(move, pointer):
            if scene.second and not what_if.can_make(scene.second, move):
                return f"first run only  ▼ bit {pointer}"
            return f"▼ bit {pointer}"
        case Gliding():
            return "PgDn skips ahead"
        case Playing(rate):
            return f"▶ {speed_name(rate)}"
    return _aside_at_rest(state)


def _aside_at_rest(state: AppState) -> str:
    scene = state.scene
    has_scrolled = state.viewport.first_position or state.viewport.centre_rank
    if has_scrolled:
        return "f follows"
    if not scene.is_as_scripted:
        has_panel = scene.slide.view not in (View.GRID, View.BOARD)
        if state.presenting and has_panel:
            return f"Tab turns, {_panel_key(scene.slide.view)} closes"
        steps = steps_in(scene.panel)
        if steps and steps.shown < len(steps.lines):
            return "PgDn adds a line"
    if not state.talk and stops.is_over(state):
        sequel = talks.sequel(state)
        if sequel:
            return f"PgDn goes on to {sequel.name}"
    if _is_the_end(state):
        return "The end"
    return talks.return_hint(state)


def _is_the_end(state: AppState) -> bool:
    """Return whether this is the last page of a script, with no part of a talk after it."""
    scene = state.scene
    place = scene.lecture.place
    is_last_part = place is None or place.part + 1 == place.part_count
    is_last_slide = scene.is_as_scripted and bool(scene.lecture.stops) and stops.is_over(state)
    return scene.slide.is_closing or (is_last_part and is_last_slide)
