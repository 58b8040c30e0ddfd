"""Writing figures to files. Nothing takes an existing file's place until all of it is written."""

import os
import re
import shutil
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Protocol

from binval_tui.export.selection import Chapter, ExportError
from binval_tui.model import limits
from binval_tui.model.work import Progress, Work, reported_as
from binval_tui.picture.formulas import readable
from binval_tui.picture.layout.area import Area
from binval_tui.picture.overview.headline import stop_title
from binval_tui.picture.palette import PALETTES, Palette, Theme
from binval_tui.picture.panels import finished_scene_of
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.captions import subject
from binval_tui.picture.words.numbers import counted
from binval_tui.scenario.files import replacing, why_failed, why_irreplaceable
from binval_tui.scenario.scenario import Scenario

if TYPE_CHECKING:  # drawing is imported on use, so that checking a file's name stays quick
    from binval_tui.export.pages.figure import Figure, Heading

ENDINGS = (".pdf", ".svg", ".png", ".gif", ".html")
_ONE_FRAME_EACH = (".svg", ".png")
_TEXT_AS_TEXT = (".svg", ".html")  # which the viewer sets, in its own fonts
_ONE_SIZE = (".gif", ".html")  # for all their frames
_PNG_WIDTH = 1920


class Writer(Protocol):
    def add(self, figure: "Figure") -> None: ...

    def close(self) -> None: ...


@dataclass(frozen=True)
class Written:
    paths: Sequence[Path]
    frames: int
    warnings: Sequence[str]
    noun: str

    def __str__(self) -> str:
        where = str(self.paths[0])
        if len(self.paths) > 1:
            where += f" to {self.paths[-1].name}"
        wrote = f"Wrote {counted(self.frames, self.noun)} to {where}."
        return " Warning: ".join([wrote, *self.warnings])


def check_target(path: Path, endings: Sequence[str] = ENDINGS) -> None:
    if path.suffix.lower() not in endings:
        raise ExportError(f'"{path.name}" has no known ending. End it with one of {", ".join(endings)}.')
    if why := why_irreplaceable(path):
        raise ExportError(why)


def existing_files(path: Path) -> list[Path]:
    """Return the files that an export to this path might replace. The file system decides if letter case counts."""
    paths = [path]
    if path.suffix.lower() in _ONE_FRAME_EACH:
        numbers = (re.search(r"-\d{3,4}$", other.stem) for other in path.parent.iterdir())
        paths += sorted({path.with_stem(path.stem + number[0]) for number in numbers if number})
    return [each for each in paths if os.path.exists(each)]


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
    check_target(path)
    if handout:
        _check_flag_for_reading("--handout", path, bare=bare)
    if notes:
        _check_flag_for_reading("--notes", path, bare=bare)
    ending = path.suffix.lower()
    palette = PALETTES[theme]
    first = chapters[0].lecture
    title = _title(first.scenario) or subject(first.run.settings)
    if first.place and _is_whole_talk(chapters):
        title = first.place.talk_title or title
    slide_count = sum(len(chapter.slides) for chapter in chapters)
    if ending in _ONE_FRAME_EACH and not handout:  # each slide gives at least one file, so tell before the work
        _checked_paths(path, slide_count)
    try:
        with TemporaryDirectory(".part", ".", path.parent) as folder:
            with closing(_writer_for(Path(folder, f"0{ending}"), title, palette, with_notes=notes)) as writer:
                output = _Output(writer, ending, palette, with_notes=notes, slides=slide_count)
                if handout:
                    yield from _write_handout(chapters, output)
                else:
                    yield from _write_slides(chapters, output, bare=bare)
            drafts = sorted(Path(folder).iterdir(), key=lambda draft: int(draft.stem))
            paths = _move_into_place(drafts, path)
    except OSError as error:
        raise ExportError(f"cannot write {path}: {why_failed(error)}") from None
    noun = "sheet" if handout and ending != ".html" else "frame"
    return Written(paths, output.frames, list(output.letters.warnings()), noun)


