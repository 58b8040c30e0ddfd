"""A slide is a place in a lecture. Those of the script are what the presses of a clicker show."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum, auto

from binval_tui.scenario.document import END_OF_TITLE, Entry, Point
from binval_tui.scenario.script import Stop
from binval_tui.scenario.views import Hideable, View

NO_STOP = 0  # stops are numbered from 1


class Beat(IntEnum):
    """How much of a generation has been shown."""

    PARENT = auto()  # the parent is chosen
    MUTATION = auto()  # its bits have flipped, and its fate is hidden
    PREVIEW = auto()  # its fate is told, but the population is as it was
    RESULT = auto()


@dataclass(frozen=True)
class Slide:
    """A place in a lecture: a generation, how much of it is shown, the view and the narration."""

    generation: int
    beat: Beat = Beat.RESULT
    view: View = View.GRID
    text: str = ""
    hint: str = ""  # about keys, so for the app alone
    notes: str = ""  # for the speaker, so never for the screen
    point: Point | None = None
    hidden: frozenset[Hideable] | None = None  # from the room; None for what the latest stop before it hides
    board: tuple[str, ...] = ()
    reveal: int | None = None  # the lines shown of a proof page or board; None for all
    is_question: bool = False
    goal: tuple[str, ...] = ()  # of a challenge
    stop: int = NO_STOP  # it has none before the first stop, and between stops
    narrated_outcomes: tuple[str, ...] | None = None  # the outcomes that its words are about; None if it does not say
    index: int | None = None  # among the lecture's slides, if it is one of them
    is_closing: bool = False  # the page after the last exercise
    title: str = ""  # the one in force at its stop

    @property
    def time(self) -> tuple[int, Beat]:
        return self.generation, self.beat

    def with_view_of(self, other: "Slide") -> "Slide":
        """Return this slide with the other's view. It keeps its own board if the other has none."""
        return replace(self, view=other.view, board=other.board or self.board, reveal=other.reveal)

    def on_detour_from(self, other: "Slide") -> "Slide":
        """Return this slide with the other's view. It also hides what the other hides, as the lecture has not moved."""
        hidden = self.hidden if other.hidden is None else other.hidden
        return replace(self.with_view_of(other), hidden=hidden)


def views_of(entries: Iterable[Entry], usual_view: View = View.GRID) -> Iterator[tuple[View, tuple[str, ...]]]:
    """Yield each stop's view and board. A stop with `reveal`, but no view or board, keeps those of the stop before."""
    view = usual_view
    board: tuple[str, ...] = ()
    for entry in entries:
        if entry.board:
            board = entry.board
        if entry.view:
            view = entry.view
        elif entry.board:
            view = View.BOARD
        elif entry.reveal is None:
            view = usual_view
        shown_board = board if view is View.BOARD else ()
        yield view, shown_board


def _outcomes_spoken_of(entry: Entry) -> tuple[str, ...] | None:
    """Return the outcomes that a stop's words are about, or None if the stop advances the run without an `expect`."""
    if entry.advances and not entry.expect:
        return None
    return entry.expect


def slides_of(stops: Sequence[Stop], usual_view: View) -> Iterator[Slide]:
    """Turn stops into slides. A stop with a question or a challenge makes two."""
    views = views_of((stop.entry for stop in stops), usual_view)
    hidden: frozenset[Hideable] = frozenset()
    title = ""
    for number, stop in enumerate(stops, 1):
        entry = stop.entry
        view, board = next(views)
        if entry.hide is not None:
            hidden = frozenset(entry.hide)
        if entry.title == END_OF_TITLE:
            title = ""
        # A question keeps the title before it, since its own may be the answer.
        grid_slide = Slide(stop.generation, notes=entry.notes, hidden=hidden, stop=number, title=title)
        about = _outcomes_spoken_of(entry)
        view_slide = replace(
            grid_slide, view=view, board=board, reveal=entry.reveal, narrated_outcomes=about, point=entry.point
        )
        if entry.has_question:
            yield _question_slide(entry, grid_slide, view_slide)
        if entry.title:
            title = entry.title
        hint = "" if entry.challenge else entry.hint  # a challenge has shown its hint with the task
        yield replace(view_slide, text=entry.say, hint=hint, title=title)


def _question_slide(entry: Entry, grid_slide: Slide, view_slide: Slide) -> Slide:
    """Return the slide that asks a stop's question or sets its challenge.

    `view_slide` has the stop's view, board and `point`. `grid_slide` has none, and so gives away no outcome.
    """
    if entry.challenge:
        task = replace(grid_slide, generation=grid_slide.generation - 1, text=entry.challenge, hint=entry.hint)
        return replace(task, is_question=True, goal=entry.expect)
    if entry.advances:
        view = View.VERSUS if view_slide.view is View.VERSUS else View.GRID
        return replace(grid_slide, beat=Beat.MUTATION, view=view, text=entry.ask, is_question=True)
    return replace(view_slide, text=entry.ask, is_question=True)
