"""Turning chapters into figures, and passing those to a writer in order."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Protocol

from binval_tui.export.drawing.cropping import box_around
from binval_tui.export.drawing.letters import LetterCheck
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
from binval_tui.picture.words.captions import subject
from binval_tui.scenario.scenario import Scenario

_ENDINGS_WITH_LIVE_TEXT = (".svg", ".html")  # the viewer sets their text in its own fonts
_ENDINGS_WITH_ONE_SIZE = (".gif", ".html")  # for all their frames


class Writer(Protocol):
    def add(self, figure: Figure) -> None: ...

    def close(self) -> None: ...


class Output:
    """Passes figures on to a writer. It counts them, and notes the characters that will come out wrong."""

    def __init__(self, writer: Writer, ending: str, palette: Palette, *, with_notes: bool, slide_count: int) -> None:
        self._writer = writer
        self.slide_count = slide_count
        self.ending = ending
        self.palette = palette
        self.with_notes = with_notes
        self.frame_count = 0
        self.letter_check = LetterCheck(viewer_sets_text=ending in _ENDINGS_WITH_LIVE_TEXT)

    def add(self, figure: Figure) -> None:
        self.frame_count += 1
        if self.frame_count > self.slide_count + limits.EXPORT_FRAMES:
            raise ExportError(f"its long texts add more than {limits.EXPORT_FRAMES:,} pages. Shorten them.")
        self._writer.add(figure)
        self.letter_check.add(figure.shapes)

    def add_pages(self, figures: Iterable[Figure], heading: Heading | None, progress: Progress) -> Work[None]:
        """Add the pages of one scene. A web page has room for all the words, and sets the notes itself."""
        headings = [heading] if heading else []  # only the first page has one
        for figure in figures:
            full_page = with_notes_below(figure, self.palette) if self.with_notes else figure
            if self.ending != ".html":
                self.add(replace(full_page, headings=headings))
            else:
                self.letter_check.add(full_page.words)
                if figure.only_continues_words:
                    continue
                self.add(replace(figure, headings=headings))
            headings = []
            yield progress


def document_title(chapters: Sequence[Chapter]) -> str:
    """Return the title of a whole talk, or else that of the first scenario, or else the subject of its run."""
    lecture = chapters[0].lecture
    if lecture.place and lecture.place.talk_title and _is_whole_talk(chapters):
        return lecture.place.talk_title
    return _readable_title(lecture.scenario) or subject(lecture.run.settings)


def write_slides(chapters: Sequence[Chapter], output: Output, *, bare: bool) -> Work[None]:
    palette = output.palette
    common_box = None
    if bare and output.ending in _ENDINGS_WITH_ONE_SIZE:
        common_box = yield from _common_box(chapters, palette)
    has_contents = _is_whole_talk(chapters) or _has_titles(chapters)
    done_count = 0
    for lecture, slides, part in chapters:
        for slide in slides:
            progress = Progress(done_count, output.slide_count, "frames")
            yield progress
            scene = yield from reported_as(progress, finished_scene_of(lecture, slide))
            figures = bare_figures(scene, palette, common_box) if bare else figures_of(scene, palette)
            heading = None
            if has_contents and slide.index is not None:
                heading = Heading(part, _name_in_contents(scene))
            yield from output.add_pages(figures, heading, progress)
            done_count += 1


def write_handout(chapters: Sequence[Chapter], output: Output) -> Work[None]:
    """Add the items of a handout: as the frames of a web page, and else on sheets."""
    sections = yield from sections_of(chapters)
    sheets = Sheets(output.palette, with_notes=output.with_notes)
    total = sum(len(section.items) for section in sections)
    done_count = 0
    has_contents = len(sections) > 1 or _has_titles(chapters)
    for section in sections:
        for item in section.items:
            progress = Progress(done_count, total, "frames")
            yield progress
            scene = yield from reported_as(progress, item.scene(section.lecture))
            heading = None
            if has_contents and section.has_answers:
                heading = Heading(section.part, _readable_title(section.lecture.scenario))
            elif has_contents:
                heading = Heading(section.part, _name_in_contents(scene))
            if output.ending == ".html":
                yield from output.add_pages(figures_of(scene, output.palette), heading, progress)
            else:
                for sheet in sheets.add(section, item, scene, heading):
                    output.add(sheet)
            done_count += 1
    for sheet in sheets.finish():
        output.add(sheet)


def _common_box(chapters: Sequence[Chapter], palette: Palette) -> Work[Area]:
    """Return the box that holds every bare figure. Each is measured and dropped, to save memory."""
    slides = [(chapter.lecture, slide) for chapter in chapters for slide in chapter.slides]
    boxes = []
    for done_count, (lecture, slide) in enumerate(slides):
        progress = Progress(done_count, len(slides), "frames measured")
        yield progress
        scene = yield from reported_as(progress, finished_scene_of(lecture, slide))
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
    if title and title != scene.lecture.title_without_answers(scene.slide):
        return ""
    return readable(title or scenario.title, has_latex=scenario.has_latex)


def _is_whole_talk(chapters: Sequence[Chapter]) -> bool:
    lecture, slides, _ = chapters[0]
    has_all_parts = lecture.place is not None and len(chapters) == lecture.place.part_count
    return has_all_parts and len(slides) == len(lecture.slides)


def _readable_title(scenario: Scenario) -> str:
    return readable(scenario.title, has_latex=scenario.has_latex)
