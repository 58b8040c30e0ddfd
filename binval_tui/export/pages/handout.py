"""What a handout holds: the stops, each board once and whole, and the questions, whose answers come last."""

from collections.abc import Container, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

from binval_tui.export.selection import Chapter
from binval_tui.model.work import Work
from binval_tui.picture.panels import finished_scene_of, scene_of
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.captions import narration
from binval_tui.scenario.lecture import Lecture
from binval_tui.scenario.slides import Beat, Slide
from binval_tui.scenario.views import View

ANSWERS = "Answers"


@dataclass(frozen=True)
class HandoutItem:
    """A slide's body with its words. A question and its answer have the same number in their labels."""

    slide: Slide
    words: tuple[tuple[int, str], ...]  # each with the generation that it speaks of
    notes: tuple[str, ...] = ()
    label: str = ""
    question: str = ""  # that it answers
    repeats_body: bool = False

    @property
    def paragraphs(self) -> list[str]:
        """Its words. Those about another generation than the slide's say which."""
        paragraphs = []
        for generation, text in dict.fromkeys(self.words):
            if not text:
                continue
            if generation == self.slide.generation:
                paragraphs.append(text)
            else:
                paragraphs.append(f"At generation {generation:,}: {text}")
        return paragraphs

    def scene(self, lecture: Lecture) -> Work[Scene]:
        """Its scene, with all its words as the narration."""
        text = "\n".join(filter(None, [self.label, self.question, *self.paragraphs]))
        slide = replace(self.slide, text=text, notes="\n".join(filter(None, self.notes)))
        scene = yield from finished_scene_of(lecture, slide)
        if slide.asking and slide.beat is Beat.RESULT:  # the move before may be the answer to the question before
            return replace(scene, frame=scene.frame.at_rest())
        return scene


@dataclass(frozen=True)
class Section:
    """The items of one chapter, before the answers or among them."""

    lecture: Lecture
    part: str
    items: Sequence[HandoutItem]
    has_answers: bool = False


def sections_of(chapters: Sequence[Chapter]) -> Work[list[Section]]:
    """A section for each chapter, and then one for the answers of each that has questions."""
    numbers = count(1)
    fronts = []
    ends = []
    for chapter in chapters:
        lecture = chapter.lecture
        items, answers = yield from _divided(chapter, numbers)
        items = _boards_once(items, lecture)
        answers = list(_with_repeats_marked(items, answers, lecture))
        fronts.append(Section(lecture, chapter.part, items))
        ends.append(Section(lecture, ANSWERS, answers, has_answers=True))
    return [section for section in (*fronts, *ends) if section.items]


def _divided(chapter: Chapter, numbers: Iterator[int]) -> Work[tuple[list[HandoutItem], list[HandoutItem]]]:
    """The items that come first, and those that belong with the answers."""
    lecture = chapter.lecture
    items = list[HandoutItem]()
    answers = list[HandoutItem]()
    questions = list[Slide]()
    for slide in chapter.slides:
        if slide.asking:
            assert slide.index is not None
            number = next(numbers)
            answer = lecture.slides[slide.index + 1]
            name = "Challenge" if slide.goal else "Question"
            items.append(HandoutItem(slide, ((slide.generation, slide.text),), label=f"{name} {number}"))
            item = yield from _item(lecture, answer)
            answers.append(replace(item, label=f"Answer {number}", question=slide.text))
            questions.append(slide)
        elif not (questions and questions[-1].stop == slide.stop):
            item = yield from _item(lecture, slide)
            if _gives_away(lecture, slide, questions):
                answers.append(item)
            else:
                items.append(item)
    withheld = {item.slide.stop for item in answers}
    return [_without_answer_in_title(item, lecture, withheld) for item in items], answers


def _without_answer_in_title(item: HandoutItem, lecture: Lecture, withheld: Container[int]) -> HandoutItem:
    """A title holds beyond its stop, so that of an answer would stand over the items after the question."""
    return replace(item, slide=replace(item.slide, title=lecture.title_without_answers(item.slide, withheld)))


def _item(lecture: Lecture, slide: Slide) -> Work[HandoutItem]:
    scene = yield from scene_of(lecture, slide)
    words = narration(scene.for_the_room)
    return HandoutItem(slide, ((slide.generation, words),), (slide.notes,))


def _gives_away(lecture: Lecture, slide: Slide, questions: Sequence[Slide]) -> bool:
    """Does a slide show the page of an earlier question, or stay with the move of the latest?

    A challenge's solution also shows in the moves that go on from it.
    """
    page = _page(slide)
    if page and any(_page(question) == page for question in questions):
        return True
    if not questions or slide.view is View.BOARD:  # a board shows nothing of the run
        return False
    latest = lecture.stops[questions[-1].stop - 1]
    stays_with_the_move = latest.entry.advances and slide.generation == latest.generation
    return bool(latest.entry.challenge) or stays_with_the_move


def _page(slide: Slide) -> Hashable | None:
    """What tells a slide's proof page or board from any other; None if it shows none."""
    if not slide.view.has_lines:
        return None
    return slide.view, slide.board


def _board(slide: Slide) -> Hashable | None:
    """The page of a slide that shows a board. Lines of the proof stay apart, since each has a figure of its own."""
    if slide.view is not View.BOARD:
        return None
    return _page(slide)


def _whole(slide: Slide, lecture: Lecture) -> Slide:
    """The slide with all the lines of its board, as if it came in the place of the first to show that board."""
    first = next(other for other in lecture.slides if _page(other) == _page(slide))
    return replace(slide, reveal=None, index=first.index)


def _boards_once(items: Sequence[HandoutItem], lecture: Lecture) -> list[HandoutItem]:
    """Join the items of each board into its last, or into a question on it, which keeps its later lines hidden."""
    kept = list[HandoutItem]()
    for item in items:
        if board := _board(item.slide):
            for earlier in [each for each in kept if _board(each.slide) == board and not each.label]:
                kept.remove(earlier)
                item = replace(item, words=earlier.words + item.words, notes=earlier.notes + item.notes)
            if not item.label:
                item = replace(item, slide=_whole(item.slide, lecture))
        kept.append(item)
    return kept


def _with_repeats_marked(
    items: Sequence[HandoutItem], answers: Sequence[HandoutItem], lecture: Lecture
) -> Iterator[HandoutItem]:
    """The answers, with their boards whole. Paper need not repeat a body that it has shown."""

    def body_shown_by(slide: Slide) -> Hashable:
        return slide.view, slide.board, slide.reveal, slide.time, slide.point

    shown = {body_shown_by(item.slide) for item in items if not item.slide.goal}
    for item in answers:
        slide = item.slide
        if _board(slide):
            slide = _whole(slide, lecture)
        yield replace(item, slide=slide, repeats_body=body_shown_by(slide) in shown)
        shown.add(body_shown_by(slide))
