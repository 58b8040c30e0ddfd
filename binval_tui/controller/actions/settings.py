"""The keys that change the settings. A new block length relabels the run; any other change starts a new one."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from binval_tui.controller import changes
from binval_tui.controller.actions import files as opening
from binval_tui.controller.controller import Controller
from binval_tui.controller.dialogs import SettingsForm
from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.proof.phases import why_no_phases
from binval_tui.picture.panels import scene_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.scenario import Scenario, as_flag, new_seed
from binval_tui.scenario.views import View

_RELATED = ({"mutation", "chi", "p"}, {"fitness", "weights"})


def edit(app: Controller) -> None:
    values = {"fitness": Fitness.BINVAL, "crossover": 0, "versus": app.scenario.versus_record}
    fields = {key: as_flag(value) for key, value in (values | app.scenario.settings.record()).items()}
    app.ask(SettingsForm(fields, partial(_overrides, app.scenario, fields), partial(override, app)))


def _overrides(scenario: Scenario, shown: Mapping[str, str], typed: Mapping[str, str]) -> dict[str, str] | None:
    typed = {**typed, "seed": typed["seed"] or str(new_seed())}
    changed = {key: text for key, text in typed.items() if text != shown.get(key, "")}
    if changed.get("versus") == "":
        changed["versus"] = "none"
    # A new operator or fitness, or a value that implies one, replaces all that was said of the old.
    outdated = {key for keys in _RELATED if keys & changed.keys() for key in keys}
    kept = {key: text for key, text in scenario.overrides.items() if key not in outdated}
    overrides = {key: text for key, text in (kept | changed).items() if text}
    changes.with_overrides(scenario, overrides)
    return overrides if changed else None


def reseed(app: Controller) -> None:
    override(app, {**app.scenario.overrides, "seed": str(new_seed())})


def lengthen(app: Controller, direction: int) -> None:
    settings = app.scene.settings
    if why := why_no_phases(settings):
        app.tell(why)
    elif 1 <= (length := settings.block_length + direction) <= settings.n:
        override(app, {**app.scenario.overrides, "block_length": str(length)})
    else:
        app.tell(f"The block length goes from 1 to n = {settings.n}.")


def override(app: Controller, overrides: Mapping[str, str]) -> None:
    scene, scenario = app.scene, changes.with_overrides(app.scenario, overrides)
    if has_new_versus := overrides.get("versus") != app.scenario.overrides.get("versus"):
        scene = replace(scene, slide=replace(scene.slide, view=View.VERSUS if scenario.versus else View.GRID))

    def relabelled(new: Scene) -> None:
        app.remember("change of the second run" if has_new_versus else "new block length")
        app.show(new, "The first run stays as it was." if has_new_versus else changes.labelling(new))

    def restarted(new: Scene) -> None:
        app.remember("new run")
        is_untied = scenario.document is not app.scenario.document
        notice = "A new run, without the scenario's rows and script." if is_untied else "A new run."
        opening.adopt(app, new, f"{notice} u undoes this.", undos=app.undos)

    if scene.lecture.is_same_run(scenario):
        app.change(changes.at_same_place(scene, scene.lecture.labelled_as(scenario), scene.slide), relabelled)
    else:
        app.unless_unsaved("Start a new run", partial(app.change, changes.restarted(scene, scenario), restarted))


def undo(app: Controller) -> None:
    """A what-if, a new seed or new settings."""
    if not app.undos:
        app.tell("There is nothing to undo.")
        return
    *undos, last = app.undos

    def undone(scene: Scene) -> None:
        saved = app.saved if last.lecture.script is app.scene.lecture.script else last.saved
        opening.adopt(app, scene, earlier=last.earlier_presets, undos=undos)
        app.saved = saved
        app.tell(f"The {last.change} is undone.")

    app.change(scene_of(last.lecture, last.slide, app.scene.slow), undone)
