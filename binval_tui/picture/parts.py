"""What a panel is made of. A part says what is shown; the terminal and the exports each know how to draw it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from binval_tui.picture.charts.layers import Picture
from binval_tui.picture.moment import Moment
from binval_tui.picture.palette import Role, Tone
from binval_tui.picture.window import GridSpec


@dataclass(frozen=True)
class Text:
    """A paragraph or a cell of a table. It may hold LaTeX between $ signs."""

    text: str
    tone: Tone = Tone.TEXT
    bold: bool = False
    for_app: bool = False  # it speaks of keys, so exports leave it out


BREAK = Text("")  # a blank line, where there is room


def heading(text: str) -> Text:
    return Text(text, bold=True)


@dataclass(frozen=True)
class Table:
    rows: Sequence[Sequence[Text]]
    headings: Sequence[str] = ()
    notes: Sequence[str] = ()  # one under each row, where there is room
    brief_columns: int | None = None  # those that presenter view keeps

    def in_brief(self) -> "Table":
        kept = self.brief_columns
        return replace(self, rows=[row[:kept] for row in self.rows], headings=self.headings[:kept])


class Step(NamedTuple):
    """A line of a proof. All but the words may hold LaTeX between $ signs."""

    claim: str
    reason: str = ""
    value: str = ""  # for the run on screen
    words: str = ""  # the narration while this is the latest line
    remark: str = ""  # more of it, about the value or a picture of the run

    def without_the_run(self) -> "Step":
        return self._replace(value="", remark="")


@dataclass(frozen=True)
class Steps:
    """The lines of a proof page or a board, which come one at a time. Room is kept for those still hidden."""

    lines: Sequence[Step]
    reveal: int | None

    @property
    def shown(self) -> int:
        return len(self.lines) if self.reveal is None else min(self.reveal, len(self.lines))

    @property
    def latest(self) -> int | None:
        """The index of the line that has just come."""
        return self.shown - 1 if self.reveal else None


@dataclass(frozen=True)
class Chain:
    """The spread lemma's chain: 1 to μ carriers, and a way from each state but the last to failure."""

    mu: int
    lit: int | None
    failed: bool

    def role(self, state: int) -> Role:
        if state != self.lit:
            return Role.ZERO
        return Role.FIXATED if state == self.mu else Role.CARRIER

    def states(self, most: int) -> list[int | None]:
        """The states to draw: both ends, and as many as fit around the lit one. None stands for those left out."""
        fitting = self._around(0)
        for reach in range(1, most):
            if len(states := self._around(reach)) <= most:
                fitting = states
        return fitting

    def _around(self, reach: int) -> list[int | None]:
        lit = self.lit or 1
        shown = sorted({1, self.mu, *range(max(1, lit - reach), min(self.mu, lit + reach) + 1)})
        states: list[int | None] = [1]
        for before, state in pairwise(shown):
            states += [state] if state == before + 1 else [None, state]
        return states


@dataclass(frozen=True)
class Strings:
    """Some positions of a population, as a small grid.

    `bare` leaves out all that depends on the blocks. Too many digits are shaded or, with `folds`, folded as in a lens.
    """

    title: Text
    moment: Moment
    positions: range
    bare: bool = False
    with_offspring: bool = True
    folds: bool = True

    @property
    def spec(self) -> GridSpec:
        return GridSpec.of_excerpt(self.moment, self.positions, has_lens=self.folds, bare=self.bare)

    @property
    def most_move_rows(self) -> int:
        """How many rows the move has in full: the offspring, and in a run with crossover both parents."""
        if not self.with_offspring:
            return 0
        return 3 if self.moment.settings.crossover else 1

    def move_rows(self, room: float) -> int:
        """How many rows the move gets out of `room`. The parents give way to the population."""
        fits = self.moment.settings.mu + self.most_move_rows <= room
        return self.most_move_rows if fits else int(self.with_offspring)


Part: TypeAlias = Text | Table | Steps | Picture | Chain | Strings
Section: TypeAlias = Sequence[Part]  # parts that belong together, from the top down
Sections: TypeAlias = Sequence[Section]


def steps_in(sections: Sections) -> Steps | None:
    return next((part for section in sections for part in section if isinstance(part, Steps)), None)


def picture_in(sections: Sections) -> Picture | None:
    return next((part for section in sections for part in section if isinstance(part, Picture)), None)
