"""Starting the app, opening and reloading its files, and leaving it."""

from dataclasses import replace
from functools import partial

from binval_tui.controller import scenes
from binval_tui.controller.actions import run
from binval_tui.controller.actions.view import close_panel
from binval_tui.controller.dialogs import Problems
from binval_tui.controller.modes import AtChallenge, Blanked, InWhatIf
from binval_tui.controller.state import AppState, Effect, Job, Undo
from binval_tui.controller.viewport import Viewport
from binval_tui.model.work import Work
from binval_tui.picture.formulas.checking import unshowable_formulas
from binval_tui.picture.panels import scene_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.files import stamp
from binval_tui.scenario.problems import WITHHELD, ScenarioError, Stamps
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.talk import Talk, TalkError
from binval_tui.scenario.views import View

SCRIPT_JOB_LABEL = "Running the script"
FIRST_STOP = 1  # where a talk opens, unless the user names a stop


def start(state: AppState, at: int | None, view: View | None = None, stop: int | None = None) -> AppState:
    """Run the script of the scenario that the app was started on. If it does not run, the app ends with that error."""

    def on_started(state: AppState, scene: Scene) -> AppState:
        index = 0 if scene.slide.index is None else scene.slide.index
        new_state = adopt(state, scene).with_bookmark(scene.lecture.slides[index])
        if scene.is_page and (at is not None or view is not None):
            return new_state.with_notice("This page has words alone, so --at and --view do not apply.")
        if at is None:
            return new_state
        # No stop has been shown yet, so the generation itself decides what is hidden.
        scene_without_stop = replace(scene, slide=replace(scene.slide, hidden=None))
        return run.go_to(replace(new_state, scene=scene_without_stop), at, new_state.notice)

    def on_cancelled(state: AppState) -> AppState:
        if state.scene.is_page:  # a page has no run to go on with
            return _quit(state)
        # Without its script, the run on screen would not be the scenario's.
        return open_scenario(state, state.scenario.unscripted(), "Cancelled: the script is left out.")

    def compute_first_scene() -> Work[Scene]:
        if state.talk:
            scene = yield from scenes.in_talk(state.scene, state.talk, stop or FIRST_STOP)
        else:
            scene = yield from scenes.at_start_of(state.scene, state.scenario)
            if stop:
                scene = yield from scene_of(scene.lecture, scene.lecture.slide_numbered(stop))
        if view is not None and not scene.is_page:
            scene = yield from scenes.with_view(scene, view)
        return scene

    job = Job(
        compute_first_scene(),
        on_started,
        SCRIPT_JOB_LABEL,
        Effect.CHANGES,
        on_cancelled=on_cancelled,
        on_failed=_quit,
    )
    return replace(state, job=job)


def cancel(state: AppState) -> AppState:
    """Cancel long work, or else take away the notice, or else close the panel."""
    job = state.job
    if job is None:
        if state.notice:
            return state.with_notice("")
        if state.scene.is_page:
            return state
        return close_panel(state)
    job.work.close()
    idle_state = replace(state, job=None, notice="Cancelled.").paused()
    if job.on_cancelled:
        return job.on_cancelled(idle_state)
    return idle_state


def quit_app(state: AppState) -> AppState:
    return state.confirm_if_unsaved("Quit", _quit)


def _quit(state: AppState, error: ScenarioError | None = None) -> AppState:
    if state.job:
        state.job.work.close()  # an export removes its drafts
    return replace(state, job=None, has_quit=True, error=error)


def adopt(
    state: AppState, scene: Scene, notice: str = "", talk: Talk | None = None, undos: tuple[Undo, ...] = ()
) -> AppState:
    """Switch to the scene's lecture, and reset what belonged to the old one.

    If the new lecture is a part of a talk, that talk is `talk`, or by default the present talk.
    """
    if talk is None and scene.lecture.place:
        talk = state.talk
    scenario = scene.lecture.scenario
    old_scenario = state.scenario
    old_size = (old_scenario.settings.n, old_scenario.settings.mu)
    has_new_size = (scenario.settings.n, scenario.settings.mu) != old_size
    has_new_source = scenario.source is not old_scenario.source
    if has_new_size:
        state = replace(state, viewport=Viewport())
    has_new_files = talk is not state.talk or (talk is None and has_new_source)
    if has_new_files:
        state = replace(state, file_stamps=stamps_of(talk or scenario), is_reload_overdue=False)
    if scenario.source.path != old_scenario.source.path:
        state = replace(state, saved_to=None)
    if has_new_source:
        state = replace(state, is_guided=scene.lecture.is_the_tour)
    state = replace(state, talk=talk, saved_what_ifs=(), undos=undos)
    warning = ""
    if not state.hosted:  # a problem would quote the host's file
        warning = _problem_notice(scene)
    if not warning:
        warning = _narration_notice(scene)
    return state.with_scene(scene, f"{notice} {warning}".strip())


