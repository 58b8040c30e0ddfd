"""The state of the app, as one frozen value. Actions make the next one, and the controller keeps the latest."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias, TypeVar, Unpack

from binval_tui.controller.challenges import challenge_mode
from binval_tui.controller.dialogs import Confirm, Dialog
from binval_tui.controller.exporter import Exporter
from binval_tui.controller.modes import Blanked, Gliding, InWhatIf, Mode, Playing, Stepping
from binval_tui.controller.viewport import LENS, Viewport, ViewportChanges, Visible
from binval_tui.model.work import Progress, Work
from binval_tui.picture.palette import Theme
from binval_tui.picture.scene import Scene
from binval_tui.scenario.lecture import Lecture, WhatIf
from binval_tui.scenario.problems import ScenarioError, Stamps
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.slides import Slide
from binval_tui.scenario.talk import Talk

T = TypeVar("T")
Action: TypeAlias = Callable[["AppState"], "AppState"]

_UNDOS_WITH_CACHES = 3  # older undos drop their run's caches, to save memory


class Effect(Enum):
    """What an action or a job does to the scene. That decides whether an action may interrupt a job."""

    LOOKS = auto()  # it leaves the scene alone, so it is safe at any time
    MOVES = auto()  # it stays within the same run, so it can take the place of another move
    CHANGES = auto()  # it replaces the lecture or builds on the scene, so nothing else may come between


class RefusalError(Exception):
    """A job finds that it cannot be done. The message becomes a notice."""


@dataclass(frozen=True)
class Job:
    """Work that may take long. The controller does it in slices, and then calls `then` with its result."""

    work: Work[Any]
    then: Callable[["AppState", Any], "AppState"]
    label: str | None = "Computing"  # None for a step of playing, which shows no progress
    effect: Effect = Effect.MOVES
    on_cancelled: Action | None = None
    on_failed: Callable[["AppState", ScenarioError], "AppState"] | None = None
    progress: Progress | None = None

    def gives_way_to(self, effect: Effect) -> bool:
        """Return whether an action with this effect may run while this job is unfinished.

        An action must neither drop work unnoticed, nor build on a scene that the job is about to replace.
        """
        is_playing = self.label is None
        are_both_moves = effect is Effect.MOVES and self.effect is Effect.MOVES
        return is_playing or effect is Effect.LOOKS or are_both_moves


class Undo(NamedTuple):
    """Holds the lecture and the place from before a change, so that undo can restore them."""

    change: str
    lecture: Lecture
    slide: Slide
    saved_what_ifs: tuple[WhatIf, ...]
    talk: Talk | None

    @property
    def has_unsaved_what_ifs(self) -> bool:
        return not _are_saved(self.lecture.what_ifs, self.saved_what_ifs)


def _are_saved(what_ifs: tuple[WhatIf, ...], saved_what_ifs: tuple[WhatIf, ...]) -> bool:
    return what_ifs == saved_what_ifs[: len(what_ifs)]


class Bookmark(NamedTuple):
    """The stop that the clicker last led to, to which any detour returns."""

    talk: Talk | None
    lecture: Lecture
    slide: Slide

    def has_origin_of(self, lecture: Lecture) -> bool:
        """Return whether `lecture` is the bookmarked lecture, perhaps with other settings or what-ifs."""
        return lecture.scenario.source is self.lecture.scenario.source and lecture.place == self.lecture.place

    def is_in(self, lecture: Lecture) -> bool:
        """Return whether `lecture` is the bookmarked lecture, with the same settings and the same what-ifs."""
        marked_scenario = self.lecture.scenario
        scenario = lecture.scenario
        has_same_runs = (scenario.settings, scenario.versus) == (marked_scenario.settings, marked_scenario.versus)
        return self.has_origin_of(lecture) and has_same_runs and lecture.what_ifs == self.lecture.what_ifs


@dataclass(frozen=True)
class AppState:
    scene: Scene
    talk: Talk | None = None  # the talk that the scene's lecture is in; `lecture.place` says where
    mode: Mode = field(default_factory=Stepping)
    job: Job | None = None
    dialogs: tuple[Dialog, ...] = ()  # the last is on top
    notice: str = ""
    # How the user wants to see it
    presenting: bool = False
    is_guided: bool = False  # in the tour, which keeps dim what it has not explained yet
    theme: Theme = Theme.DARK
    viewport: Viewport = field(default_factory=Viewport)
    visible: Visible = field(default_factory=Visible)
    speed: float | None = None  # in generations a second, once the user has set it
    pauses_at_failures: bool = False
    arrows_walk_stops: bool = False
    # What can be gone back to
    undos: tuple[Undo, ...] = ()
    bookmark: Bookmark | None = None
    lead_in_scene: Scene | None = None  # the end of the lone preset that led into the talk
    # The files
    load_exporter: Callable[[], Exporter] = field(kw_only=True)  # called on use, to keep the start fast
    hosted: Scenario | Talk | None = None  # what a web server shows to a visitor, who may touch no file
    saved_what_ifs: tuple[WhatIf, ...] = ()
    saved_to: Path | None = None
    file_stamps: Stamps = field(default_factory=dict)  # of the latest known versions of the watched files
    is_reload_overdue: bool = False  # the files have changed, but the screen still shows the older versions
    # The end
    has_quit: bool = False
    error: ScenarioError | None = None  # why the app has quit, unless the user asked it to

    @property
    def scenario(self) -> Scenario:
        return self.scene.lecture.scenario

    @property
    def is_changing(self) -> bool:
        return self.job is not None and self.job.effect is Effect.CHANGES

    @property
    def has_unsaved_what_ifs(self) -> bool:
        return not _are_saved(self.scene.lecture.what_ifs, self.saved_what_ifs)

    @property
    def is_away(self) -> bool:
        """Whether a detour has led away from the bookmark's stop."""
        bookmark = self.bookmark
        if bookmark is None:
            return False
        is_at_bookmark = bookmark.is_in(self.scene.lecture) and self.scene.slide == bookmark.slide
        return not is_at_bookmark

    def with_bookmark(self, slide: Slide) -> "AppState":
        """Move the bookmark to a slide of the present lecture, unless that is a variation or an aside to a talk."""
        bookmark = self.bookmark
        lecture = self.scene.lecture
        if bookmark:
            is_variation = bookmark.has_origin_of(lecture) and not bookmark.is_in(lecture)
            is_aside = bookmark.talk and not self.talk
            if is_variation or is_aside:
                return self
        return replace(self, bookmark=Bookmark(self.talk, lecture, slide))

    def with_notice(self, notice: str) -> "AppState":
        return replace(self, notice=notice)

    def with_viewport(self, **fields: Unpack[ViewportChanges]) -> "AppState":
        """Change these fields of the viewport, such as the zoom or the scroll position. The scene stays the same."""
        return replace(self, viewport=replace(self.viewport, **fields))

    def paused(self) -> "AppState":
        if isinstance(self.mode, Playing | Gliding):
            return replace(self, mode=Stepping())
        return self

    def with_scene(self, scene: Scene, notice: str = "") -> "AppState":
        """Put an already computed scene on screen now, at the first page of its narration.

        If the scene is a stop with a challenge, open the challenge.
        """
        viewport = replace(self.viewport, page=0, skipped_entries=0, clicked_spots=())
        if viewport.zoom == LENS and not scene.settings.has_phases:
            viewport = replace(viewport, zoom=None)
        if scene.slide.point:  # forget the user's scrolling, so that what the stop points at is in view
            viewport = replace(viewport, first_position=None, centre_rank=None)
        mode = self._mode_at(scene, viewport)
        if isinstance(self.mode, Blanked):
            mode = Blanked(mode)
        return replace(self, scene=scene, viewport=viewport, mode=mode, notice=notice)

    def _mode_at(self, scene: Scene, viewport: Viewport) -> Mode:
        """Return the mode in which a new scene is shown."""
        if scene.slide.goal and scene.is_as_scripted:
            return challenge_mode(scene, viewport)
        if isinstance(self.mode, Playing | Gliding):
            return self.mode
        return Stepping()

    def start_move(
        self, work: Work[Scene], label: str = "Computing", then: Callable[["AppState", Scene], "AppState"] | None = None
    ) -> "AppState":
        """Pause, and start a job that computes the scene at another place in the run.

        During a what-if, do nothing: a click on the timeline must not change the generation that the what-if builds on.
        """
        if isinstance(self.mode, InWhatIf):
            return self
        if then is None:
            then = AppState.with_scene
        return replace(self.paused(), job=Job(work, then, label))

    def start_look(self, work: Work[Scene], notice: str = "") -> "AppState":
        """Start a job that computes a new scene for the same place, such as with another panel open.

        The job ends by passing its scene to `with_scene`. Unlike `start_move`, this does not pause playing.
        """
        return replace(self, job=Job(work, lambda state, scene: state.with_scene(scene, notice)))

    def start_change(
        self, work: Work[T], then: Callable[["AppState", T], "AppState"], label: str = "Computing"
    ) -> "AppState":
        """Pause, and start a job that only Escape calls off."""
        return replace(self.paused(), job=Job(work, then, label, Effect.CHANGES))

    def with_undo(self, change: str) -> "AppState":
        """Note the present place for undo, before this change is made."""
        undos = [*self.undos, Undo(change, self.scene.lecture, self.scene.slide, self.saved_what_ifs, self.talk)]
        if len(undos) > _UNDOS_WITH_CACHES:
            index = len(undos) - _UNDOS_WITH_CACHES - 1  # the undo that has just become too old
            old_undo = undos[index]
            undos[index] = old_undo._replace(lecture=old_undo.lecture.without_caches())
        return replace(self, undos=tuple(undos))

    def with_dialog(self, dialog: Dialog) -> "AppState":
        """Open a dialog. That pauses playing, and ends a blank screen."""
        mode = self.mode.previous_mode if isinstance(self.mode, Blanked) else self.mode
        return replace(self, mode=mode, dialogs=(*self.dialogs, dialog)).paused()

    def with_confirmation(self, heading: str, question: str, action: Action) -> "AppState":
        """Open a dialog with a question, and do the action if the answer is yes."""
        dialog = Confirm(heading, question, lambda state, is_yes: action(state) if is_yes else state)
        return self.with_dialog(dialog)

    def confirm_if_unsaved(self, verb: str, action: Action) -> "AppState":
        """Do an action that would lose the what-ifs, but ask first if some are not saved."""
        if not self.has_unsaved_what_ifs:
            return action(self)
        is_already_asking = self.dialogs and isinstance(self.dialogs[-1], Confirm)
        if is_already_asking:
            return self
        question = f"{verb}, and discard the what-ifs that are not saved?"
        if not self.hosted:
            question += " To keep them, answer no, then press ctrl+s."
        return self.with_confirmation("Unsaved what-ifs", question, action)
