"""What happens between keys: long work goes on, the run plays, and else it is computed ahead."""

from functools import partial

from binval_tui.controller.controller import Controller
from binval_tui.controller.jobs import Job
from binval_tui.model.work import finish
from binval_tui.picture.panels import background_of, scene_of
from binval_tui.picture.scene import Scene

_SLICE, _BACKGROUND_SLICE = 0.03, 0.012
_QUIET = 0.25  # the run is explored only once keys have rested this long
_LOOK_AHEAD = 5_000_000  # generations past the cursor, so that a run without end does not burn the battery
_REPORT_EVERY = 0.2


def tick(app: Controller) -> bool:
    """One slice of time. Returns whether there is something new to paint."""
    scene, notice, job = app.scene, app.notice, app.job
    if app.clock() > app.notice_until:
        app.notice = ""
    has_worked, has_finished = job is not None, False
    if job:
        app.work(job, _SLICE)
        has_finished = app.job is not job
    elif app.playback:
        if count := app.playback.due():
            app.begin(Job("", app.playback.advance(scene, count, app.stops_at_failures), partial(_played, app)))
    elif (work := background_of(scene)) and not (app.dialogs or app.draft):
        Job("", work, lambda _: None).work_for(_BACKGROUND_SLICE, app.clock)
        if background_of(scene) is None or app.clock() > app.reported_at + _REPORT_EVERY:
            app.scene, app.reported_at = finish(scene_of(scene.lecture, scene.slide, scene.slow)), app.clock()
    elif _can_look_ahead(app) and app.clock() > app.moved_at + _QUIET and not app.dialogs:
        ahead = Job("", scene.run.explore(scene.generation + _LOOK_AHEAD), lambda _: None)
        has_worked, has_finished = True, ahead.work_for(_BACKGROUND_SLICE, app.clock)
    if is_report_due := has_worked and app.clock() > app.reported_at + _REPORT_EVERY:
        app.reported_at = app.clock()
    return has_finished or is_report_due or app.scene is not scene or app.notice != notice


def is_at_rest(app: Controller) -> bool:
    """If so, ticks do nothing until the next key."""
    return not (app.job or app.playback or app.notice or background_of(app.scene) or _can_look_ahead(app))


def _can_look_ahead(app: Controller) -> bool:
    run = app.scene.run
    return run.end is None and run.explored < app.scene.generation + _LOOK_AHEAD


def _played(app: Controller, scene: Scene) -> None:
    app.scene = scene
    app.viewport.page = app.viewport.skipped = 0
    if app.playback and app.playback.is_over(scene, app.stops_at_failures):
        at_failure = not app.playback.goal and not scene.at_end
        app.playback = None
        app.show(scene, "Paused at a failure. Space plays on." if at_failure else "")
