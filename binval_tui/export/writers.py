"""A writer for each format. Each imports its library only when it is used."""

from collections.abc import Callable
from pathlib import Path
from typing import Protocol

from binval_tui.export import page, svg
from binval_tui.export.figure import Figure
from binval_tui.picture.palette import Palette

_PNG_WIDTH = 1920


class Writer(Protocol):
    def add(self, figure: Figure) -> None: ...

    def close(self) -> None: ...


def writer_for(path: Path, title: str, palette: Palette) -> Writer:
    """A writer for this file. A format that holds one figure numbers its files, from 0."""
    match path.suffix:
        case ".html":
            return page.Page(path, title, palette)
        case ".svg":
            return _OneFileEach(path, lambda figure, file: file.write_bytes(svg.document(figure).encode()))
        case ".png":
            from binval_tui.export.rendering import pixels

            return _OneFileEach(path, lambda figure, file: pixels(figure, _PNG_WIDTH).save(file))
        case ".gif":
            from binval_tui.export.gif import Animation

            return Animation(path)
        case _:
            from binval_tui.export.pdf import Deck

            return Deck(path, title)


class _OneFileEach:
    def __init__(self, path: Path, write: Callable[[Figure, Path], object]) -> None:
        self._path, self._write, self._count = path, write, 0

    def add(self, figure: Figure) -> None:
        self._write(figure, self._path.with_stem(str(self._count)))
        self._count += 1

    def close(self) -> None:
        """Each file is complete as soon as it is added."""
