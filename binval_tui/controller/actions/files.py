"""Opening a scenario: one that the user picks, the next of the course, or the same file after it has changed."""

from collections.abc import Sequence

from binval_tui.controller import changes
from binval_tui.controller import scenes as navigation
from binval_tui.controller.controller import Controller, Undo
from binval_tui.controller.dialogs import Picker, Problems
from binval_tui.controller.viewport import Viewport
from binval_tui.controller.watcher import Watcher
from binval_tui.picture.scene import Scene
from binval_tui.scenario.presets import next_preset
from binval_tui.scenario.scenario import Scenario, load_preset

RUNNING_THE_SCRIPT = "Running the script"


def adopt(
    app: Controller, scene: Scene, notice: str = "", earlier: Sequence[Scene] = (), undos: Sequence[Undo] = ()
) -> None:
    """Go on with another lecture."""
    scenario, before = scene.lecture.scenario, app.scenario
    if (scenario.settings.n, scenario.settings.mu) != (before.settings.n, before.settings.mu):
        app.viewport = Viewport()
    if scenario.source.path != before.source.path:
        app.watcher, app.saved_to = Watcher(scenario.source.path, scenario.source.stamp), None
    app.saved, app.undos, app.earlier_presets = (), list(undos), list(earlier)
    app.show(scene, f"{notice} {changes.caution(scene)}".strip())


def open_scenario(app: Controller, scenario: Scenario, notice: str = "", earlier: Sequence[Scene] = ()) -> None:
    work = changes.opened(app.scene, scenario)
    app.change(work, lambda scene: adopt(app, scene, notice, earlier), RUNNING_THE_SCRIPT)


def pick(app: Controller) -> None:
    def picked(scenario: Scenario) -> None:
        app.unless_unsaved("Open it", lambda: open_scenario(app, scenario))

    app.ask(Picker(app.scenario.source.preset, picked))


def leads_on_to(app: Controller) -> str | None:
    """The next preset of the course, once this one's script or its run is over."""
    scene, lecture, scenario = app.scene, app.scene.lecture, app.scenario
    has_whole_script = scenario.script == scenario.document.script and not lecture.what_ifs
    at_last_stop = lecture.stops and has_whole_script and scene.slide.index == len(lecture.slides) - 1
    is_over = at_last_stop or (scene.at_end and navigation.next_slide(scene) is None)
    return next_preset(scenario.source.preset) if is_over else None


def go_on_to(app: Controller, preset: str) -> None:
    earlier = [] if app.scene.lecture.what_ifs else [*app.earlier_presets, app.scene]
    app.unless_unsaved("Go on", lambda: open_scenario(app, load_preset(preset), earlier=earlier))


def go_back(app: Controller) -> None:
    *earlier, previous = app.earlier_presets
    app.unless_unsaved("Go back", lambda: adopt(app, previous, earlier=earlier))


def reload_if_changed(app: Controller) -> bool:
    """To be polled. It waits for long work, and for any dialog but a list of problems, which the change may fix."""

    def reload() -> None:
        app.watcher.is_overdue = False
        app.change(changes.reloaded(app.scene), lambda scene: adopt(app, scene, "Reloaded."))

    if (
        app.job
        or app.is_blank
        or (app.draft and not app.scene.slide.goal)
        or not all(isinstance(dialog, Problems) for dialog in app.dialogs)
    ):
        return False
    # A reload that was declined for the sake of what-ifs comes once they are gone.
    if is_due := app.watcher.has_changed() or (app.watcher.is_overdue and not app.scene.lecture.what_ifs):
        app.dialogs.clear()
        app.unless_unsaved("Reload the changed file", reload)
    return is_due
