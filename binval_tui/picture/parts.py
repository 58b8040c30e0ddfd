"""What a panel is made of. A part says what is shown; the terminal and the exports each know how to draw it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from binval_tui.picture.grid.window import GridSpec
from binval_tui.picture.moment import Moment
from binval_tui.picture.palette import Tone
from binval_tui.scenario.views import View

if TYPE_CHECKING:
    from binval_tui.picture.charts.chain import Chain
    from binval_tui.picture.charts.layers import Diagram

_MUTATION_ROWS = 1  # the offspring
_CROSSOVER_ROWS = 3  # both parents and the offspring


@dataclass(frozen=True)
class Text:
    """A paragraph or a cell of a table. It may hold LaTeX between $ signs."""

    text: str
    tone: Tone = Tone.TEXT
    bold: bool = False
    for_app: bool = False  # the text mentions keys of the app, so exports leave it out


BREAK = Text("")  # a blank line, where there is room


def heading(text: str) -> Text:
    return Text(text, bold=True)


@dataclass(frozen=True)
class Table:
    rows: Sequence[Sequence[Text]]
    headings: Sequence[str] = ()
    notes: Sequence[str] = ()  # one under each row, where there is room
    brief_columns: int | None = None  # how many columns presenter view keeps, from the left
    fills_its_room: bool = False  # it is the figure of a page

    def in_brief(self) -> "Table":
        """Return the table with only the columns that presenter view keeps."""
        rows = [row[: self.brief_columns] for row in self.rows]
        return replace(self, rows=rows, headings=self.headings[: self.brief_columns])


class Step(NamedTuple):
    """A line of a proof. All but the words may hold LaTeX between $ signs."""

    claim: str
    reason: str = ""
    value: str = ""  # for the run on screen
    words: str = ""  # the narration while this is the latest line


@dataclass(frozen=True)
class Steps:
    """The lines of a proof page or a board, which come one at a time. Room is kept for those still hidden."""

    lines: Sequence[Step]
    reveal: int | None  # how many lines are shown; None for all

    @property
    def shown(self) -> int:
        if self.reveal is None:
            return len(self.lines)
        return min(self.reveal, len(self.lines))

    @property
    def latest(self) -> int | None:
        """The index of the line that has just come."""
        return self.shown - 1 if self.reveal else None


@dataclass(frozen=True)
class Strings:
    """Some positions of a population, as a small grid.

    `hides_marks` leaves out all that depends on the blocks. Too many digits are shaded or, with `folds`, folded as
    in a lens.
    """

    title: Text
    moment: Moment
    positions: range
    hides_marks: bool = False
    with_offspring: bool = True
    folds: bool = True
    with_values: bool = False  # of BinVal, right of the rows

    @property
    def spec(self) -> GridSpec:
        spec = GridSpec.of_excerpt(self.moment, self.positions, has_lens=self.folds, hides_marks=self.hides_marks)
        if self.with_values:
            return spec.with_values()
        return spec

    @property
    def most_move_rows(self) -> int:
        """How many rows the move has in full: the offspring, and in a run with crossover both parents."""
        if not self.with_offspring:
            return 0
        return _CROSSOVER_ROWS if self.moment.settings.crossover else _MUTATION_ROWS

    def move_row_count(self, room: float) -> int:
        """Return how many rows the move gets. The parents are left out if move and population exceed `room`."""
        if self.moment.settings.mu + self.most_move_rows <= room:
            return self.most_move_rows
        return 1 if self.with_offspring else 0


class KnownResult(NamedTuple):
    """Something that an earlier line has proved."""

    name: str
    formula: str  # with LaTeX between $ signs
    is_used: bool = False  # by the line in hand


def results_that_fit(results: Sequence[KnownResult], most: int) -> list[KnownResult]:
    """Return at most `most` results, in their order. Unused ones are dropped first, the earliest first."""
    latest_first = results[::-1]
    used_first = sorted(latest_first, key=lambda result: not result.is_used)
    chosen_results = used_first[: max(0, most)]
    return [result for result in results if result in chosen_results]


@dataclass(frozen=True)
class ProofPage:
    """A page of the proof: a large figure, and under it the line in hand, which the figure lights up."""

    headline: str
    figure: "Sections"  # empty if none applies to this run
    steps: Steps
    caveat: str = ""
    known_results: Sequence[KnownResult] = ()  # earlier results, which stand beside the figure
    figure_view: View | None = None  # the view that supplies the figure, if that view needs background work


Part: TypeAlias = "ProofPage | Text | Table | Steps | Diagram | Chain | Strings"
Section: TypeAlias = Sequence[Part]  # parts that belong together, from the top down
Sections: TypeAlias = Sequence[Section]


def steps_in(sections: Sections) -> Steps | None:
    """Return the lines of the proof page or the board among these sections."""
    for section in sections:
        for part in section:
            if isinstance(part, ProofPage):
                return part.steps
            if isinstance(part, Steps):
                return part
    return None
