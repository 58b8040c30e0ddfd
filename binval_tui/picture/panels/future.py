"""What the pictures say of the part of the run that is still to come."""

from binval_tui.picture.charts.layers import Annotation, Axis
from binval_tui.picture.palette import Tone
from binval_tui.picture.scene import Scene
from binval_tui.scenario.slides import Beat


def grey_key(x: Axis, meaning: str = "still to come") -> Annotation:
    """Return the words that say what grey means, to stand over the right end of a chart."""
    return Annotation(x.high, 0, f"grey: {meaning}", Tone.MUTED, is_heading=True)


def fill_hint(scene: Scene) -> str:
    """Say which key fills a picture that has nothing to show yet."""
    if scene.at_end:
        return ""
    if scene.slide.is_question:
        return "After the answer, space plays on and fills this picture."
    if scene.beat is Beat.PREVIEW:
        return "After this move, space plays on and fills this picture."
    return "Space plays the run, and fills this picture."
