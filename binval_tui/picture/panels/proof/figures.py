"""The figures of the proof's pages that show the run on screen."""

from dataclasses import replace

from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Diagram
from binval_tui.picture.panels import drift, history, macro_steps, rain, success
from binval_tui.picture.panels.stretches import Stretch
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import View


def _untitled(picture: Diagram | None) -> Sections:
    if picture is None:
        return []
    return [[replace(picture, title="")]]


def latest_k(scene: Scene) -> int:
    """Return the last k > 0 of the block whose life is drawn. That block may have just been finished."""
    before = scene.frame.before
    if scene.state.block == before.block:
        return scene.state.k or 1
    return before.k or 1


def whole_run(scene: Scene) -> Work[Sections]:
    return _untitled((yield from history.picture(scene)))


def block_life(scene: Scene) -> Work[Sections]:
    return _untitled((yield from macro_steps.picture(scene)))


def flip_phases(scene: Scene) -> Work[Sections]:
    return _untitled((yield from macro_steps.picture(scene, {Stretch.FLIP})))


def spread_phases(scene: Scene) -> Work[Sections]:
    return _untitled((yield from macro_steps.picture(scene, set(Stretch) - {Stretch.FLIP})))


def flips(scene: Scene) -> Work[Sections]:
    return _untitled((yield from rain.picture(scene)))


def successes(scene: Scene) -> Sections:
    return _untitled(success.picture(scene))


def falls(scene: Scene) -> Work[Sections]:
    return _untitled((yield from drift.histogram(scene, lit={-1}, has_mean=False)))


def rises(scene: Scene) -> Work[Sections]:
    return _untitled((yield from drift.histogram(scene, lit={1}, has_mean=False)))


def falls_and_rises(scene: Scene) -> Work[Sections]:
    """Draw the falls and rises of k. Their mean is left out: over a finished block it telescopes, so is no evidence."""
    return _untitled((yield from drift.histogram(scene, lit={-1, 1}, has_mean=False)))


# The figures that are pictures with work in the background.
VIEWS: dict[object, View] = {whole_run: View.HISTORY, successes: View.SUCCESS}
