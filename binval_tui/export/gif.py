"""An animated GIF, written frame by frame. Pillow's own writer keeps every frame in memory, and merges equal ones."""

from pathlib import Path

from PIL import GifImagePlugin, Image, ImageChops

from binval_tui.export.figure import Figure
from binval_tui.export.rendering import pixels
from binval_tui.model.proof.phases import is_milestone
from binval_tui.picture.captions import narration
from binval_tui.picture.scene import Scene

_WIDTH = 1120


def _seconds_for(scene: Scene) -> float:
    """How long a frame stays: longer on an event, and long enough to read its words."""
    return min(15, (2.5 if is_milestone(scene.events) else 1.5 if scene.events else 0.6) + len(narration(scene)) / 22)


class Animation:
    def __init__(self, path: Path) -> None:
        self._file = path.open("wb")
        self._previous: Image.Image | None = None

    def add(self, figure: Figure) -> None:
        self.add_image(pixels(figure, _WIDTH), _seconds_for(figure.scene))

    def add_image(self, image: Image.Image, seconds: float) -> None:
        """Add a frame, of which only the part that has changed is stored."""
        box = (0, 0, *image.size)
        if self._previous:
            box = ImageChops.difference(image, self._previous).getbbox() or (0, 0, 1, 1)
        patch = image.crop(box).quantize(255, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
        if self._previous is None:
            self._file.writelines(GifImagePlugin.getheader(patch.copy(), info={"loop": 0})[0])
        milliseconds = round(1000 * seconds)
        self._file.writelines(
            GifImagePlugin.getdata(patch, box[:2], duration=milliseconds, include_color_table=True, disposal=1)
        )
        self._previous = image

    def close(self) -> None:
        self._file.write(b";")
        self._file.close()
