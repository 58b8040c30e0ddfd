"""What a handout holds: the stops, each board once and whole, and the questions, whose answers come last."""

from collections.abc import Container, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

from binval_tui.export.selection import Chapter
from binval_tui.model.work import Work
from binval_tui.picture.panels import finished_scene_of, scene_of
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.captions import narration
from binval_tui.scenario.lecture import Lecture
from binval_tui.scenario.slides import Beat, Slide
from binval_tui.scenario.views import View

_ANSWERS_HEADING = "Answers"


class Remark(NamedTuple):
    generation: int  # that the text speaks of
    text: str


@dataclass(frozen=True)
class HandoutItem:
    """A slide's body with its words. A question and its answer have the same number in their labels."""

    slide: Slide
    words: tuple[Remark, ...]
    notes: tuple[str, ...] = ()
    label: str = ""  # such as "Question 2"; only questions and answers have one
    question: str = ""  # the text of the question, if the item is an answer
    repeats_body: bool = False  # an earlier item shows the same body

    @property
    def paragraphs(self) -> list[str]:
        """Return the words without repeats. A paragraph about another generation than the slide's names it."""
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
        """Compute the item's scene, with all the item's words as the narration."""
        text = "\n".join(filter(None, [self.label, self.question, *self.paragraphs]))
        notes = "\n".join(filter(None, self.notes))
        slide = replace(self.slide, text=text, notes=notes)
        scene = yield from finished_scene_of(lecture, slide)
        if slide.is_question and slide.beat is Beat.RESULT:
            # Hide the latest move, since it may be the answer to the previous question.
            return replace(scene, frame=scene.frame.at_rest())
        return scene


@dataclass(frozen=True)
class HandoutSection:
    """The items of one chapter, before the answers or among them."""

    lecture: Lecture
    part: str
    items: Sequence[HandoutItem]
    has_answers: bool = False


def sections_of(chapters: Sequence[Chapter]) -> Work[list[HandoutSection]]:
    """Return a section for each chapter, and then one for the answers of each that has questions."""
    question_numbers = count(start=1)
    front_sections = []
    answer_sections = []
    for chapter in chapters:
        lecture = chapter.lecture
        items, answers = yield from _divide_items(chapter, question_numbers)
        items = _merge_boards(items, lecture)
        answers = list(_with_repeats_marked(items, answers, lecture))
        front_sections.append(HandoutSection(lecture, chapter.part, items))
        answer_sections.append(HandoutSection(lecture, _ANSWERS_HEADING, answers, has_answers=True))
    return [section for section in (*front_sections, *answer_sections) if section.items]


def _divide_items(
    chapter: Chapter, question_numbers: Iterator[int]
) -> Work[tuple[list[HandoutItem], list[HandoutItem]]]:
    """Divide a chapter's items into those for the front of the handout and those that go with the answers."""
    lecture = chapter.lecture
    items = list[HandoutItem]()
    answers = list[HandoutItem]()
    questions = list[Slide]()
    for slide in chapter.slides:
        is_latest_answer = bool(questions) and questions[-1].stop == slide.stop  # it was added with its question
        if slide.is_question:
            assert slide.index is not None
            number = next(question_numbers)
            answer = lecture.slides[slide.index + 1]
            name = "Challenge" if slide.goal else "Question"
            remark = Remark(slide.generation, slide.text)
            items.append(HandoutItem(slide, words=(remark,), label=f"{name} {number}"))
            item = yield from _item(lecture, answer)
            answers.append(replace(item, label=f"Answer {number}", question=slide.text))
            questions.append(slide)
        elif not is_latest_answer:
            item = yield from _item(lecture, slide)
            if _gives_away(lecture, slide, questions):
                answers.append(item)
            else:
                items.append(item)
    withheld_stops = {item.slide.stop for item in answers}
    items = [_without_answer_in_title(item, lecture, withheld_stops) for item in items]
    return items, answers


def _without_answer_in_title(item: HandoutItem, lecture: Lecture, withheld_stops: Container[int]) -> HandoutItem:
    """Replace a title that comes from a question or a withheld stop. Titles carry over to later stops."""
    title = lecture.title_without_answers(item.slide, withheld_stops)
    return replace(item, slide=replace(item.slide, title=title))


def _item(lecture: Lecture, slide: Slide) -> Work[HandoutItem]:
    scene = yield from scene_of(lecture, slide)
    remark = Remark(slide.generation, narration(scene.for_the_room))
    return HandoutItem(slide, words=(remark,), notes=(slide.notes,))


def _gives_away(lecture: Lecture, slide: Slide, questions: Sequence[Slide]) -> bool:
    """Return whether a slide would give away the answer to an earlier question.

    It does if it shows a question's proof page or board, or is still at the latest question's move.
    After a challenge, every slide of the run does, since the run goes on from the solution.
    """
    page = _page_key(slide)
    if page and any(_page_key(question) == page for question in questions):
        return True
    if not questions or slide.view is View.BOARD:  # a board shows nothing of the run
        return False
    latest_question = questions[-1]
    stop = lecture.stops[latest_question.stop - 1]  # stops are numbered from 1
    stays_with_the_move = stop.entry.advances and slide.generation == stop.generation
    return bool(stop.entry.challenge) or stays_with_the_move


def _page_key(slide: Slide) -> Hashable | None:
    """Return a key that identifies the slide's proof page or board, or None if it shows neither."""
    if not slide.view.has_lines:
        return None
    return slide.view, slide.board


def _board_key(slide: Slide) -> Hashable | None:
    """Return a key that identifies the slide's board, or None. Proof pages get none: each line has its own figure."""
    if slide.view is not View.BOARD:
        return None
    return _page_key(slide)


def _with_whole_board(slide: Slide, lecture: Lecture) -> Slide:
    """Return the slide with its whole board revealed, and with the index of the first slide to show that board."""
    first_slide = next(other for other in lecture.slides if _page_key(other) == _page_key(slide))
    return replace(slide, reveal=None, index=first_slide.index)


def _merge_boards(items: Sequence[HandoutItem], lecture: Lecture) -> list[HandoutItem]:
    """Merge the items that show the same board into the last of them, and reveal that board whole.

    A question takes in the items before it, but stays an item of its own and keeps the later lines hidden.
    """
    merged_items = list[HandoutItem]()
    for item in items:
        board = _board_key(item.slide)
        if board:
            earlier_items = [other for other in merged_items if _board_key(other.slide) == board and not other.label]
            for earlier_item in earlier_items:
                merged_items.remove(earlier_item)
                item = replace(item, words=earlier_item.words + item.words, notes=earlier_item.notes + item.notes)
            if not item.label:
                item = replace(item, slide=_with_whole_board(item.slide, lecture))
        merged_items.append(item)
    return merged_items


def _with_repeats_marked(
    items: Sequence[HandoutItem], answers: Sequence[HandoutItem], lecture: Lecture
) -> Iterator[HandoutItem]:
    """Yield the answers with their boards whole. Mark each whose body the handout has already shown."""

    def body_shown_by(slide: Slide) -> Hashable:
        return slide.view, slide.board, slide.reveal, slide.time, slide.point

    shown_bodies = {body_shown_by(item.slide) for item in items if not item.slide.goal}
    for item in answers:
        slide = item.slide
        if _board_key(slide):
            slide = _with_whole_board(slide, lecture)
        yield replace(item, slide=slide, repeats_body=body_shown_by(slide) in shown_bodies)
        shown_bodies.add(body_shown_by(slide))
