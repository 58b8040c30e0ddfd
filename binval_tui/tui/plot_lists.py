"""The two lists under a sweep's plot: its points, and the trials of the chosen one."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content
from textual.widgets import OptionList

from binval_tui.sweep.curves import Outcome, Time
from binval_tui.sweep.plan import Result, Trial
from binval_tui.tui.themes import app_of

_COLUMNS_BESIDE_POINTS = 36  # for the list of trials, the borders and a scroll bar
_MOST_TRIALS_LISTED = 2000


class PlotLists(Horizontal):
    def __init__(self, outcomes: Sequence[Outcome]) -> None:
        super().__init__(id="lists")
        self.outcomes = outcomes
        self.points = OptionList(id="points")
        self.trials = OptionList(id="trials")

    def compose(self) -> ComposeResult:
        room = self.app.size.width - _COLUMNS_BESIDE_POINTS
        title, rows = _fit_to_width(self._point_rows(), room)
        widths = _column_widths(rows)
        lines = []
        for row in rows:
            cells = [cell.ljust(width) for cell, width in zip(row, widths, strict=True)]
            lines.append(" ".join(cells).rstrip())
        self.points.add_options(Content(line) for line in lines)
        self.points.border_title = title
        self.trials.border_title = "Trials"
        yield self.points
        yield self.trials

    def _point_rows(self) -> list[list[str]]:
        """Return the cells of each point: its sizes, variant, mean and interval. n is left out if all share it."""
        has_several_n = len({outcome.point.n for outcome in self.outcomes}) > 1
        words = app_of(self).words
        rows = []
        for outcome in self.outcomes:
            n, mu, variant, _, mean, interval, _ = outcome.cells
            cells = [f"μ {mu}", variant, f"T {mean}", f"({interval})"]
            if has_several_n:
                cells.insert(0, f"n {n}")
            rows.append([words(cell) for cell in cells])
        return rows

    @property
    def chosen(self) -> Outcome:
        """The highlighted point's outcome, or the first while none is highlighted."""
        return self.outcomes[self.points.highlighted or 0]

    def choose(self, outcome: Outcome) -> None:
        self.points.highlighted = self.outcomes.index(outcome)

    def list_trials(self, last_trial: Trial | None) -> None:
        """List the chosen point's trials. Highlight `last_trial` if it is among them, and else the first."""
        rows = self.chosen.rows[:_MOST_TRIALS_LISTED]
        self.trials.set_options(Content(_trial_line(row, self.chosen.time)) for row in rows)
        trials = [row.trial for row in rows]
        self.trials.highlighted = trials.index(last_trial) if last_trial in trials else 0
        if rows == self.chosen.rows:
            self.trials.border_title = "Trials and their seeds"
        else:
            self.trials.border_title = f"The first {len(rows):,} trials"


def _fit_to_width(rows: list[list[str]], room: int) -> tuple[str, list[list[str]]]:
    """Return the list's title and its rows, arranged so that no number is cut off, which would mislead."""
    if _fits(rows, room):
        return "Points: mean and 95% interval", rows
    rows = [cells for *cells, _interval in rows]
    if not _fits(rows, room):  # put the variant last, so that its name is cut and not the mean
        rows = [[*sizes, mean, variant] for *sizes, variant, mean in rows]
    return "Points and their means", rows


def _column_widths(rows: Sequence[Sequence[str]]) -> list[int]:
    return [max(map(len, column)) for column in zip(*rows, strict=True)]


def _fits(rows: Sequence[Sequence[str]], room: int) -> bool:
    """Tell whether the rows fit, with a space after each column."""
    return sum(width + 1 for width in _column_widths(rows)) <= room


def _trial_line(row: Result, time: Time) -> str:
    generations = time.of(row)
    runtime = "unfinished" if generations is None else f"T {generations:,}"
    return f"{row.trial.number:3} {runtime:12} {row.trial.seed}"