def _check_flag_for_reading(flag: str, path: Path, *, bare: bool) -> None:
    """Raise ExportError if a flag that adds words does not go with the rest."""
    if bare:
        raise ExportError(f"--bare leaves out all words, so it does not go with {flag}.")
    if path.suffix.lower() == ".gif":
        raise ExportError(f"{flag} is for reading, not for an animation. Use .pdf, .html, .svg or .png.")


def _is_whole_talk(chapters: Sequence[Chapter]) -> bool:
    lecture, slides, _ = chapters[0]
    has_all_parts = lecture.place is not None and len(chapters) == lecture.place.parts
    return has_all_parts and len(slides) == len(lecture.slides)


def _title(scenario: Scenario) -> str:
    return readable(scenario.title, has_latex=scenario.has_latex)


def _has_titles(chapters: Sequence[Chapter]) -> bool:
    """Return whether the slides have different titles, so that a table of contents is of use."""
    return len({slide.title for chapter in chapters for slide in chapter.slides}) > 1


def _name_in_contents(scene: Scene) -> str:
    """Return a scene's name in the contents: its stop's title, or else the scenario's.

    Return "" for a title that may give an answer away, since the contents can be seen at any time.
    """
    scenario = scene.lecture.scenario
    title = stop_title(scene)
    if title not in ("", scene.lecture.title_without_answers(scene.slide)):
        return ""
    return readable(title or scenario.title, has_latex=scenario.has_latex)


class _Output:
    """Passes figures on to a writer. It counts them, and notes the characters that will come out wrong."""

    def __init__(self, writer: Writer, ending: str, palette: Palette, *, with_notes: bool, slides: int) -> None:
        from binval_tui.export.drawing.letters import Letters

        self._writer = writer
        self.slides = slides
        self.ending = ending
        self.palette = palette
        self.with_notes = with_notes
        self.frames = 0
        self.letters = Letters(viewer_sets_text=ending in _TEXT_AS_TEXT)

    def add(self, figure: "Figure") -> None:
        self.frames += 1
        if self.frames > self.slides + limits.EXPORT_FRAMES:
            raise ExportError(f"its long texts add more than {limits.EXPORT_FRAMES:,} pages. Shorten them.")
        self._writer.add(figure)
        self.letters.add(figure.shapes)

    def add_pages(self, figures: Iterable["Figure"], heading: "Heading | None", progress: Progress) -> Work[None]:
        """Add the pages of one scene. A web page has room for all the words, and sets the notes itself."""
        from binval_tui.export.pages.notes import with_notes_below

        is_web = self.ending == ".html"
        headings = [heading] if heading else []
        for figure in figures:
            page = figure
            if self.with_notes:
                page = with_notes_below(figure, self.palette)
            if is_web:
                self.letters.add(page.words)
                if figure.only_continues_words:
                    continue
                page = figure
            self.add(replace(page, headings=headings))
            headings = []
            yield progress


def _write_slides(chapters: Sequence[Chapter], output: _Output, *, bare: bool) -> Work[None]:
    from binval_tui.export.pages.bare import bare_figures
    from binval_tui.export.pages.figure import Heading, figures_of

    palette = output.palette
    common = None
    if bare and output.ending in _ONE_SIZE:
        common = yield from _common_box(chapters, palette)
    has_contents = _is_whole_talk(chapters) or _has_titles(chapters)
    done = 0
    for lecture, slides, part in chapters:
        for slide in slides:
            progress = Progress(done, output.slides, "frames")
            yield progress
            scene = yield from reported_as(progress, finished_scene_of(lecture, slide))
            figures = bare_figures(scene, palette, common) if bare else figures_of(scene, palette)
            heading = None
            if has_contents and slide.index is not None:
                heading = Heading(part, _name_in_contents(scene))
            yield from output.add_pages(figures, heading, progress)
            done += 1


