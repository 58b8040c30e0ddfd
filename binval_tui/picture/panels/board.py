"""A lecturer's own page."""

from binval_tui.picture.panels import Panel
from binval_tui.picture.parts import Sections, Step, Steps
from binval_tui.picture.scene import Scene


def _parts(scene: Scene) -> Sections:
    return [[Steps([Step(line) for line in scene.slide.board], scene.slide.reveal)]]


PANEL = Panel("Board", "t", _parts, is_offered=lambda scene: bool(scene.slide.board))
