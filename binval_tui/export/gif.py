"""An animated GIF, written frame by frame. Pillow's own writer keeps every frame in memory, and merges equal ones."""

from typing import BinaryIO

from PIL import GifImagePlugin, Image, ImageChops


class Animation:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._previous: Image.Image | None = None

    def add(self, image: Image.Image, seconds: float) -> None:
        """Only the part that has changed is stored."""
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