def _write_handout(chapters: Sequence[Chapter], output: _Output) -> Work[None]:
    """Add the items of a handout: as the frames of a web page, and else on sheets."""
    from binval_tui.export.pages.figure import Heading, figures_of
    from binval_tui.export.pages.handout import sections_of
    from binval_tui.export.pages.sheets import Sheets

    sections = yield from sections_of(chapters)
    sheets = Sheets(output.palette, with_notes=output.with_notes)
    total = sum(len(section.items) for section in sections)
    done = 0
    has_contents = len(sections) > 1 or _has_titles(chapters)
    for section in sections:
        for item in section.items:
            progress = Progress(done, total, "frames")
            yield progress
            scene = yield from reported_as(progress, item.scene(section.lecture))
            heading = None
            if has_contents and section.has_answers:
                heading = Heading(section.part, _title(section.lecture.scenario))
            elif has_contents:
                heading = Heading(section.part, _name_in_contents(scene))
            if output.ending == ".html":
                yield from output.add_pages(figures_of(scene, output.palette), heading, progress)
            else:
                for sheet in sheets.add(section, item, scene, heading):
                    output.add(sheet)
            done += 1
    for sheet in sheets.finish():
        output.add(sheet)


def _common_box(chapters: Sequence[Chapter], palette: Palette) -> Work[Area]:
    """Return the box that holds every bare figure. Each is measured and dropped, to save memory."""
    from binval_tui.export.drawing.cropping import box_around
    from binval_tui.export.drawing.shapes import Rect
    from binval_tui.export.pages.bare import bare_figures

    places = [(chapter.lecture, slide) for chapter in chapters for slide in chapter.slides]
    boxes = []
    for done, place in enumerate(places):
        progress = Progress(done, len(places), "frames measured")
        yield progress
        scene = yield from reported_as(progress, finished_scene_of(*place))
        boxes += [Rect(*figure.box, palette.background) for figure in bare_figures(scene, palette)]
    return box_around(boxes)


def _checked_paths(path: Path, count: int) -> list[Path]:
    """Return the paths of `count` files, numbered if several. Raise ExportError if one cannot be replaced."""
    digits = max(3, len(str(count)))
    numbered = [path.with_stem(f"{path.stem}-{number:0{digits}}") for number in range(1, count + 1)]
    paths = numbered if count > 1 else [path]
    for target in paths:
        check_target(target)
    return paths


def _move_into_place(drafts: Sequence[Path], path: Path) -> list[Path]:
    """Move the drafts to their paths. None replaces an older file unless all can."""
    paths = _checked_paths(path, len(drafts))
    with ExitStack() as stack:
        for draft, target in zip(drafts, paths, strict=True):
            shutil.move(draft, stack.enter_context(replacing(target)))
    return paths


def _writer_for(path: Path, title: str, palette: Palette, *, with_notes: bool) -> Writer:
    """Return the writer for this file's format. A format that holds one figure numbers its files, from 0."""
    from binval_tui.export.formats import svg, web_page

    match path.suffix:
        case ".html":
            return web_page.WebPage(path, title, palette, with_notes=with_notes)
        case ".svg":
            return _OneFileEach(path, lambda figure, file: file.write_bytes(svg.document(figure).encode()))
        case ".png":
            from binval_tui.export.formats.pixels import pixels

            return _OneFileEach(path, lambda figure, file: pixels(figure, _PNG_WIDTH).save(file))
        case ".gif":
            from binval_tui.export.formats.pixels import Animation

            return Animation(path)
        case _:
            from binval_tui.export.formats.pdf import Deck

            return Deck(path, title)


class _OneFileEach:
    def __init__(self, path: Path, write: Callable[["Figure", Path], object]) -> None:
        self._path = path
        self._write = write
        self._count = 0

    def add(self, figure: "Figure") -> None:
        self._write(figure, self._path.with_stem(str(self._count)))
        self._count += 1

    def close(self) -> None:
        """Each file is complete as soon as it is added."""