def stamps_of(content: Scenario | Talk) -> Stamps:
    """Return the files to watch, as they were when they were read."""
    if isinstance(content, Talk):
        return content.stamps
    if content.source.path:
        return {content.source.path: content.source.stamp}
    return {}


def _problem_notice(scene: Scene) -> str:
    """Name the first thing that may be wrong with a scenario that has just opened."""
    lecture = scene.lecture
    scenario = lecture.scenario
    problems = [*lecture.script.unmet_expectations, *scenario.warnings, *unshowable_formulas(scenario)]
    if not problems:
        return ""
    problem = problems[0]
    prefix = f"{problem.where}, line" if lecture.place else "Line"
    notice = f"{prefix} {problem.line}: {problem.message}"
    if len(problems) > 1 and problem.message != WITHHELD:
        notice += f" `binval-tui check` lists all {len(problems)}."
    return notice


def _narration_notice(scene: Scene) -> str:
    """Say why narration is left out of a scenario that has just opened, if any is."""
    lecture = scene.lecture
    scenario = lecture.scenario
    if lecture.is_relabelled and lecture.stops:
        return notice_of_blocks(scene)
    if scenario.script != scenario.document.script:
        return "Narration written for other settings is left out."
    return ""


def notice_of_blocks(scene: Scene) -> str:
    """Say which block length the run has now and, if that hides the narration, at which length it returns."""
    lecture = scene.lecture
    notice = f"The same run, in blocks of {lecture.run.settings.block_length}."
    if lecture.is_relabelled and lecture.stops and not scene.is_trying_blocks:
        notice += f" The narration returns at n′ = {lecture.script.settings.block_length}."
    return notice


def open_scenario(state: AppState, scenario: Scenario, notice: str = "") -> AppState:
    work = scenes.at_start_of(state.scene, scenario)
    return state.start_change(work, partial(adopt, notice=notice), SCRIPT_JOB_LABEL)


def current_stamps(state: AppState) -> Stamps:
    """Stamp the watched files as they are. A missing file counts as unchanged, as an editor may be replacing it."""
    return {path: stamp(path) or old_stamp for path, old_stamp in state.file_stamps.items()}


def is_reload_due(state: AppState, stamps: Stamps) -> bool:
    """Return whether to reload the watched files now.

    A reload waits for a job, a what-if, a blank screen or a dialog. A list of problems does not hold it up,
    since the changed file may fix them.
    """
    if state.hosted:  # a problem in the changed file would be quoted to the visitor
        return False
    is_editing = isinstance(state.mode, InWhatIf) and not isinstance(state.mode, AtChallenge)
    has_dialog = not all(isinstance(dialog, Problems) for dialog in state.dialogs)
    if state.job or is_editing or has_dialog or isinstance(state.mode, Blanked):
        return False
    # A reload that was declined for the sake of what-ifs comes once they are gone.
    can_catch_up = state.is_reload_overdue and not state.scene.lecture.what_ifs
    return stamps != state.file_stamps or can_catch_up


def reload(state: AppState, stamps: Stamps) -> AppState:
    """Read the changed files again. If the user declines, to keep what-ifs, the reload stays overdue."""

    def on_reloaded(state: AppState, scene: Scene, talk: Talk | None = None) -> AppState:
        new_state = adopt(state, scene, "Reloaded.", talk)
        if state.is_away:
            return new_state
        return new_state.with_bookmark(scene.slide)

    def on_talk_reloaded(state: AppState, result: tuple[Talk, Scene]) -> AppState:
        talk, scene = result
        return on_reloaded(state, scene, talk)

    def on_failed(state: AppState, error: ScenarioError) -> AppState:
        if isinstance(error, TalkError):  # watch any new part's file too, so that a fix to it is noticed
            state = replace(state, file_stamps=error.stamps)
        return state.with_dialog(Problems("That did not work; the talk stays as it was", error.problems))

    def start_reload(state: AppState) -> AppState:
        state = replace(state, is_reload_overdue=False)
        place = state.scene.lecture.place
        if not (state.talk and place):
            return state.start_change(scenes.reloaded(state.scene), on_reloaded)
        work = scenes.reloaded_talk(state.scene, state.talk, place)
        job = Job(work, on_talk_reloaded, effect=Effect.CHANGES, on_failed=on_failed)
        return replace(state.paused(), job=job)

    overdue_state = replace(state, file_stamps=stamps, is_reload_overdue=True, dialogs=(), notice="")
    return overdue_state.confirm_if_unsaved("Reload the changed file", start_reload)
