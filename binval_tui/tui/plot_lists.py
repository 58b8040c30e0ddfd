"""The two lists under a sweep's plot: its points, and the trials of the chosen one."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content
from textual.widgets import OptionList

from binval_tui.sweep.curves import Outcome, Time
from binval_tui.sweep.plan import Result, Trial
from binval_tui.tui.themes import app_of

_BESIDE_POINTS = 36  # columns: the list of trials, the borders and a scroll bar
_MOST_TRIALS_LISTED = 2000


class PlotLists(Horizontal):
    def __init__(self, outcomes: Sequence[Outcome]) -> None:
        super().__init__(id="lists")
        self.outcomes = outcomes
        self.points = OptionList(id="points")
        self.trials = OptionList(id="trials")

    def compose(self) -> ComposeResult:
        words = app_of(self).words
        rows: list[tuple[str, ...]] = []
        for outcome in self.outcomes:
            n, mu, operator, _, mean, reach, _ = outcome.cells
            rows.append((f"n {n}", f"μ {mu}", operator, f"T {mean}", f"({reach})"))
        # Leave out the column of n if all points have the same n.
        if len({outcome.point.n for outcome in self.outcomes}) == 1:
            rows = [row[1:] for row in rows]
        rows = [tuple(map(words, row)) for row in rows]
        title = "Points: mean and 95% interval"
        room = self.app.size.width - _BESIDE_POINTS
        # A cut-off number would mislead. If the rows are too wide, drop the intervals. If they still are, put the
        # operator last, so that its name is cut and not the mean.
        if not _fits(rows, room):
            title = "Points and their means"
            rows = [row[:-1] for row in rows]
        if not _fits(rows, room):
            rows = [(*sizes, mean, variant) for *sizes, variant, mean in rows]
        widths = _column_widths(rows)
        lines = [" ".join(map(str.ljust, row, widths)) for row in rows]
        self.points.add_options(Content(line.rstrip()) for line in lines)
        self.points.border_title = title
        self.trials.border_title = "Trials"
        yield from (self.points, self.trials)

    @property
    def chosen(self) -> Outcome:
        return self.outcomes[self.points.highlighted or 0]

    def choose(self, outcome: Outcome) -> None:
        self.points.highlighted = self.outcomes.index(outcome)

    def list_trials(self, current: Trial | None) -> None:
        rows = self.chosen.rows[:_MOST_TRIALS_LISTED]
        self.trials.set_options(Content(_trial_line(row, self.chosen.time)) for row in rows)
        self.trials.highlighted = next((index for index, row in enumerate(rows) if row.trial == current), 0)
        if rows == self.chosen.rows:
            self.trials.border_title = "Trials and their seeds"
        else:
            self.trials.border_title = f"The first {len(rows):,} trials"


def _column_widths(rows: Sequence[Sequence[str]]) -> list[int]:
    return [max(map(len, column)) for column in zip(*rows, strict=True)]


def _fits(rows: Sequence[Sequence[str]], room: int) -> bool:
    return sum(width + 1 for width in _column_widths(rows)) <= room


def _trial_line(row: Result, which: Time) -> str:
    generations = which.of(row)
    time = "unfinished"
    if generations is not None:
        time = f"T {generations:,}"
    return f"{row.trial.number:3} {time:12} {row.trial.seed}"
