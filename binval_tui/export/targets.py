"""Writing figures to files. Nothing takes an existing file's place until all of it is written."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from binval_tui.export.selection import Chapter, ExportError, Heading, contents_of
from binval_tui.model.proof.phases import is_milestone
from binval_tui.model.work import Progress, Work, reported_as
from binval_tui.picture.captions import narration, subject
from binval_tui.picture.numbers import counted
from binval_tui.picture.palette import PALETTES, Palette, Theme
from binval_tui.picture.panels import finished_scene_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.files import replacing, why_failed, why_irreplaceable
from binval_tui.scenario.lecture import Lecture
from binval_tui.scenario.slides import Slide

if TYPE_CHECKING:  # drawing is imported on use: the app needs this module at once, and should start fast
    from binval_tui.export.figure import Figure

ENDINGS = (".pdf", ".svg", ".png", ".gif", ".html")
_ONE_FRAME_EACH = (".svg", ".png")
_MOST_NAMED = 20
_PNG_WIDTH, _GIF_WIDTH = 1920, 1120

_Add: TypeAlias = "Callable[[Figure], object]"


@dataclass(frozen=True)
class Written:
    paths: Sequence[Path]
    frames: int
    missing: str  # the characters that the font lacks

    def __str__(self) -> str:
        where = f"{self.paths[0]} to {self.paths[-1].name}" if len(self.paths) > 1 else self.paths[0]
        wrote = f"Wrote {counted(self.frames, 'frame')} to {where}."
        if not self.missing:
            return wrote
        named = " ".join(self.missing[:_MOST_NAMED])
        if len(self.missing) > _MOST_NAMED:
            named += f" and {len(self.missing) - _MOST_NAMED:,} more"
        return f"{wrote} Warning: the font lacks {named}, which show as boxes. Export to .svg or .html to keep them."


def check_target(path: Path, endings: Sequence[str] = ENDINGS) -> None:
    if path.suffix.lower() not in endings:
        raise ExportError(f'"{path.name}" has no known ending. End it with one of {", ".join(endings)}.')
    if why := why_irreplaceable(path):
        raise ExportError(why)


def existing_files(path: Path) -> list[Path]:
    """Those that an export to this path might replace. The file system decides whether letter case counts."""
    paths = [path]
    if path.suffix.lower() in _ONE_FRAME_EACH:
        numbers = (re.search(r"-\d{3,4}$", other.stem) for other in path.parent.iterdir())
        paths += sorted({path.with_stem(path.stem + number[0]) for number in numbers if number})
    return [each for each in paths if os.path.exists(each)]


def export(chapters: Sequence[Chapter], path: Path, theme: Theme) -> Work[Written]:
    from binval_tui.export.figure import Figure

    ending, palette, paths, contents = path.suffix.lower(), PALETTES[theme], [path], contents_of(chapters)
    first = chapters[0].lecture
    title = f"The {subject(first.run.settings)}" if contents else first.scenario.title or subject(first.run.settings)
    slides = [(chapter.lecture, slide) for chapter in chapters for slide in chapter.slides]
    if ending in _ONE_FRAME_EACH and len(slides) > 1:
        digits = max(3, len(str(len(slides))))
        paths = [path.with_stem(f"{path.stem}-{number:0{digits}}") for number in range(1, len(slides) + 1)]
    for target in paths:
        check_target(target)
    try:
        with ExitStack() as stack:
            drafts = [stack.enter_context(replacing(target)) for target in paths]
            with _writer(ending, drafts, title, palette, contents) as add:
                for done, (lecture, slide) in enumerate(slides):
                    yield (progress := Progress(done, len(slides), "frames"))
                    scene = yield from reported_as(progress, finished_scene_of(lecture, slide))
                    add(Figure(scene, lecture.scenario.title, palette, _corner(lecture, slide)))
    except OSError as error:
        raise ExportError(f"cannot write {path}: {why_failed(error)}") from None
    if ending in (".svg", ".html"):
        return Written(paths, len(slides), "")
    from binval_tui.export.rendering import missing_characters

    texts = (text for _, slide in slides for text in (slide.text, *slide.board))
    return Written(paths, len(slides), missing_characters(title, " ".join(texts)))


def _corner(lecture: Lecture, slide: Slide) -> str:
    edited = any(what_if.generation <= slide.generation for what_if in lecture.what_ifs)
    return "edited" if edited else f"stop {slide.stop} of {len(lecture.stops)}" if slide.stop else ""


def seconds_for(scene: Scene) -> float:
    """An animation lingers on events, and leaves time to read."""
    return min(15, (2.5 if is_milestone(scene.events) else 1.5 if scene.events else 0.6) + len(narration(scene)) / 22)


@contextmanager
def _writer(
    ending: str, drafts: list[Path], title: str, palette: Palette, contents: Sequence[Heading]
) -> Iterator[_Add]:
    from binval_tui.export import page, svg

    remaining = iter(drafts)
    if ending == ".svg":
        yield lambda figure: next(remaining).write_bytes(svg.document(figure).encode())
    elif ending == ".html":
        web_page = page.Page()
        yield web_page.add
        drafts[0].write_bytes(web_page.text(title, palette, contents).encode())
    else:
        from binval_tui.export import gif, rendering

        if ending == ".png":
            yield lambda figure: rendering.pixels(figure, _PNG_WIDTH).save(next(remaining), "png")
        elif ending == ".pdf":
            with rendering.pdf(drafts[0], title) as add_page:
                yield add_page
            if contents:
                rendering.add_outline(drafts[0], contents)
        else:
            with drafts[0].open("wb") as file:
                animation = gif.Animation(file)
                yield lambda figure: animation.add(rendering.pixels(figure, _GIF_WIDTH), seconds_for(figure.scene))
                animation.close()
