"""The figures of the proof's pages that show the run on screen."""

from dataclasses import replace

from binval_tui.model.work import Work
from binval_tui.picture.charts.layers import Diagram
from binval_tui.picture.panels import drift, history, macro_steps, rain, success
from binval_tui.picture.panels.stretches import Stretch
from binval_tui.picture.parts import Sections
from binval_tui.picture.scene import Scene
from binval_tui.scenario.views import View


def _untitled(diagram: Diagram | None) -> Sections:
    """Return a diagram as a page's figure, without its title. Without a diagram, the figure is empty."""
    if diagram is None:
        return []
    return [[replace(diagram, title="")]]


def latest_k(scene: Scene) -> int:
    """Return the last k > 0 of the block whose life is drawn. That block may have just been finished."""
    state_before = scene.frame.before
    if scene.state.block == state_before.block:
        return max(1, scene.state.k)
    return max(1, state_before.k)


def whole_run(scene: Scene) -> Work[Sections]:
    return _untitled((yield from history.diagram(scene)))


def block_life(scene: Scene) -> Work[Sections]:
    return _untitled((yield from macro_steps.diagram(scene)))


def flip_phases(scene: Scene) -> Work[Sections]:
    return _untitled((yield from macro_steps.diagram(scene, {Stretch.FLIP})))


def spread_phases(scene: Scene) -> Work[Sections]:
    return _untitled((yield from macro_steps.diagram(scene, set(Stretch) - {Stretch.FLIP})))


def flips(scene: Scene) -> Work[Sections]:
    return _untitled((yield from rain.diagram(scene)))


def successes(scene: Scene) -> Sections:
    return _untitled(success.diagram(scene))


def falls(scene: Scene) -> Work[Sections]:
    return _untitled((yield from drift.histogram(scene, lit_signs={-1}, has_mean=False)))


def rises(scene: Scene) -> Work[Sections]:
    return _untitled((yield from drift.histogram(scene, lit_signs={1}, has_mean=False)))


def falls_and_rises(scene: Scene) -> Work[Sections]:
    """Draw the falls and rises of k. Their mean is left out: over a finished block it telescopes, so is no evidence."""
    return _untitled((yield from drift.histogram(scene, lit_signs={-1, 1}, has_mean=False)))


# For each figure that needs background work, the view whose panel supplies that work.
BACKGROUND_VIEWS: dict[object, View] = {whole_run: View.HISTORY, successes: View.SUCCESS}
