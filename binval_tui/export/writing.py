"""Turning chapters into figures, and passing those to a writer in order."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Protocol

from binval_tui.export.drawing.cropping import box_around
from binval_tui.export.drawing.letters import Letters
from binval_tui.export.drawing.shapes import Rect
from binval_tui.export.pages.bare import bare_figures
from binval_tui.export.pages.figure import Figure, Heading, figures_of
from binval_tui.export.pages.handout import sections_of
from binval_tui.export.pages.notes import with_notes_below
from binval_tui.export.pages.sheets import Sheets
from binval_tui.export.selection import Chapter, ExportError
from binval_tui.model import limits
from binval_tui.model.work import Progress, Work, reported_as
from binval_tui.picture.formulas import readable
from binval_tui.picture.layout.area import Area
from binval_tui.picture.overview.headline import stop_title
from binval_tui.picture.palette import Palette
from binval_tui.picture.panels import finished_scene_of
from binval_tui.picture.scene import Scene
from binval_tui.scenario.scenario import Scenario

_TEXT_AS_TEXT = (".svg", ".html")  # which the viewer sets, in its own fonts
_ONE_SIZE = (".gif", ".html")  # for all their frames


class Writer(Protocol):
    def add(self, figure: Figure) -> None: ...

    def close(self) -> None: ...


class Output:
    """Passes figures on to a writer. It counts them, and notes the characters that will come out wrong."""

    def __init__(self, writer: Writer, ending: str, palette: Palette, *, with_notes: bool, slides: int) -> None:
        self._writer = writer
        self.slides = slides
        self.ending = ending
        self.palette = palette
        self.with_notes = with_notes
        self.frames = 0
        self.letters = Letters(viewer_sets_text=ending in _TEXT_AS_TEXT)

    def add(self, figure: Figure) -> None:
        self.frames += 1
        if self.frames > self.slides + limits.EXPORT_FRAMES:
            raise ExportError(f"its long texts add more than {limits.EXPORT_FRAMES:,} pages. Shorten them.")
        self._writer.add(figure)
        self.letters.add(figure.shapes)

    def add_pages(self, figures: Iterable[Figure], heading: Heading | None, progress: Progress) -> Work[None]:
        """Add the pages of one scene. A web page has room for all the words, and sets the notes itself."""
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


def write_slides(chapters: Sequence[Chapter], output: Output, *, bare: bool) -> Work[None]:
    palette = output.palette
    common = None
    if bare and output.ending in _ONE_SIZE:
        common = yield from _common_box(chapters, palette)
    has_contents = is_whole_talk(chapters) or _has_titles(chapters)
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


def write_handout(chapters: Sequence[Chapter], output: Output) -> Work[None]:
    """Add the items of a handout: as the frames of a web page, and else on sheets."""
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
                heading = Heading(section.part, title_of(section.lecture.scenario))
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
    places = [(chapter.lecture, slide) for chapter in chapters for slide in chapter.slides]
    boxes = []
    for done, place in enumerate(places):
        progress = Progress(done, len(places), "frames measured")
        yield progress
        scene = yield from reported_as(progress, finished_scene_of(*place))
        boxes += [Rect(*figure.box, palette.background) for figure in bare_figures(scene, palette)]
    return box_around(boxes)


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


def is_whole_talk(chapters: Sequence[Chapter]) -> bool:
    lecture, slides, _ = chapters[0]
    has_all_parts = lecture.place is not None and len(chapters) == lecture.place.parts
    return has_all_parts and len(slides) == len(lecture.slides)


def title_of(scenario: Scenario) -> str:
    return readable(scenario.title, has_latex=scenario.has_latex)
