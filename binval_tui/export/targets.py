"""Writing figures to files. Nothing takes an existing file's place until all of it is written."""

import os
import re
import shutil
from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from binval_tui.export.selection import Chapter, ExportError
from binval_tui.model.work import Work
from binval_tui.picture.palette import PALETTES, Palette, Theme
from binval_tui.picture.words.numbers import counted
from binval_tui.scenario.files import replacing, why_failed, why_irreplaceable

if TYPE_CHECKING:  # drawing is imported on use, so that checking a file's name stays quick
    from binval_tui.export.pages.figure import Figure
    from binval_tui.export.writing import Writer

ENDINGS = (".pdf", ".svg", ".png", ".gif", ".html")
_SINGLE_FRAME_ENDINGS = (".svg", ".png")
_PNG_WIDTH = 1920
_LEAST_NUMBER_DIGITS = 3  # in the name of one of several files


@dataclass(frozen=True)
class Written:
    """What an export has written. As a string, it is the message for the user."""

    paths: Sequence[Path]
    frames: int
    warnings: Sequence[str]
    noun: str  # what the message calls a frame

    def __str__(self) -> str:
        destination = str(self.paths[0])
        if len(self.paths) > 1:
            destination += f" to {self.paths[-1].name}"
        summary = f"Wrote {counted(self.frames, self.noun)} to {destination}."
        return " Warning: ".join([summary, *self.warnings])


def check_target(path: Path, endings: Sequence[str] = ENDINGS) -> None:
    if path.suffix.lower() not in endings:
        raise ExportError(f'"{path.name}" has no known ending. End it with one of {", ".join(endings)}.')
    reason = why_irreplaceable(path)
    if reason:
        raise ExportError(reason)


def existing_files(path: Path) -> list[Path]:
    """Return the files that an export to this path might replace. The file system decides if letter case counts."""
    paths = [path]
    if path.suffix.lower() in _SINGLE_FRAME_ENDINGS:
        matches = (re.search(r"-\d{3,4}$", sibling.stem) for sibling in path.parent.iterdir())
        number_suffixes = {match.group() for match in matches if match}
        paths += sorted({path.with_stem(path.stem + suffix) for suffix in number_suffixes})
    return [candidate for candidate in paths if os.path.exists(candidate)]


def export(
    chapters: Sequence[Chapter],
    path: Path,
    theme: Theme,
    *,
    bare: bool = False,
    handout: bool = False,
    notes: bool = False,
) -> Work[Written]:
    """Write the slides, or a handout of them. With `bare`, each is its body and legend alone, cropped."""
    from binval_tui.export.writing import Output, document_title, write_handout, write_slides

    check_target(path)
    if handout:
        _check_flag_for_reading("--handout", path, bare=bare)
    if notes:
        _check_flag_for_reading("--notes", path, bare=bare)
    ending = path.suffix.lower()
    palette = PALETTES[theme]
    title = document_title(chapters)
    slide_count = sum(len(chapter.slides) for chapter in chapters)
    if ending in _SINGLE_FRAME_ENDINGS and not handout:  # each slide gives at least one file, so check before the work
        _checked_paths(path, slide_count)
    try:
        with TemporaryDirectory(suffix=".part", prefix=".", dir=path.parent) as folder:
            first_draft = Path(folder, f"0{ending}")
            with closing(_writer_for(first_draft, title, palette, with_notes=notes)) as writer:
                output = Output(writer, ending, palette, with_notes=notes, slide_count=slide_count)
                if handout:
                    yield from write_handout(chapters, output)
                else:
                    yield from write_slides(chapters, output, bare=bare)
            drafts = sorted(Path(folder).iterdir(), key=lambda draft: int(draft.stem))
            paths = _move_into_place(drafts, path)
    except OSError as error:
        raise ExportError(f"cannot write {path}: {why_failed(error)}") from None
    noun = "sheet" if handout and ending != ".html" else "frame"
    return Written(paths, output.frame_count, list(output.letter_check.warnings()), noun)


def _check_flag_for_reading(flag: str, path: Path, *, bare: bool) -> None:
    """Raise ExportError if a flag that adds words is used with --bare or for a GIF."""
    if bare:
        raise ExportError(f"--bare leaves out all words, so it does not go with {flag}.")
    if path.suffix.lower() == ".gif":
        raise ExportError(f"{flag} is for reading, not for an animation. Use .pdf, .html, .svg or .png.")


def _checked_paths(path: Path, count: int) -> list[Path]:
    """Return the paths of `count` files, numbered if several. Raise ExportError if one cannot be replaced."""
    digits = max(_LEAST_NUMBER_DIGITS, len(str(count)))
    numbered_paths = [path.with_stem(f"{path.stem}-{number:0{digits}}") for number in range(1, count + 1)]
    paths = numbered_paths if count > 1 else [path]
    for target in paths:
        check_target(target)
    return paths


def _move_into_place(drafts: Sequence[Path], path: Path) -> list[Path]:
    """Move the drafts to their paths. None replaces an older file unless all can."""
    paths = _checked_paths(path, len(drafts))
    with ExitStack() as stack:
        for draft, target in zip(drafts, paths, strict=True):
            replacement = stack.enter_context(replacing(target))
            shutil.move(draft, replacement)
    return paths


def _writer_for(path: Path, title: str, palette: Palette, *, with_notes: bool) -> "Writer":
    """Return the writer for this file's format. A format that holds one figure numbers its files, from 0."""
    from binval_tui.export.formats import svg, web_page

    match path.suffix:
        case ".html":
            return web_page.WebPage(path, title, palette, with_notes=with_notes)
        case ".svg":
            return _FilePerFigure(path, lambda figure, file: file.write_bytes(svg.document(figure).encode()))
        case ".png":
            from binval_tui.export.formats.pixels import pixels

            return _FilePerFigure(path, lambda figure, file: pixels(figure, _PNG_WIDTH).save(file))
        case ".gif":
            from binval_tui.export.formats.pixels import Animation

            return Animation(path)
        case _:
            from binval_tui.export.formats.pdf import Deck

            return Deck(path, title)


class _FilePerFigure:
    def __init__(self, path: Path, write: Callable[["Figure", Path], object]) -> None:
        self._path = path
        self._write = write
        self._count = 0

    def add(self, figure: "Figure") -> None:
        self._write(figure, self._path.with_stem(str(self._count)))
        self._count += 1

    def close(self) -> None:
        """Each file is complete as soon as it is added."""
